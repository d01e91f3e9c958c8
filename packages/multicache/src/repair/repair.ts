import { BoundedMap, CacheError, type Debt, type Grace, newTimedToken, restOfClear } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { dueIn } from '../tiers/debts.ts';
import { isLag } from '../tiers/lag.ts';
import { erase, type Tier } from '../tiers/tier.ts';
import type { Ledgers } from './ledgers.ts';
import { isRollback, type Rollbacks } from './rollbacks.ts';

const [PAID_AT_ONCE, MAX_HELD] = [500, 10_000];

/**
 * Notes the writes that tiers missed, and pays those debts. A debt is a hinted handoff of a delete: whatever the write
 * was, the tier only has to drop the key. That needs no clock and can be repeated, so any process may do it.
 */
export class Repair {
  /** Places the hold that goes with a debt, if there is one. Resolves to whether the tier took it, and never rejects. */
  placeHold: ((call: Call, tier: Tier, target: string) => Promise<boolean> | undefined) | undefined;
  /**
   * The latest debts whose hold has been placed. A payment that fails is tried again each second. If each try placed the hold
   * anew, that would never end, and the target would never be cached.
   */
  readonly #held = new BoundedMap<string, true>(MAX_HELD);
  readonly #ledgers: Ledgers;
  readonly #rollbacks: Rollbacks;

  constructor(ledgers: Ledgers, rollbacks: Rollbacks) {
    this.#ledgers = ledgers;
    this.#rollbacks = rollbacks;
  }

  /** Adds a debt. This process stops reading the target from the tier at once, and others once it is recorded. */
  async owe(call: Call, tier: Tier, target: string, dueInMs = 0): Promise<Debt | undefined> {
    if (!tier.shared) return void erase(tier.store, target);
    const debt = tier.debts.add(target, this.versionFor(tier, target, dueInMs));
    for (const [holder, error] of await this.#ledgers.record(tier, debt)) call.fail(holder, error);
    // A tier that refused a value, as too large for instance, still takes a delete.
    await this.payFirst(call, tier, target);
    // No call waits for a slow tier, but other processes may still read it, and hear of the write only there.
    if (tier.isSlow) this.start(tier);
    tier.owner.reportState();
    return debt;
  }

  /** Ends the wait of a debt that is not yet due, unless another has replaced it. The next `owe` tells the ledgers. */
  makeDue({ debts }: Tier, [target, version]: Debt): void {
    if (debts.on(target)?.[1] === version) debts.add(target);
  }

  /**
   * If the tier is up and owes this very target, pays that ahead of the next request. Paid later, the debt would
   * delete what that request stores. Never rejects.
   */
  payFirst(call: Call, tier: Tier, target: string): Promise<unknown> | undefined {
    const debt = tier.outage ? undefined : tier.debts.on(target);
    return debt && dueIn(debt) === 0 ? this.#pay(call, tier, [debt], true) : undefined;
  }

  /**
   * The version for a new debt that must not be paid yet, and otherwise nothing. The race that it prevents:
   *
   * 1. set(k) times out on a third-party tier, and delete(k) leaves a debt there.
   * 2. Another process pays the debt.
   * 3. The set lands, and that process reads the deleted value.
   *
   * So the debt is due only when the set is taken to be lost, and a later debt on k keeps that time. Without an exact
   * ledger, no other process learns of the debt, and there is no need.
   */
  versionFor({ store, debts, stack }: Tier, target: string, dueInMs = 0): string | undefined {
    const earlier = debts.on(target);
    const ms = Math.max(dueInMs, store.unsettledFor?.(target) ?? 0, earlier ? dueIn(earlier) : 0);
    return ms > 0 && stack.shared.some((tier) => tier.store.ledger?.isExact) ? newTimedToken(ms) : undefined;
  }

  /** Pays a tier's debts in the background, until none is left or the tier takes no more. */
  async start(tier: Tier): Promise<void> {
    const { owner, stack } = tier;
    owner.reportState();
    if (tier.debts.size === 0 || !owner.isInService) return;
    owner.repair ??= stack.background
      .run('repair', (call) => this.#payAll(call, tier))
      .finally(() => {
        owner.repair = undefined;
      });
    await owner.repair;
  }

  /**
   * Takes paid debts out of the ledgers. Repair deletes k and strikes the debt off, and then the server restarts from a snapshot
   * that has k. Only the mark of that delete can tell, so the other tiers get it before they lose the debt.
   */
  async strikeOff(tier: Tier, paid: Debt[]): Promise<void> {
    await this.#rollbacks.witness(tier);
    await this.#ledgers.settle(tier, paid);
  }

  /** Before the cache closes: pays what it can, hands over the rest, and notes what neither saved. */
  async finish(call: Call, tier: Tier, grace: Grace): Promise<void> {
    if (tier.debts.size > 0) await grace.bound(this.start(tier)).catch(() => {});
    if (tier.debts.unrecorded) await this.#ledgers.handOver(tier);
    if (tier.debts.size === 0 || !tier.debts.unrecorded) return;
    const writes = tier.debts.size === 1 ? '1 write' : `${tier.debts.size} writes`;
    const problem = `it missed ${writes}, and the cache closed before it could catch up`;
    const risk = 'if it holds older values of those keys, it may serve them until they expire';
    call.fail(tier, new CacheError('DEBTS_LOST', `${problem}: ${risk}`));
  }

  async #payAll(call: Call, tier: Tier): Promise<void> {
    for (let paid = 1; paid > 0 && tier.owner.isInService; ) {
      paid = await this.#pay(call, tier, tier.debts.due(PAID_AT_ONCE));
    }
  }

  #holdOnce(call: Call, tier: Tier, [target, version]: Debt): Promise<unknown> | undefined {
    const name = `${tier.position} ${version} ${target}`;
    if (this.#held.has(name)) return undefined;
    return this.placeHold?.(call, tier, target)?.then((isTaken) => isTaken && this.#held.set(name, true));
  }

  /**
   * Sends each deletion once its hold stands. With `isUrgent` it sends both at once, since a request that must follow the deletion
   * is about to leave. Resolves to how many succeeded.
   */
  async #pay(call: Call, tier: Tier, debts: Debt[], isUrgent = false): Promise<number> {
    const paid: Debt[] = [];
    const payments = debts.map(async (debt) => {
      // Other processes heard of lost writes when those were made. A message now would only empty their memory.
      const origin = isRollback(debt) ? undefined : tier.stack.origin;
      const holding = this.#holdOnce(call, tier, debt);
      if (holding && !isUrgent) {
        await holding;
        if (tier.debts.on(debt[0])?.[1] !== debt[1]) return;
      }
      tier.debts.beginPayment(debt);
      try {
        // On the store itself, as the caller's session on it may have failed to open.
        await tier.observed(call, 'repair', () => erase(tier.store, debt[0], origin));
        if (holding) await holding;
        tier.debts.endPayment(debt, true);
        paid.push(debt);
      } catch (error) {
        tier.debts.endPayment(debt, false, restOfClear(error));
        // `finish` has told of what the close has left unpaid.
        if (!tier.store.breaker.closed) call.fail(tier, error);
      }
    });
    await Promise.all(payments);
    if (paid.some(isLag)) await this.#rollbacks.markAllBeside(tier);
    if (paid.length > 0) await this.strikeOff(tier, paid);
    tier.owner.reportState();
    return paid.length;
  }
}
