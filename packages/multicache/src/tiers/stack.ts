import { type Backend, detached, type Origin, type Timing } from '@tierfall/core';
import { Background } from '../call/background.ts';
import { callSafely, type Warnings } from '../call/warnings.ts';
import { KeyWatches } from './key-watch.ts';
import type { Observer } from './observer.ts';
import { newOrigin } from './origin.ts';
import { paced } from './state.ts';
import { Tier, type TierStack } from './tier.ts';
import type { StateListener, TierHealth, TierStateChange } from './tier-health.ts';

/** One cache's tiers, in priority order, and what all of its parts have in common. */
export class Stack implements TierStack {
  readonly backends: Backend[];
  readonly tiers: Tier[];
  readonly shared: Tier[];
  readonly withHistory: Tier[];
  readonly leasing: Tier[];
  /** The shared tiers that keep records of holds. */
  readonly holding: Tier[];
  /** The shared tiers that hold entries, and grant no leases. */
  readonly thirdParty: Tier[];
  /** The shared tiers that only other processes read. They stand in for no other tier. */
  readonly deleteOnly: Tier[];
  /** The tiers that keep no stale entries, until a warning has told of that. */
  readonly withoutStale: Tier[];
  /** The tiers in this process's memory. */
  readonly local: Tier[];
  readonly timing: Timing;
  readonly origin: Origin;
  readonly watches = new KeyWatches();
  readonly ownWrites = new KeyWatches();
  readonly invalidations = new KeyWatches();
  readonly background: Background;
  readonly stopListeners = new Set<() => void>();
  readonly stateListeners = new Set<StateListener>();
  /** Hears of each scope that another cache has cleared on a tier. */
  onClear: ((tier: Tier, scope: string) => void) | undefined;
  observer: Observer | undefined;
  isIdle = false;

  /** `leave` must follow. */
  constructor(backends: Backend[], warnings: Warnings, timing: Timing) {
    this.timing = timing;
    this.backends = backends;
    this.origin = newOrigin(backends);
    this.background = new Background(warnings);
    this.tiers = backends.map((backend, position) => new Tier(backend, position, this));
    this.shared = this.tiers.filter((tier) => tier.shared);
    this.withHistory = this.shared.filter((tier) => tier.store.history);
    this.leasing = this.shared.filter((tier) => tier.store.leases);
    this.holding = this.shared.filter(({ store }) => store.hold);
    this.thirdParty = this.shared.filter(({ store }) => !store.leases && !store.isDeleteOnly);
    this.deleteOnly = this.shared.filter(({ store }) => store.isDeleteOnly);
    this.withoutStale = this.tiers.filter(({ store }) => store.dropsStale);
    this.local = this.tiers.filter((tier) => !tier.shared);
    for (const tier of this.tiers) {
      tier.owner.tiers.add(tier);
      tier.store.faultListeners?.add(tier.onFault);
    }
  }

  get longestDefaultTTL(): number {
    return Math.max(...this.tiers.map(({ limits }) => limits.defaultTTL));
  }

  health(): TierHealth[] {
    return this.tiers.map((tier) => tier.health());
  }

  /** Breaks the key watches on the target, in every cache of this process that shares a store with this one. */
  breakWatches(target: string): void {
    for (const { owner } of this.tiers) owner.breakWatches(target);
  }

  /** Breaks `ownWrites` in the same caches, when this process calls a write. Storing a load's result is none. */
  noteOwnWrite(target: string): void {
    this.#breakInEach('ownWrites', target);
  }

  /** Breaks `invalidations` in the same caches, when this process invalidates any target. */
  noteInvalidation(target: string): void {
    this.#breakInEach('invalidations', target);
  }

  /** If no shared tier is left to serve calls, puts the slow ones back into service. */
  keepOneInService(): void {
    if (this.shared.some((tier) => tier.canStandIn)) return;
    for (const tier of this.shared) {
      tier.become(paced(undefined));
      tier.reportState();
    }
  }

  /** Listeners run later, so that their own calls never run in the middle of ours. */
  emit(change: TierStateChange): void {
    const tell = (): void => {
      for (const listener of [...this.stateListeners]) callSafely(listener, change);
    };
    detached(() => Promise.resolve().then(tell));
  }

  leave(): void {
    for (const listener of [...this.stopListeners]) listener();
    for (const tier of this.tiers) {
      tier.owner.tiers.delete(tier);
      tier.store.faultListeners?.delete(tier.onFault);
    }
  }

  #breakInEach(watches: 'ownWrites' | 'invalidations', target: string): void {
    for (const { owner } of this.tiers) for (const { stack } of owner.tiers) stack[watches].break(target);
  }
}
