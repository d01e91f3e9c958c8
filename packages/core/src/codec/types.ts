import { InvalidOptionError } from '../api/errors.ts';
import { aFunction, type Check, expecting, isRecord, readOptions } from '../api/options.ts';
import { warnOnce } from '../util/warn-once.ts';
import { quote } from '../util/wording.ts';

/** Teaches the codec one class. What `encode` returns may hold anything that the codec can store. */
export interface CodecType<T = unknown, Data = unknown> {
  /** Instances of this class, or of a subclass, have the type. */
  // biome-ignore lint/complexity/noBannedTypes: a class with a private constructor has no better type
  class: Function & { prototype: T };
  /** Turns an instance into data that the codec can store. */
  encode(value: T): Data;
  /** Makes an instance from that data. */
  decode(stored: Data): T;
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

/** A module that is loaded again, as by a dev server, makes new classes. A codec that has outlived that knows only the old. */
export function warnOfNamesake(untaught: object, types: TypeTable): void {
  const prototype: object | null = Object.getPrototypeOf(untaught);
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return;
  const name = prototype.constructor?.name;
  for (const type of types.values()) {
    if (!name || type.class.name !== name) continue;
    const trouble = `The codec was taught another class named ${quote(name)}, so an instance of this one does not come back as itself`;
    warnOnce(
      'TIERFALL_LOST_STATE',
      `${trouble}: teach it this one too, or keep one class across reloads, as on globalThis`,
    );
  }
}
