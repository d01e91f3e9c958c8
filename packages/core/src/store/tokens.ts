import { randomBytes } from 'node:crypto';
import type { Tokens } from './entry.ts';

const PROCESS = randomBytes(9).toString('base64url');
let count = 0;

/** A short word that no process has made before: for tags, leases and debts. */
export function newToken(): string {
  return PROCESS + (count++).toString(36);
}

/** Names a writer in its messages. The ending tells it from one of version 0.1.0. */
export function newOrigin(): string {
  return `${newToken()}.2`;
}

/** Whether the writer tells a lower tier of a write only when all tiers have it. Version 0.1.0 tells them all at once. */
export function announcesLast(origin: string): boolean {
  return origin.includes('.');
}

/** A token that also names a time, `ms` from now: "<token>@<milliseconds since 1970>". To a store it is one word. */
export function newTimedToken(ms: number): string {
  return `${newToken()}@${Date.now() + Math.ceil(ms)}`;
}

/** Milliseconds until the time that a token names. Negative once that has passed, and NaN if it names none. */
export function timeUntil(token: string): number {
  return Number(/@(\d+)$/.exec(token)?.[1]) - Date.now();
}

/** Whether every tag still holds the token that an entry recorded. */
export async function tokensStand(
  tokens: Tokens,
  read: (tagId: string) => Promise<unknown>,
): Promise<boolean> {
  const current = await Promise.all(tokens.map(([tagId]) => read(tagId)));
  return tokens.every(([, token], index) => current[index] === token);
}
