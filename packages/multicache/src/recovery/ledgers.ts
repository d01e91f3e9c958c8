import {
  type Debt,
  detached,
  type Ledger,
  type Origin,
  scopesAround,
  scopeTarget,
  toError,
} from '@tierfall/core';
import type { Tier } from '../tier.ts';
import { Flagging } from './flagging.ts';

/** A ledger's tier, and what it answered to a record. */
type Refusal = readonly [holder: Tier, error: unknown];

interface Batch {
  readonly debts: Debt[];
  readonly refusals: Promise<Refusal[]>;
}

/** Keeps each tier's debts in the other tiers' ledgers, so that they outlive this process. */
export class Ledgers {
  readonly #holders: Tier[];
  readonly #flagging: Flagging;
  readonly #origin: Origin;
  /** The debts that gather for a debtor while its last batch is being recorded. */
  readonly #gathering = new Map<Tier, Batch>();
  readonly #lastBatch = new Map<Tier, Promise<unknown>>();

  constructor(tiers: Tier[], origin: Origin) {
    this.#holders = tiers.filter((tier) => tier.store.ledger);
    this.#flagging = new Flagging(tiers);
    this.#origin = origin;
  }

  /** The tiers that can hold this one's debts now. */
  holdersFor(debtor: Tier): Tier[] {
    return this.#holders.filter((holder) => holder !== debtor && !holder.store.breaker.error);
  }

  record(debtor: Tier, debt: Debt): Promise<Refusal[]> {
    let batch = this.#gathering.get(debtor);
    if (batch === undefined) {
      const debts: Debt[] = [];
      const send = (): Promise<Refusal[]> => {
        this.#gathering.delete(debtor);
        return this.#send(debtor, debts);
      };
      const refusals = detached(() => Promise.resolve(this.#lastBatch.get(debtor)).then(send));
      batch = { debts, refusals };
      this.#gathering.set(debtor, batch);
      this.#lastBatch.set(debtor, refusals);
    }
    batch.debts.push(debt);
    return batch.refusals;
  }

  /** Records all of a tier's debts, for a ledger that may have missed some. */
  handOver(debtor: Tier): Promise<Refusal[]> {
    debtor.debts.unrecorded = false;
    return this.#send(debtor, debtor.debts.oldest());
  }

  /** Passes on what a ledger holds against a tier. One that cannot be read takes its own tier down. */
  async review(holder: Tier, debtor: Tier, learn: (debts: Debt[]) => void): Promise<void> {
    try {
      for await (const debts of ledgerOf(holder).load(debtor.name)) if (debts.length > 0) learn(debts);
    } catch (error) {
      holder.store.breaker.fail(toError(error));
    }
  }

  /** Whether any ledger has a debt that covers the id, or a flag is up. One that cannot tell might. */
  async holdAgainst(debtor: Tier, id: string): Promise<boolean> {
    const targets = [id, ...scopesAround(id).map(scopeTarget)];
    const answers = this.holdersFor(debtor).map((holder) =>
      ledgerOf(holder)
        .holdsAny(debtor.name, targets)
        .catch(() => true),
    );
    return (await Promise.all([...answers, this.#flagging.isRaised(debtor, id)])).includes(true);
  }

  /** A debt that stays in a ledger is only paid once more. */
  async settle(debtor: Tier, debts: Debt[]): Promise<void> {
    await Promise.allSettled(
      this.holdersFor(debtor).map((holder) => ledgerOf(holder).settle(debtor.name, debts)),
    );
  }

  stop(): void {
    this.#flagging.stop();
  }

  async #send(debtor: Tier, debts: Debt[]): Promise<Refusal[]> {
    const holders = this.#holders.filter((holder) => holder !== debtor);
    const refusals: Refusal[] = [];
    // One that has gone down since it took the write refuses too, so the call's warning names it.
    const records = holders.map(async (holder) => {
      try {
        if (holder.store.breaker.error) throw holder.store.breaker.error;
        await ledgerOf(holder).record(debtor.name, debts, debtor.debts.limit, this.#origin);
      } catch (error) {
        refusals.push([holder, error]);
      }
    });
    await Promise.all([...records, this.#flagging.raise(debtor)]);
    if (refusals.length === holders.length) debtor.debts.unrecorded = true;
    return refusals;
  }
}

function ledgerOf(holder: Tier): Ledger {
  return holder.store.ledger as Ledger;
}
