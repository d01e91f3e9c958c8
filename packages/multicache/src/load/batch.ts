import { isMap } from 'node:util/types';
import { isError, kindOf, quote, warnOnce } from '@tierfall/core';
import { badResult } from './request.ts';

/** What a loader of many keys gave, by key. An Error in a value's place is that key's failure, as for DataLoader. */
export class Batch {
  readonly #values: ReadonlyMap<unknown, unknown>;

  /** Throws if the result is no answer for these keys. */
  constructor(result: unknown, keys: string[], loaderName: string) {
    this.#values =
      result instanceof Map || isMap(result) ? byText(result, keys, loaderName) : byPosition(result, keys);
  }

  get(key: string): unknown {
    return this.#values.get(key);
  }

  valueOrThrow(key: string): unknown {
    const error = this.errorOf(key);
    if (error) throw error;
    return this.get(key);
  }

  errorOf(key: string): Error | undefined {
    const value = this.#values.get(key);
    return typeof value === 'object' && value !== null && isError(value) ? value : undefined;
  }
}

function byPosition(result: unknown, keys: string[]): ReadonlyMap<string, unknown> {
  if (Array.isArray(result) && result.length === keys.length) {
    return new Map(keys.map((key, index) => [key, result[index]]));
  }
  const given = Array.isArray(result) ? `${result.length} values` : kindOf(result);
  throw badResult(
    `result is ${given}: return a Map, or one value for each of the ${keys.length} keys, in order`,
  );
}

/** A database gives its rows' ids as numbers, say, where the keys are their texts. */
function byText(
  result: ReadonlyMap<unknown, unknown>,
  keys: string[],
  loaderName: string,
): ReadonlyMap<unknown, unknown> {
  const lacking = new Set(keys.filter((key) => !result.has(key)));
  const answered = keys.length - lacking.size;
  if (lacking.size === 0 || result.size === answered) return result;

  const values = new Map(keys.filter((key) => !lacking.has(key)).map((key) => [key, result.get(key)]));
  for (const [id, value] of result) {
    const text = textOf(id);
    if (text !== undefined && lacking.has(text)) values.set(text, value);
  }
  if (values.size === 0) {
    const loader = loaderName ? `The loader ${quote(loaderName)}` : 'A loader';
    const cure = 'key the Map by the keys that it is passed, and leave other rows out';
    warnOnce(
      'TIERFALL_UNASKED_KEYS',
      `${loader} of getOrSetMany gave a Map with none of the keys that were asked for: ${cure}`,
    );
  }
  return values;
}

/** An object counts if its class gives it a text, as that of an ObjectId does. */
function textOf(id: unknown): string | undefined {
  if (typeof id === 'number' || typeof id === 'bigint') return String(id);
  const hasText =
    typeof id === 'object' && typeof id?.toString === 'function' && id.toString !== Object.prototype.toString;
  return hasText ? String(id) : undefined;
}
