// The libraries underneath, with nothing on top but JSON.
import { createRequire } from 'node:module';
import { Cluster, Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import { type Maker, type Subject, TTL_MS } from './subject.ts';

interface Memjs {
  get(key: string): Promise<{ value: Buffer | null }>;
  set(key: string, value: string, options: { expires: number }): Promise<unknown>;
}

function onRedis(client: Redis | Cluster, prefix: string): Subject {
  return {
    get: async (key) => JSON.parse((await client.get(prefix + key)) ?? 'null'),
    set: (key, value) => client.set(prefix + key, JSON.stringify(value), 'PX', TTL_MS),
    increment: (key) => client.incr(prefix + key),
  };
}

export const BARE = {
  async 'bare lru-cache'({ room }) {
    const cache = new LRUCache<string, object>({ max: room, ttl: TTL_MS });
    return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value) };
  },
  'bare ioredis': async ({ servers, prefix }) => onRedis(new Redis(servers.primary), prefix),
  'bare ioredis, auto-pipelined': async ({ servers, prefix }) =>
    onRedis(new Redis(servers.primary, { enableAutoPipelining: true }), prefix),
  'bare ioredis Cluster': async ({ servers, prefix }) => onRedis(new Cluster(servers.cluster), prefix),
  async 'bare memjs'({ servers, prefix }) {
    const client: Memjs = createRequire(import.meta.url)('memjs').Client.create(servers.memcached);
    return {
      get: async (key) => JSON.parse(String((await client.get(prefix + key)).value)),
      set: (key, value) => client.set(prefix + key, JSON.stringify(value), { expires: TTL_MS / 1000 }),
    };
  },
} satisfies Record<string, Maker>;
