import type { Duration } from './duration.ts';
import type { MultiCacheWarning } from './errors.ts';

/** What a write resolves to. */
export interface WriteResult {
  /** Present when warnings are on and some tier missed the write. */
  readonly warning?: MultiCacheWarning;
}

/** The result of every write that has nothing to report. */
export const WRITTEN: WriteResult = Object.freeze({});

/** What `lookup` resolves to. */
export type Lookup<T> = {
  /** Present when warnings are on and some tier failed. */
  readonly warning?: MultiCacheWarning;
} & (
  | {
      /** A tier had a fresh entry. */
      readonly hit: true;
      /** The entry's value. */
      readonly value: T;
      /** The name of the tier that answered. */
      readonly tier: string;
      /** The remaining milliseconds, if the tier can tell them. */
      readonly ttl: number | undefined;
    }
  | {
      /** No tier had a fresh entry. */
      readonly hit: false;
      /** Absent on a miss. */
      readonly value?: undefined;
      /** Absent on a miss. */
      readonly tier?: undefined;
      /** Absent on a miss. */
      readonly ttl?: undefined;
    }
);

/** The calls that adapters and sessions have in common. */
export interface CacheOperations {
  /** Resolves to the value, or to `undefined` on a miss. */
  get<T>(key: string): Promise<T | undefined>;
  /** Stores a value, for `ttl` or else for each tier's `defaultTTL`. */
  set(key: string, value: unknown, ttl?: Duration): Promise<WriteResult>;
  /** Restarts an entry's time. Zero or less deletes it, and a missing key stays missing. */
  setTTL(key: string, ttl: Duration): Promise<WriteResult>;
  /** Removes the entry, if there is one. */
  delete(key: string): Promise<WriteResult>;
}

/** The options of an adapter's `close`. */
export interface CloseOptions {
  /** How long pending calls are waited for, in all. Default: until 2 s pass in which none ends. */
  timeout?: Duration | undefined;
}

/** The contract of every adapter, be it one tier or a whole cache. */
export interface CacheAdapter extends CacheOperations {
  /** Opens a scope for one request or job. */
  openSession(): Promise<CacheSessionAdapter>;
  /** Lets pending calls finish, then releases every socket and timer. It may be called twice. */
  close(): Promise<void>;
}

/** A cheap scope for one request or job. It shares its adapter's connections. */
export interface CacheSessionAdapter extends CacheOperations {
  /** Waits for the session's pending calls, and leaves the adapter open. */
  close(): Promise<void>;
}

export const SESSION_METHODS = ['get', 'set', 'setTTL', 'delete', 'close'];
export const ADAPTER_METHODS = [...SESSION_METHODS, 'openSession'];
