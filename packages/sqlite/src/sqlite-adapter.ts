import { resolve } from 'node:path';
import {
  type AdapterClass,
  casStore,
  defineStore,
  InvalidOptionError,
  type StoreAdapter,
  type StoreAdapterOptions,
} from '@tierfall/core';
import { sqliteDriver } from './driver.ts';
import { findLibrary } from './library.ts';

const LEAST_BYTES = 256 * 1024;

/** Where the file is, and how large it may grow. */
export interface SqliteOptions {
  /** The file, on a local disk. It and its folder are made on first use. */
  path: string;
  /** Past this, the entries that were written longest ago are evicted. One value may take a quarter. Default: what the file was last opened with, or 256 MiB. */
  maxBytes?: number | undefined;
}

/** The options of `SqliteAdapter`. */
export interface SqliteAdapterOptions extends SqliteOptions, StoreAdapterOptions {}

/** A tier in a SQLite file. */
export interface SqliteAdapter extends StoreAdapter {}

/**
 * A tier in a SQLite file, which the processes of one host share. It uses `node:sqlite`, or else the package `better-sqlite3`.
 *
 * @example
 * new MultiCacheAdapter([new MemoryAdapter(), new SqliteAdapter({ path: '.cache/tierfall.db' })]);
 */
export const SqliteAdapter: AdapterClass<SqliteOptions> = defineStore({
  name: 'SqliteAdapter',
  options: ['path', 'maxBytes'],
  create({ path, maxBytes }: SqliteOptions, settings) {
    if (typeof path !== 'string' || path === '' || path === ':memory:' || path.includes('\0'))
      throw new InvalidOptionError(
        'path must name a file, such as ".cache/tierfall.db": for none, use a MemoryAdapter',
      );
    if (maxBytes !== undefined && !(Number.isSafeInteger(maxBytes) && maxBytes >= LEAST_BYTES))
      throw new InvalidOptionError(`maxBytes must be a whole number of at least ${LEAST_BYTES}`);
    return casStore(sqliteDriver(findLibrary(), resolve(path), maxBytes), settings);
  },
});
