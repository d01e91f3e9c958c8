import { ClosedError, ErrorReply, LoginError, toError } from '../api/errors.ts';
import type { Breaker } from '../port/breaker.ts';
import { DEFAULT_TIMING, type Timing } from '../port/timing.ts';
import { backgroundTimer, detached } from '../util/async-context.ts';

/** Servers and token services count failed logins, and throttle them. So this backoff starts at `longestRetryMs`. */
export function pauseAfterFailedLogins(count: number, timing: Timing): number {
  return Math.min(timing.longestRetryMs * 2 ** count, timing.longestLoginRetryMs);
}

/** Why a store connects: for the first time, in the background after an outage, or again while calls wait. */
export type Attempt = 'first' | 'retry' | 'resume';

/** Makes a store usable, or rejects. It must end in bounded time, and soon once the watchers hear of an error. */
type Probe = (attempt: Attempt) => Promise<void>;

/** While its store is down, it runs the probe after ever longer pauses. */
export class CircuitBreaker implements Breaker {
  error: Error | undefined;
  isUnneeded = (): boolean => false;
  readonly #probe: Probe | undefined;
  readonly #timing: Timing;
  readonly #watchers = new Set<() => void>();
  #started: Promise<void> | undefined;
  #hasRested = false;
  #timer: NodeJS.Timeout | undefined;
  #retrying: Promise<void> | undefined;
  #hurrying: Promise<void> | undefined;
  #pause: number;
  #failedLogins = 0;
  #upSince = 0;

  constructor(probe?: Probe, timing = DEFAULT_TIMING) {
    this.#timing = timing;
    this.#pause = timing.firstRetryMs;
    this.#probe = probe;
  }

  get closed(): boolean {
    return this.error instanceof ClosedError;
  }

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

  fail(error: Error): void {
    if (this.error) return;
    // A store that flaps keeps its longer pause.
    if (performance.now() - this.#upSince > 1000)
      [this.#pause, this.#failedLogins] = [this.#timing.firstRetryMs, 0];
    this.#change(error);
    this.#retryLater();
  }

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

  close(what: string): void {
    clearTimeout(this.#timer);
    if (!this.closed) this.#change(new ClosedError(what));
  }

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
    this.#pause = Math.min(this.#pause * 2, this.#timing.longestRetryMs);
  }

  #nextPause(): number {
    if (this.error instanceof ErrorReply && this.isUnneeded()) return this.#timing.unneededRetryMs;
    return this.error instanceof LoginError
      ? pauseAfterFailedLogins(this.#failedLogins++, this.#timing)
      : this.#pause;
  }

  #change(error: Error | undefined): void {
    this.error = error;
    this.#tellWatchers();
  }

  #tellWatchers(): void {
    for (const watcher of [...this.#watchers]) detached(watcher);
  }
}
