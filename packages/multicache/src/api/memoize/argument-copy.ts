import { isArrayBuffer, isDate, isMap, isRegExp, isSet, isTypedArray } from 'node:util/types';

type CopyPart = (part: unknown) => unknown;

/** A deep copy of a value that `keyOfArguments` has accepted. `structuredClone` would lose URLs and Buffers. */
export function copyArgument(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? copyObject(value, copyArgument) : value;
}

export function copyObject(value: object, copyPart: CopyPart): object {
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  // structuredClone would copy all of the buffer that a view lies in.
  if (isTypedArray(value)) return value.slice();
  if (isBinary(value)) return structuredClone(value);
  const copy = withoutFields(value, copyPart);
  for (const name of Object.keys(value)) {
    const field = copyPart(Reflect.get(value, name));
    // An assignment would run an inherited setter, such as that of __proto__.
    if (!(name in copy)) Reflect.set(copy, name, field);
    else
      Object.defineProperty(copy, name, {
        value: field,
        enumerable: true,
        writable: true,
        configurable: true,
      });
  }
  return copy;
}

function withoutFields(value: object, copyPart: CopyPart): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (isDate(value)) return new Date(value.getTime());
  if (isRegExp(value)) return new RegExp(value);
  if (isSet(value)) return new Set(Array.from(value, copyPart));
  if (isMap(value)) return new Map(Array.from(value, ([key, item]) => [copyPart(key), copyPart(item)]));
  if (value instanceof URLSearchParams) return new URLSearchParams(value);
  return value instanceof URL ? new URL(value.href) : Object.create(Object.getPrototypeOf(value));
}

export function isBinary(value: object): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || isArrayBuffer(value);
}
