// Without a `key`, a method's results lie under the names of its class and itself. This file sees to it that those stand for one thing.
import { hasPrivateState, InvalidOptionError, warnOnce } from '@tierfall/core';
import type { CacheView } from '@tierfall/multicache';
import { hashOf } from '../keys.ts';
import type { MethodCall } from './wrap-method.ts';

/** Who has called under one name. */
interface Owner {
  readonly type: unknown;
  readonly name: string;
  /** The first instance, until there has been a warning of a second. */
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

/** Another build may give a minified name to another class. Its source tells most of them apart. */
function suffixFor({ instance: { constructor: type }, name }: MethodCall): string {
  const sources: string[] = [];
  for (let link = type; link !== Function.prototype && link; link = Object.getPrototypeOf(link))
    sources.push(Function.prototype.toString.call(link));
  if (!isMinified(type.name, sources[0] as string)) return '';
  const trouble = `The results of ${name} lie under a class name that looks minified, and another build may get them`;
  warnOnce('TIERFALL_SHARED_NAME', `${trouble}: give @Cached a key, or have the bundler keep names`);
  return `.${hashOf(sources.join()).slice(0, 12)}`;
}

/** A short name is the author's if it starts with a capital, and either the source has its spaces or the bundler kept it. */
function isMinified(name: string, source: string): boolean {
  if (name.length > 3 || source.includes(`"${name}"`)) return false;
  return !/^[A-Z]/.test(name) || /^class(?: [\w$]+)?(?: extends [^\s{]+)?\{/.test(source);
}

/** As are two providers of one class that were given the same dependencies. */
function areAlike(one: object, other: object): boolean {
  if (one === other) return true;
  const names = new Set([...Reflect.ownKeys(one), ...Reflect.ownKeys(other)]);
  return (
    !hasPrivateState(one) &&
    [...names].every((name) => Object.is(Reflect.get(one, name), Reflect.get(other, name)))
  );
}
