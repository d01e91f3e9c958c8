// What a strict codec refuses beyond any other. Each function judges one object, and not what that holds.

import { isDeepStrictEqual } from 'node:util';
import { isDate, isMap, isRegExp, isSet, isTypedArray } from 'node:util/types';
import { isEnumerable } from '../util/enumerable.ts';
import { quote } from '../util/wording.ts';
import { serializeBinary } from './binary.ts';
import { isError, partsOfError } from './error-parts.ts';
import { isRoot, NATIVE } from './hidden-state.ts';
import type { CodecType } from './types.ts';

const TEACH = 'store plain data, or teach its class to createCodec({ types })';

/** If an untaught object would not come back as it is, says so and gives the remedy. */
export function whyChanged(value: object): string | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null) return 'has no prototype, and would come back with one: store { ...object }';
  const kind = builtInKindOf(value);
  if (kind === undefined ? !isRoot(prototype) : !isPrototypeOfKind(prototype, kind)) {
    return `is an instance of ${nameOf(prototype)}, and would not come back as one: ${TEACH}`;
  }
  const lost = lostPartOf(value, kind);
  return lost && `has ${lost}, which would not come back: leave that out`;
}

/** The same for an instance of a taught class, whose own `encode` and `decode` are trusted with its state. */
export function whyTaughtChanged(value: object, type: CodecType): string | undefined {
  const prototype: object = Object.getPrototypeOf(value);
  if (prototype === type.class.prototype) return undefined;
  if (Object.getPrototypeOf(type.decode(type.encode(value))) === prototype) return undefined;
  return `is an instance of ${nameOf(prototype)}, and would come back as another class: teach the subclass first`;
}

/** The name of the built-in class as which it is stored, unless that is Object. */
function builtInKindOf(value: object): string | undefined {
  if (Array.isArray(value)) return 'Array';
  if (isRoot(Object.getPrototypeOf(value))) return undefined;
  if (isDate(value)) return 'Date';
  if (isSet(value)) return 'Set';
  if (isMap(value)) return 'Map';
  if (isRegExp(value)) return 'RegExp';
  return isError(value) ? partsOfError(value).base : serializeBinary(value)?.kind;
}

/** The class may be that of another realm. */
function isPrototypeOfKind(prototype: object, kind: string): boolean {
  if (prototype === Reflect.get(globalThis, kind)?.prototype) return true;
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return (
    typeof type === 'function' && type.name === kind && NATIVE.test(Function.prototype.toString.call(type))
  );
}

function lostPartOf(value: object, kind: string | undefined): string | undefined {
  // Listing its keys would list every index.
  if (isTypedArray(value))
    return isDeepStrictEqual(value, value.subarray()) ? undefined : 'a field beside its items';
  const names = Reflect.ownKeys(value);
  if (Array.isArray(value)) {
    if (names.at(-1) !== 'length') return 'a field beside its items';
    return names.length > value.length ? undefined : 'a hole';
  }
  const isField = (name: string | symbol): boolean => isEnumerable(value, name);
  if (names.some((name) => typeof name === 'symbol' && isField(name))) return 'a symbol for a key';
  if (names.includes('toJSON') && typeof Reflect.get(value, 'toJSON') === 'function') return 'a toJSON';
  if (isError(value)) return undefined;
  if (kind === undefined) return names.every(isField) ? undefined : 'a property that is not enumerable';
  return kind !== 'RegExp' && names.some(isField) ? 'a field of its own' : undefined;
}

function nameOf(prototype: object): string {
  return quote(String(prototype.constructor?.name || 'Object'));
}
