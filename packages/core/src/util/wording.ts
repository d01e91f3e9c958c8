// How messages speak of what users gave.
import { inspect } from 'node:util';

/** Names the type of a value for a message, without showing the value. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Quotes a user's text for a message: short, and with no control characters. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return JSON.stringify(shown).replace(/\p{Cc}/gu, (control) => inspect(control).slice(1, -1));
}
