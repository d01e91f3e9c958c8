import {
  type BroadcastListener,
  type Debt,
  type Origin,
  scopeTarget,
  TierError,
  targetedScope,
} from '@tierfall/core';
import type { Background } from '../background.ts';
import type { Call } from '../call.ts';
import type { Fences } from '../fences.ts';
import { ForeignStore } from '../foreign/foreign-store.ts';
import type { Neighbours } from '../neighbours.ts';
import { erase, type Tier } from '../tier.ts';
import type { Repair } from './repair.ts';

interface Parts {
  readonly tiers: Tier[];
  readonly origin: Origin;
  readonly fences: Fences;
  readonly neighbours: Neighbours;
  readonly repair: Repair;
  readonly background: Background;
}

/** Keeps this process in step with the others: hears of their writes and debts, and forgets what is old. */
export class Sync {
  /** Whether a tier is up but forbids listening. Memory is then not read, as it would miss others' writes. */
  isDeaf = false;
  /** A shared tier with no broadcast may take a write after the others have told of it. */
  readonly needsAnnouncement: boolean;
  readonly #tiers: Tier[];
  readonly #origin: Origin;
  readonly #fences: Fences;
  readonly #neighbours: Neighbours;
  readonly #repair: Repair;
  readonly #background: Background;
  readonly #listeners = new Map<Tier, BroadcastListener>();
  readonly #forbidding = new Set<Tier>();

  constructor({ tiers, origin, fences, neighbours, repair, background }: Parts, listens: boolean) {
    this.#neighbours = neighbours;
    this.#tiers = tiers;
    this.#origin = origin;
    this.#fences = fences;
    this.#repair = repair;
    this.#background = background;
    const broadcasting = tiers.filter((tier) => tier.store.broadcast);
    this.needsAnnouncement =
      broadcasting.length > 0 && tiers.some((tier) => tier.shared && !tier.store.broadcast);
    if (listens) for (const tier of broadcasting) this.#listeners.set(tier, this.#listenerOn(tier));
  }

  listensTo(tier: Tier): boolean {
    return this.#listeners.has(tier);
  }

  /** Resolves once the tier's messages flow, or it has forbidden that. */
  async listen(tier: Tier): Promise<void> {
    const listener = this.#listeners.get(tier);
    if (listener === undefined) return;
    try {
      await tier.store.broadcast?.listen(listener);
      tier.syncFault = undefined;
      if (this.#forbidding.delete(tier)) this.forgetAll();
    } catch (error) {
      if (!(error instanceof TierError && error.code === 'FORBIDDEN')) throw error;
      this.#forbidding.add(tier);
      this.#fault(tier, error);
    }
    this.isDeaf = this.#forbidding.size > 0;
  }

  /** Asks again where listening was forbidden. */
  async retry(): Promise<void> {
    await Promise.allSettled([...this.#forbidding].map((tier) => this.listen(tier)));
  }

  /** With the tier down, memory is the better choice again. */
  lose(tier: Tier): void {
    this.#forbidding.delete(tier);
    this.isDeaf = this.#forbidding.size > 0;
  }

  async announce(call: Call, target: string): Promise<void> {
    const announcements = this.#tiers.map((tier) => {
      if (tier.outage) return undefined;
      return tier.store.broadcast?.announce(target, this.#origin).catch((error) => call.fail(tier, error));
    });
    await Promise.all(announcements);
  }

  /** Takes on debts that another process recorded. Memory may have been filled from the debtor since. */
  learn(debtor: Tier, debts: Debt[]): void {
    for (const [target, version] of debts) {
      debtor.debts.add(target, version);
      this.#forget(target);
    }
    this.#repair.start(debtor);
  }

  /** After a gap, any entry in memory may have been changed unheard. So may the ids of loads, unless spared. */
  forgetAll(sparesLoads = false): void {
    if (!sparesLoads) this.#fences.break(scopeTarget(''));
    this.#drop(scopeTarget(''));
  }

  stop(): void {
    for (const [tier, listener] of this.#listeners) tier.store.broadcast?.unlisten(listener);
    this.#listeners.clear();
  }

  #listenerOn(tier: Tier): BroadcastListener {
    return {
      origin: this.#origin,
      changed: (targets, origin) => {
        // A neighbour broke our fences when it wrote. Those that stand now are newer than its write.
        const isNeighbour = this.#neighbours.includes(origin);
        for (const target of targets) {
          if (isNeighbour) this.#drop(target, origin);
          else this.#forget(target);
        }
      },
      owed: (name, debts, origin) => {
        const debtor = this.#tiers.find((other) => other.shared && other.name === name);
        if (debtor && !this.#neighbours.uses(origin, debtor.store)) this.learn(debtor, debts);
      },
      faulted: (error, missed) => {
        if (missed) {
          this.forgetAll();
          this.#warn(tier, error);
        } else this.#fault(tier, error);
      },
    };
  }

  #forget(target: string): void {
    this.#fences.break(target);
    this.#drop(target);
  }

  /** Leaves alone the stores that the neighbour who made the write has itself. */
  #drop(target: string, neighbour?: Origin): void {
    for (const { store } of this.#tiers) {
      if (neighbour !== undefined && this.#neighbours.uses(neighbour, store)) continue;
      if (!store.shared) erase(store, target, this.#origin);
      else if (store instanceof ForeignStore && targetedScope(target) !== undefined) store.rereadClears();
    }
  }

  /** A fault that lasts is one warning, and stays in `health()`. */
  #fault(tier: Tier, error: Error): void {
    if (tier.syncFault === undefined) this.#warn(tier, error);
    tier.syncFault = error;
  }

  #warn(tier: Tier, error: Error): void {
    this.#background.run('sync', (call) => call.fail(tier, error));
  }
}
