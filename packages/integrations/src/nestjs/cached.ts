import { type Duration, expecting, InvalidOptionError } from '@tierfall/core';
import {
  asOptions,
  type CacheView,
  checkMemoizeOptions,
  type LoadOptions,
  type MemoizeOptions,
  withArguments,
} from '@tierfall/multicache';
import { type AsyncMethodDecorator, type MethodCall, wrapMethod } from './wrap-method.ts';

/** The options of `@Cached`: those of `memoize`. A function gets the result and the arguments, which you annotate. */
export interface CachedOptions extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /** The cache's own key for a call, which `cache.delete` and `@Invalidate` can name. Default: one from the arguments. */
  key?: string | ((...args: never[]) => string) | undefined;
  /** For how long a result is fresh. From a function, zero or less means that it is not stored. */
  ttl?: Duration | ((value: never, ...args: never[]) => Duration | undefined) | undefined;
  /** The result's tags. */
  tags?: readonly string[] | ((value: never, ...args: never[]) => readonly string[]) | undefined;
}

type Options = Omit<MemoizeOptions<unknown[], unknown>, 'key'>;

const aKey = expecting<string | ((...args: unknown[]) => string)>(
  'a string, or a function that gives one',
  (value) => typeof value === 'string' || typeof value === 'function',
);

/** For each cache, the class that has each name. */
const classes = new WeakMap<CacheView, Map<string, unknown>>();

/**
 * Caches a method's results, as `getOrSet` would. With no `key`, equal arguments share a result.
 *
 * @example
 * class Products {
 *   \@Cached({ key: (id: string) => `product:${id}`, ttl: '5m', tags: ['products'] })
 *   async find(id: string) {}
 * }
 */
export function Cached(options?: Duration | CachedOptions): AsyncMethodDecorator {
  const { key, ...rest } = asOptions(options) as Options & { key?: unknown };
  checkMemoizeOptions('@Cached', rest);
  if (key === undefined) return wrapMethod('@Cached', (call) => byArguments(call, rest));
  const keyOf = aKey(key, 'key');
  return wrapMethod('@Cached', (call) =>
    byKey(call, typeof keyOf === 'string' ? keyOf : keyOf(...call.args), rest),
  );
}

function byKey({ cache, args, run }: MethodCall, key: string, options: Options): Promise<unknown> {
  return cache.getOrSet(key, () => run(...args), withArguments(options, args));
}

function byArguments({ cache, instance, name, args, run }: MethodCall, options: Options): Promise<unknown> {
  const known = classes.get(cache) ?? new Map<string, unknown>();
  if ((known.get(name) ?? instance.constructor) !== instance.constructor) {
    throw new InvalidOptionError(
      `two classes would share the results of ${name}: give @Cached a key in each`,
    );
  }
  classes.set(cache, known.set(name, instance.constructor));
  return cache.memoize(name, run, options)(...args);
}
