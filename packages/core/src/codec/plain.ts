// The fast way through the codec, for plain data and dates. Plain data is what JSON gives back unchanged.
import { isDate } from 'node:util/types';
import { dateToText } from './date-text.ts';
import { DEFAULT_MAX_BYTES, MAX_DEPTH } from './limits.ts';

/** A character takes at most six in JSON, a number with its comma at most 25, and a marked date 45. */
const [PER_CHARACTER, PER_PART, PER_DATE] = [6, 25, 45];

type Fields = Record<string, unknown>;

/**
 * What `JSON.stringify` may have in place of the value: the value itself if it is plain, or a copy with a marked pair for
 * each date. Gives nothing for any other value, and for one whose text could be so long that making it would exhaust the
 * heap. Those take the slow way, through `serialize`.
 */
export function withDatesMarked(value: unknown): unknown {
  const marker = new DateMarker();
  const marked = marker.mark(value, 0);
  return marker.room < 0 || (marked !== value && marker.hasMetOddity) ? undefined : marked;
}

/** Copies only the objects on the way to a date. Each method gives nothing for a part that must take the slow way. */
class DateMarker {
  room = DEFAULT_MAX_BYTES;
  /** Beside real marks, a field named "$" must be escaped. And a copy would lose a `toJSON` that is not enumerable. */
  hasMetOddity = false;

  mark(value: unknown, depth: number): unknown {
    this.room -= PER_PART;
    if (typeof value === 'string') this.room -= PER_CHARACTER * value.length;
    else if (typeof value === 'object') return value === null ? null : this.#markObject(value, depth + 1);
    else if (typeof value === 'number')
      return Number.isFinite(value) && !Object.is(value, -0) ? value : undefined;
    else if (typeof value !== 'boolean') return undefined;
    return value;
  }

  #markObject(value: object, depth: number): unknown {
    if (depth > MAX_DEPTH || this.room < 0) return undefined;
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== Date.prototype && 'toJSON' in value) this.hasMetOddity = true;
    if (prototype === Object.prototype) return this.#markFields(value as Fields, depth);
    if (prototype === Array.prototype) return this.#markItems(value as unknown[], depth);
    if (prototype !== Date.prototype || !isDate(value)) return undefined;
    this.room -= PER_DATE;
    return { $: ['Date', dateToText(value)] };
  }

  #markFields(fields: Fields, depth: number): unknown {
    let result = fields;
    let isEmpty = true;
    for (const name in fields) {
      isEmpty = false;
      this.room -= PER_CHARACTER * name.length;
      if (name === '$') this.hasMetOddity = true;
      const field = fields[name];
      const marked = this.mark(field, depth);
      if (marked === undefined) return undefined;
      if (typeof field !== 'object' || marked === field) continue;
      if (result === fields) result = { ...fields };
      result[name] = marked;
    }
    return isEmpty && Object.getOwnPropertySymbols(fields).length > 0 ? undefined : result;
  }

  #markItems(items: unknown[], depth: number): unknown {
    let result = items;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const marked = this.mark(item, depth);
      if (marked === undefined || this.room < 0) return undefined;
      if (typeof item !== 'object' || marked === item) continue;
      if (result === items) result = items.slice();
      result[index] = marked;
    }
    return result;
  }
}
