// Plain data is stored as JSON. Anything else is "~" and then JSON in which a part that JSON cannot hold
// is a marked pair: {"$": [kind, data]}.

import { lower } from './lower.ts';
import { isPlain } from './plain.ts';
import { raise } from './raise.ts';
import type { TypeTable } from './types.ts';

const MARKED = '~';

export function toText(value: unknown, types: TypeTable | undefined): string {
  if (isPlain(value)) return JSON.stringify(value);
  const { json, hasMarks } = lower(value, types);
  return hasMarks ? MARKED + JSON.stringify(json) : JSON.stringify(json);
}

export function fromText(text: string, types: TypeTable | undefined): unknown {
  return text[0] === MARKED ? raise(JSON.parse(text.slice(1)), types) : JSON.parse(text);
}
