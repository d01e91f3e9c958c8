import { ClosedError, ErrorReply, LoginError, toError } from '../api/errors.ts';
import { backgroundTimer, detached } from '../util/async-context.ts';

const FIRST_PROBE_MS = 10;
const LONGEST_PAUSE_MS = 250;
/** A server that refuses may bill each attempt. So one that nobody needs is asked this seldom. */
const UNNEEDED_PAUSE_MS = 60_000;
const LONGEST_LOGIN_PAUSE_MS = 10_000;

/** Servers and token services count failed logins, and throttle them. So these pauses start where the others end. */
export function pauseAfterFailedLogins(count: number): number {
  return Math.min(LONGEST_PAUSE_MS * 2 ** count, LONGEST_LOGIN_PAUSE_MS);
}

/** Why a store connects: for the first time, in the background after an outage, or again while calls wait. */
export type Attempt = 'first' | 'retry' | 'resume';

/** Makes a store usable, or rejects. It must end in bounded time, and soon once the watchers hear of an error. */
type Probe = (attempt: Attempt) => Promise<void>;

/** Knows whether a store can be used. One failure takes it down, and only a probe brings it back. */
export class CircuitBreaker {
  /** Why the store is down. Absent while it is up or at rest, and during its first connection. */
  error: Error | undefined;
  /** While this is true, a server that refuses is probed seldom. Call `retryNow` when the store is needed again. */
  isUnneeded = (): boolean => false;
  readonly #probe: Probe | undefined;
  readonly #watchers = new Set<() => void>();
  #started: Promise<void> | undefined;
  #hasRested = false;
  #timer: NodeJS.Timeout | undefined;
  #retrying: Promise<void> | undefined;
  #hurrying: Promise<void> | undefined;
  #pause = FIRST_PROBE_MS;
  #failedLogins = 0;
  #upSince = 0;

  constructor(probe?: Probe) {
    this.#probe = probe;
  }

  get closed(): boolean {
    return this.error instanceof ClosedError;
  }

  /** Makes the first connection, or the first after a rest. Resolves when that has succeeded or failed. */
  start(): Promise<void> {
    this.#started ??= detached(async () => {
      if (this.error) return;
      const error = await this.#attempt(this.#hasRested ? 'resume' : 'first');
      if (error) this.fail(error);
    });
    return this.#started;
  }

  /** The connection ended with no request on it, as idle ones do. That is no outage: `start` will make another. */
  rest(): void {
    if (this.error) return;
    this.#started = undefined;
    this.#hasRested = true;
    this.doubt();
  }

  /** Tells the watchers that the store is still up, and may have lost messages or data all the same. */
  doubt(): void {
    if (!this.error) this.#tellWatchers();
  }

  /** Takes the store down, unless it is down already. */
  fail(error: Error): void {
    if (this.error) return;
    // A store that flaps keeps its longer pause.
    if (performance.now() - this.#upSince > 1000) [this.#pause, this.#failedLogins] = [FIRST_PROBE_MS, 0];
    this.#change(error);
    this.#retryLater();
  }

  /** For a store that is down: gives up an attempt that is under way, and resolves when a new one has ended. */
  retryNow(): Promise<void> {
    this.#hurrying ??= detached(async () => {
      if (this.#retrying && this.error) this.#tellWatchers();
      await this.#retrying;
      clearTimeout(this.#timer);
      await this.#retry('resume');
      this.#hurrying = undefined;
    });
    return this.#hurrying;
  }

  /** Takes the store down for good. */
  close(what: string): void {
    clearTimeout(this.#timer);
    if (!this.closed) this.#change(new ClosedError(what));
  }

  /**
   * Calls the watcher when the store goes down, fails again or comes back, and at each doubt. A call with no `error`
   * is thus a return if the store was down, and otherwise a doubt. Returns a function that ends this.
   */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** Resolves to why it failed. */
  async #attempt(attempt: Attempt): Promise<Error | undefined> {
    try {
      await this.#probe?.(attempt);
      this.#upSince = performance.now();
      return undefined;
    } catch (thrown) {
      return toError(thrown);
    }
  }

  async #retry(attempt: Attempt): Promise<void> {
    if (this.error === undefined || this.closed) return;
    const error = await this.#attempt(attempt);
    if (this.closed) return;
    if (error !== this.error) this.#change(error);
    if (error) this.#retryLater();
  }

  #retryLater(): void {
    if (this.closed) return;
    this.#timer = backgroundTimer(this.#nextPause(), () => {
      this.#retrying = this.#retry('retry').then(() => {
        this.#retrying = undefined;
      });
    });
    this.#pause = Math.min(this.#pause * 2, LONGEST_PAUSE_MS);
  }

  #nextPause(): number {
    if (this.error instanceof ErrorReply && this.isUnneeded()) return UNNEEDED_PAUSE_MS;
    return this.error instanceof LoginError ? pauseAfterFailedLogins(this.#failedLogins++) : this.#pause;
  }

  #change(error: Error | undefined): void {
    this.error = error;
    this.#tellWatchers();
  }

  #tellWatchers(): void {
    for (const watcher of [...this.#watchers]) detached(watcher);
  }
}
