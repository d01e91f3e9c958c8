// Plain data is stored as JSON. Anything else is "~" and then JSON in which a part that JSON cannot hold
// is a marked pair: {"$": [kind, data]}.

import { NOTE_START } from './class-note.ts';
import { isSmallAndPlain } from './plain.ts';
import { revive } from './revive.ts';
import { serialize } from './serialize.ts';
import type { TypeTable } from './types.ts';

const MARKED = '~';

/** Throws `OversizeError` rather than make a text that is far over `maxBytes`. The exact check is the caller's. */
export function toText(value: unknown, types: TypeTable | undefined, maxBytes: number): string {
  if (isSmallAndPlain(value)) return JSON.stringify(value);
  const { json, hasMarks } = serialize(value, types, maxBytes);
  return hasMarks ? MARKED + json : json;
}

/** Inside a string, the quotes of a note would be escaped. */
export function holdsErrorOrRegExp(text: string): boolean {
  return text[0] === MARKED && text.includes(NOTE_START);
}

export function fromText(text: string, types: TypeTable | undefined): unknown {
  return text[0] === MARKED ? revive(JSON.parse(text.slice(1)), types) : JSON.parse(text);
}
