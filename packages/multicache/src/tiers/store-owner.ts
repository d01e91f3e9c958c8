import { KeyedQueue, type Origin, type Store } from '@tierfall/core';
import { Debts } from './debts.ts';
import type { KeyWatches } from './key-watch.ts';

const OWNER = Symbol('owner');

/** The store as one cache sees it: a `Tier`. */
interface StoreUser {
  readonly isDown: boolean;
  readonly stack: {
    readonly shared: unknown[];
    readonly origin: Origin;
    readonly watches: KeyWatches;
    readonly isIdle: boolean;
  };
  readonly onLateWrite: ((id: string) => void) | undefined;
  reportState(): void;
}

/**
 * All that this process knows about one store. Several caches may use a store, as nested ones do. They share its
 * owner, so a write through any of them holds for all of them.
 */
export class StoreOwner<Tier extends StoreUser = StoreUser> {
  /** One for each cache that uses the store. */
  readonly tiers = new Set<Tier>();
  readonly debts = new Debts();
  /** Keeps each id's calls in program order while a write waits for its turn on this store. */
  readonly queue = new KeyedQueue();
  /** The repair that is under way. */
  repair: Promise<void> | undefined;

  constructor({ breaker }: Store) {
    breaker.isUnneeded = () =>
      this.tiers.size > 0 && this.debts.size === 0 && [...this.tiers].every(({ stack }) => stack.isIdle);
  }

  static of<Tier extends StoreUser>(store: Store & { [OWNER]?: StoreOwner<Tier> }): StoreOwner<Tier> {
    store[OWNER] ??= new StoreOwner(store);
    return store[OWNER];
  }

  /** Whether every cache that uses the store has let it in. It may be slow. */
  get isInService(): boolean {
    return [...this.tiers].every((tier) => !tier.isDown);
  }

  /** Whether it is the only shared tier, in every cache that uses it. */
  get isAlone(): boolean {
    return [...this.tiers].every(({ stack }) => stack.shared.length === 1);
  }

  /** Whether the cache with that origin uses the store, and so keeps it right by itself. */
  isUsedBy(origin: Origin): boolean {
    for (const { stack } of this.tiers) if (stack.origin === origin) return true;
    return false;
  }

  breakWatches(target: string): void {
    for (const { stack } of this.tiers) stack.watches.break(target);
  }

  /**
   * A write that timed out has ended, and may have replaced a newer value. The debt that is added here is due at once,
   * and replaces one that was waiting for this write. Each cache then records the debt in its own ledgers.
   */
  landedLate(id: string): void {
    this.debts.add(id);
    for (const tier of this.tiers) tier.onLateWrite?.(id);
  }

  reportState(): void {
    for (const tier of this.tiers) tier.reportState();
  }
}
