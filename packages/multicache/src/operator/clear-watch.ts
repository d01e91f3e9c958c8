import { type BroadcastListener, newToken, scopesAround, targetedScope } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';

/** Notes the scopes that any process clears on some tiers. */
export class ClearWatch {
  readonly #tiers: Tier[];
  readonly #scopes = new Set<string>();
  readonly #listener: BroadcastListener = {
    origin: newToken(),
    changed: (targets) => {
      for (const scope of targets.map(targetedScope)) if (scope !== undefined) this.#scopes.add(scope);
    },
    // The cache's own listener takes on debts and warns of faults.
    owed: () => {},
    faulted: () => {},
  };

  constructor(tiers: Tier[]) {
    this.#tiers = tiers;
  }

  /** `stop` must follow. */
  async start(call: Call): Promise<void> {
    for (const tier of this.#tiers) {
      await tier.store.broadcast?.listen(this.#listener).catch((error) => call.fail(tier, error));
    }
  }

  stop(): void {
    for (const tier of this.#tiers) tier.store.broadcast?.unlisten(this.#listener);
  }

  covers(id: string): boolean {
    return this.#scopes.size > 0 && scopesAround(id).some((scope) => this.#scopes.has(scope));
  }
}
