import { ClosedError, toError } from '../api/errors.ts';
import { backgroundTimer, detached } from '../util/async-context.ts';

const FIRST_PROBE_MS = 10;
const LONGEST_PAUSE_MS = 250;

/** Why a store connects: for the first time, after an outage, or after a rest. Calls wait for all but a retry. */
export type Attempt = 'first' | 'retry' | 'resume';

/** Makes a store usable, or rejects. It must end in bounded time. */
export type Probe = (attempt: Attempt) => Promise<void>;

/** Knows whether a store can be used. One failure takes it down, and only a background probe brings it back. */
export class CircuitBreaker {
  /** Why the store is down. Absent while it is up or at rest, and during its first connection. */
  error: Error | undefined;
  readonly #probe: Probe | undefined;
  readonly #watchers = new Set<() => void>();
  #started: Promise<void> | undefined;
  #hasRested = false;
  #timer: NodeJS.Timeout | undefined;
  #pause = FIRST_PROBE_MS;
  #upSince = 0;

  constructor(probe?: Probe) {
    this.#probe = probe;
  }

  get closed(): boolean {
    return this.error instanceof ClosedError;
  }

  /** Makes the first connection, or the first after a rest. Resolves when that has succeeded or failed. */
  start(): Promise<void> {
    this.#started ??= detached(() => this.#tryProbe(this.#hasRested ? 'resume' : 'first'));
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
    if (!this.error) this.#change(undefined);
  }

  /** Takes the store down, unless it is down already. */
  fail(error: Error): void {
    if (this.error) return;
    // A store that flaps keeps its longer pause.
    if (performance.now() - this.#upSince > 1000) this.#pause = FIRST_PROBE_MS;
    this.#change(error);
    this.#probeLater();
  }

  /** Takes the store down for good. */
  close(what: string): void {
    clearTimeout(this.#timer);
    if (!this.closed) this.#change(new ClosedError(what));
  }

  /** Calls the watcher whenever `error` changes, and at each doubt. Returns a function that ends this. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  async #tryProbe(attempt: Attempt): Promise<void> {
    const isAwaited = attempt !== 'retry';
    if (this.closed || (isAwaited && this.error)) return;
    let error: Error | undefined;
    try {
      await this.#probe?.(attempt);
    } catch (thrown) {
      error = toError(thrown);
    }
    // If the store went down meanwhile, a retry is already due.
    if (this.closed || (isAwaited && this.error)) return;
    if (error) this.#probeLater();
    else this.#upSince = performance.now();
    if (error !== this.error) this.#change(error);
  }

  #probeLater(): void {
    if (this.closed) return;
    this.#timer = backgroundTimer(this.#pause, () => this.#tryProbe('retry'));
    this.#pause = Math.min(this.#pause * 2, LONGEST_PAUSE_MS);
  }

  #change(error: Error | undefined): void {
    this.error = error;
    for (const watcher of [...this.#watchers]) detached(watcher);
  }
}
