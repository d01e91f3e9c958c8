// A lease's token is "<token>@<milliseconds since 1970>", the time from which its age counts. That is when it was
// taken, or later for a loader that is known to be slow (see SlowLoads). To a store the token is one word.
import { newToken } from '@tierfall/core';

const TAKEN_AT = /@(\d+)$/;
const MAX_REMEMBERED = 10_000;

/** The lease's age starts to count after `headStart` milliseconds. */
export function newLeaseToken(headStart: number): string {
  return `${newToken()}@${Date.now() + Math.ceil(headStart)}`;
}

/** Tells for how long other holders have had their leases. */
export class LeaseAges {
  /** The tokens of version 0.1.0 hold no time. Their age counts from the moment that this cache first met them. */
  readonly #firstMet = new Map<string, number>();

  /** In milliseconds. */
  of(token: string): number {
    if (token === '') return 0;
    const takenAt = TAKEN_AT.exec(token)?.[1];
    return takenAt === undefined ? this.#sinceFirstMet(token) : Date.now() - Number(takenAt);
  }

  #sinceFirstMet(token: string): number {
    const metAt = this.#firstMet.get(token);
    if (metAt !== undefined) return performance.now() - metAt;
    if (this.#firstMet.size >= MAX_REMEMBERED) this.#firstMet.clear();
    this.#firstMet.set(token, performance.now());
    return 0;
  }
}
