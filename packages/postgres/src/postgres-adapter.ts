import {
  type AdapterClass,
  casStore,
  defineStore,
  InvalidOptionError,
  loadPeer,
  type StoreAdapter,
  type StoreAdapterOptions,
} from '@tierfall/core';
import type pg from 'pg';
import { postgresDriver } from './driver.ts';

/** A `Pool` of pg. */
export interface PostgresPool {
  /** The settings that it was made with. */
  readonly options: object;
}

/** Where the server is: give `url` or `pool`. */
export interface PostgresOptions {
  /** Such as `postgres://user:password@host:5432/database`. */
  url?: string | undefined;
  /** The adapter connects with this pool's settings and `connect` hooks. It takes none of its connections, and never ends it. */
  pool?: PostgresPool | undefined;
  /** A direct URL for LISTEN, where the other leads through a pooler in transaction mode, such as PgBouncer. */
  listenUrl?: string | undefined;
}

/** The options of `PostgresAdapter`. */
export interface PostgresAdapterOptions extends PostgresOptions, StoreAdapterOptions {}

/** A tier in an unlogged table of PostgreSQL. */
export interface PostgresAdapter extends StoreAdapter {}

/**
 * A tier in an unlogged table of PostgreSQL, which keeps memory in step by LISTEN and NOTIFY. It needs the package `pg`.
 *
 * @example
 * new MultiCacheAdapter([new MemoryAdapter(), new PostgresAdapter({ url })]);
 */
export const PostgresAdapter: AdapterClass<PostgresOptions> = defineStore({
  name: 'PostgresAdapter',
  options: ['url', 'pool', 'listenUrl'],
  create({ url, pool, listenUrl }: PostgresOptions, settings) {
    if ((url === undefined) === (pool === undefined))
      throw new InvalidOptionError('PostgresAdapter needs one of url and pool');
    const Client = pool
      ? clientClassOf(pool)
      : loadPeer<typeof pg>('PostgresAdapter', 'pg', import.meta.url).Client;
    const forQueries = pool
      ? () => withHooksOf(pool, new Client(pool.options))
      : makerFor(Client, url, 'url');
    const forListening = listenUrl === undefined ? forQueries : makerFor(Client, listenUrl, 'listenUrl');
    return casStore(postgresDriver(forQueries, forListening, settings), settings);
  },
});

function clientClassOf(pool: unknown): typeof pg.Client {
  const { Client, options } = pool as { Client?: typeof pg.Client; options?: object };
  if (typeof Client === 'function' && options) return Client;
  throw new InvalidOptionError('pool must be a Pool of pg, and no single client');
}

/** A pool's hooks may choose the schema or the role, and so the table. */
function withHooksOf(pool: PostgresPool, client: pg.Client): pg.Client {
  const connect = client.connect.bind(client);
  return Object.assign(client, {
    async connect(): Promise<void> {
      await connect();
      await (pool.options as { onConnect?(client: pg.Client): unknown }).onConnect?.(client);
      await Promise.all(
        (pool as pg.Pool).listeners('connect').map((listener) => listener.call(pool, client)),
      );
    },
  });
}

/** No message quotes the URL, or pg's own complaint of it: it may hold a password. */
function makerFor(Client: typeof pg.Client, url: unknown, name: string): () => pg.Client {
  const make = (): pg.Client => new Client({ connectionString: url as string });
  try {
    if (typeof url === 'string' && /^postgres(ql)?:\/\//i.test(url) && make()) return make;
  } catch {}
  const form = 'postgres://user:password@host:5432/database, with the password percent-encoded';
  throw new InvalidOptionError(`${name} must be of the form ${form}, and any file that it names must exist`);
}
