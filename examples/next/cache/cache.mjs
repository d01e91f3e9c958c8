import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { createCacheHandler, createUseCacheHandler } from 'tierfall/next';
import { RedisAdapter } from 'tierfall/redis';

const { REDIS_URL, REDIS_STANDBY_URL } = process.env;

// All requests of a process share these connections.
const cache = new MultiCacheAdapter([
  new MemoryAdapter({ maxTTL: '1m' }),
  REDIS_URL !== undefined && new RedisAdapter({ name: 'primary', url: REDIS_URL }),
  REDIS_STANDBY_URL !== undefined && new RedisAdapter({ name: 'standby', url: REDIS_STANDBY_URL }),
]);

cache.on('state', ({ tier, state }) => console.log(`${tier} is ${state}`));

export const CacheHandler = createCacheHandler(cache);
export const useCacheHandler = createUseCacheHandler(cache);
