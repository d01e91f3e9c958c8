import { isBoxedPrimitive, isDate, isMap, isPromise, isSet } from 'node:util/types';
import { InvalidValueError } from '../errors.ts';
import { quote } from '../wording.ts';
import { lowerBinary } from './binary.ts';
import { MAX_DEPTH, MAX_PARTS } from './limits.ts';
import type { TypeTable } from './types.ts';

/** Rewrites a value as plain data, with a marked pair for each part that JSON cannot hold. */
export function lower(value: unknown, types: TypeTable | undefined): { json: unknown; hasMarks: boolean } {
  const lowering = new Lowering(types);
  return { json: lowering.lower(value), hasMarks: lowering.hasMarks };
}

class Lowering {
  hasMarks = false;
  readonly #types: TypeTable | undefined;
  readonly #path: (string | number)[] = [];
  readonly #ancestors = new Set<object>();
  #parts = 0;

  constructor(types: TypeTable | undefined) {
    this.#types = types;
  }

  lower(value: unknown): unknown {
    if (++this.#parts > MAX_PARTS)
      throw new InvalidValueError(`value has over ${MAX_PARTS} parts: store less`);
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return this.#mark('number', '-0');
        return Number.isFinite(value) ? value : this.#mark('number', String(value));
      case 'bigint':
        return this.#mark('bigint', String(value));
      case 'undefined':
        if (this.#path.length === 0) throw this.#refuse('turns into undefined, which means a miss');
        return this.#mark('undefined', null);
      case 'object':
        return value === null ? null : this.#enter(value);
      default:
        throw this.#refuse(`is a ${typeof value}, which cannot be stored`);
    }
  }

  #enter(value: object): unknown {
    if (this.#ancestors.has(value))
      throw this.#refuse('refers back to an object that holds it: break the cycle');
    if (this.#ancestors.size >= MAX_DEPTH) throw this.#refuse(`is nested deeper than ${MAX_DEPTH} levels`);
    this.#ancestors.add(value);
    const json = this.#lowerObject(value);
    this.#ancestors.delete(value);
    return json;
  }

  #lowerObject(value: object): unknown {
    for (const [name, type] of this.#types ?? []) {
      if (value instanceof type.class) return this.#mark('type', [name, this.#at(name, type.encode(value))]);
    }
    if (Array.isArray(value)) return this.#lowerItems(value);
    if (isDate(value)) return this.#mark('Date', Number.isNaN(value.getTime()) ? null : value.toISOString());
    if (isSet(value)) return this.#mark('Set', this.#lowerItems([...value]));
    if (isMap(value)) return this.#mark('Map', this.#lowerItems([...value].flat()));
    if (isBoxedPrimitive(value)) return this.lower(value.valueOf());
    if (isPromise(value)) throw this.#refuse('is a promise: await it first');
    const binary = lowerBinary(value);
    if (binary) return this.#mark(...binary);

    const json: unknown = 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
    return json === value ? this.#lowerFields(value) : this.lower(json);
  }

  #lowerItems(items: unknown[]): unknown[] {
    const lowered = [];
    for (let index = 0; index < items.length; index++) lowered.push(this.#at(index, items[index]));
    return lowered;
  }

  #lowerFields(value: object): unknown {
    const fields: [string, unknown][] = [];
    for (const [name, field] of Object.entries(value)) fields.push([name, this.#at(name, field)]);
    const looksMarked = fields.length === 1 && fields[0]?.[0] === '$';
    return looksMarked ? this.#mark('$', fields[0]?.[1]) : Object.fromEntries(fields);
  }

  #at(step: string | number, value: unknown): unknown {
    this.#path.push(step);
    const json = this.lower(value);
    this.#path.pop();
    return json;
  }

  #mark(kind: string, data: unknown): unknown {
    this.hasMarks = true;
    return { $: [kind, data] };
  }

  #refuse(problem: string): InvalidValueError {
    return new InvalidValueError(`${placeOf(this.#path)} ${problem}`);
  }
}

/** Spells a path as code would, such as `value.items[2]`. */
export function placeOf(path: readonly PropertyKey[]): string {
  const steps = path.slice(0, 20).map((step) => {
    if (typeof step !== 'string') return `[${String(step)}]`;
    return /^[A-Za-z_$][\w$]{0,60}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return `value${steps.join('')}${path.length > steps.length ? '…' : ''}`;
}
