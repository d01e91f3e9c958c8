// Plain data is what JSON gives back unchanged. It takes the fast way through the codec.
import { DEFAULT_MAX_BYTES, MAX_DEPTH } from './limits.ts';

/** A character takes at most six in JSON, and a number with its comma at most 25. */
const [PER_CHARACTER, PER_PART] = [6, 25];

/**
 * Whether `JSON.stringify` may have the value: it is plain, and its text cannot be so long that making it would
 * exhaust the heap. A larger value is counted as it is written.
 */
export function isSmallAndPlain(value: unknown): boolean {
  return spend(value, DEFAULT_MAX_BYTES, 0) >= 0;
}

/** Returns what is left of the budget, or a negative number if that runs out or the value is not plain. */
function spend(value: unknown, budget: number, depth: number): number {
  let left = budget - PER_PART;
  if (typeof value === 'string') return left - PER_CHARACTER * value.length;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0) ? left : -1;
  if (typeof value === 'boolean' || value === null) return left;
  if (typeof value !== 'object' || depth >= MAX_DEPTH) return -1;

  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) {
    let isEmpty = true;
    for (const name in value) {
      isEmpty = false;
      left = spend((value as Record<string, unknown>)[name], left - PER_CHARACTER * name.length, depth + 1);
      if (left < 0) break;
    }
    return isEmpty && Object.getOwnPropertySymbols(value).length > 0 ? -1 : left;
  }
  if (prototype !== Array.prototype) return -1;
  const items = value as unknown[];
  for (let index = 0; index < items.length && left >= 0; index++) left = spend(items[index], left, depth + 1);
  return left;
}
