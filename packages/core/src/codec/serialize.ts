import { isBoxedPrimitive, isDate, isMap, isPromise, isRegExp, isSet } from 'node:util/types';
import { InvalidValueError } from '../api/errors.ts';
import { quote } from '../util/wording.ts';
import { BigIntBudget } from './bigint-budget.ts';
import { serializeBinary } from './binary.ts';
import { BoundedText } from './bounded-text.ts';
import { NOTE_END, NOTE_FIELD, NOTE_START } from './class-note.ts';
import { dateToText } from './date-text.ts';
import { isError, partsOfError } from './error-parts.ts';
import { warnOfPrivateFields, whyOpaque } from './hidden-state.ts';
import { MAX_DEPTH, MAX_PARTS, OversizeError } from './limits.ts';
import { whyChanged, whyTaughtChanged } from './strict.ts';
import { type TypeTable, warnOfNamesake } from './types.ts';

/** What a codec's options say of the values that it takes. */
export interface Rules {
  readonly types?: TypeTable | undefined;
  readonly strict?: boolean | undefined;
}

const BITS_PER_DIGIT = Math.log2(10);
/** An object with a shorter text than this is not remembered: serializing it again is as fast. */
const REMEMBERED_FROM = 512;

/** Where an object stands in the text, and what it took. */
interface Written {
  readonly start: number;
  readonly end: number;
  readonly parts: number;
  readonly depth: number;
}

/**
 * Writes a value as JSON, with a marked pair for each part that JSON cannot hold. It stops soon after `maxBytes`,
 * however large the value is. Only an object's keys and a Map's or Set's items are listed whole first.
 */
export function serialize(
  value: unknown,
  rules: Rules,
  maxBytes: number,
): { json: string; hasMarks: boolean } {
  const text = new BoundedText(maxBytes);
  const serializer = new Serializer(text, rules);
  serializer.write(value);
  return { json: text.toString(), hasMarks: serializer.hasMarks };
}

class Serializer {
  hasMarks = false;
  readonly #text: BoundedText;
  readonly #rules: Rules;
  readonly #bigInts = new BigIntBudget();
  readonly #path: (string | number)[] = [];
  readonly #ancestors: object[];
  /** A few objects that refer to each other can spell out to millions. Their text is repeated, not made again. */
  #written: Map<object, Written> | undefined;
  /** The last prototype whose instance was none of the built-in kinds. Asking for each kind is slow. */
  #ordinary: unknown;
  #parts = 0;
  /** Whether this serializer is a dry run, which tests if an error's extra property can be written. */
  #isTrial = false;

  constructor(text: BoundedText, rules: Rules, ancestors: object[] = []) {
    this.#ancestors = ancestors;
    this.#text = text;
    this.#rules = rules;
  }

  write(value: unknown): void {
    this.#countParts(1);
    if (typeof value === 'string') this.#text.addString(value);
    else if (typeof value === 'number') this.#writeNumber(value);
    else if (typeof value === 'boolean' || value === null) this.#text.add(String(value));
    else if (typeof value === 'object') this.#enter(value);
    else if (typeof value === 'bigint') this.#writeBigInt(value);
    else if (value !== undefined) throw this.#refuse(`is a ${typeof value}, which cannot be stored`);
    else if (this.#path.length === 0) throw this.#refuse('turns into undefined, which means a miss');
    else this.#markText('undefined', null);
  }

  #writeNumber(value: number): void {
    if (Object.is(value, -0)) this.#markText('number', '-0');
    else if (Number.isFinite(value)) this.#text.add(String(value));
    else this.#markText('number', String(value));
  }

  #writeBigInt(value: bigint): void {
    const bits = Math.ceil(this.#text.room * BITS_PER_DIGIT) + 1;
    if (BigInt.asIntN(bits, value) !== value) this.#text.expect(Infinity);
    if (!this.#bigInts.admits(value)) throw this.#refuse('is too large a BigInt: store its toString(16)');
    this.#markText('bigint', String(value));
  }

  #enter(value: object): void {
    const ancestors = this.#ancestors;
    if (ancestors.includes(value))
      throw this.#refuse('refers back to an object that holds it: break the cycle');
    if (ancestors.length >= MAX_DEPTH) throw this.#refuse(`is nested deeper than ${MAX_DEPTH} levels`);
    if (this.#writeAgain(value)) return;

    const start = this.#text.length;
    const parts = this.#parts;
    const depth = ancestors.push(value);
    this.#writeObject(value);
    ancestors.pop();
    const end = this.#text.length;
    if (end - start < REMEMBERED_FROM) return;
    this.#written ??= new Map();
    this.#written.set(value, { start, end, parts: this.#parts - parts, depth });
  }

  /** Repeats an object's text, if it is known. Not where it lies deeper than before: it might pass MAX_DEPTH there. */
  #writeAgain(value: object): boolean {
    const known = this.#written?.get(value);
    if (known === undefined || this.#ancestors.length >= known.depth) return false;
    this.#countParts(known.parts);
    this.#text.addAgain(known.start, known.end);
    return true;
  }

  #countParts(count: number): void {
    this.#parts += count;
    if (this.#parts > MAX_PARTS) throw new InvalidValueError(`value has over ${MAX_PARTS} parts: store less`);
  }

  #writeObject(value: object): void {
    const { types, strict } = this.#rules;
    if (types && this.#writeTaught(value, types)) return;
    if (strict) this.#refuseFor(whyChanged(value));
    const prototype = Object.getPrototypeOf(value);
    if (Array.isArray(value)) {
      if (prototype !== Array.prototype) warnOfPrivateFields(value);
      this.#writeItems(value);
      return;
    }
    const isOrdinary = prototype === Object.prototype || prototype === this.#ordinary;
    if (!isOrdinary && this.#writeBuiltIn(value)) {
      warnOfPrivateFields(value);
      return;
    }

    const json: unknown = 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
    if (json !== value) this.write(json);
    else if (isOrdinary || !this.#writeErrorOrRegExp(value)) {
      if (!isOrdinary) this.#ordinary = prototype;
      this.#writeInstance(value);
    }
  }

  /** Returns false if the codec was taught no type of the value's. */
  #writeTaught(value: object, types: TypeTable): boolean {
    for (const [name, type] of types) {
      if (!(value instanceof type.class)) continue;
      if (this.#rules.strict) this.#refuseFor(whyTaughtChanged(value, type));
      this.#mark('type', () => {
        this.#text.add(`[${JSON.stringify(name)},`);
        this.#writeAt(name, type.encode(value));
        this.#text.add(']');
      });
      return true;
    }
    warnOfNamesake(value, types);
    return false;
  }

  /** Returns false if the value is none of the language's own kinds of data. */
  #writeBuiltIn(value: object): boolean {
    if (isDate(value)) this.#markText('Date', dateToText(value));
    else if (isSet(value)) this.#mark('Set', () => this.#writeItems([...value]));
    else if (isMap(value)) this.#mark('Map', () => this.#writeItems(keysAndValuesOf(value)));
    else if (isBoxedPrimitive(value)) this.write(value.valueOf());
    else if (isPromise(value)) throw this.#refuse('is a promise: await it first');
    else {
      const binary = serializeBinary(value);
      if (binary === undefined) return false;
      this.#text.expect((binary.bytes.length * 4) / 3);
      this.#markText(binary.kind, binary.bytes.toString('base64'));
    }
    return true;
  }

  /** Returns false for any other object. */
  #writeErrorOrRegExp(value: object): boolean {
    if (!isRegExp(value) && !isError(value)) return false;
    this.hasMarks = true;
    this.#text.add(NOTE_START);
    if (isRegExp(value)) {
      this.#text.add('"RegExp"');
      for (const part of ['source', 'flags', 'lastIndex'] as const) {
        this.#text.add(',');
        this.#writeAt(part, value[part]);
      }
    } else this.#writeErrorNote(value);
    this.#text.add(NOTE_END);
    for (const name of Object.keys(value)) {
      if (name === NOTE_FIELD) throw this.#refuse(`has a field named "${NOTE_FIELD}": rename it`);
      this.#writeField(',', value, name);
    }
    this.#text.add('}');
    return true;
  }

  #writeErrorNote(error: Error): void {
    const { base, standard, extras } = partsOfError(error);
    // An extra that cannot be written is left out, so it cannot fail the trial of an error around this one.
    const kept = this.#isTrial
      ? []
      : extras.filter((name) => this.#rules.strict || this.#canWrite(error, name));
    this.#text.add(`"${base}",`);
    this.#writeFields(error, [...standard, ...kept]);
  }

  /** False also if a getter throws. True if the property is merely too large: the whole value is then refused. */
  #canWrite(error: Error, name: string): boolean {
    const trial = new Serializer(new BoundedText(this.#text.room), this.#rules, [...this.#ancestors]);
    trial.#isTrial = true;
    try {
      trial.#writeAt(name, Reflect.get(error, name));
      return true;
    } catch (thrown) {
      return thrown instanceof OversizeError;
    }
  }

  #writeInstance(value: object): void {
    const names = Object.keys(value);
    this.#refuseFor(whyOpaque(value, names.length > 0));
    warnOfPrivateFields(value);
    this.#writeFields(value, names);
  }

  #writeItems(items: unknown[]): void {
    const text = this.#text;
    const path = this.#path;
    text.expect(2 * items.length);
    const last = path.push(0) - 1;
    for (let index = 0, runEnd = 0; index < items.length; index++) {
      const item = items[index];
      const start = text.length;
      text.add(index === 0 ? '[' : ',');
      path[last] = index;
      this.write(item);
      // A run of holes, or of one same item, takes this item's size for each. If that cannot fit, refuse now.
      if (index < runEnd) continue;
      for (runEnd = index + 1; runEnd < items.length && Object.is(items[runEnd], item); ) runEnd++;
      text.expect((runEnd - index - 1) * (text.length - start));
    }
    path.pop();
    text.add(items.length === 0 ? '[]' : ']');
  }

  #writeFields(value: object, names: string[]): void {
    const fields = value as Record<string, unknown>;
    const looksMarked = names.length === 1 && names[0] === '$';
    if (looksMarked) {
      this.#mark('$', () => this.#writeAt('$', fields.$));
      return;
    }
    for (const name of names) this.#writeField(name === names[0] ? '{' : ',', value, name);
    this.#text.add(names.length === 0 ? '{}' : '}');
  }

  #writeField(before: string, value: object, name: string): void {
    this.#text.add(before);
    this.#text.addString(name);
    this.#text.add(':');
    this.#writeAt(name, (value as Record<string, unknown>)[name]);
  }

  #writeAt(step: string | number, value: unknown): void {
    this.#path.push(step);
    this.write(value);
    this.#path.pop();
  }

  #mark(kind: string, writeData: () => void): void {
    this.hasMarks = true;
    this.#text.add(`{"$":["${kind}",`);
    writeData();
    this.#text.add(']}');
  }

  /** For data that needs no escapes. */
  #markText(kind: string, data: string | null): void {
    this.#mark(kind, () => this.#text.add(data === null ? 'null' : `"${data}"`));
  }

  #refuseFor(problem: string | undefined): void {
    if (problem) throw this.#refuse(problem);
  }

  #refuse(problem: string): InvalidValueError {
    return new InvalidValueError(`${placeOf(this.#path)} ${problem}`);
  }
}

function keysAndValuesOf(map: Map<unknown, unknown>): unknown[] {
  const items = [];
  for (const [key, value] of map) items.push(key, value);
  return items;
}

/** Spells a path as code would, such as `value.items[2]`. */
export function placeOf(path: readonly PropertyKey[], root = 'value'): string {
  const steps = path.slice(0, 20).map((step) => {
    if (typeof step !== 'string') return `[${String(step)}]`;
    return /^[A-Za-z_$][\w$]{0,60}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return `${root}${steps.join('')}${path.length > steps.length ? '…' : ''}`;
}
