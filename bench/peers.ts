// The other libraries on their defaults. Each is imported only in its own process.
import { type Maker, ROOM_FOR_ALL, TTL_MS } from './subject.ts';

export const PEERS = {
  async bentocache({ servers, prefix, layered, room, load }) {
    const { BentoCache, bentostore } = await import('bentocache');
    const { memoryDriver } = await import('bentocache/drivers/memory');
    const { redisBusDriver, redisDriver } = await import('bentocache/drivers/redis');
    const connection = { host: '127.0.0.1', port: Number(new URL(servers.primary).port) };
    const store = bentostore().useL2Layer(redisDriver({ connection }));
    if (layered) store.useL1Layer(memoryDriver({ maxItems: room })).useBus(redisBusDriver({ connection }));
    const cache = new BentoCache({ default: 'main', stores: { main: store }, prefix });
    return {
      get: (key) => cache.get({ key }),
      set: (key, value) => cache.set({ key, value, ttl: TTL_MS }),
      getOrSet: (key) => cache.getOrSet({ key, factory: () => load(key), ttl: TTL_MS }),
      delete: (key) => cache.delete({ key }),
    };
  },

  async cacheable({ servers, prefix, layered, room, load }) {
    const { Cacheable, createKeyv: createMemory } = await import('cacheable');
    const { createKeyv } = await import('@keyv/redis');
    const redis = createKeyv(servers.primary, { namespace: prefix });
    const memory = room < ROOM_FOR_ALL ? { primary: createMemory({ lruSize: room }) } : {};
    const cache = new Cacheable(layered ? { ...memory, secondary: redis } : { primary: redis });
    return {
      get: (key) => cache.get(key),
      set: (key, value) => cache.set(key, value, TTL_MS),
      getOrSet: (key) => cache.getOrSet(key, () => load(key), { ttl: TTL_MS }),
      delete: (key) => cache.delete(key),
    };
  },

  async 'cache-manager'({ servers, prefix, layered, room, load }) {
    const { createCache } = await import('cache-manager');
    const { Keyv } = await import('keyv');
    const { createKeyv } = await import('@keyv/redis');
    const redis = createKeyv(servers.primary, { namespace: prefix });
    // Its own memory has no limit. For one, its docs point to that of cacheable.
    const memory =
      room < ROOM_FOR_ALL ? (await import('cacheable')).createKeyv({ lruSize: room }) : new Keyv();
    const cache = createCache({ stores: layered ? [memory, redis] : [redis] });
    return {
      get: (key) => cache.get(key),
      set: (key, value) => cache.set(key, value, TTL_MS),
      getOrSet: (key) => cache.wrap(key, () => load(key), TTL_MS),
      delete: (key) => cache.del(key),
    };
  },

  async 'layered-loader'({ servers, prefix, layered, room, load }) {
    const { Loader, ManualCache, RedisCache } = await import('layered-loader');
    const { Redis } = await import('ioredis5');
    const tiers = {
      inMemoryCache: layered && { maxItems: room, ttlInMsecs: TTL_MS },
      asyncCache: new RedisCache<unknown>(new Redis(servers.primary), {
        json: true,
        prefix,
        ttlInMsecs: TTL_MS,
      }),
    };
    const cache = new ManualCache<unknown>(tiers);
    const loader = new Loader<unknown>({ ...tiers, dataSourceGetOneFn: load });
    return {
      get: (key) => cache.get(key),
      set: (key, value) => cache.set(key, value),
      getOrSet: (key) => loader.get(key),
      delete: (key) => loader.invalidateCacheFor(key),
    };
  },
} satisfies Record<string, Maker>;
