import { EventEmitter } from 'node:events';
import { isMap, isProxy, isSet } from 'node:util/types';
import { hasPrivateState } from '@tierfall/core';
import { copyObject, isBinary } from './argument-copy.ts';

/** The most fields that are copied for one argument. It is low, as a hit in a shared tier pays for the copy too. */
const ROOM = 100;
const [ITEMS_PER_FIELD, BYTES_PER_FIELD] = [16, 1024];
const BUILT_INS = new Set(['Array', 'Date', 'RegExp', 'Set', 'Map', 'URL', 'URLSearchParams']);

/** Objects that were found too large to copy. Counting their fields is slow, so it is done once. */
const tables = new WeakSet<object>();

/** A copy of any arguments, as far as that is cheap and has no side effects. The rest are the caller's own objects. */
export class Snapshot {
  readonly args: unknown[];
  /** Whether nothing in it can lead back to the caller's own objects. */
  isWhole = true;
  readonly #ancestors: object[] = [];
  #room = 0;

  constructor(args: unknown[]) {
    this.args = args.map((arg) => {
      this.#room = ROOM;
      return this.#copy(arg);
    });
  }

  readonly #copy = (value: unknown): unknown => {
    if (typeof value === 'function') this.isWhole = false;
    if (typeof value !== 'object' || value === null) return value;
    if (this.#ancestors.includes(value) || !this.#takes(value)) {
      this.isWhole = false;
      return value;
    }
    this.#ancestors.push(value);
    const copy = copyObject(value, this.#copy);
    this.#ancestors.pop();
    return copy;
  };

  #takes(value: object): boolean {
    if (this.#room < 1 || tables.has(value) || isProxy(value) || value instanceof EventEmitter) return false;
    const size = sizeOf(value);
    if (size > ROOM) tables.add(value);
    if (size >= this.#room) return false;
    this.#room -= 1 + size;
    // Bytes that were sent to a worker have no length, and cannot be copied.
    if (isBinary(value)) return size > 0;
    if (BUILT_INS.has(Object.getPrototypeOf(value)?.constructor?.name)) return true;
    return !hasPrivateState(value) && Reflect.ownKeys(value).every((name) => isField(value, name));
  }
}

function sizeOf(value: object): number {
  if (Array.isArray(value)) return value.length / ITEMS_PER_FIELD;
  if (isSet(value) || isMap(value)) return value.size;
  return isBinary(value) ? value.byteLength / BYTES_PER_FIELD : Object.keys(value).length;
}

/** A getter may do work when it is read. */
function isField(value: object, name: string | symbol): boolean {
  const property = Object.getOwnPropertyDescriptor(value, name);
  return typeof name === 'string' && property?.enumerable === true && 'value' in property;
}
