// An Error or a RegExp is stored as its fields, behind one more that notes the rest:
//
//   {"~": {"$": ["undefined", [<class>, <data>…]]}, "code": 404}
//
// Version 0.1.0 takes the note for a nested `undefined`. So it reads the fields, as it does from its own entries,
// where a new kind of mark would make its `get` fail.
import { isRecord } from '../api/options.ts';

export const NOTE_FIELD = '~';
export const NOTE_START = `{"${NOTE_FIELD}":{"$":["undefined",[`;
export const NOTE_END = ']]}';

/** The class and data that an object's note holds, if it has one. */
export function noteOf(fields: Record<string, unknown>): unknown[] | undefined {
  const mark = fields[NOTE_FIELD];
  const pair = isRecord(mark) && Object.keys(mark).length === 1 ? mark.$ : undefined;
  return Array.isArray(pair) && pair[0] === 'undefined' && Array.isArray(pair[1]) ? pair[1] : undefined;
}
