import { randomBytes, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { createCodec, type StoreAdapter } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { MongoAdapter } from '@tierfall/mongodb';
import type { MultiCacheAdapter, MultiCacheAdapterOptions } from '@tierfall/multicache';
import { PostgresAdapter } from '@tierfall/postgres';
import { RedisAdapter } from '@tierfall/redis';
import { SqliteAdapter } from '@tierfall/sqlite';
import { forAllTests } from './fixtures.ts';
import { Folder } from './folder.ts';
import { cacheOver } from './in-process.ts';
import { startMemcached } from './memcached.ts';
import { hasMongo, startMongo } from './mongodb.ts';
import { startPostgres } from './postgres.ts';
import { startRedis } from './redis.ts';
import { startCluster } from './redis-groups.ts';

/** Opens caches on one fresh prefix, each with its own connections and memory, as processes have. */
type Opener = () => MultiCacheAdapter;

/** Starts servers for all the tests of a file. Each row gives a name and, for the running test, an opener. */
export function everyBackend(): [name: string, fresh: (options?: MultiCacheAdapterOptions) => Opener][] {
  const [primary, standby] = [forAllTests(startRedis), forAllTests(startRedis)];
  const [cluster, memcachedServer] = [forAllTests(startCluster), forAllTests(startMemcached)];
  const [postgresServer, folder] = [
    forAllTests(() => startPostgres()),
    forAllTests(async () => new Folder()),
  ];
  const mongoServer = hasMongo ? forAllTests(() => startMongo()) : undefined;
  const codec = createCodec({ encryption: { keys: [randomBytes(32)] } });

  type Maker = (options: {
    prefix: string;
    timeout: string;
  }) => RedisAdapter | MemcachedAdapter | StoreAdapter;
  const redis: Maker = (options) => new RedisAdapter({ url: primary().url, ...options });
  const second: Maker = (options) => new RedisAdapter({ url: standby().url, ...options });
  const clustered: Maker = (options) => new RedisAdapter({ cluster: { nodes: cluster().nodes }, ...options });
  const memcached: Maker = (options) =>
    new MemcachedAdapter({ servers: [memcachedServer().address], ...options });
  const postgres: Maker = (options) => new PostgresAdapter({ url: postgresServer().url, ...options });
  const sqlite: Maker = (options) => new SqliteAdapter({ path: join(folder().path, 'cache.db'), ...options });
  const mongo: Maker = (options) => new MongoAdapter({ url: mongoServer?.().url, ...options });
  const over =
    (makers: Maker[], options = {}) =>
    (own?: MultiCacheAdapterOptions): Opener => {
      const remote = { prefix: `${randomUUID()}:`, timeout: '10s' };
      // Memcached and MongoDB tell no other process of a write, so memory above them alone would keep old values.
      const hasMemory = makers.some((make) => make !== memcached && make !== mongo);
      const tiers = () => [
        ...(hasMemory ? [new MemoryAdapter()] : []),
        ...makers.map((make) => make(remote)),
      ];
      return () => cacheOver(tiers(), { ...options, ...own }).cache;
    };
  const inMemory = (options?: MultiCacheAdapterOptions): Opener => {
    const { cache } = cacheOver(undefined, options);
    return () => cache;
  };
  return [
    ['memory', inMemory],
    ['one Redis', over([redis])],
    ['two Redis, encrypted', over([redis, second], { codec })],
    ['a cluster', over([clustered])],
    ['Memcached', over([memcached])],
    ['Memcached over Redis', over([memcached, redis])],
    ['PostgreSQL', over([postgres])],
    ['SQLite', over([sqlite])],
    ...(hasMongo ? [['MongoDB', over([mongo])] as [string, typeof inMemory]] : []),
  ];
}
