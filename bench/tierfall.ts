// Tierfall on its defaults, unless a name says otherwise.
import { type CacheOperations, MemoryAdapter, MultiCacheAdapter, type TierAdapter } from 'tierfall';
import { MemcachedAdapter } from 'tierfall/memcached';
import { RedisAdapter } from 'tierfall/redis';
import { type Maker, type Setup, type Subject, TTL_MS } from './subject.ts';

function subjectOf(cache: CacheOperations): Subject {
  return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value, TTL_MS) };
}

function overRedis({ servers, prefix, layered }: Setup, copy = true): MultiCacheAdapter {
  return new MultiCacheAdapter([
    layered && new MemoryAdapter({ copy }),
    new RedisAdapter({ url: servers.primary, prefix }),
  ]);
}

function withStandby({ servers, prefix, layered }: Setup, primary: string): Subject {
  const tiers = [primary, servers.standby].map((url) => new RedisAdapter({ url, prefix }));
  const cache = new MultiCacheAdapter([layered && new MemoryAdapter(), ...tiers], {
    onWarning: () => {},
  });
  return subjectOf(cache);
}

function alone(tier: TierAdapter): Subject {
  return subjectOf(new MultiCacheAdapter([tier]));
}

export const TIERFALL = {
  Tierfall: async (setup) => subjectOf(overRedis(setup)),
  'RedisAdapter alone': async ({ servers, prefix }) =>
    subjectOf(new RedisAdapter({ url: servers.primary, prefix })),
  'Tierfall, copy: false': async (setup) => subjectOf(overRedis(setup, false)),
  'Tierfall, getOrSet': async (setup) => {
    const cache = overRedis(setup);
    return { ...subjectOf(cache), get: (key) => cache.getOrSet(key, () => 'a miss', { ttl: '1h' }) };
  },
  'Tierfall, healthy': async (setup) => withStandby(setup, setup.servers.primary),
  'Tierfall, primary down': async (setup) => withStandby(setup, setup.servers.dead),
  'Tierfall, memory alone': async () => alone(new MemoryAdapter()),
  'Tierfall on Memcached': async ({ servers, prefix }) =>
    alone(new MemcachedAdapter({ servers: [servers.memcached], prefix })),
  'Tierfall on Cluster': async ({ servers, prefix }) =>
    alone(new RedisAdapter({ cluster: servers.cluster, prefix })),
} satisfies Record<string, Maker>;
