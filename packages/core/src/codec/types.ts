import { InvalidOptionError } from '../api/errors.ts';
import { aFunction, type Check, expecting, isRecord, readOptions } from '../api/options.ts';
import { quote } from '../util/wording.ts';

/** Teaches the codec one class. What `encode` returns may hold anything that the codec can store. */
export interface CodecType<T = unknown, Stored = unknown> {
  /** Instances of this class, or of a subclass, have the type. */
  // biome-ignore lint/complexity/noBannedTypes: a class with a private constructor has no better type
  class: Function & { prototype: T };
  /** Turns an instance into data that the codec can store. */
  encode(value: T): Stored;
  /** Makes an instance from that data. */
  decode(stored: Stored): T;
}

export type TypeTable = ReadonlyMap<string, CodecType>;

export const aTypeTable: Check<TypeTable> = (value, name) => {
  const table = expecting<Record<string, CodecType>>('an object of types by name', isRecord)(value, name);
  for (const [typeName, type] of Object.entries(table)) {
    const owner = `the type ${quote(typeName)}`;
    const given = readOptions(owner, type, { class: aFunction(), encode: aFunction(), decode: aFunction() });
    if (!given.class || !given.encode || !given.decode) {
      throw new InvalidOptionError(`${owner} is incomplete: give it class, encode and decode`);
    }
  }
  return new Map(Object.entries(table));
};
