import {
  type AdapterClass,
  casStore,
  defineStore,
  InvalidOptionError,
  type StoreAdapter,
  type StoreAdapterOptions,
} from '@tierfall/core';
import { borrowing, connectingTo } from './clients.ts';
import { mongoDriver } from './driver.ts';

/** A `MongoClient` of the package mongodb. */
export interface MongoDBClient {
  /** Gives one of its databases. */
  db(name?: string): unknown;
}

/** Where the server is: give `url` or `client`. */
export interface MongoOptions {
  /** Such as `mongodb://user:password@host:27017/database`. */
  url?: string | undefined;
  /** The adapter sends its requests through this client, on a quarter of its pool at most, and never closes it. */
  client?: MongoDBClient | undefined;
  /** Default: the one that the URL names. */
  database?: string | undefined;
}

/** The options of `MongoAdapter`. */
export interface MongoAdapterOptions extends MongoOptions, StoreAdapterOptions {}

/** A tier in a collection of MongoDB. */
export interface MongoAdapter extends StoreAdapter {}

/**
 * A tier in a collection of MongoDB. It tells no other process of a write, so memory above it needs a Redis or a PostgreSQL too. It
 * needs the package `mongodb`.
 *
 * @example
 * new MultiCacheAdapter([new MongoAdapter({ url })]);
 */
export const MongoAdapter: AdapterClass<MongoOptions> = defineStore({
  name: 'MongoAdapter',
  options: ['url', 'client', 'database'],
  create({ url, client, database }: MongoOptions, settings) {
    if ((url === undefined) === (client === undefined))
      throw new InvalidOptionError('MongoAdapter needs one of url and client');
    if (database !== undefined && (typeof database !== 'string' || !/^[^/\\. "$\0]+$/.test(database)))
      throw new InvalidOptionError('database must be the name of one, such as "shop"');
    return casStore(
      mongoDriver(client ? borrowing(client) : connectingTo(url), database, settings),
      settings,
    );
  },
});
