// The other libraries on their defaults, with room for every key. Each is imported only in its own process.
import { type Maker, TTL_MS } from './subject.ts';

const ROOM = 100_000;

export const PEERS = {
  async bentocache({ servers, prefix, layered }) {
    const { BentoCache, bentostore } = await import('bentocache');
    const { memoryDriver } = await import('bentocache/drivers/memory');
    const { redisBusDriver, redisDriver } = await import('bentocache/drivers/redis');
    const connection = { host: '127.0.0.1', port: Number(new URL(servers.primary).port) };
    const store = bentostore().useL2Layer(redisDriver({ connection }));
    if (layered) store.useL1Layer(memoryDriver({ maxItems: ROOM })).useBus(redisBusDriver({ connection }));
    const cache = new BentoCache({ default: 'main', stores: { main: store }, prefix });
    return { get: (key) => cache.get({ key }), set: (key, value) => cache.set({ key, value, ttl: TTL_MS }) };
  },

  async cacheable({ servers, prefix, layered }) {
    const { Cacheable } = await import('cacheable');
    const { createKeyv } = await import('@keyv/redis');
    const redis = createKeyv(servers.primary, { namespace: prefix });
    const cache = new Cacheable(layered ? { secondary: redis } : { primary: redis });
    return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value, TTL_MS) };
  },

  async 'cache-manager'({ servers, prefix, layered }) {
    const { createCache } = await import('cache-manager');
    const { Keyv } = await import('keyv');
    const { createKeyv } = await import('@keyv/redis');
    const redis = createKeyv(servers.primary, { namespace: prefix });
    const cache = createCache({ stores: layered ? [new Keyv(), redis] : [redis] });
    return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value, TTL_MS) };
  },

  async 'layered-loader'({ servers, prefix, layered }) {
    const { ManualCache, RedisCache } = await import('layered-loader');
    const { Redis } = await import('ioredis5');
    const cache = new ManualCache<unknown>({
      inMemoryCache: layered && { maxItems: ROOM, ttlInMsecs: TTL_MS },
      asyncCache: new RedisCache(new Redis(servers.primary), { json: true, prefix, ttlInMsecs: TTL_MS }),
    });
    return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value) };
  },
} satisfies Record<string, Maker>;
