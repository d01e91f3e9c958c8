import { type Awaitable, isTagId, type NewEntry } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Fate, Lease } from '../tiers/lease.ts';
import { asProvisional, isInMemory, isProvisional } from '../tiers/provisional.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { filling, setting, type Warmth } from './changes.ts';
import type { Outcome, Writer } from './writer.ts';

/** Stores what a loader gave for a key that had no valid entry. */
export class Filler {
  readonly #stack: Stack;
  readonly #writer: Writer;
  readonly #warmth: Warmth | undefined;

  constructor(stack: Stack, writer: Writer, warmth: Warmth | undefined) {
    this.#stack = stack;
    this.#writer = writer;
    this.#warmth = warmth;
  }

  /**
   * Stores a loader's result: in parallel on the tiers where it has the lease, and then on those that grant none, if
   * every lease still stood and the load is still current.
   *
   * A fill replaces no valid entry, so it is not treated as a write: a tier that gave no lease is skipped, and one that
   * fails gets no debt.
   */
  fill(
    call: Call,
    lease: Lease,
    isCurrent: () => boolean,
    entryFor: (tier: Tier) => NewEntry,
  ): Awaitable<Fate> {
    const leased = lease.tiers;
    const goOn = (fates: Fate[]): Awaitable<Fate> => {
      if (fates.includes('void') || !isCurrent()) return 'void';
      const stored = fates.includes('refused') ? leased.filter((_, at) => fates[at] === 'stored') : leased;
      const { deleteOnly } = this.#stack;
      if (deleteOnly.length === 0 || stored.length === 0 || !isTagId(lease.id))
        return this.#fillUnleased(call, lease, stored, entryFor);
      // Delete the tag on the delete-only tiers. Processes that read those would otherwise keep another token for it, and
      // miss every entry that records the new one.
      const deleted = this.#writer.applyInOrder(call, filling(lease.id, entryFor), [], deleteOnly);
      return Promise.resolve(deleted).then(() => this.#fillUnleased(call, lease, stored, entryFor));
    };
    const commits = leased.map((tier) => lease.fill(tier, entryFor));
    if (commits.length === 0) return goOn([]);
    // `Promise.all` would make two more promises for the usual single tier.
    if (commits.length === 1)
      return Promise.resolve(commits[0] as Awaitable<Fate>).then((fate) => goOn([fate]));
    return Promise.all(commits).then(goOn);
  }

  /** The second half of a fill. `stored` are the tiers that have taken it under their lease. */
  #fillUnleased(
    call: Call,
    { id, isForMemoryOnly }: Lease,
    stored: readonly Tier[],
    entryFor: (tier: Tier) => NewEntry,
  ): Awaitable<Fate> {
    const local = this.#among(this.#stack.local, call, id);
    let change = filling(id, entryFor);
    if (isProvisional(this.#stack, id, stored[0])) {
      // A token that no tier took must not replace the one that memory's entries have recorded.
      if (stored.length === 0 && isInMemory(this.#stack, id)) return 'refused';
      change = filling(id, (tier) => (tier.shared ? entryFor(tier) : asProvisional(entryFor(tier))));
    }
    const rest = isForMemoryOnly ? [] : this.#among(this.#stack.thirdParty, call, id);
    // Break the watches only in caches that use a filled tier. Others cannot read the value, so their loads go on.
    for (const tiers of [stored, local, rest]) for (const { owner } of tiers) owner.breakWatches(id);
    const fateOf = ({ missed }: Outcome): Fate => {
      const lacks = (tier: Tier): boolean =>
        !stored.includes(tier) && (!rest.includes(tier) || missed.includes(tier));
      this.#warmth?.note(call, setting(id, entryFor), this.#stack.shared.filter(lacks));
      return stored.length + local.length + rest.length > missed.length ? 'stored' : 'refused';
    };
    const applied = this.#writer.applyInOrder(call, change, local, rest);
    return applied instanceof Promise ? applied.then(fateOf) : fateOf(applied);
  }

  /** Those of the tiers that the fill is for, and that it waits for. */
  #among(tiers: Tier[], call: Call, id: string): Tier[] {
    if (call.caller.chosen === undefined && this.#warmth === undefined) return tiers;
    return tiers.filter((tier) => !call.leavesOut(tier, id) && !tier.isBehindFor(call, id));
  }
}
