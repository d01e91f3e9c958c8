import type { Duration, WriteResult } from '@tierfall/core';
import type { LoadOptions } from '../call-options.ts';

/** The options of `memoize`: those of `getOrSet`, whose functions get the arguments in place of the key. */
export interface MemoizeOptions<Args extends unknown[], T> extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /** For how long a result is fresh. From a function, zero or less means that it is not stored. */
  ttl?: Duration | ((value: Exclude<T, undefined>, ...args: Args) => Duration | undefined) | undefined;
  /** Tags of the view on which `memoize` was called. */
  tags?: readonly string[] | ((value: Exclude<T, undefined>, ...args: Args) => readonly string[]) | undefined;
  /** Makes the key, in place of the arguments themselves. Calls with the same key share an entry. */
  key?: ((...args: Args) => string) | undefined;
  /** Change it when the results change their shape. Each version keeps its own entries, and `delete` removes those of all. */
  version?: string | number | undefined;
  /** Says that another function has this name on purpose, and gives the same results. Default: `false`. */
  shared?: boolean | undefined;
}

/** A function whose results are cached by its arguments. */
export interface Memoized<Args extends unknown[], T> {
  (...args: Args): Promise<T>;
  /** Removes the result for these arguments. */
  delete(...args: Args): Promise<WriteResult>;
  /** Makes the result for these arguments stale, as the cache's `expire` does. */
  expire(...args: Args): Promise<WriteResult>;
  /** Runs the function now, and replaces the result for these arguments. Other callers get the old one meanwhile. */
  refresh(...args: Args): Promise<T>;
  /** Removes the results for all arguments. */
  clear(): Promise<WriteResult>;
}
