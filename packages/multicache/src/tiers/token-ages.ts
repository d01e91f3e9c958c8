// A lease's token names the time from which its age counts. That is when it was taken, or later for a loader that is
// known to be slow (see SlowLoads).
import { timeUntil } from '@tierfall/core';

const MAX_REMEMBERED = 10_000;

/** Tells the age of a lease's or a tag's token. */
export class TokenAges {
  /** The tokens of version 0.1.0 hold no time. Their age counts from the moment that this cache first met them. */
  readonly #firstMet = new Map<string, number>();

  /** In milliseconds. */
  of(token: string): number {
    if (token === '') return 0;
    const age = -timeUntil(token);
    return Number.isNaN(age) ? this.#sinceFirstMet(token) : age;
  }

  #sinceFirstMet(token: string): number {
    const metAt = this.#firstMet.get(token);
    if (metAt !== undefined) return performance.now() - metAt;
    if (this.#firstMet.size >= MAX_REMEMBERED) this.#firstMet.clear();
    this.#firstMet.set(token, performance.now());
    return 0;
  }
}
