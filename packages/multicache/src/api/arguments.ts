import { InvalidKeyError, InvalidValueError, idOf, isRecord, kindOf } from '@tierfall/core';
import { asOptions, type SetOptions } from './call-options.ts';

/** A key and its value, or an object that may add options of its own. */
export type SetEntry =
  readonly [key: string, value: unknown] | ({ key: string; value: unknown } & SetOptions);

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** One bad key refuses them all. */
export function keysAndIdsOf(scope: string, given: unknown): { keys: string[]; ids: string[] } {
  if (!isList(given)) throw new InvalidKeyError(`the keys are ${kindOf(given)}: pass an array of strings`);
  const keys = Array.from(given) as string[];
  return { keys, ids: keys.map((key) => idOf(scope, key)) };
}

/** Each entry with its options, which are `common` unless it has its own. */
export function entriesOf(
  entries: unknown,
  common: unknown,
): { key: unknown; value: unknown; options: unknown }[] {
  const wrong = (what: string, given: unknown): Error =>
    new InvalidValueError(`${what} ${kindOf(given)}: pass a list of [key, value] or of { key, value }`);
  if (!isList(entries)) throw wrong('the entries are', entries);
  return Array.from(entries, (entry, index) => {
    if (Array.isArray(entry) && entry.length === 2)
      return { key: entry[0], value: entry[1], options: common };
    if (!isRecord(entry)) throw wrong(`entry ${index} is`, entry);
    const { key, value, ...own } = entry;
    const given = Object.entries(own).filter(([, option]) => option !== undefined);
    return {
      key,
      value,
      options: given.length === 0 ? common : { ...asOptions(common), ...Object.fromEntries(given) },
    };
  });
}
