// The stores on PostgreSQL, SQLite and MongoDB, ours and the others', each on its defaults and with no memory above it.
import { join } from 'node:path';
import type { Knex } from 'knex';
import { type Maker, type Setup, type Subject, TTL_MS } from './subject.ts';

const fileOf = ({ servers, prefix }: Setup): string =>
  join(servers.folder, `${prefix.replace(/\W/g, '')}.db`);

async function tierfall(tier: import('tierfall').CacheAdapter): Promise<Subject> {
  const cache = new (await import('tierfall')).MultiCacheAdapter([tier]);
  return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value, TTL_MS) };
}

async function keyv(store: object, namespace: string): Promise<Subject> {
  const cache = new (await import('keyv')).Keyv({ store, namespace });
  return { get: (key) => cache.get(key), set: (key, value) => cache.set(key, value, TTL_MS) };
}

async function bentocache(config: Knex.Config, prefix: string): Promise<Subject> {
  const { BentoCache, bentostore } = await import('bentocache');
  const { knexDriver } = await import('bentocache/drivers/knex');
  const connection = (await import('knex')).default(config);
  const main = bentostore().useL2Layer(knexDriver({ connection }));
  const cache = new BentoCache({ default: 'main', stores: { main }, prefix });
  return { get: (key) => cache.get({ key }), set: (key, value) => cache.set({ key, value, ttl: TTL_MS }) };
}

export const ON_DATABASES = {
  'Tierfall on PostgreSQL': async ({ servers, prefix }) =>
    tierfall(new (await import('tierfall/postgres')).PostgresAdapter({ url: servers.postgres, prefix })),
  'Keyv on PostgreSQL': async ({ servers, prefix }) =>
    keyv(new (await import('@keyv/postgres')).KeyvPostgres({ uri: servers.postgres }), prefix),
  'bentocache on PostgreSQL': ({ servers, prefix }) =>
    bentocache({ client: 'pg', connection: servers.postgres }, prefix),

  'Tierfall on SQLite': async (setup) =>
    tierfall(new (await import('tierfall/sqlite')).SqliteAdapter({ path: fileOf(setup) })),
  'Keyv on SQLite': async (setup) =>
    keyv(new (await import('@keyv/sqlite')).KeyvSqlite(`sqlite://${fileOf(setup)}`), setup.prefix),
  'bentocache on SQLite': (setup) =>
    bentocache(
      { client: 'better-sqlite3', connection: { filename: fileOf(setup) }, useNullAsDefault: true },
      setup.prefix,
    ),

  'Tierfall on MongoDB': async ({ servers, prefix }) =>
    tierfall(new (await import('tierfall/mongodb')).MongoAdapter({ url: servers.mongodb, prefix })),
  'Keyv on MongoDB': async ({ servers, prefix }) =>
    keyv(new (await import('@keyv/mongo')).KeyvMongo(servers.mongodb), prefix),
} satisfies Record<string, Maker>;
