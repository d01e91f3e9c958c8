import type { CacheView } from '@tierfall/multicache';
import { keyFor } from '../keys.ts';
import { Counters, type RateLimitOptions } from './counters.ts';

/** One client's count, as `@nestjs/throttler` takes it. */
export interface ThrottlerCount {
  /** The client's requests in this window. */
  totalHits: number;
  /** The seconds until the count starts anew. */
  timeToExpire: number;
  /** Whether this request is over the limit. */
  isBlocked: boolean;
  /** The seconds until the client may come again, or 0. */
  timeToBlockExpire: number;
}

/**
 * A storage for `@nestjs/throttler`. A limit holds across processes, and through a failover.
 *
 * @example
 * ThrottlerModule.forRootAsync({
 *   inject: [MultiCacheAdapter],
 *   useFactory: (cache) => ({ throttlers: [{ limit: 100, ttl: 60_000 }], storage: new ThrottlerStore(cache) }),
 * });
 */
export class ThrottlerStore {
  readonly #counters: Counters;
  readonly #counts: CacheView;

  constructor(cache: CacheView, options?: RateLimitOptions) {
    this.#counters = new Counters('ThrottlerStore', cache, options);
    this.#counts = this.#counters.cache.namespace(this.#counters.namespace ?? 'throttler');
  }

  /** Counts a request. The first one over the limit blocks the client for `blockDuration` milliseconds. */
  async increment(
    key: string,
    ttl: number,
    limit: number,
    blockDuration: number,
    throttlerName: string,
  ): Promise<ThrottlerCount> {
    const counts = this.#counts.namespace(throttlerName || 'default');
    const counter = keyFor(key);
    const count = await this.#counters.unlessDown(counts.increment(counter, 1, ttl));
    if (count === undefined) return toCount(1, ttl, false);

    const isBlocked = count.value > limit;
    const startsBlock = isBlocked && count.value - 1 <= limit && blockDuration > 0;
    if (!startsBlock) return toCount(count.value, count.ttl, isBlocked);
    // A block is a counter that stays over its limit for that long.
    const keepOver = (hits = 0): number => Math.max(hits, count.value);
    await this.#counters.unlessDown(counts.update<number>(counter, keepOver, blockDuration));
    return toCount(count.value, blockDuration, true);
  }
}

function toCount(totalHits: number, msLeft: number, isBlocked: boolean): ThrottlerCount {
  const timeToExpire = Math.ceil(msLeft / 1000);
  return { totalHits, timeToExpire, isBlocked, timeToBlockExpire: isBlocked ? timeToExpire : 0 };
}
