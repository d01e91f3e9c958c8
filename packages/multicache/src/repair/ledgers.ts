import { batching, type Debt, type Ledger } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

/** A ledger's tier, and what it answered to a record. */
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

  /** A dirty marker lapses, so it is set again for as long as the tier has debts. */
  renewMarkers(debtor: Tier): void {
    for (const holder of debtor.debts.size > 0 ? holdersFor(debtor) : []) {
      if (!ledgerOf(holder).isExact) recordOn(holder, debtor, []).catch(() => {});
    }
  }

  /** Passes on what the ledgers hold against a tier. One that cannot be read takes its own tier down. */
  async review(debtor: Tier, learn: (debts: Debt[]) => void, skipsSlow = false): Promise<void> {
    const holders = holdersFor(debtor).filter((holder) => !(skipsSlow && holder.slowness));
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

  /** A tier that is down refuses too, so that a call's warning names each place that lacks its debt. */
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
