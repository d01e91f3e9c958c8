import { type Awaitable, type NewEntry, newExpiry, type Origin, type Store } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { erase, type Tier } from '../tiers/tier.ts';

/** One write, as each tier is to take it. */
export interface Change {
  readonly operation: 'set' | 'setTTL' | 'delete';
  readonly target: string;
  /** A tier that misses an optional change holds nothing wrong, and owes no debt. */
  readonly isOptional?: boolean;
  /** Whether it stores a loader's result. `Filler` then breaks the watches, and `applyInOrder` does not. */
  readonly isFill?: boolean;
  /** What the change waits for. Later calls on its target wait behind it. */
  readonly ready?: Promise<unknown>;
  /** Whether it skips the key's queue, because the caller orders it and breaks the key's watches itself. */
  readonly isInTurn?: boolean;
  /** For a change that stores a value. */
  readonly entryFor?: ((tier: Tier) => NewEntry) | undefined;
  apply(store: Store, tier: Tier, origin?: Origin): Awaitable<unknown>;
}

export function setting(id: string, entryFor: (tier: Tier) => NewEntry): Change {
  return {
    operation: 'set',
    target: id,
    entryFor,
    apply: (store, tier, origin) => store.write(id, entryFor(tier), origin),
  };
}

/** Stores a loader's result on a tier that grants no leases. */
export function filling(id: string, entryFor: (tier: Tier) => NewEntry): Change {
  const { operation, apply } = setting(id, entryFor);
  return { operation, target: id, apply, isOptional: true, isFill: true };
}

/** `onTag` hears of the entry's tags, from each tier that has it. */
export function renewing(id: string, ttl: number, onTag: (tagId: string) => void): Change {
  const apply: Change['apply'] = async (store, { limits }, origin) => {
    const tokens = await store.expire(id, Math.min(ttl, limits.maxTTL), origin);
    for (const [tagId] of tokens ?? []) onTag(tagId);
  };
  return { operation: 'setTTL', target: id, apply };
}

export function erasing(target: string): Change {
  return { operation: 'delete', target, apply: (store, _tier, origin) => erase(store, target, origin) };
}

/** To all but the store that takes it, this is a delete: a tier that misses it owes the key. */
export function expiring(id: string): Change {
  const expiry = newExpiry();
  const apply: Change['apply'] = (store, _tier, origin) =>
    store.makeStale ? store.makeStale(id, expiry, origin) : store.remove(id, origin);
  return { operation: 'delete', target: id, apply };
}

/** Hears of each write and fill in a cache that has a background tier. `Warming` does it. */
export interface Warmth {
  /** The tiers that are `lacking` the change are to get the key from one that has it. */
  note(call: Call, change: Pick<Change, 'operation' | 'target' | 'entryFor'>, lacking: readonly Tier[]): void;
}
