import type { NewEntry, Origin } from '@tierfall/core';
import type { Call } from '../call.ts';
import { type Change, setting } from '../changes.ts';
import type { Lease } from '../leasing.ts';
import type { Tier } from '../tier.ts';
import type { Writer } from '../writer.ts';

/**
 * Stores a loader's result: under the lease first, and in the other tiers only if that still stood.
 * Resolves to false if the lease was void, or the key changed meanwhile.
 */
export async function fill(
  { origin, writer }: { origin: Origin; writer: Writer },
  call: Call,
  id: string,
  lease: Lease,
  entryFor: (tier: Tier) => NewEntry,
  isCurrent: () => boolean,
): Promise<boolean> {
  const errors = new Map<Tier, unknown>();
  for (const tier of lease.tiers) {
    try {
      if (!isCurrent() || !(await lease.commit(tier, entryFor(tier), origin))) return false;
    } catch (error) {
      errors.set(tier, error);
    }
  }
  if (!isCurrent()) return false;

  const change = setting(id, entryFor);
  const apply: Change['apply'] = (store, tier) => {
    if (errors.has(tier)) throw errors.get(tier);
    if (lease.tiers.includes(tier)) return undefined;
    // It came back during the load. Without a lease there, an older entry can be removed but not replaced.
    return store.leases ? store.remove(id, origin) : change.apply(store, tier, origin);
  };
  await writer.write(call, { ...change, apply, occupies: () => Infinity });
  return true;
}
