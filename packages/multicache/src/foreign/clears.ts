import { CLEARS_ID, isTextPairs, newToken, scopesAround } from '@tierfall/core';
import type { TierOperations } from './foreign-adapter.ts';

const MAX_SCOPES = 100;

/**
 * A third-party tier cannot list its keys, so `clear` gives the scope a new stamp instead. An entry carries
 * the stamps of the scopes around it, and is a miss once they differ. The stamps are kept in the tier itself.
 */
export class Clears {
  readonly #tier: TierOperations;
  #stamps: Promise<Map<string, string>> | undefined;

  constructor(tier: TierOperations) {
    this.#tier = tier;
  }

  /** Empty unless a scope around the id has been cleared. */
  async stampFor(id: string): Promise<string> {
    this.#stamps ??= this.#load();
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
    const stamps: [string, string][] =
      kept.length < MAX_SCOPES ? [...kept, [scope, newToken()]] : [['', newToken()]];
    await this.#tier.set(CLEARS_ID, stamps, Infinity);
    this.#stamps = Promise.resolve(new Map(stamps));
  }

  /** Another process may have cleared a scope. */
  reread(): void {
    this.#stamps = undefined;
  }

  async #load(): Promise<Map<string, string>> {
    const stamps = await this.#tier.get(CLEARS_ID);
    return new Map(isTextPairs(stamps) ? stamps : []);
  }
}
