import { EventEmitter } from 'node:events';
import { isArrayBuffer, isDate, isMap, isProxy, isRegExp, isSet, isTypedArray } from 'node:util/types';
import { hasPrivateState } from '@tierfall/core';

type CopyPart = (part: unknown) => unknown;

/** What a snapshot may cost, in fields. It is made on hits too. */
const SNAPSHOT_ROOM = 1000;
const [ITEMS_PER_FIELD, BYTES_PER_FIELD] = [16, 1024];
const COPIED_BUILT_INS = new Set(['Array', 'Date', 'RegExp', 'Set', 'Map', 'URL']);

/** Listing the fields of a large table takes long, so that is done once. */
const tooLarge = new WeakSet<object>();

/** A deep copy of a value that `keyOfArguments` has accepted. `structuredClone` would lose URLs and Buffers. */
export function copyArgument(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? copyObject(value, copyArgument) : value;
}

/** A copy of any arguments, as far as that is cheap and has no side effects. The rest are the caller's own objects. */
export class Snapshot {
  readonly args: unknown[];
  /** Whether no object in it is the caller's own. */
  isWhole = true;
  readonly #ancestors: object[] = [];
  #room = 0;

  constructor(args: unknown[]) {
    this.args = args.map((arg) => {
      this.#room = SNAPSHOT_ROOM;
      const copy = this.#copy(arg);
      if (this.#room < 0) tooLarge.add(arg as object);
      return copy;
    });
  }

  readonly #copy: CopyPart = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (this.#room < 0 || this.#ancestors.includes(value) || !this.#takes(value)) {
      this.isWhole = false;
      return value;
    }
    this.#ancestors.push(value);
    const copy = copyObject(value, this.#copy);
    this.#ancestors.pop();
    return copy;
  };

  #takes(value: object): boolean {
    if (tooLarge.has(value) || isProxy(value) || value instanceof EventEmitter) return false;
    this.#room -= 1 + sizeOf(value);
    if (this.#room < 0) return false;
    if (isBinary(value) || COPIED_BUILT_INS.has(Object.getPrototypeOf(value)?.constructor?.name)) return true;
    return !hasPrivateState(value) && Reflect.ownKeys(value).every((name) => isField(value, name));
  }
}

function copyObject(value: object, copyPart: CopyPart): object {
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
  return value instanceof URL ? new URL(value.href) : Object.create(Object.getPrototypeOf(value));
}

function sizeOf(value: object): number {
  if (Array.isArray(value)) return value.length / ITEMS_PER_FIELD;
  if (isSet(value) || isMap(value)) return value.size;
  return isBinary(value) ? value.byteLength / BYTES_PER_FIELD : Object.keys(value).length;
}

function isBinary(value: object): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || isArrayBuffer(value);
}

/** A getter may do work when it is read. */
function isField(value: object, name: string | symbol): boolean {
  const property = Object.getOwnPropertyDescriptor(value, name);
  return typeof name === 'string' && property?.enumerable === true && 'value' in property;
}
