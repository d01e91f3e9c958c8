// <word>[_<time by a server's clock>...]@<time by the holder's clock>
// Each time is the moment from which the lease's age counts. docs/stored-form.md is the reference.
import { BoundedMap, LOCK_START, newTimedToken, timeUntil } from '@tierfall/core';
import type { Tier } from './tier.ts';

const MAX_REMEMBERED = 10_000;
const SERVER_TIMES = /(?:_(?:\d{13}|0))+(?=@)/;

export function isLock(token: string): boolean {
  return token.startsWith(LOCK_START);
}

/** One token serves all these tiers, so it has a time for each: 0 where that is unknown. Its age starts after `extraTimeMs`. */
export function newLeaseToken(word: string, id: string, tiers: Tier[], extraTimeMs: number): string {
  let times = '';
  let isAnyKnown = false;
  for (const { store } of tiers) {
    const now = store.leases?.serverTime?.(id);
    isAnyKnown ||= now !== undefined;
    times += `_${now === undefined ? 0 : now + Math.ceil(extraTimeMs)}`;
  }
  return newTimedToken(extraTimeMs, isAnyKnown ? word + times : word);
}

/**
 * The lease's start by this tier's clock, or NaN if the token names no server time. If the holder has other tiers, or
 * no time for this one, the latest of its times is used, so that the lease does not look too old.
 */
function serverTimeIn(token: string, tier: Tier): number {
  const times = SERVER_TIMES.exec(token)?.[0].slice(1).split('_').map(Number) ?? [];
  const { leasing } = tier.stack;
  return (
    (times.length === leasing.length && times[leasing.indexOf(tier)]) || Math.max(0, ...times) || Number.NaN
  );
}

/** Tells the age of a lease from its token. */
export class LeaseAges {
  readonly #firstMet = new BoundedMap<string, number>(MAX_REMEMBERED);

  /** The age in milliseconds of a lease on that tier: by the server's clock if known, or else by the holder's. */
  of(token: string, id: string, tier: Tier): number {
    if (token === '') return 0;
    const age = (tier.store.leases?.serverTime?.(id) ?? Number.NaN) - serverTimeIn(token, tier);
    if (!Number.isNaN(age)) return age;
    const left = timeUntil(token);
    return Number.isNaN(left) ? this.#sinceFirstMet(token) : -left;
  }

  /** The tokens of version 0.1.0 name no time. */
  #sinceFirstMet(token: string): number {
    const metAt = this.#firstMet.get(token);
    if (metAt !== undefined) return performance.now() - metAt;
    this.#firstMet.set(token, performance.now());
    return 0;
  }
}
