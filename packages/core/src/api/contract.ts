import type { Duration } from './duration.ts';
import type { MultiCacheWarning } from './errors.ts';

export interface WriteResult {
  /** Present when warnings are on and some tier missed the write. */
  readonly warning?: MultiCacheWarning;
}

/** The result of every write that has nothing to report. */
export const WRITTEN: WriteResult = Object.freeze({});

/** A read with its story. `ttl` is the remaining milliseconds, if the tier can tell them. */
export type Lookup<T> = { readonly warning?: MultiCacheWarning } & (
  | { readonly hit: true; readonly value: T; readonly tier: string; readonly ttl: number | undefined }
  | { readonly hit: false; readonly value?: undefined; readonly tier?: undefined; readonly ttl?: undefined }
);

export interface CacheOperations {
  /** Resolves to the value, or to `undefined` on a miss. */
  get<T>(key: string): Promise<T | undefined>;
  /** Stores a value, for `ttl` or else for each tier's `defaultTTL`. */
  set(key: string, value: unknown, ttl?: Duration): Promise<WriteResult>;
  /** Restarts an entry's time. Zero or less deletes it, and a missing key stays missing. */
  setTTL(key: string, ttl: Duration): Promise<WriteResult>;
  delete(key: string): Promise<WriteResult>;
}

export interface CacheAdapter extends CacheOperations {
  openSession(): Promise<CacheSessionAdapter>;
  close(): Promise<void>;
}

/** A cheap scope for one request or job. It shares its adapter's connections. */
export interface CacheSessionAdapter extends CacheOperations {
  /** Waits for the session's pending calls, and leaves the adapter open. */
  close(): Promise<void>;
}

export const SESSION_METHODS = ['get', 'set', 'setTTL', 'delete', 'close'];
export const ADAPTER_METHODS = [...SESSION_METHODS, 'openSession'];
