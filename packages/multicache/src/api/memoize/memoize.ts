import { aFunction, type Duration, quote, type WriteResult, warnOnce } from '@tierfall/core';
import type { CacheView } from '../cache-view.ts';
import { asOptions, checkMemoizeOptions, type LoadOptions } from '../call-options.ts';
import { claim } from '../claims.ts';
import { copyArgument } from './argument-copy.ts';
import { keyOfArguments } from './argument-key.ts';
import { type CallOptions, loadByKey, withArguments } from './keyed-call.ts';

/** The options of `memoize`: those of `getOrSet`, whose functions get the arguments in place of the key. */
export interface MemoizeOptions<Args extends unknown[], T> extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /** For how long a result is fresh. From a function, zero or less means that it is not stored. */
  ttl?: Duration | ((value: Exclude<T, undefined>, ...args: Args) => Duration | undefined) | undefined;
  /** Tags of the view on which `memoize` was called. */
  tags?: readonly string[] | ((value: Exclude<T, undefined>, ...args: Args) => readonly string[]) | undefined;
  /** Makes the key, in place of the arguments themselves. Calls with the same key share an entry. */
  key?: ((...args: Args) => string) | undefined;
  /** Says that another function has this name on purpose, and gives the same results. Default: `false`. */
  shared?: boolean | undefined;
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
export function memoize(
  name: string,
  results: CacheView,
  fn: unknown,
  given: unknown,
): Memoized<unknown[], unknown> {
  const run = aFunction<(...args: unknown[]) => unknown>()(fn, 'the function to memoize');
  checkMemoizeOptions('memoize', given);
  const { key, shared, ...options } = asOptions(given) as MemoizeOptions<unknown[], unknown>;
  if (!shared && !claim(results, sourceOf(run))) {
    const cure = 'give each a name of its own, or pass shared: true if they give the same results';
    warnOnce(
      'TIERFALL_SHARED_NAME',
      `Different functions are memoized as ${quote(name)}, and get each other's results: ${cure}`,
    );
  }

  const load = async (args: unknown[], common: CallOptions): Promise<unknown> => {
    if (key) return loadByKey(results, { name, key, run }, args, common);
    const entryKey = keyOfArguments(args);
    // The function runs later. By then the caller may have changed an argument, and the result would not fit the key.
    const copies = args.map(copyArgument);
    return results.getOrSet(
      entryKey,
      () => run(...copies),
      withArguments(common, () => copies),
    );
  };
  return Object.assign((...args: unknown[]) => load(args, options), {
    delete: async (...args: unknown[]) => results.delete(key ? key(...args) : keyOfArguments(args)),
    refresh: (...args: unknown[]) => load(args, { ...options, force: true }),
    clear: () => results.clear(),
  });
}

/** A bound function shows no source, and only its name tells it from another. */
function sourceOf(fn: { name: string }): string {
  const source = Function.prototype.toString.call(fn);
  return source.endsWith('{ [native code] }') ? fn.name : source;
}
