// Estimates what a value takes in V8's heap, on a 64-bit build. Where V8 has a choice that cannot be seen from
// here, the estimate leans to the larger. test/release/heap.test.ts holds these figures to the real heap.
import { MAX_DEPTH } from '@tierfall/core';
import { sharesClasses } from './crowding.ts';

const SLOT = 8;
const STRING = 20;
const BOXED_NUMBER = 16;
/** A field that has ever held a fraction, in any object of its shape, boxes its whole numbers too. */
const WHOLE_NUMBER_FIELD = 12;
const OBJECT = 24;
const EMPTY_OBJECT = 56;
const ARRAY = 48;
const DATE = 112;
const COLLECTION = 184;
const COLLECTION_ENTRY = 56;
export const BINARY = 320;
/** For an instance of any other class, beyond its properties. */
const INSTANCE = 120;
/** From so many fields on, `JSON.parse` makes an object a hash table. */
const TABLE_FROM = 128;
/** V8 describes each list of field names once, with a hidden class for each name. */
const SHAPE_FIELD = 176;

/** An object that was built bit by bit may be a hash table at any size, and an array may have room to grow. */
const [BUILT_FIELD, BUILT_ITEM, BUILT_SPARE] = [48, 12, 136];
/** Up to this index, such an object keeps its numbered fields in an array, however few they are. */
const BUILT_DENSE_UP_TO = 5000;

const INDEX = /^(?:0|[1-9]\d{0,9})$/;

export interface Weight {
  /** Without its shapes. Infinity if it is over the limit, or holds a cycle. */
  readonly bytes: number;
  /** Each list of field names in the value, with the bytes that all objects of that shape share. */
  readonly shapes: ReadonlyMap<string, number>;
}

/** Any other text may take two bytes for each character. A regular expression would keep its last match alive. */
export function isASCII(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

export function weighString(text: string, utf8Bytes = Buffer.byteLength(text)): number {
  return STRING + (utf8Bytes === text.length ? text.length : 2 * text.length);
}

/** `isBuilt` is for an application's own object, as opposed to one that a codec has just made. */
export function weigh(value: unknown, limit: number, isBuilt: boolean): Weight & { hasInstances: boolean } {
  const scale = new Scale(limit, isBuilt);
  scale.add(value, 0);
  return scale;
}

class Scale implements Weight {
  bytes = 0;
  readonly shapes = new Map<string, number>();
  /** An instance may hold more than can be seen, in private fields. */
  hasInstances = false;
  /** The shapes whose every object has hidden classes of its own. */
  #unshared: Set<string> | undefined;
  readonly #limit: number;
  readonly #isBuilt: boolean;

  constructor(limit: number, isBuilt: boolean) {
    this.#limit = limit;
    this.#isBuilt = isBuilt;
  }

  add(value: unknown, depth: number): void {
    if (this.bytes > this.#limit || depth > MAX_DEPTH) this.bytes = Infinity;
    else if (typeof value === 'string') this.bytes += this.#weighText(value);
    else if (typeof value === 'number') this.bytes += isSmall(value) ? 0 : BOXED_NUMBER;
    else if (typeof value === 'bigint') this.bytes += STRING + value.toString(16).length / 2;
    else if (typeof value === 'object' && value !== null) this.#addObject(value, depth + 1);
  }

  /** An application's ASCII text takes two bytes for each character, if it was made from a text that did. */
  #weighText(text: string): number {
    return Math.max(weighString(text), this.#isBuilt ? STRING + 1.5 * text.length : 0);
  }

  #addObject(value: object, depth: number): void {
    if (Array.isArray(value)) {
      this.bytes += ARRAY + (this.#isBuilt ? BUILT_SPARE + BUILT_ITEM * value.length : SLOT * value.length);
      for (const item of value) this.add(item, depth);
    } else if (Object.getPrototypeOf(value) === Object.prototype)
      this.#addFields(value, Object.keys(value), depth);
    else if (value instanceof Date) this.bytes += DATE;
    else if (ArrayBuffer.isView(value)) this.bytes += BINARY + value.buffer.byteLength;
    else if (value instanceof ArrayBuffer) this.bytes += BINARY + value.byteLength;
    else if (value instanceof Map || value instanceof Set) {
      this.bytes += COLLECTION + COLLECTION_ENTRY * value.size;
      for (const item of value.values()) this.add(item, depth);
      if (value instanceof Map) for (const key of value.keys()) this.add(key, depth);
    } else {
      this.hasInstances = true;
      this.bytes += INSTANCE;
      const properties = Object.entries(Object.getOwnPropertyDescriptors(value));
      for (const [name, { value: field }] of properties) {
        this.bytes += BUILT_FIELD + name.length;
        this.add(field, depth);
      }
    }
  }

  #addFields(value: object, keys: string[], depth: number): void {
    for (const key of keys) {
      const field = (value as Record<string, unknown>)[key];
      if (typeof field === 'number' && isSmall(field)) this.bytes += WHOLE_NUMBER_FIELD;
      else this.add(field, depth);
    }
    // Numbered fields come first and in order, and are no part of the shape.
    let numbered = 0;
    while (numbered < keys.length && isIndex(keys[numbered] as string)) numbered++;
    if (numbered > 0) this.bytes += this.#numberedFields(numbered, Number(keys[numbered - 1]));
    this.#addNamedFields(numbered === 0 ? keys : keys.slice(numbered));
  }

  /** They lie in an array with holes, unless that would be three times the size of a hash table. */
  #numberedFields(count: number, highest: number): number {
    const [array, table] = [2 * SLOT + SLOT * (highest + 1), hashTable(count)];
    if (this.#isBuilt) return highest <= BUILT_DENSE_UP_TO ? BUILT_SPARE + 1.5 * array : 3 * table;
    return array < 3 * table ? array : table;
  }

  #addNamedFields(names: string[]): void {
    const { length } = names;
    const isTable = length >= TABLE_FROM;
    if (isTable) this.bytes += OBJECT + hashTable(length);
    else if (this.#isBuilt || length === 0) this.bytes += EMPTY_OBJECT + BUILT_FIELD * length;
    else this.bytes += OBJECT + SLOT * length;

    const shape = names.join();
    if (length > 0 && !this.shapes.has(shape)) this.#addShape(shape, names);
    if (this.#unshared?.has(shape)) this.bytes += SHAPE_FIELD * length;
  }

  #addShape(shape: string, names: string[]): void {
    const isTable = names.length >= TABLE_FROM;
    if (!isTable && !sharesClasses(names)) this.#unshared = (this.#unshared ?? new Set()).add(shape);
    const perName = STRING + (isTable && !this.#isBuilt ? 0 : SHAPE_FIELD);
    // The names are held twice: by V8, and here as one text.
    this.shapes.set(shape, COLLECTION + 2 * weighString(shape) + names.length * perName);
  }
}

/** V8 keeps a whole number of 32 bits in its slot. */
function isSmall(number: number): boolean {
  return Object.is(number, number | 0);
}

function isIndex(key: string): boolean {
  return key.charCodeAt(0) <= 0x39 && INDEX.test(key) && Number(key) < 2 ** 32 - 1;
}

/** Three slots for each place, and a power of two of places, at most two thirds full. */
function hashTable(count: number): number {
  return 7 * SLOT + 3 * SLOT * Math.max(4, 2 ** Math.ceil(Math.log2(1.5 * count)));
}
