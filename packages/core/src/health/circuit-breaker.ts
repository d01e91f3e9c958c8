import { ClosedError, toError } from '../api/errors.ts';
import { backgroundTimer, detached } from '../util/async-context.ts';

const FIRST_PROBE_MS = 10;
const LONGEST_PAUSE_MS = 250;

/** Makes a store usable, or rejects. It must end in bounded time. */
export type Probe = (isFirst: boolean) => Promise<void>;

/** Knows whether a store can be used. One failure takes it down, and only a background probe brings it back. */
export class CircuitBreaker {
  /** Why the store is down. Absent while it is up, and during its first connection. */
  error: Error | undefined;
  readonly #probe: Probe | undefined;
  readonly #watchers = new Set<() => void>();
  #started: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #pause = FIRST_PROBE_MS;
  #upSince = 0;

  constructor(probe?: Probe) {
    this.#probe = probe;
  }

  get closed(): boolean {
    return this.error instanceof ClosedError;
  }

  /** Makes the first connection, once. Resolves when that has succeeded or failed. */
  start(): Promise<void> {
    this.#started ??= detached(() => this.#tryProbe(true));
    return this.#started;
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

  /** Calls the watcher whenever `error` changes. Returns a function that ends this. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  async #tryProbe(isFirst: boolean): Promise<void> {
    if (this.closed) return;
    let error: Error | undefined;
    try {
      await this.#probe?.(isFirst);
    } catch (thrown) {
      error = toError(thrown);
    }
    // If the store went down during its first probe, another probe is already due.
    if (this.closed || (isFirst && this.error)) return;
    if (error) this.#probeLater();
    else this.#upSince = performance.now();
    if (error !== this.error) this.#change(error);
  }

  #probeLater(): void {
    if (this.closed) return;
    this.#timer = backgroundTimer(this.#pause, () => this.#tryProbe(false));
    this.#pause = Math.min(this.#pause * 2, LONGEST_PAUSE_MS);
  }

  #change(error: Error | undefined): void {
    this.error = error;
    for (const watcher of [...this.#watchers]) detached(watcher);
  }
}
