import { aBoolean, all, checkKey, expecting, InvalidOptionError, readOptions } from '@tierfall/core';
import { noteKeyedUse } from './keyed.ts';
import { whileRunning } from './running.ts';
import { type AsyncMethodDecorator, type MethodCall, wrapMethod } from './wrap-method.ts';

/** The options of `@Invalidate`. A function gets the method's arguments, which you annotate. */
export interface InvalidateOptions {
  /** The keys to delete. */
  keys?: readonly string[] | ((...args: never[]) => readonly string[]) | undefined;
  /** The tags to invalidate. */
  tags?: readonly string[] | ((...args: never[]) => readonly string[]) | undefined;
  /** Makes the entries stale, as `expire` does, and does not delete them. Default: `false`. */
  expire?: boolean | undefined;
  /** Runs the method inside `cache.transaction`, with the keys and tags held before it starts. Default: `false`. */
  transaction?: boolean | undefined;
}

type Names = unknown[] | ((...args: unknown[]) => unknown);

const someNames = expecting<Names>(
  'an array of strings, or a function that gives one',
  (value) => Array.isArray(value) || typeof value === 'function',
);
const aList = expecting<unknown[]>('an array of strings', Array.isArray);

/**
 * Deletes keys and invalidates tags when a method has ended, and before its caller goes on. It does so also when the
 * method throws, since that may have changed something first.
 *
 * @example
 * class Products {
 *   \@Invalidate({ keys: (id: string) => [`product:${id}`], tags: ['listings'] })
 *   async rename(id: string, name: string) {}
 * }
 */
export function Invalidate(options: InvalidateOptions): AsyncMethodDecorator {
  const given = readOptions('@Invalidate', options, {
    keys: someNames,
    tags: someNames,
    expire: aBoolean,
    transaction: aBoolean,
  });
  if (!given.keys && !given.tags)
    throw new InvalidOptionError('@Invalidate has nothing to do: pass keys or tags');
  if (given.keys) noteKeyedUse();

  return wrapMethod('@Invalidate', (call) => whileRunning(call.cache, () => runAndInvalidate(call, given)));
}

async function runAndInvalidate(
  { cache, args, run }: MethodCall,
  given: { keys?: Names; tags?: Names; expire?: boolean; transaction?: boolean },
): Promise<unknown> {
  // A bad key must stop the call before the method has changed anything.
  const [keys, tags] = [namesOf(given.keys, args, 'key'), namesOf(given.tags, args, 'tag')];
  const invalidate = (): Promise<unknown> =>
    all<unknown>(
      given.expire
        ? [...keys.map((key) => cache.expire(key)), cache.expireByTag(...tags)]
        : [cache.deleteMany(keys), cache.deleteByTag(...tags)],
    );
  if (given.transaction) return cache.transaction(() => invalidate().then(() => run(...args)));
  const [outcome] = await Promise.allSettled([run(...args)]);
  const invalidating = invalidate();
  if (outcome.status === 'fulfilled') return invalidating.then(() => outcome.value);
  await invalidating.catch(() => {});
  throw outcome.reason;
}

function namesOf(names: Names | undefined, args: unknown[], what: string): string[] {
  const list = typeof names === 'function' ? aList(names(...args), `the result of ${what}s`) : (names ?? []);
  return list.map((name) => {
    checkKey(name, `a ${what} of @Invalidate`);
    return name;
  });
}
