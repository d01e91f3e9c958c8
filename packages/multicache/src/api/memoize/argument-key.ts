// The key of a memoized call. It is part of what is stored, so it must stay the same in every release.
import { createHash } from 'node:crypto';
import { isDate, isMap, isRegExp, isSet } from 'node:util/types';
import { BigIntBudget, InvalidKeyError, kindOf, placeOf, serializeBinary } from '@tierfall/core';

/** A longer text is hashed. */
const MAX_READABLE = 200;
const [MAX_LEVELS, MAX_PARTS] = [100, 1_000_000];
/** The text is built whole, as a Set's items must be sorted. This much fits a heap of 256 MB. */
const MAX_CHARACTERS = 2 ** 25;
const SLICE = 2 ** 20;

/** A text that equal arguments share, whatever the order of their fields, and different ones never do. */
export function keyOfArguments(args: readonly unknown[]): string {
  const text = new Speller().spell(args);
  return text.length <= MAX_READABLE ? text : `#${createHash('sha256').update(text).digest('base64url')}`;
}

class Speller {
  readonly #path: PropertyKey[] = [];
  #parts = 0;
  #room = MAX_CHARACTERS;
  readonly #bigInts = new BigIntBudget();

  spell(value: unknown): string {
    if (++this.#parts > MAX_PARTS) throw this.#refusal(`lies past the limit of ${MAX_PARTS} parts`);
    if (typeof value === 'string') return this.#quote(value);
    if (typeof value === 'bigint') return this.#spellBigInt(value);
    if (typeof value === 'function' || typeof value === 'symbol') throw this.#refusal(`is ${kindOf(value)}`);
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
    if (this.#path.length >= MAX_LEVELS) throw this.#refusal('is part of a cycle, or is nested too deeply');
    return this.#spellObject(value);
  }

  #spellObject(value: object): string {
    const binary = serializeBinary(value);
    if (binary) {
      this.#spend((binary.bytes.length * 4) / 3);
      return `${binary.kind}(${binary.bytes.toString('base64')})`;
    }
    const core = isPlain(value) ? undefined : this.#spellBuiltIn(value);
    if (
      Object.getOwnPropertySymbols(value).some((name) => isEnumerable(value, name)) &&
      !(value instanceof URL)
    ) {
      throw this.#refusal('has a symbol for a field name');
    }
    if (core === undefined) return `{${this.#fieldsOf(value, Object.keys(value)).join()}}`;

    // Such as the `index` of a match. An array's own keys start with its indexes.
    const extras = Object.keys(value).filter((name) => !(Array.isArray(value) && isIndex(name)));
    return extras.length === 0 ? core : `${core}{${this.#fieldsOf(value, extras).join()}}`;
  }

  #spellBuiltIn(value: object): string {
    const items = (list: Iterable<unknown>): string[] => Array.from(list, (item, at) => this.#at(at, item));
    // A subclass may keep state where it cannot be seen.
    const name = Object.getPrototypeOf(value).constructor?.name;
    if (name === 'Array' && Array.isArray(value)) return `[${items(value).join()}]`;
    if (name === 'Date' && isDate(value)) return `Date(${value.getTime()})`;
    if (name === 'RegExp' && isRegExp(value)) return `RegExp(${this.#quote(String(value))})`;
    if (name === 'URL' && value instanceof URL) return `URL(${this.#quote(value.href)})`;
    if ((name === 'Set' && isSet(value)) || (name === 'Map' && isMap(value))) {
      return `${name}(${items(value).sort().join()})`;
    }
    throw this.#refusal('is an instance of a class');
  }

  #fieldsOf(value: object, names: string[]): string[] {
    return names.sort().map((name) => `${this.#quote(name)}:${this.#at(name, Reflect.get(value, name))}`);
  }

  #spellBigInt(value: bigint): string {
    if (!this.#bigInts.admits(value)) throw this.#refusal('is too large a BigInt');
    const text = `${value}n`;
    this.#spend(text.length);
    return text;
  }

  /** Escapes can make a text six times as long, so it is counted slice by slice before it is quoted whole. */
  #quote(text: string): string {
    if (text.length > this.#room) this.#spend(text.length);
    let quoted = '""';
    for (let start = 0; start < text.length; start += SLICE) {
      quoted = JSON.stringify(text.slice(start, start + SLICE));
      this.#spend(quoted.length);
    }
    return text.length > SLICE ? JSON.stringify(text) : quoted;
  }

  #spend(characters: number): void {
    this.#room -= characters;
    if (this.#room < 0) throw this.#refusal(`lies past the limit of ${MAX_CHARACTERS} characters`);
  }

  #at(step: PropertyKey, value: unknown): string {
    this.#path.push(step);
    const text = this.spell(value);
    this.#path.pop();
    return text;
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

function isEnumerable(value: object, name: symbol): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, name);
}

function isIndex(name: string): boolean {
  return String(Number(name) >>> 0) === name;
}
