import { type Backend, detached, type Origin } from '@tierfall/core';
import { Background } from '../call/background.ts';
import { callSafely, type Warnings } from '../call/warnings.ts';
import { KeyWatches } from './key-watch.ts';
import type { Observer } from './observer.ts';
import { newOrigin } from './origin.ts';
import { Tier } from './tier.ts';
import type { StateListener, TierHealth, TierStateChange } from './tier-health.ts';

/** One cache's tiers, in priority order, and what all of its parts have in common. */
export class Stack {
  readonly backends: Backend[];
  readonly tiers: Tier[];
  readonly shared: Tier[];
  /** The shared tiers that can prove what they hold and what the others owe, as only a Redis can. */
  readonly redis: Tier[];
  /** The shared tiers that grant leases. */
  readonly leasing: Tier[];
  /** The shared tiers that hold entries, and grant no leases. */
  readonly thirdParty: Tier[];
  /** The shared tiers that only other processes read. They stand in for no other tier. */
  readonly deleteOnly: Tier[];
  /** The tiers in this process's memory. */
  readonly local: Tier[];
  readonly origin: Origin;
  readonly watches = new KeyWatches();
  /** Unlike `watches`, these break only at `noteOwnWrite`. */
  readonly ownWrites = new KeyWatches();
  /** These break only at `noteInvalidation`, and so not when a tag gets its token. */
  readonly invalidations = new KeyWatches();
  readonly background: Background;
  readonly stateListeners = new Set<StateListener>();
  observer: Observer | undefined;
  /** Whether no call has come for a long time. */
  isIdle = false;

  /** `leave` must follow. */
  constructor(backends: Backend[], warnings: Warnings) {
    this.backends = backends;
    this.origin = newOrigin(backends);
    this.background = new Background(warnings);
    this.tiers = backends.map((backend, position) => new Tier(backend, position, this));
    this.shared = this.tiers.filter((tier) => tier.shared);
    this.redis = this.tiers.filter((tier) => tier.store.history);
    this.leasing = this.shared.filter((tier) => tier.store.leases);
    this.thirdParty = this.shared.filter(({ store }) => !store.leases && !store.isDeleteOnly);
    this.deleteOnly = this.shared.filter(({ store }) => store.isDeleteOnly);
    this.local = this.tiers.filter((tier) => !tier.shared);
    for (const tier of this.tiers) {
      tier.owner.tiers.add(tier);
      tier.store.faultListeners?.add(tier.onFault);
    }
  }

  health(): TierHealth[] {
    return this.tiers.map((tier) => tier.health());
  }

  /** Tells of a write: this cache, and every other one in the process that has a store in common with it. */
  breakWatches(target: string): void {
    for (const { owner } of this.tiers) owner.breakWatches(target);
  }

  /** Tells the same caches that this process has called a write. Storing a load's result does not count as one. */
  noteOwnWrite(target: string): void {
    this.#breakInEach('ownWrites', target);
  }

  /** Tells the same caches that this process has invalidated a tag, or a whole scope. */
  noteInvalidation(target: string): void {
    this.#breakInEach('invalidations', target);
  }

  /** A slow tier is better than none. */
  keepOneInService(): void {
    if (this.shared.some((tier) => tier.canStandIn)) return;
    for (const tier of this.shared) {
      tier.slowness = undefined;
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
    for (const tier of this.tiers) {
      tier.owner.tiers.delete(tier);
      tier.store.faultListeners?.delete(tier.onFault);
    }
  }

  #breakInEach(watches: 'ownWrites' | 'invalidations', target: string): void {
    for (const { owner } of this.tiers) for (const { stack } of owner.tiers) stack[watches].break(target);
  }
}
