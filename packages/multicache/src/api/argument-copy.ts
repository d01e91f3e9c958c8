import { isArrayBuffer, isDate, isMap, isRegExp, isSet } from 'node:util/types';

/** A deep copy of a value that `keyOfArguments` has accepted. `structuredClone` would lose URLs and Buffers. */
export function copyArgument<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Buffer.isBuffer(value)) return Buffer.from(value) as T;
  if (ArrayBuffer.isView(value) || isArrayBuffer(value)) return structuredClone(value);
  const copy = withoutFields(value);
  for (const name of Object.keys(value)) {
    const field = copyArgument(Reflect.get(value, name));
    // An assignment to a field named __proto__ would change the prototype.
    if (name !== '__proto__') Reflect.set(copy, name, field);
    else
      Object.defineProperty(copy, name, {
        value: field,
        enumerable: true,
        writable: true,
        configurable: true,
      });
  }
  return copy as T;
}

function withoutFields(value: object): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (isDate(value)) return new Date(value.getTime());
  if (isRegExp(value)) return new RegExp(value);
  if (isSet(value)) return new Set(copyArgument([...value]));
  if (isMap(value)) return new Map(copyArgument([...value]));
  return value instanceof URL ? new URL(value.href) : Object.create(Object.getPrototypeOf(value));
}
