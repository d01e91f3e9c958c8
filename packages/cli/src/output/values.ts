import buffer from 'node:buffer';
import { inspect, isDeepStrictEqual } from 'node:util';
import { defaultCodec, parseJSON } from '@tierfall/core';
import { escapeLines } from './escapes.ts';

const IN_FULL = { depth: Infinity, maxArrayLength: Infinity, maxStringLength: Infinity };

interface ShownValue {
  readonly text: string;
  /** `inspected` is present when `value` is only a spelling of something that JSON cannot hold. */
  readonly data: { value: unknown; inspected?: string };
}

/** JSON where that is the whole truth, and otherwise as Node.js shows values. */
export function showValue(value: unknown, onTerminal: boolean): ShownValue {
  const json = markedJSON(value);
  if (isDeepStrictEqual(json, value)) {
    return { text: escapeLines(JSON.stringify(value, null, onTerminal ? 2 : 0)), data: { value } };
  }
  const inspected = inspectInFull(value);
  return { text: escapeLines(inspected), data: { value: json, inspected } };
}

/** The value as the stored form spells it, with `{"$": [kind, data]}` for a Date, a Map and the like. */
function markedJSON(value: unknown): unknown {
  try {
    return parseJSON(String(defaultCodec.encode(value, '')).replace(/^~/, ''));
  } catch {
    // The application's own codec may hold what ours cannot, such as a cycle.
    return undefined;
  }
}

function inspectInFull(value: unknown): string {
  // No option of `inspect` lifts its limit on a Buffer's bytes.
  const limit = buffer.INSPECT_MAX_BYTES;
  Reflect.set(buffer, 'INSPECT_MAX_BYTES', Infinity);
  try {
    return inspect(value, IN_FULL);
  } finally {
    Reflect.set(buffer, 'INSPECT_MAX_BYTES', limit);
  }
}
