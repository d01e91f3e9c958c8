// The key of a memoized call. It is part of what is stored, so it must stay the same in every release.

import { isDate, isMap, isRegExp, isSet } from 'node:util/types';
import {
  BigIntBudget,
  escapedSlicesOf,
  InvalidKeyError,
  isEnumerable,
  kindOf,
  placeOf,
  serializeBinary,
} from '@tierfall/core';
import { KeyText } from './key-text.ts';

const [MAX_LEVELS, MAX_PARTS, MAX_CHARACTERS] = [100, 1_000_000, 2 ** 27];
/** The items of a Set or a Map are held whole, to be sorted. Counted so many times, they fit a heap of 256 MB. */
const WEIGHT_OF_SORTED = 4;
/** A multiple of three, so that slices in base64 have no padding. */
const BYTES_PER_SLICE = 49_152;

/** A text that equal arguments share, whatever the order of their fields, and different ones never do. */
export function keyOfArguments(args: readonly unknown[]): string {
  const text = new KeyText();
  new Speller(text).spell(args);
  return text.toKey();
}

class Speller {
  readonly #text: KeyText;
  readonly #path: PropertyKey[] = [];
  readonly #bigInts = new BigIntBudget();
  /** The text of the item that is being spelled for sorting, if one is. */
  #item: string | undefined;
  #parts = 0;
  #room = MAX_CHARACTERS;

  constructor(text: KeyText) {
    this.#text = text;
  }

  spell(value: unknown): void {
    if (++this.#parts > MAX_PARTS) throw this.#refusal(`lies past the limit of ${MAX_PARTS} parts`);
    if (typeof value === 'function' || typeof value === 'symbol') throw this.#refusal(`is ${kindOf(value)}`);
    if (typeof value === 'bigint' && !this.#bigInts.admits(value))
      throw this.#refusal('is too large a BigInt');

    if (typeof value === 'string') this.#addQuoted(value);
    else if (typeof value === 'bigint') this.#add(`${value}n`);
    else if (typeof value !== 'object' || value === null)
      this.#add(Object.is(value, -0) ? '-0' : String(value));
    else if (this.#path.length < MAX_LEVELS) this.#spellObject(value);
    else throw this.#refusal('is part of a cycle, or is nested too deeply');
  }

  #spellObject(value: object): void {
    const binary = serializeBinary(value);
    if (binary) {
      this.#spellBytes(binary.kind, binary.bytes);
      return;
    }
    const isBuiltIn = !isPlain(value);
    if (isBuiltIn) this.#spellBuiltIn(value);
    if (
      Object.getOwnPropertySymbols(value).some((name) => isEnumerable(value, name)) &&
      !(value instanceof URL)
    ) {
      throw this.#refusal('has a symbol for a field name');
    }
    // A built-in may have fields too, such as the `index` of a match.
    const names = Object.keys(value).filter((name) => !(isBuiltIn && Array.isArray(value) && isIndex(name)));
    if (!isBuiltIn || names.length > 0) this.#spellFields(value, names);
  }

  #spellBuiltIn(value: object): void {
    // A subclass may keep state where it cannot be seen.
    const name = Object.getPrototypeOf(value).constructor?.name;
    if (name === 'Array' && Array.isArray(value))
      this.#addList('[', value, ']', (item, at) => this.#at(at, item));
    else if (name === 'Date' && isDate(value)) this.#add(`Date(${value.getTime()})`);
    else if ((name === 'RegExp' && isRegExp(value)) || (name === 'URL' && value instanceof URL)) {
      this.#addList(`${name}(`, [String(value)], ')', (text) => this.#addQuoted(text));
    } else if ((name === 'Set' && isSet(value)) || (name === 'Map' && isMap(value))) {
      this.#addList(`${name}(`, this.#sortedTextsOf(value), ')', (text) => this.#append(text));
    } else throw this.#refusal('is an instance of a class');
  }

  #spellFields(value: object, names: string[]): void {
    this.#addList('{', names.sort(), '}', (name) => {
      this.#addQuoted(name);
      this.#add(':');
      this.#at(name, Reflect.get(value, name));
    });
  }

  #spellBytes(kind: string, bytes: Buffer): void {
    this.#expect((bytes.length * 4) / 3);
    this.#add(`${kind}(`);
    for (let start = 0; start < bytes.length; start += BYTES_PER_SLICE)
      this.#add(bytes.toString('base64', start, start + BYTES_PER_SLICE));
    this.#add(')');
  }

  #sortedTextsOf(items: Iterable<unknown>): string[] {
    const outer = this.#item;
    const texts = Array.from(items, (item, at) => {
      this.#item = '';
      this.#at(at, item);
      return this.#item;
    });
    this.#item = outer;
    return texts.sort();
  }

  #at(step: PropertyKey, value: unknown): void {
    this.#path.push(step);
    this.spell(value);
    this.#path.pop();
  }

  #addList<T>(start: string, items: readonly T[], end: string, addItem: (item: T, at: number) => void): void {
    this.#add(start);
    for (let at = 0; at < items.length; at++) {
      if (at > 0) this.#add(',');
      addItem(items[at] as T, at);
    }
    this.#add(end);
  }

  #addQuoted(text: string): void {
    if (text.length <= BYTES_PER_SLICE) {
      this.#add(JSON.stringify(text));
      return;
    }
    this.#expect(text.length);
    this.#add('"');
    for (const slice of escapedSlicesOf(text)) this.#add(slice);
    this.#add('"');
  }

  #add(piece: string): void {
    this.#room -= this.#item === undefined ? piece.length : WEIGHT_OF_SORTED * piece.length;
    this.#expect(0);
    this.#append(piece);
  }

  #append(piece: string): void {
    if (this.#item === undefined) this.#text.add(piece);
    else this.#item += piece;
  }

  #expect(characters: number): void {
    if (characters > this.#room) throw this.#refusal(`lies past the limit of ${MAX_CHARACTERS} characters`);
  }

  #refusal(problem: string): Error {
    const place = placeOf(this.#path, 'arguments');
    return new InvalidKeyError(`${place} ${problem}, and cannot be a key: give memoize a key option`);
  }
}

/** Also one of another realm, as under Jest, and one with no prototype, as a parsed query string is. */
function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.keys(prototype).length === 0;
}

function isIndex(name: string): boolean {
  return String(Number(name) >>> 0) === name;
}
