import type { Awaitable, NewEntry, Origin, Store } from '@tierfall/core';
import { erase, type Tier } from './tier.ts';

/** One write, as each tier is to take it. */
export interface Change {
  readonly operation: 'set' | 'setTTL' | 'delete';
  readonly target: string;
  /** A tier that misses an optional change holds nothing wrong, and owes no debt. */
  readonly isOptional?: boolean;
  apply(store: Store, tier: Tier, origin: Origin): Awaitable<unknown>;
  /** For how long the change leaves an entry on a tier, which keeps backfills out of it. */
  occupies(tier: Tier): number;
}

export function setting(id: string, entryFor: (tier: Tier) => NewEntry): Change {
  return {
    operation: 'set',
    target: id,
    apply: (store, tier, origin) => store.write(id, entryFor(tier), origin),
    occupies: (tier) => entryFor(tier).ttl,
  };
}

export function expiring(id: string, ttl: number, isOptional: boolean): Change {
  return {
    operation: 'setTTL',
    target: id,
    isOptional,
    apply: (store, tier, origin) => store.expire(id, Math.min(ttl, tier.limits.maxTTL), origin),
    occupies: () => 0,
  };
}

export function erasing(target: string): Change {
  return {
    operation: 'delete',
    target,
    apply: (store, _tier, origin) => erase(store, target, origin),
    occupies: () => 0,
  };
}
