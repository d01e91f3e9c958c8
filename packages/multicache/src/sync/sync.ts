import {
  type BroadcastListener,
  type Debt,
  type Origin,
  scopeTarget,
  TierError,
  targetedScope,
} from '@tierfall/core';
import type { Hearing } from '../repair/rejoin.ts';
import type { Repair } from '../repair/repair.ts';
import type { Stack } from '../tiers/stack.ts';
import { erase, type Tier } from '../tiers/tier.ts';

/** A tier may have been silent for this long before it was taken out. */
const UNNOTICED_MS = 1000;
const EVERYTHING = scopeTarget('');

/** Keeps this process in step with the others: hears of their writes and debts, and forgets what is old. */
export class Sync implements Hearing {
  /** Whether a tier is up but forbids listening. Memory is then not read, as it would miss others' writes. */
  isDeaf = false;
  readonly #stack: Stack;
  readonly #repair: Repair;
  readonly #listeners = new Map<Tier, BroadcastListener>();
  readonly #forbidding = new Set<Tier>();
  /** When each tier last went out of service, or came back into it. */
  readonly #changedAt = new Map<Tier, number>();

  constructor(stack: Stack, repair: Repair, listens: boolean) {
    this.#stack = stack;
    this.#repair = repair;
    for (const tier of stack.shared) {
      if (listens && tier.store.broadcast) this.#listeners.set(tier, this.#listenerOn(tier));
    }
  }

  async listen(tier: Tier): Promise<void> {
    const listener = this.#listeners.get(tier);
    if (listener === undefined) return;
    try {
      await tier.store.broadcast?.listen(listener);
      tier.syncFault = undefined;
      if (this.#forbidding.delete(tier)) this.#forget(EVERYTHING);
    } catch (error) {
      if (!(error instanceof TierError && error.code === 'FORBIDDEN')) throw error;
      this.#forbidding.add(tier);
      this.#fault(tier, error);
    }
    this.isDeaf = this.#forbidding.size > 0;
  }

  retry(): Promise<unknown> {
    return Promise.allSettled([...this.#forbidding].map((tier) => this.listen(tier)));
  }

  lose(tier: Tier): void {
    if (!tier.outage) this.#changedAt.set(tier, performance.now());
    // A tier that forbade listening no longer keeps memory from being read: with it down, memory may be all there is.
    this.#forbidding.delete(tier);
    this.isDeaf = this.#forbidding.size > 0;
  }

  /**
   * While the tier was out, its messages were lost, so memory is dropped. The watches break too, unless another tier's
   * messages came through all the while: then a running load has missed no write, and may still be joined and stored.
   */
  regain(tier: Tier): void {
    const silentSince = (this.#changedAt.get(tier) ?? 0) - UNNOTICED_MS;
    this.#changedAt.set(tier, performance.now());
    if (!this.#listeners.has(tier)) return;
    const wasHeard = (other: Tier): boolean =>
      !other.outage && (this.#changedAt.get(other) ?? -Infinity) < silentSince;
    if (![...this.#listeners.keys()].some(wasHeard)) this.#stack.breakWatches(EVERYTHING);
    for (const other of this.#stack.tiers) this.#drop(other, EVERYTHING);
  }

  /** Memory may have been filled from the debtor before this process knew of the debt. */
  learn(debtor: Tier, debts: Debt[]): void {
    for (const [target, version] of debts) {
      if (debtor.debts.on(target)?.[1] === version) continue;
      debtor.debts.add(target, version);
      this.#forget(target);
    }
    this.#repair.start(debtor);
  }

  stop(): void {
    for (const [tier, listener] of this.#listeners) tier.store.broadcast?.unlisten(listener);
    this.#listeners.clear();
  }

  #listenerOn(tier: Tier): BroadcastListener {
    return {
      origin: this.#stack.origin,
      changed: (targets, origin) => {
        for (const target of targets) this.#forget(target, origin);
      },
      owed: (name, debts, origin) => {
        const debtor = this.#stack.shared.find((other) => other.name === name);
        if (debtor && !debtor.owner.isUsedBy(origin)) this.learn(debtor, debts);
      },
      faulted: (error, missed) => {
        if (!missed) return this.#fault(tier, error);
        this.#forget(EVERYTHING);
        this.#warn(tier, error);
      },
    };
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
    if (tier.syncFault === undefined) this.#warn(tier, error);
    tier.syncFault = error;
  }

  #warn(tier: Tier, error: Error): void {
    this.#stack.background.run('sync', (call) => call.fail(tier, error));
  }
}
