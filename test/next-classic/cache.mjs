import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { createCacheHandler, createUseCacheHandler } from 'tierfall/next';
import { RedisAdapter } from 'tierfall/redis';

const cache = new MultiCacheAdapter([
  new MemoryAdapter(),
  new RedisAdapter({ url: process.env.REDIS_URL, timeout: '5s' }),
]);

export const CacheHandler = createCacheHandler(cache, {
  serveBuildCopies: process.env.BUILD_COPIES === 'yes',
});
export const useCacheHandler = createUseCacheHandler(cache);
