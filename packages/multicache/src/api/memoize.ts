import { aFunction, type Duration, type WriteResult } from '@tierfall/core';
import { copyArgument } from './argument-copy.ts';
import { keyOfArguments } from './argument-key.ts';
import type { CacheView } from './cache-view.ts';
import { asOptions, checkMemoizeOptions, type LoadOptions, type ValueOptions } from './call-options.ts';

/** The options of `memoize`: those of `getOrSet`, whose functions get the arguments in place of the key. */
export interface MemoizeOptions<Args extends unknown[], T> extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /** For how long a result is fresh. From a function, zero or less means that it is not stored. */
  ttl?: Duration | ((value: Exclude<T, undefined>, ...args: Args) => Duration | undefined) | undefined;
  /** Tags of the view on which `memoize` was called. */
  tags?: readonly string[] | ((value: Exclude<T, undefined>, ...args: Args) => readonly string[]) | undefined;
  /** Makes the key, in place of the arguments themselves. Calls with the same key share an entry. */
  key?: ((...args: Args) => string) | undefined;
}

/** A function whose results are cached by its arguments. */
export interface Memoized<Args extends unknown[], T> {
  (...args: Args): Promise<T>;
  /** Removes the result for these arguments. */
  delete(...args: Args): Promise<WriteResult>;
  /** Runs the function now, and replaces the result for these arguments. Other callers get the old one meanwhile. */
  refresh(...args: Args): Promise<T>;
  /** Removes the results for all arguments. */
  clear(): Promise<WriteResult>;
}

/** `results` is the namespace that holds them. */
export function memoize(results: CacheView, fn: unknown, given: unknown): Memoized<unknown[], unknown> {
  const compute = aFunction<(...args: unknown[]) => unknown>()(fn, 'the function to memoize');
  checkMemoizeOptions('memoize', given);
  const { key, ...options } = asOptions(given) as MemoizeOptions<unknown[], unknown>;
  const keyOf = (args: unknown[]): string => (key ? key(...args) : keyOfArguments(args));

  const load = async (passed: unknown[], common: typeof options): Promise<unknown> => {
    const entryKey = keyOf(passed);
    // The function runs later. By then the caller may have changed an argument, and the result would not fit the key.
    const args = key ? passed : passed.map(copyArgument);
    return results.getOrSet(entryKey, () => compute(...args), withArguments(common, args));
  };
  return Object.assign((...args: unknown[]) => load(args, options), {
    delete: async (...args: unknown[]) => results.delete(keyOf(args)),
    refresh: (...args: unknown[]) => load(args, { ...options, force: true }),
    clear: () => results.clear(),
  });
}

/** The options of `getOrSet` for one call. A `ttl` or `tags` function gets the call's arguments in place of the key. */
export function withArguments(
  options: Omit<MemoizeOptions<unknown[], unknown>, 'key'>,
  args: unknown[],
): ValueOptions<unknown> {
  const { ttl, tags } = options;
  const own = { ...options } as ValueOptions<unknown>;
  if (typeof ttl === 'function') own.ttl = (value) => ttl(value, ...args);
  if (typeof tags === 'function') own.tags = (value) => tags(value, ...args);
  return own;
}
