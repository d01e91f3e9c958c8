import { TIMING, type Timing } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter, type MultiCacheAdapterOptions } from '@tierfall/multicache';
import { RedisAdapter, type RedisAdapterOptions } from '@tierfall/redis';

export interface Layout {
  /** The URLs of the Redis tiers, or their options. They are named `primary` and `standby`. */
  redis: (string | RedisAdapterOptions)[];
  memory?: boolean;
  /** For all Redis tiers. */
  timeout?: number;
  /** Times in place of the defaults, for the cache and its tiers. */
  timing?: Partial<Timing>;
}

export function layeredCache(layout: Layout, options?: MultiCacheAdapterOptions): MultiCacheAdapter {
  const { redis, memory = true, timeout } = layout;
  const timed = { [TIMING]: layout.timing };
  const tiers = redis.map((place, index) => {
    const where = typeof place === 'string' ? { url: place } : place;
    return new RedisAdapter({ name: ['primary', 'standby'][index], timeout, ...timed, ...where });
  });
  return new MultiCacheAdapter([memory && new MemoryAdapter(), ...tiers], { ...timed, ...options });
}
