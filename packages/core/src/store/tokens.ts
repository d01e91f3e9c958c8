import { randomBytes } from 'node:crypto';
import type { Tokens } from './entry.ts';

const PROCESS = randomBytes(9).toString('base64url');
let count = 0;

/** A short word that no process has made before: for tags, leases, debts and origins. */
export function newToken(): string {
  return PROCESS + (count++).toString(36);
}

/** A token that also names a time, `ms` from now: "<token>@<milliseconds since 1970>". To a store it is one word. */
export function newTimedToken(ms: number): string {
  return `${newToken()}@${Date.now() + Math.ceil(ms)}`;
}

/**
 * A token that names the time at which it was made: "<token>-<milliseconds since 1970>". The separator is not `@`, so
 * that it keeps to the base64url letters of the tag tokens that version 0.1.0 stores.
 */
export function newTagToken(): string {
  return `${newToken()}-${Date.now()}`;
}

export function isMadeHere(token: string): boolean {
  return token.startsWith(PROCESS);
}

/** Milliseconds until the time that a token names. Negative once that has passed, and NaN if it names none. */
export function timeUntil(token: string): number {
  return Number(/(?:@|^.{13,}-)(\d+)$/.exec(token)?.[1]) - Date.now();
}

/** Whether every tag still holds the token that an entry recorded. */
export async function tokensStand(
  tokens: Tokens,
  read: (tagId: string) => Promise<unknown>,
): Promise<boolean> {
  const current = await Promise.all(tokens.map(([tagId]) => read(tagId)));
  return tokens.every(([, token], index) => current[index] === token);
}
