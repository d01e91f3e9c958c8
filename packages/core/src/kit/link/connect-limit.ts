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
   * A retry is bounded so that one lost in the outage does not delay the return. While calls wait, an attempt gets one
   * timeout on top of what connecting usually takes, which for a far server is several round trips. The first attempt goes
   * by the clock, as processes stall most while they start.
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
