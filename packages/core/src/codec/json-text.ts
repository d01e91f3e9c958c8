// Plain data is stored as JSON. Anything else is "~" and then JSON in which a part that JSON cannot hold
// is a marked pair: {"$": [kind, data]}.

import { NOTE_START } from './class-note.ts';
import { withDatesMarked } from './plain.ts';
import { revive } from './revive.ts';
import { type Rules, serialize } from './serialize.ts';
import type { TypeTable } from './types.ts';

const MARKED = '~';

/** Throws `OversizeError` rather than make a text that is far over `maxBytes`. The exact check is the caller's. */
export function toText(value: unknown, rules: Rules, maxBytes: number): string {
  const marked = rules.strict ? undefined : withDatesMarked(value);
  if (marked !== undefined && marked === value) return JSON.stringify(value);
  // A codec may have been taught a type that dates belong to.
  if (marked !== undefined && rules.types === undefined) return MARKED + JSON.stringify(marked);
  const { json, hasMarks } = serialize(value, rules, maxBytes);
  return hasMarks ? MARKED + json : json;
}

/** A user's string cannot match by accident, as JSON would escape its quotes. */
export function holdsErrorOrRegExp(text: string): boolean {
  return text[0] === MARKED && text.includes(NOTE_START);
}

export function fromText(text: string, types: TypeTable | undefined): unknown {
  return text[0] === MARKED ? revive(JSON.parse(text.slice(1)), types) : JSON.parse(text);
}
