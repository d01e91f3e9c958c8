// Copying plain data and dates is several times faster than decoding them again.
import { MAX_DEPTH } from '@tierfall/core';

type Fields = Record<string, unknown>;

/** Whether `copyData` can copy a value, and it holds no more parts and characters than `budget`. */
export function isCopyable(value: unknown, budget: number): boolean {
  return spend(value, budget, 0) >= 0;
}

/** Returns what is left of the budget, or a negative number if that runs out or the value cannot be copied. */
function spend(value: unknown, budget: number, depth: number): number {
  let left = budget - 1;
  if (typeof value === 'string') return left - value.length;
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return left;
  if (typeof value !== 'object' || depth >= MAX_DEPTH) return -1;

  switch (Object.getPrototypeOf(value)) {
    case Date.prototype:
      return left;
    case Array.prototype:
      for (const item of value as unknown[]) if (left >= 0) left = spend(item, left, depth + 1);
      return left;
    case Object.prototype:
      for (const name in value) if (left >= 0) left = spend((value as Fields)[name], left, depth + 1);
      return left;
    default:
      return -1;
  }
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
