// Without a `key`, a method's results lie under the names of its class and itself. This file sees to it that those stand for one thing.
import { hasPrivateState, InvalidOptionError, warnOnce } from '@tierfall/core';
import type { CacheView } from '@tierfall/multicache';
import { suffixOf } from './class-name.ts';
import type { MethodCall } from './wrap-method.ts';

/** Who has called under one name. */
interface Owner {
  readonly type: unknown;
  readonly name: string;
  /** The first instance, for as long as a second one is worth a warning. */
  instance: object | undefined;
}

const ownersByCache = new WeakMap<CacheView, Map<string, Owner>>();

/** `supers` counts the cached overrides of the method in the instance's class. `isShared` is the option. */
export function nameOfResults(call: MethodCall, supers: number, isShared: boolean): string {
  const { cache, instance } = call;
  const given = call.name + '.super'.repeat(supers);
  const owners = ownersByCache.get(cache) ?? new Map<string, Owner>();
  const owner = owners.get(given) ?? { type: instance.constructor, name: given + suffixFor(call), instance };
  ownersByCache.set(cache, owners.set(given, owner));

  if (owner.type !== instance.constructor) {
    throw new InvalidOptionError(
      `two classes would share the results of ${call.name}: give @Cached a key in each`,
    );
  }
  if (isShared) owner.instance = undefined;
  if (owner.instance && !areAlike(owner.instance, instance)) {
    owner.instance = undefined;
    const trouble = `Several instances share the results of ${call.name}, so one request may get another's`;
    const cure =
      'give @Cached a key with all that a result depends on, or shared: true if that is only the arguments';
    warnOnce('TIERFALL_SHARED_NAME', `${trouble}: ${cure}`);
  }
  return owner.name;
}

function suffixFor({ instance, name }: MethodCall): string {
  const suffix = suffixOf(instance.constructor);
  const trouble = `The results of ${name} lie under a class name that looks minified, and another build may get them`;
  if (suffix)
    warnOnce('TIERFALL_SHARED_NAME', `${trouble}: give @Cached a key, or have the bundler keep names`);
  return suffix;
}

/** As are two providers of one class that were given the same dependencies. */
function areAlike(one: object, other: object): boolean {
  if (one === other) return true;
  const names = new Set([...Reflect.ownKeys(one), ...Reflect.ownKeys(other)]);
  const isAlike = (field: unknown, others: unknown): boolean =>
    Object.is(field, others) || (isLogger(field) && isLogger(others));
  return (
    !hasPrivateState(one) &&
    [...names].every((name) => isAlike(Reflect.get(one, name), Reflect.get(other, name)))
  );
}

/** Each instance usually makes its own. */
function isLogger(field: unknown): boolean {
  return (field as object | undefined)?.constructor?.name === 'Logger';
}
