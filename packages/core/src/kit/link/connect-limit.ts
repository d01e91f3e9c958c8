import type { StoreSettings } from '../../port/store.ts';
import type { Attempt } from '../circuit-breaker.ts';
import type { TimeLimit } from '../watchdog.ts';

/** Knows how long an attempt to connect to one server may take. */
export class ConnectLimit {
  readonly #settings: StoreSettings;
  #fastest = Infinity;

  constructor(settings: StoreSettings) {
    this.#settings = settings;
  }

  /**
   * A background retry has a short limit, so that one that hangs does not delay the return of the server. A reconnect
   * that calls wait for gets one timeout plus the fastest connect so far, as a far server needs several round trips.
   * The first attempt gets `connectTimeout`, which includes stalls of this process: those are common while it starts.
   */
  of(attempt: Attempt): TimeLimit {
    const { timeout, connectTimeout } = this.#settings;
    if (attempt === 'first') return { ms: connectTimeout, leastRunningMs: 2 * timeout };
    return attempt === 'retry' ? this.ofRetry : Math.min(timeout + this.#fastest, this.ofRetry);
  }

  get ofRetry(): number {
    return Math.max(1000, 4 * this.#settings.timeout);
  }

  /** Times an attempt that has just begun. */
  async learnFrom<T>(connecting: Promise<T>): Promise<T> {
    const startedAt = performance.now();
    const result = await connecting;
    this.#fastest = Math.min(this.#fastest, Math.floor(performance.now() - startedAt));
    return result;
  }
}
