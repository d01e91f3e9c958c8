// Plain data is what JSON gives back unchanged. It takes the fast way through the codec and through memory.
import { MAX_DEPTH, MAX_PARTS } from './limits.ts';

type Fields = Record<string, unknown>;

export function isPlain(value: unknown): boolean {
  return spend(value, MAX_PARTS, 0, false) >= 0;
}

/** Whether `copyData` can copy a value, and it holds no more parts and characters than `budget`. */
export function isCopyable(value: unknown, budget: number): boolean {
  return spend(value, budget, 0, true) >= 0;
}

/** Returns what is left of the budget, or a negative number if that runs out or the value is not plain. */
function spend(value: unknown, budget: number, depth: number, forCopy: boolean): number {
  if (typeof value === 'string') return budget - (forCopy ? value.length + 1 : 1);
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0) ? budget - 1 : -1;
  if (typeof value === 'boolean' || value === null) return budget - 1;
  if (typeof value !== 'object' || depth >= MAX_DEPTH) return -1;

  const prototype = Object.getPrototypeOf(value);
  let left = budget - 1;
  if (prototype === Object.prototype) {
    for (const name in value) {
      left = spend((value as Fields)[name], left, depth + 1, forCopy);
      if (left < 0) break;
    }
    return left;
  }
  if (prototype === Array.prototype) {
    const items = value as unknown[];
    for (let index = 0; index < items.length && left >= 0; index++) {
      left = spend(items[index], left, depth + 1, forCopy);
    }
    return left;
  }
  return forCopy && prototype === Date.prototype ? left : -1;
}

/** A deep copy of plain data and dates. */
export function copyData(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? copyObject(value) : value;
}

function copyObject(value: object): object {
  if (Array.isArray(value)) {
    const items = value.slice();
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === 'object' && item !== null) items[index] = copyObject(item);
    }
    return items;
  }
  if (value instanceof Date) return new Date(value.getTime());
  const fields: Fields = { ...value };
  for (const name in fields) {
    const field = fields[name];
    if (typeof field === 'object' && field !== null) fields[name] = copyObject(field);
  }
  return fields;
}
