// Tierfall on its defaults, unless a name says otherwise.
import { type CacheOperations, MemoryAdapter, MultiCacheAdapter, type TierAdapter } from 'tierfall';
import { MemcachedAdapter } from 'tierfall/memcached';
import { RedisAdapter } from 'tierfall/redis';
import { type Maker, ROOM_FOR_ALL, type Setup, type Subject, TTL_MS } from './subject.ts';

function basicsOf(cache: CacheOperations): Subject {
  return {
    get: (key) => cache.get(key),
    set: (key, value) => cache.set(key, value, TTL_MS),
    keepsDates: true,
  };
}

function subjectOf(cache: MultiCacheAdapter, { load }: Setup): Subject {
  return {
    ...basicsOf(cache),
    getOrSet: (key) => cache.getOrSet(key, () => load(key), TTL_MS),
    delete: (key) => cache.delete(key),
    increment: async (key) => (await cache.increment(key, 1, TTL_MS)).value,
  };
}

function overRedis({ servers, prefix, layered, room }: Setup, copy = true): MultiCacheAdapter {
  return new MultiCacheAdapter([
    layered && new MemoryAdapter({ copy, maxEntries: room < ROOM_FOR_ALL ? room : undefined }),
    new RedisAdapter({ url: servers.primary, prefix }),
  ]);
}

function withStandby(setup: Setup, primary: string): Subject {
  const { servers, prefix, layered } = setup;
  const tiers = [primary, servers.standby].map((url) => new RedisAdapter({ url, prefix }));
  const cache = new MultiCacheAdapter([layered && new MemoryAdapter(), ...tiers], {
    onWarning: () => {},
  });
  return subjectOf(cache, setup);
}

function alone(tier: TierAdapter): Subject {
  return basicsOf(new MultiCacheAdapter([tier]));
}

export const TIERFALL = {
  Tierfall: async (setup) => subjectOf(overRedis(setup), setup),
  'RedisAdapter alone': async ({ servers, prefix }) =>
    basicsOf(new RedisAdapter({ url: servers.primary, prefix })),
  'Tierfall, copy: false': async (setup) => subjectOf(overRedis(setup, false), setup),
  'Tierfall, getOrSet': async (setup) => {
    const cache = overRedis(setup);
    return { ...basicsOf(cache), get: (key) => cache.getOrSet(key, () => 'a miss', { ttl: '1h' }) };
  },
  'Tierfall, loader with a signal': async (setup) => {
    const cache = overRedis(setup);
    const getOrSet = (key: string): Promise<unknown> =>
      cache.getOrSet(key, (signal) => (signal.aborted ? undefined : setup.load(key)), TTL_MS);
    return { ...subjectOf(cache, setup), getOrSet };
  },
  'Tierfall, tagged': async (setup) => {
    const cache = overRedis(setup);
    const set: Subject['set'] = (key, value) =>
      cache.set(key, value, { ttl: TTL_MS, tags: [`group:${value.id % 20}`] });
    return { ...basicsOf(cache), set };
  },
  'Tierfall, with a standby': async (setup) => withStandby(setup, setup.servers.primary),
  'Tierfall, primary down': async (setup) => withStandby(setup, setup.servers.dead),
  'Tierfall, memory alone': async () => alone(new MemoryAdapter()),
  'Tierfall on Memcached': async ({ servers, prefix }) =>
    alone(new MemcachedAdapter({ servers: [servers.memcached], prefix })),
  'Tierfall on Cluster': async ({ servers, prefix }) =>
    alone(new RedisAdapter({ cluster: servers.cluster, prefix })),
} satisfies Record<string, Maker>;
