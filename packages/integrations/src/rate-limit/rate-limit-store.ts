import { InvalidOptionError, quote, warnOnce } from '@tierfall/core';
import { type CacheView, claim } from '@tierfall/multicache';
import { keyFor } from '../keys.ts';
import { Counters, type RateLimitOptions } from './counters.ts';

/** One client's count, as express-rate-limit takes it. */
export interface RateLimitCount {
  /** The client's requests in this window. */
  totalHits: number;
  /** When the window ends. */
  resetTime: Date;
}

/**
 * A store for express-rate-limit. A limit holds across processes, and through a failover. Give each limiter its own.
 *
 * @example
 * app.use(rateLimit({ windowMs: 60_000, limit: 100, store: new RateLimitStore(cache) }));
 */
export class RateLimitStore {
  /** The namespace of the counters. By this, express-rate-limit finds two limiters that count one request twice. */
  prefix = '';
  readonly #counters: Counters;
  readonly #claimant = Symbol();
  #limiter: { counts: CacheView; windowMs: number } | undefined;

  constructor(cache: CacheView, options?: RateLimitOptions) {
    this.#counters = new Counters('RateLimitStore', cache, options);
  }

  /** express-rate-limit calls this with its options. By default, limiters count apart if their terms differ. */
  init({ windowMs, limit }: { windowMs: number; limit?: unknown }): void {
    const terms = typeof limit === 'number' ? `${limit}.${windowMs}` : windowMs;
    this.prefix = this.#counters.namespace ?? `rate-limit.${terms}`;
    this.#limiter = { counts: this.#counters.cache.namespace(this.prefix), windowMs };
    if (this.#counters.namespace === undefined && !claim(this.#limiter.counts, this.#claimant)) {
      const trouble = `Two RateLimitStores have the default namespace ${quote(this.prefix)}, so their limiters count together`;
      warnOnce(
        'TIERFALL_SHARED_NAME',
        `${trouble}: give each a namespace, and the same one if that is meant`,
      );
    }
  }

  /** Counts a request. A client's window begins with its first one. */
  async increment(key: string): Promise<RateLimitCount> {
    const count = await this.#counters.unlessDown(this.#add(key, 1));
    return count ?? { totalHits: 1, resetTime: new Date(Date.now() + this.#terms().windowMs) };
  }

  /** Takes a request back. That never starts a window, nor goes below zero. If it fails, the request stays counted. */
  async decrement(key: string): Promise<void> {
    const lower = (hits = 0): number | undefined => (hits > 0 ? hits - 1 : undefined);
    // Most versions of express-rate-limit leave a rejection here unhandled, which would end the process.
    await this.#terms().counts.update<number>(keyOf(key), lower).catch(this.#counters.report);
  }

  /** The client's count, or `undefined` if it has no window. */
  async get(key: string): Promise<RateLimitCount | undefined> {
    // Adding 0 asks a shared tier for the time left. `lookup` could answer from memory, whose maxTTL cuts that short.
    return (await this.#terms().counts.has(keyOf(key))) ? this.#add(key, 0) : undefined;
  }

  /** Ends the client's window. */
  async resetKey(key: string): Promise<void> {
    await this.#terms().counts.delete(keyOf(key));
  }

  /** Ends the window of every client of this limiter. */
  async resetAll(): Promise<void> {
    await this.#terms().counts.clear();
  }

  async #add(key: string, by: number): Promise<RateLimitCount> {
    const { counts, windowMs } = this.#terms();
    const { value, ttl } = await counts.increment(keyOf(key), by, windowMs);
    return { totalHits: value, resetTime: new Date(Date.now() + ttl) };
  }

  #terms(): { counts: CacheView; windowMs: number } {
    if (this.#limiter) return this.#limiter;
    throw new InvalidOptionError(
      'this RateLimitStore has no window yet: pass it to rateLimit({ store }) first',
    );
  }
}

/** A key generator in JavaScript may give a number, or `undefined` for a header that is missing. */
function keyOf(client: unknown): string {
  return keyFor(String(client));
}
