import { CacheError, CLOSE_GRACE_MS, type Debt, type Origin, within } from '@tierfall/core';
import type { Background } from '../background.ts';
import type { Call } from '../call.ts';
import { erase, type Tier } from '../tier.ts';
import type { Ledgers } from './ledgers.ts';

const PAID_AT_ONCE = 500;

/** Notes the writes that tiers missed, and pays those debts. Paying is deleting, so any process may do it. */
export class Repair {
  /** A nested cache leaves its repairs to the outer one, which knows all the ledgers that hold those debts. */
  isLeftToOuter = false;
  readonly #origin: Origin;
  readonly #ledgers: Ledgers;
  readonly #background: Background;
  readonly #underWay = new Map<Tier, Promise<void>>();

  constructor(origin: Origin, ledgers: Ledgers, background: Background) {
    this.#origin = origin;
    this.#ledgers = ledgers;
    this.#background = background;
  }

  /** From this moment, the tier serves the target no more in this process. */
  owe(tier: Tier, target: string): void {
    if (tier.shared) tier.debts.add(target);
    else erase(tier.store, target, this.#origin);
  }

  /**
   * Makes a write's debts hold for every process, once the other tiers have the write. Each is added again:
   * had it been paid before that, the tier could have been refilled from one that was still to take the write.
   */
  async secure(call: Call, missed: Tier[], target: string): Promise<void> {
    const debtors = missed.filter((tier) => tier.shared);
    const debts = debtors.map((tier) => tier.debts.add(target));
    const refusals = await Promise.all(
      debtors.map((tier, index) => this.#ledgers.record(tier, debts[index] as Debt)),
    );
    for (const [holder, error] of refusals.flat()) call.fail(holder, error);

    // Until all were recorded, one debtor could be paid and then refilled from another.
    const payments = debtors.map(async (tier, index) => {
      if (debtors.length > 1) tier.debts.add(...(debts[index] as Debt));
      await this.payFirst(call, tier, target);
      tier.announceState();
    });
    await Promise.all(payments);
  }

  /** If the tier is up and owes this very target, pays it ahead of the next request. Never rejects. */
  payFirst(call: Call, tier: Tier, target: string): Promise<unknown> | undefined {
    const debt = tier.outage ? undefined : tier.debts.on(target);
    return debt && this.#pay(call, tier, [debt]);
  }

  /** Pays a tier's debts in the background, until none is left or the tier takes no more. */
  start(tier: Tier): Promise<void> {
    tier.announceState();
    let repair = this.#underWay.get(tier);
    if (repair === undefined && tier.debts.size > 0 && !this.isLeftToOuter) {
      repair = this.#background.run('repair', (call) => this.#payAll(call, tier));
      this.#underWay.set(tier, repair);
      repair.then(() => this.#underWay.delete(tier));
    }
    return repair ?? Promise.resolve();
  }

  /** Before the cache closes: pays what it can, hands over the rest, and notes what neither saved. */
  async finish(call: Call, tier: Tier): Promise<void> {
    this.isLeftToOuter = false;
    if (tier.debts.size > 0) await within(CLOSE_GRACE_MS, this.start(tier)).catch(() => {});
    if (tier.debts.size > 0 && tier.debts.unrecorded) await this.#ledgers.handOver(tier);
    if (tier.debts.size === 0 || !tier.debts.unrecorded) return;
    const problem = `its debts (${tier.debts.size}) could be neither paid nor handed to a Redis tier`;
    call.fail(tier, new CacheError('DEBTS_LOST', `${problem}: it may serve old values until they expire`));
  }

  async #payAll(call: Call, tier: Tier): Promise<void> {
    for (let paid = 1; paid > 0 && !tier.outage; ) {
      paid = await this.#pay(call, tier, tier.debts.oldest(PAID_AT_ONCE));
    }
  }

  /** Sends the deletions at once, and resolves to how many succeeded. */
  async #pay(call: Call, tier: Tier, debts: Debt[]): Promise<number> {
    const paid: Debt[] = [];
    const payments = debts.map(async (debt) => {
      tier.debts.beginPayment(debt);
      try {
        await tier.ask(call, 'repair', () => erase(tier.store, debt[0], this.#origin));
        tier.debts.endPayment(debt, true);
        paid.push(debt);
      } catch (error) {
        tier.debts.endPayment(debt, false);
        call.fail(tier, error);
      }
    });
    await Promise.all(payments);
    if (tier.debts.size === 0) tier.debts.unrecorded = false;
    if (paid.length > 0) await this.#ledgers.settle(tier, paid);
    tier.announceState();
    return paid.length;
  }
}
