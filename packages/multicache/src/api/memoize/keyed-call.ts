// A call whose key comes from the user's function. That is made at once, and the cached function runs later:
//
// 1. `find(query)` makes the key of page 1, and misses.
// 2. The caller sets `query.page = 2`.
// 3. The function loads page 2, which is stored under the key of page 1.
//
// The function must still get the caller's own objects, which may be connections or requests. So the key is made again before
// and after it runs, and only if that differs does it get a snapshot in place of what has changed.
import { quote, warnOnce } from '@tierfall/core';
import type { CacheView } from '../cache-view.ts';
import type { ValueOptions } from '../call-options.ts';
import { Snapshot } from './argument-copy.ts';
import type { MemoizeOptions } from './memoize.ts';

/** The options of `getOrSet`, whose functions get the arguments in place of the key. */
export type CallOptions = Omit<MemoizeOptions<unknown[], unknown>, 'key' | 'shared'>;

interface KeyedFunction {
  /** For messages. */
  readonly name: string;
  key(...args: unknown[]): string;
  run(...args: unknown[]): unknown;
}

export function loadByKey(
  view: CacheView,
  fn: KeyedFunction,
  given: unknown[],
  options: CallOptions,
): Promise<unknown> {
  const { name, key, run } = fn;
  const entryKey = key(...given);
  if (!given.some((arg) => typeof arg === 'object' && arg !== null))
    return view.getOrSet(
      entryKey,
      () => run(...given),
      withArguments(options, () => given),
    );

  const snapshot = new Snapshot(given);
  const fits = (args: unknown[]): boolean => keyIfAny(key, args) === entryKey;
  let args = given;
  let isStorable = true;
  const load = async (): Promise<unknown> => {
    const early = fits(given) ? [await run(...given)] : undefined;
    if (early && fits(given)) return early[0];
    if (fits(snapshot.args)) {
      args = snapshot.args.map((copy, at) => (fits(snapshot.args.with(at, given[at])) ? given[at] : copy));
      return run(...args);
    }
    // If the snapshot is whole, the key has moved with something else, such as the date.
    isStorable = snapshot.isWhole;
    if (!isStorable) warnOfChange(name);
    return early ? early[0] : run(...given);
  };
  const terms = withArguments(options, () => args);
  return view.getOrSet(entryKey, load, snapshot.isWhole ? terms : storedOnlyIf(() => isStorable, terms));
}

/** The options of `getOrSet` for one call. */
export function withArguments(options: CallOptions, args: () => unknown[]): ValueOptions<unknown> {
  const { ttl, tags } = options;
  const own = { ...options } as ValueOptions<unknown>;
  if (typeof ttl === 'function') own.ttl = (value) => ttl(value, ...args());
  if (typeof tags === 'function') own.tags = (value) => tags(value, ...args());
  return own;
}

function storedOnlyIf(
  isStorable: () => boolean,
  { ttl, ...others }: ValueOptions<unknown>,
): ValueOptions<unknown> {
  const ttlOf = typeof ttl === 'function' ? ttl : () => ttl;
  return { ...others, ttl: (value, key) => (isStorable() ? ttlOf(value, key) : 0) };
}

/** Nothing if the function throws, as it may on arguments that it was not written for. */
export function keyIfAny(key: KeyedFunction['key'], args: unknown[]): string | undefined {
  try {
    return key(...args);
  } catch {
    return undefined;
  }
}

function warnOfChange(name: string): void {
  const trouble = `An argument of ${quote(name)} was changed before its call had ended, so the result may not fit, and is not stored`;
  warnOnce('TIERFALL_CHANGED_ARGUMENT', `${trouble}: pass plain data, or an object that is left alone`);
}
