// Memory's copy of a tag's token is provisional unless the first tier with leases has that token too. Otherwise:
//
// 1. The primary is full or down, and each process makes its own token for a tag.
// 2. The primary recovers. Each process finds the others' entries invalid, loads them again, and replaces them.
//
// A provisional token is held as a stale entry. So a walk asks the shared tiers first, and uses it only if they have none.
import { endOf, isTagId, type NewEntry } from '@tierfall/core';
import type { Stack } from './stack.ts';
import type { Tier } from './tier.ts';

/** `source` is the highest tier that is known to hold what memory is about to take. */
export function isProvisional({ leasing: [first] }: Stack, id: string, source: Tier | undefined): boolean {
  if (first === undefined || (source && (!source.shared || source.position <= first.position))) return false;
  return isTagId(id);
}

export function asProvisional(entry: NewEntry): NewEntry {
  return { ...entry, expiresAt: 0, stale: endOf(entry) };
}

export function isInMemory({ local }: Stack, id: string): boolean {
  return local.some(({ store }) => {
    const entry = store.read(id);
    return entry !== undefined && !(entry instanceof Promise) && endOf(entry) > Date.now();
  });
}
