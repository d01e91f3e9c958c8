import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { createCacheHandler, createUseCacheHandler } from 'tierfall/next';
import { RedisAdapter } from 'tierfall/redis';

const { REDIS_URL, REDIS_STANDBY_URL } = process.env;

// All requests of a process share these connections.
const cache = new MultiCacheAdapter(
  [
    new MemoryAdapter({ maxTTL: '1m' }),
    REDIS_URL ? new RedisAdapter({ name: 'primary', url: REDIS_URL }) : null,
    REDIS_STANDBY_URL ? new RedisAdapter({ name: 'standby', url: REDIS_STANDBY_URL }) : null,
  ],
  { onWarning: (warning) => console.warn(warning.message) },
);

cache.on('state', ({ tier, state }) => console.log(`${tier} is ${state}`));

export const CacheHandler = createCacheHandler(cache);
export const useCacheHandler = createUseCacheHandler(cache);
