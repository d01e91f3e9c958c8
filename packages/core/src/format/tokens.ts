import { randomBytes } from 'node:crypto';
import type { Tokens } from './entry.ts';

const PROCESS = randomBytes(9).toString('base64url');
let count = 0;

/** A short word that no process has made before: for tags, leases, debts and origins. */
export function newToken(): string {
  return PROCESS + (count++).toString(36);
}

/** Who made a token, and how many that process had made before. A token of another form is its own maker. */
export function serialOf(token: string): [maker: string, serial: number] {
  const [, maker = token, serial = '0'] = /^(.{12})([0-9a-z]{1,10})(?:\..*|-\d+)?$/.exec(token) ?? [];
  return [maker, Number.parseInt(serial, 36)];
}

/** A token that also names a time, `ms` from now: "<word>@<milliseconds since 1970>". To a store it is one word. */
export function newTimedToken(ms: number, word = newToken()): string {
  return `${word}@${Date.now() + Math.ceil(ms)}`;
}

/** Milliseconds until the time that a token names. Negative once that has passed, and NaN if it names none. */
export function timeUntil(token: string): number {
  return Number(/@(\d+)$/.exec(token)?.[1]) - Date.now();
}

/**
 * A tag's token ends in the time at which it was made. Version 0.2.0 reads that, and so does an heir. The separator is not `@`, so that
 * the token keeps to the base64url letters of those that version 0.1.0 stores.
 */
export function newTagToken(): string {
  return `${newToken()}-${Date.now()}`;
}

/** Whether every tag still holds the token that an entry recorded. */
export async function tokensStand(
  tokens: Tokens,
  read: (tagId: string) => Promise<unknown>,
): Promise<boolean> {
  const current = await Promise.all(tokens.map(([tagId]) => read(tagId)));
  return tokens.every(([, token], index) => current[index] === token);
}
