import { batching, type Debt, type Grace, PendingCalls } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Ledgers } from '../repair/ledgers.ts';
import type { Repair } from '../repair/repair.ts';
import { isLag, newLagDebt } from '../tiers/lag.ts';
import { erase, type Tier } from '../tiers/tier.ts';
import type { Change } from './changes.ts';

/** Past this lag, writes wait for the tier. A write makes two debts, and a Redis 80 ms away pays these in about a second. */
const MAX_LAG = 40_000;

/** One write that does not wait for a background tier. `end` must follow. */
export interface Deferral {
  /** Resolves once the tiers above may take the write: to true, or to false if its debt could not be recorded. */
  readonly recorded: Promise<boolean>;
  /** Resolves to true if the debt is now paid in the background, and to false if the write must go to the tier after all. */
  end(isTakenAbove: boolean): Promise<boolean>;
}

/**
 * Lets a write leave a debt on a background tier, and pays that at once. As for a tier that is out, the debt is recorded before
 * the write and again after it: see "Background tiers" in docs/design.md.
 */
export class Deferrals {
  readonly #ledgers: Ledgers;
  readonly #repair: Repair;
  readonly #unpaid = new PendingCalls('the cache');
  readonly #strikeOffSoon = batching((tier: Tier, paid: Debt[][]) =>
    this.#repair.strikeOff(tier, paid.flat()),
  );

  constructor(ledgers: Ledgers, repair: Repair) {
    this.#ledgers = ledgers;
    this.#repair = repair;
  }

  /** Nothing if the write is to wait for the tier, or to miss it as one that is out. */
  begin(
    call: Call,
    tier: Tier,
    { target, isOptional }: Change,
    ready?: Promise<unknown>,
  ): Deferral | undefined {
    if (!this.#mayDefer(call, tier, target)) return undefined;
    if (isOptional)
      return { recorded: Promise.resolve(ready).then(() => true), end: async (isTaken) => isTaken };

    const debts: Debt[] = [];
    const owe = async (after?: Promise<unknown>): Promise<boolean> => {
      const debt = newLagDebt(target);
      debts.push(debt);
      tier.debts.lag.add(debt);
      if (after) await after;
      return this.record(call, tier, debt);
    };
    const end = async (isTakenAbove: boolean): Promise<boolean> => {
      const stands = isTakenAbove && (await this.recordAgain(owe));
      if (stands) tier.stack.background.run('repair', (own) => this.#pay(own, tier, debts)).then(this.#done);
      else this.#giveUp(tier, debts);
      return stands;
    };
    this.#unpaid.begin();
    return { recorded: owe(ready), end };
  }

  record(call: Call, tier: Tier, debt: Debt): Promise<boolean> {
    return this.#ledgers.recordLag(call, tier, debt);
  }

  /** Another process may have paid the first debt before the write was made, and have copied the old value to the tier since. */
  recordAgain(owe: () => Promise<boolean>): Promise<boolean> {
    return owe();
  }

  /** Defers no more, and waits for the payments. What is unpaid then is in the ledgers, unless the tiers that keep those are out. */
  async close(tiers: Tier[], grace: Grace): Promise<void> {
    await this.#unpaid.closeSoon(grace);
    for (const tier of tiers) {
      const { debts } = tier;
      if (!tier.isBehind && (debts.lag.size > 0 || debts.all().some(isLag))) debts.unrecorded = true;
      if (debts.unrecorded) debts.adopt(debts.lag.takeOut());
    }
  }

  readonly #done = (): void => this.#unpaid.end();

  #mayDefer(call: Call, tier: Tier, target: string): boolean {
    if (!tier.isBehind || tier.outage || call.caller.require === 'all' || this.#unpaid.closed) return false;
    // In the ledgers, a lag would replace a debt that must not be paid yet.
    return tier.debts.lag.size < MAX_LAG && this.#repair.versionFor(tier, target) === undefined;
  }

  /** The write that follows pays an ordinary debt first. */
  #giveUp(tier: Tier, debts: Debt[]): void {
    for (const debt of debts) tier.debts.lag.remove(debt);
    tier.debts.adopt(debts);
    this.#done();
  }

  /** The delete tells of the write on that tier, for the processes that hear no other. */
  async #pay(call: Call, tier: Tier, debts: Debt[]): Promise<void> {
    const [target] = debts[0] as Debt;
    try {
      await tier.observed(call, 'repair', () => erase(tier.store, target, tier.stack.origin));
    } catch (error) {
      // `close` has seen to the debt.
      if (tier.store.breaker.closed) return;
      call.fail(tier, error);
      await this.#repair.owe(call, tier, target);
      return;
    } finally {
      for (const debt of debts) tier.debts.lag.remove(debt);
    }
    await this.#strikeOffSoon(tier, debts);
  }
}
