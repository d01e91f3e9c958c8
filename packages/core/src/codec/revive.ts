import { badEntry } from '../api/errors.ts';
import { isRecord } from '../api/options.ts';
import { quote } from '../util/wording.ts';
import { reviveBinary } from './binary.ts';
import { NOTE_FIELD, noteOf } from './class-note.ts';
import { textToDate } from './date-text.ts';
import { errorFromParts } from './error-parts.ts';
import type { TypeTable } from './types.ts';

const ODD_NUMBERS = new Set(['NaN', 'Infinity', '-Infinity', '-0']);

/** The reverse of `serialize`. It works in place, on what `JSON.parse` has just made. */
export function revive(json: unknown, types: TypeTable | undefined): unknown {
  if (typeof json !== 'object' || json === null) return json;
  return Array.isArray(json)
    ? reviveItems(json, types)
    : reviveFields(json as Record<string, unknown>, types);
}

function reviveItems(items: unknown[], types: TypeTable | undefined): unknown[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'object') items[index] = revive(item, types);
  }
  return items;
}

function reviveFields(fields: Record<string, unknown>, types: TypeTable | undefined): unknown {
  let note: unknown[] | undefined;
  for (const name in fields) {
    const field = fields[name];
    if (name === '$' && Object.keys(fields).length === 1) return reviveMarked(field, types);
    if (typeof field !== 'object' || !Object.hasOwn(fields, name)) continue;
    if (name === NOTE_FIELD) note = noteOf(fields);
    fields[name] = revive(field, types);
  }
  return note ? reviveNoted(reviveItems(note, types), fields) : fields;
}

function reviveNoted(
  [kind, ...data]: unknown[],
  { [NOTE_FIELD]: _, ...fields }: Record<string, unknown>,
): object {
  const isError = typeof kind === 'string' && isRecord(data[0]);
  const made = isError
    ? errorFromParts(kind, data[0] as Record<string, unknown>, fields)
    : reviveRegExp(kind, data);
  if (made === undefined) throw unknownKind();
  return Object.defineProperties(made, Object.getOwnPropertyDescriptors(fields));
}

function unknownKind(): Error {
  return badEntry('it holds a kind of value that this version does not know');
}

function reviveMarked(pair: unknown, types: TypeTable | undefined): unknown {
  if (!Array.isArray(pair)) throw unknownKind();
  const kind: unknown = pair[0];
  const data: unknown = pair[1];
  if (kind === '$') return { $: revive(data, types) };
  if (kind === 'undefined') return undefined;
  if (kind === 'Date' && data === null) return new Date(Number.NaN);
  const value = Array.isArray(data)
    ? reviveList(kind, revive(data, types) as unknown[], types)
    : reviveText(kind, data);
  if (value === undefined) throw unknownKind();
  return value;
}

function reviveText(kind: unknown, text: unknown): unknown {
  if (typeof kind !== 'string' || typeof text !== 'string') return undefined;
  if (kind === 'number') return ODD_NUMBERS.has(text) ? Number(text) : undefined;
  if (kind === 'bigint') return BigInt(text);
  if (kind !== 'Date') return reviveBinary(kind, text);
  const date = textToDate(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function reviveRegExp(kind: unknown, [source, flags, lastIndex]: unknown[]): RegExp | undefined {
  if (kind !== 'RegExp' || typeof source !== 'string' || typeof flags !== 'string') return undefined;
  return Object.assign(new RegExp(source, flags), { lastIndex });
}

function reviveList(kind: unknown, items: unknown[], types: TypeTable | undefined): unknown {
  if (kind === 'Set') return new Set(items);
  if (kind === 'Map') {
    const map = new Map();
    for (let index = 0; index < items.length; index += 2) map.set(items[index], items[index + 1]);
    return map;
  }
  const [name, stored] = items;
  if (kind !== 'type' || typeof name !== 'string') return undefined;
  const type = types?.get(name);
  if (type === undefined) throw badEntry(`the codec was not taught its type ${quote(name)}`);
  return type.decode(stored);
}
