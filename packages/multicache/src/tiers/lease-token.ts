// <word>[_<time by the server's clock>]@<time by the holder's clock>
// Both times are the moment from which the lease's age counts. docs/stored-form.md is the reference.
import { newTimedToken, timeUntil } from '@tierfall/core';
import type { Tier } from './tier.ts';

const MAX_REMEMBERED = 10_000;
const SERVER_TIME = /_(\d{13})@/;

/** Starts the token of an atomic call's lease. Such a lease is brief, so others wait for it. */
export const LOCK_START = 'lock:';

export function isLock(token: string): boolean {
  return token.startsWith(LOCK_START);
}

/**
 * One token serves all tiers, so it names the latest of their clocks. Where those disagree, a lease then looks younger
 * than it is, and never older. Its age starts to count after `extraTimeMs`.
 */
export function newLeaseToken(word: string, id: string, tiers: Tier[], extraTimeMs: number): string {
  let latest = 0;
  for (const { store } of tiers) latest = Math.max(latest, store.leases?.serverTime?.(id) ?? 0);
  return newTimedToken(extraTimeMs, latest > 0 ? `${word}_${latest + Math.ceil(extraTimeMs)}` : word);
}

/** Tells the age of a lease from its token. */
export class LeaseAges {
  readonly #firstMet = new Map<string, number>();

  /** In milliseconds, for a token that was met on that tier. Only a tier with no clock makes it trust the holder's. */
  of(token: string, id: string, tier: Tier): number {
    if (token === '') return 0;
    const age = (tier.store.leases?.serverTime?.(id) ?? Number.NaN) - Number(SERVER_TIME.exec(token)?.[1]);
    if (!Number.isNaN(age)) return age;
    const left = timeUntil(token);
    return Number.isNaN(left) ? this.#sinceFirstMet(token) : -left;
  }

  /** The tokens of version 0.1.0 name no time. */
  #sinceFirstMet(token: string): number {
    const metAt = this.#firstMet.get(token);
    if (metAt !== undefined) return performance.now() - metAt;
    if (this.#firstMet.size >= MAX_REMEMBERED) this.#firstMet.clear();
    this.#firstMet.set(token, performance.now());
    return 0;
  }
}
