import { CLEARS_ID, detached, isTextPairs, newToken, scopesAround } from '@tierfall/core';
import type { TierOperations } from './foreign-adapter.ts';

const MAX_SCOPES = 100;
/** Reading the record again finds other processes' clears, and keeps the tier from evicting it as unused. */
const REREAD_MS = 1000;

type Stamps = Map<string, string>;

/**
 * A third-party tier cannot list its keys, so `clear` gives the scope a new stamp instead. An entry carries
 * the stamps of the scopes around it, and is a miss once they differ. The stamps are kept in the tier itself.
 */
export class Clears {
  readonly #tier: TierOperations;
  #stamps: Promise<Stamps> | undefined;
  #readAt = 0;
  #hasSeenRecord = false;

  constructor(tier: TierOperations) {
    this.#tier = tier;
  }

  /** Empty unless a scope around the id has been cleared. */
  async stampFor(id: string): Promise<string> {
    if (this.#stamps === undefined || performance.now() - this.#readAt > REREAD_MS) {
      this.#readAt = performance.now();
      // The tier is asked in this call's context, and the promise that stays belongs to no request.
      const answer = this.#load();
      this.#stamps = detached(() => new Promise((resolve, reject) => answer.then(resolve, reject)));
    }
    const loading = this.#stamps;
    try {
      const stamps = await loading;
      return stamps.size === 0
        ? ''
        : scopesAround(id)
            .map((scope) => stamps.get(scope) ?? '')
            .join('');
    } catch (error) {
      if (this.#stamps === loading) this.reread();
      throw error;
    }
  }

  async clear(scope: string): Promise<void> {
    const kept = [...(await this.#load())].filter(([other]) => !other.startsWith(scope));
    const saving = kept.length < MAX_SCOPES ? this.#save(scope, kept) : this.#save('', []);
    const stamps = await saving;
    this.#stamps = detached(async () => stamps);
  }

  /** Another process may have cleared a scope. */
  reread(): void {
    this.#stamps = undefined;
  }

  async #load(): Promise<Stamps> {
    const isExpected = this.#hasSeenRecord;
    const record = await this.#tier.get(CLEARS_ID);
    // With the record lost, only clearing everything keeps the cleared entries away.
    if (!isTextPairs(record)) return isExpected ? this.#save('', []) : new Map();
    this.#hasSeenRecord = true;
    return new Map(record);
  }

  /** Gives the scope a new stamp. */
  async #save(scope: string, others: [string, string][]): Promise<Stamps> {
    const record: [string, string][] = [...others, [scope, newToken()]];
    await this.#tier.set(CLEARS_ID, record, Infinity);
    this.#hasSeenRecord = true;
    return new Map(record);
  }
}
