import { batching, type Debt, type Ledger } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

/** A tier whose ledger failed to record a debt, and the error. */
type Refusal = readonly [holder: Tier, error: unknown];

/** Keeps each tier's debts in the ledgers of the other tiers of its cache, so that they outlive this process. */
export class Ledgers {
  readonly #recordSoon = batching((debtor: Tier, debts: Debt[]) => this.#send(debtor, debts));

  record(debtor: Tier, debt: Debt): Promise<Refusal[]> {
    return this.#recordSoon(debtor, debt);
  }

  /** Records all of a tier's debts, for a ledger that may have missed some. */
  async handOver(debtor: Tier): Promise<void> {
    if (debtor.debts.size === 0) return;
    debtor.debts.unrecorded = false;
    await this.#send(debtor, debtor.debts.all());
  }

  /** A has-debts flag expires after 5 s. Renew it until the debts are paid. */
  renewFlags(debtor: Tier): void {
    for (const holder of debtor.debts.size > 0 ? holdersFor(debtor) : []) {
      if (!ledgerOf(holder).isExact) recordOn(holder, debtor, []).catch(() => {});
    }
  }

  /** Gives `learn` the tier's debts from each ledger. A ledger that cannot be read takes its own tier down. */
  async review(debtor: Tier, learn: (debts: Debt[]) => void, skipsSlow = false): Promise<void> {
    const holders = holdersFor(debtor).filter((holder) => !(skipsSlow && holder.isSlow));
    const reviews = holders.map(async (holder) => {
      try {
        for await (const debts of ledgerOf(holder).load(debtor.name)) if (debts.length > 0) learn(debts);
      } catch (error) {
        holder.fail(error);
      }
    });
    await Promise.all(reviews);
  }

  /** Whether any ledger has a debt of the tier that covers the id. One that cannot be read gives `ifUnread`. */
  async anyCovers(debtor: Tier, id: string, ifUnread: boolean): Promise<boolean> {
    const ask = (holder: Tier): Promise<boolean> => ledgerOf(holder).covers(debtor.name, id);
    const answers = holdersFor(debtor).map((holder) => ask(holder).catch(() => ifUnread));
    return (await Promise.all(answers)).includes(true);
  }

  /**
   * Strikes paid debts off, in the ledgers of every cache that uses the store. Failures are ignored: a leftover
   * record costs one needless delete.
   */
  async settle({ owner }: Tier, debts: Debt[]): Promise<void> {
    const settlements = [...owner.tiers].flatMap((debtor) =>
      holdersFor(debtor).map((holder) => ledgerOf(holder).settle(debtor.name, debts)),
    );
    await Promise.allSettled(settlements);
  }

  /**
   * Records the debts in the other tiers' ledgers. A tier that is down counts as a refusal, so the warning names it.
   */
  async #send(debtor: Tier, debts: Debt[]): Promise<Refusal[]> {
    const refusals: Refusal[] = [];
    const records = othersWithLedger(debtor).map((holder) =>
      recordOn(holder, debtor, debts).then(
        () => ledgerOf(holder).isExact,
        (error) => void refusals.push([holder, error]),
      ),
    );
    if (!(await Promise.all(records)).includes(true)) debtor.debts.unrecorded = true;
    return refusals;
  }
}

async function recordOn(holder: Tier, debtor: Tier, debts: Debt[]): Promise<void> {
  if (holder.store.breaker.error) throw holder.store.breaker.error;
  await ledgerOf(holder).record(debtor.name, debts, debtor.debts.limit, debtor.stack.origin);
}

function othersWithLedger(debtor: Tier): Tier[] {
  return debtor.stack.shared.filter((tier) => tier !== debtor && tier.store.ledger);
}

/** A tier that is still rejoining counts: it must not miss a debt that arises meanwhile. */
function holdersFor(debtor: Tier): Tier[] {
  return othersWithLedger(debtor).filter((holder) => !holder.store.breaker.error);
}

function ledgerOf(holder: Tier): Ledger {
  return holder.store.ledger as Ledger;
}
