import { batching, type Debt, type Ledger } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { isLag } from '../tiers/lag.ts';
import type { Tier } from '../tiers/tier.ts';

/** A tier whose ledger failed to record a debt, and the error. */
type Refusal = readonly [holder: Tier, error: unknown];

/** Each writer bounds a background tier's lag by itself. This is only so that no burst collapses a ledger into a clear. */
const ROOM_FOR_LAG = 1_000_000;

const MAX_LEFTOVERS = 10_000;

/** Keeps each tier's debts in the ledgers of the other tiers of its cache, so that they outlive this process. */
export class Ledgers {
  readonly #recordSoon = batching((debtor: Tier, debts: Debt[]) => this.#send(debtor, debts));
  readonly #recordLagSoon = batching((debtor: Tier, debts: Debt[]) =>
    this.#send(debtor, debts, holdersOfLag(debtor), ROOM_FOR_LAG),
  );
  /** For each background tier, the paid debts that some ledger may still hold. */
  readonly #leftovers = new Map<Tier, Debt[]>();

  record(debtor: Tier, debt: Debt): Promise<Refusal[]> {
    return this.#recordSoon(debtor, debt);
  }

  /** Resolves to false if there are ledgers that calls wait for, and none of them took the debt. */
  async recordLag(call: Call, debtor: Tier, debt: Debt): Promise<boolean> {
    const refusals = await this.#recordLagSoon(debtor, debt);
    for (const [holder, error] of refusals) call.fail(holder, error);
    return (
      refusals.length === 0 ||
      holdersOfLag(debtor).some((holder) => refusals.every(([one]) => one !== holder))
    );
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
  async review(debtor: Tier, learn: (debts: Debt[]) => void, callsWait = false): Promise<void> {
    const holders = holdersFor(debtor).filter((holder) => !callsWait || holder.isWaitedFor);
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
  async anyCovers(debtor: Tier, id: string, ifUnread: boolean, skipsBehind = false): Promise<boolean> {
    const ask = (holder: Tier): Promise<boolean> => ledgerOf(holder).covers(debtor.name, id);
    const holders = holdersFor(debtor).filter((holder) => !(skipsBehind && holder.isBehind));
    const answers = holders.map((holder) => ask(holder).catch(() => ifUnread));
    return (await Promise.all(answers)).includes(true);
  }

  /**
   * Strikes paid debts off, in the ledgers of every cache that uses the store. Failures are ignored: a leftover
   * record costs one needless delete. Other processes are told of a lag that is paid, as they wait for that.
   */
  async settle(tier: Tier, debts: Debt[]): Promise<void> {
    const lags = debts.filter(isLag);
    const origin = lags.length > 0 ? tier.stack.origin : undefined;
    const settlements = [...tier.owner.tiers].flatMap((debtor) =>
      othersWithLedger(debtor).map(async (holder) => {
        if (holder.store.breaker.error) throw holder.store.breaker.error;
        await ledgerOf(holder).settle(debtor.name, debts, origin);
      }),
    );
    const isWhole = (await Promise.allSettled(settlements)).every(({ status }) => status === 'fulfilled');
    const leftovers = this.#leftovers.get(tier) ?? [];
    if (isWhole || lags.length === 0 || leftovers.length >= MAX_LEFTOVERS) return;
    for (const debt of lags) leftovers.push(debt);
    this.#leftovers.set(tier, leftovers);
  }

  /**
   * Call it when a ledger is back. A primary that fails under traffic always holds some lag. Paid again at its return, that would
   * delete what has been written to the standby meanwhile.
   */
  async settleLeftovers(tier: Tier): Promise<void> {
    const leftovers = this.#leftovers.get(tier);
    if (leftovers && this.#leftovers.delete(tier)) await this.settle(tier, leftovers);
  }

  /**
   * Records the debts in the other tiers' ledgers. A tier that is down counts as a refusal, so the warning names it.
   */
  async #send(debtor: Tier, debts: Debt[], holders = othersWithLedger(debtor), room = 0): Promise<Refusal[]> {
    const refusals: Refusal[] = [];
    const records = holders.map((holder) =>
      recordOn(holder, debtor, debts, room).then(
        () => ledgerOf(holder).isExact,
        (error) => void refusals.push([holder, error]),
      ),
    );
    if (!(await Promise.all(records)).includes(true)) debtor.debts.unrecorded = true;
    return refusals;
  }
}

async function recordOn(holder: Tier, debtor: Tier, debts: Debt[], room = 0): Promise<void> {
  if (holder.store.breaker.error) throw holder.store.breaker.error;
  await ledgerOf(holder).record(debtor.name, debts, debtor.debts.limit + room, debtor.stack.origin);
}

function othersWithLedger(debtor: Tier): Tier[] {
  return debtor.stack.shared.filter((tier) => tier !== debtor && tier.store.ledger);
}

function holdersOfLag(debtor: Tier): Tier[] {
  return othersWithLedger(debtor).filter((holder) => !holder.isBehind);
}

/** A tier that is still rejoining counts: it must not miss a debt that arises meanwhile. */
function holdersFor(debtor: Tier): Tier[] {
  return othersWithLedger(debtor).filter((holder) => !holder.store.breaker.error);
}

function ledgerOf(holder: Tier): Ledger {
  return holder.store.ledger as Ledger;
}
