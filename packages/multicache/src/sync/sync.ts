import {
  type BroadcastListener,
  type Debt,
  EVERYTHING,
  isForbidden,
  isTagId,
  type Origin,
  targetedScope,
} from '@tierfall/core';
import type { Hearing } from '../health/rejoin.ts';
import type { Repair } from '../repair/repair.ts';
import { isRollback } from '../repair/rollbacks.ts';
import type { Reporter } from '../stats/reporter.ts';
import { questionIn } from '../stats/roll-call.ts';
import { isLag } from '../tiers/lag.ts';
import { areAlike, lacksDigest } from '../tiers/origin.ts';
import type { Stack } from '../tiers/stack.ts';
import { erase, type Tier } from '../tiers/tier.ts';
import { Subscriptions } from './subscriptions.ts';

/** Keeps this process in step with the others: hears of their writes and debts, and forgets what is old. */
export class Sync implements Hearing {
  /** Whether a tier is up but forbids listening. Memory is then not read, as it would miss others' writes. */
  subscribeForbidden = false;
  /** Counts the messages in which version 0.1.0 told of a change of a tag. */
  oldTagWrites = 0;
  readonly subscriptions: Subscriptions;
  readonly #stack: Stack;
  readonly #repair: Repair;
  readonly #reporter: Reporter;
  readonly #forbidding = new Set<Tier>();
  /** For each tier, the version of its last known rollback debt. */
  readonly #losses = new Map<Tier, string>();

  constructor(stack: Stack, repair: Repair, reporter: Reporter, listens: boolean) {
    this.#reporter = reporter;
    this.#stack = stack;
    this.#repair = repair;
    const tiers = stack.shared.filter((tier) => listens && tier.store.broadcast);
    this.subscriptions = new Subscriptions(tiers.map((tier) => [tier, this.#listenerOn(tier)]));
  }

  async listen(tier: Tier): Promise<void> {
    try {
      await this.subscriptions.listen(tier);
      tier.syncFault = undefined;
      if (this.#forbidding.delete(tier)) this.#startAfresh();
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.#forbidding.add(tier);
      this.#fault(tier, error);
    }
    this.subscribeForbidden = this.#forbidding.size > 0;
  }

  retry(): Promise<unknown> {
    return Promise.allSettled([...this.#forbidding].map((tier) => this.listen(tier)));
  }

  /** A tier that forbade listening no longer keeps memory from being read: with it down, memory may be all there is. */
  lose(tier: Tier): void {
    this.#forbidding.delete(tier);
    this.subscribeForbidden = this.#forbidding.size > 0;
  }

  async regain(tiers: Tier[]): Promise<void> {
    const areWhole = await Promise.all(tiers.map((tier) => this.subscriptions.closeGap(tier)));
    if (areWhole.includes(false)) this.#startAfresh();
  }

  /** Adds the debts, and drops their targets from memory, which may have been filled from the debtor meanwhile. */
  learn(debtor: Tier, debts: Debt[]): void {
    for (const debt of debts) {
      const [target, version] = debt;
      if (debtor.debts.on(target)?.[1] === version) continue;
      if (!isLag(debt)) debtor.debts.add(target, version);
      else if (!debtor.debts.lag.add(debt)) continue;
      if (isRollback(debt)) this.#learnOfLoss(debtor, version);
      else this.#forget(target);
    }
    this.#repair.start(debtor);
  }

  stop(): void {
    this.subscriptions.stop();
  }

  /** Empties memory at a new rollback of a tier that is already admitted: memory may hold old values read from it. */
  #learnOfLoss(tier: Tier, version: string): void {
    const isInTime = this.#losses.get(tier) === version || !tier.isAdmitted;
    this.#losses.set(tier, version);
    if (!isInTime) this.#forget(EVERYTHING);
  }

  #startAfresh(): void {
    this.#forget(EVERYTHING);
    this.subscriptions.startAfresh();
  }

  #listenerOn(tier: Tier): BroadcastListener {
    return {
      origin: this.#stack.origin,
      changed: (targets, origin) => {
        const question = targets.length === 1 ? questionIn(targets[0] as string) : undefined;
        if (question !== undefined) return this.#reporter.answer(tier, question, origin);
        if (!areAlike(this.#stack.origin, origin)) this.subscriptions.noteWriterWithOtherTiers(tier);
        if (lacksDigest(origin) && targets.some(isTagId)) this.oldTagWrites++;
        for (const target of targets) {
          this.#forget(target, origin);
          const scope = targetedScope(target);
          if (scope !== undefined) this.#stack.onClear?.(tier, scope);
        }
      },
      owed: (name, debts, origin) => {
        const debtor = this.#debtorIn(name, origin);
        if (debtor) this.learn(debtor, debts);
      },
      paid: (name, debts, origin) => {
        const debtor = this.#debtorIn(name, origin);
        for (const debt of debts) debtor?.debts.lag.remove(debt);
      },
      faulted: (error, missed) => {
        if (!missed) return this.#fault(tier, error);
        this.#forget(EVERYTHING);
        tier.warn('sync', error);
      },
    };
  }

  /** The tier that a message about debts names. Nothing if the sender is a cache of this process, which shares those debts. */
  #debtorIn(name: string, sender: Origin): Tier | undefined {
    return this.#stack.shared.find((tier) => tier.name === name && !tier.owner.isUsedBy(sender));
  }

  /** If the writer is a cache of this process, the stores that it uses have the write already. */
  #forget(target: string, writer?: Origin): void {
    for (const tier of this.#stack.tiers) {
      if (writer !== undefined && tier.owner.isUsedBy(writer)) continue;
      tier.owner.breakWatches(target);
      this.#drop(tier, target);
    }
  }

  #drop({ store }: Tier, target: string): void {
    if (!store.shared) erase(store, target);
    else if (targetedScope(target) !== undefined) store.rereadClears?.();
  }

  /** A fault that lasts is one warning, and stays in `health()`. */
  #fault(tier: Tier, error: Error): void {
    if (tier.syncFault === undefined) tier.warn('sync', error);
    tier.syncFault = error;
  }
}
