import { backgroundTimer, FLAG_MS } from '@tierfall/core';
import type { Tier } from '../tier.ts';

const RENEW_MS = FLAG_MS / 5;

/**
 * A tier with no ledger cannot say which keys another owes, and would be backfilled with their old values.
 * So for as long as this process knows a tier to have debts, it keeps a flag up against that tier.
 */
export class Flagging {
  readonly #holders: Tier[];
  readonly #renewals = new Map<Tier, NodeJS.Timeout>();
  #isStopped = false;

  constructor(tiers: Tier[]) {
    this.#holders = tiers.filter((tier) => tier.store.flags);
  }

  /** Never rejects: a tier that takes no flag has failed the write as well, and serves none of its keys. */
  async raise(debtor: Tier): Promise<void> {
    if (this.#holders.length === 0 || this.#isStopped) return;
    if (!this.#renewals.has(debtor)) {
      this.#renewals.set(
        debtor,
        backgroundTimer(RENEW_MS, () => this.#renew(debtor)),
      );
    }
    await Promise.allSettled(this.#holdersFor(debtor).map(({ store }) => store.flags?.raise(debtor.name)));
  }

  /** A tier that cannot tell might have one up. */
  async isRaised(debtor: Tier, id: string): Promise<boolean> {
    const answers = this.#holdersFor(debtor).map(({ store }) =>
      store.flags?.isRaised(debtor.name, id).catch(() => true),
    );
    return (await Promise.all(answers)).includes(true);
  }

  stop(): void {
    this.#isStopped = true;
    for (const timer of this.#renewals.values()) clearTimeout(timer);
  }

  #renew(debtor: Tier): void {
    this.#renewals.delete(debtor);
    if (debtor.debts.size > 0) this.raise(debtor);
  }

  #holdersFor(debtor: Tier): Tier[] {
    return this.#holders.filter((holder) => holder !== debtor && !holder.store.breaker.error);
  }
}
