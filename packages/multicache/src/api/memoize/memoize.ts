import { aFunction, quote, warnOnce } from '@tierfall/core';
import type { CacheView } from '../cache-view.ts';
import { asOptions, checkMemoizeOptions } from '../call-options.ts';
import { claim } from '../claims.ts';
import { inVersion } from '../versions.ts';
import { copyArgument } from './argument-copy.ts';
import { keyOfArguments } from './argument-key.ts';
import { type CallOptions, loadByKey, withArguments } from './keyed-call.ts';
import type { Memoized, MemoizeOptions } from './memoized.ts';

/** `allResults` is the namespace that holds the function's results. */
export function memoize(
  name: string,
  allResults: CacheView,
  fn: unknown,
  given: unknown,
): Memoized<unknown[], unknown> {
  const run = aFunction<(...args: unknown[]) => unknown>()(fn, 'the function to memoize');
  checkMemoizeOptions('memoize', given);
  const { key, shared, version, ...options } = asOptions(given) as MemoizeOptions<unknown[], unknown>;
  const results = inVersion(allResults, version);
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
  const keyOf = (args: unknown[]): string => (key ? key(...args) : keyOfArguments(args));
  return Object.assign((...args: unknown[]) => load(args, options), {
    delete: async (...args: unknown[]) => results.delete(keyOf(args)),
    expire: async (...args: unknown[]) => results.expire(keyOf(args)),
    refresh: (...args: unknown[]) => load(args, { ...options, force: true }),
    clear: () => results.clear(),
  });
}

/** A bound function shows no source, and only its name tells it from another. */
function sourceOf(fn: { name: string }): string {
  const source = Function.prototype.toString.call(fn);
  return source.endsWith('{ [native code] }') ? fn.name : source;
}
