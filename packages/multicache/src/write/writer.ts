import {
  type Awaitable,
  DEFAULT_TIMEOUT_MS,
  isTagId,
  LinkedQueue,
  type NewEntry,
  targetedScope,
} from '@tierfall/core';
import type { Call, Requirement } from '../call/call.ts';
import type { Repair } from '../repair/repair.ts';
import type { Rollbacks } from '../repair/rollbacks.ts';
import type { Fate, Lease } from '../tiers/lease.ts';
import { asProvisional, isInMemory, isProvisional } from '../tiers/provisional.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { type Change, filling } from './changes.ts';

/** A write that has passed one tier has reached the next after this long, or has timed out there and left a debt. */
export const STEP_MS = DEFAULT_TIMEOUT_MS;

/** What has become of one change. */
export class Outcome {
  readonly missed: Tier[] = [];
  /** For each tier that took it, the copying of its mark to the other tiers, which runs beside the next step. */
  readonly witnessed: Promise<void>[] = [];
  /** The shared tier at which it has arrived. */
  reached: Tier | undefined;
}

/** Takes a change to every tier, and leaves a debt for each that missed it. */
export class Writer {
  readonly #stack: Stack;
  readonly #repair: Repair;
  readonly #rollbacks: Rollbacks;
  /** The changes that are waiting for a shared tier. */
  readonly #underWay = new LinkedQueue<Outcome>();

  constructor(stack: Stack, repair: Repair, rollbacks: Rollbacks) {
    this.#stack = stack;
    this.#repair = repair;
    this.#rollbacks = rollbacks;
  }

  /** Rejects with `MultiCacheError` unless the required tiers took the change. */
  async write(call: Call, change: Change, require?: Requirement): Promise<void> {
    const { tiers, local, shared } = this.#stack;
    this.#stack.noteOwnWrite(change.target);
    const { missed, witnessed } = await this.applyInOrder(call, change, local, shared);
    // No read waits for a clear, so one may have refilled memory from a tier that was still to be cleared.
    if (targetedScope(change.target) !== undefined) await this.applyInOrder(call, change, local, []);
    if (shared.length > 1 || missed.length > 0)
      await Promise.all([this.announce(call, change, missed), ...witnessed]);
    if (require && !meets(require, tiers, missed)) throw call.toError();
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
      const deleted = this.applyInOrder(call, filling(lease.id, entryFor), [], deleteOnly);
      return Promise.resolve(deleted).then(() => this.#fillUnleased(call, lease, stored, entryFor));
    };
    const commits = leased.map((tier) => lease.fill(tier, entryFor));
    if (commits.length === 0) return goOn([]);
    // `Promise.all` would make two more promises for the usual single tier.
    if (commits.length === 1)
      return Promise.resolve(commits[0] as Awaitable<Fate>).then((fate) => goOn([fate]));
    return Promise.all(commits).then(goOn);
  }

  /**
   * Memory takes the change first. The shared tiers take it from the bottom up, each once the one below has taken it
   * or its debt is recorded. If the primary took delete(k) first, a reader could backfill it from the standby: see
   * "Writing from the bottom up" in docs/design.md.
   */
  applyInOrder(call: Call, change: Change, local: Tier[], shared: Tier[]): Awaitable<Outcome> {
    const outcome = new Outcome();
    if (!change.isInTurn && !change.isFill) this.#stack.breakWatches(change.target);
    const inMemory = local.map((tier) => this.#applyAfter(change.ready, call, change, tier, outcome));
    let below = change.ready;
    for (let index = shared.length - 1; index >= 0; index--) {
      below = this.#applyAfter(below, call, change, shared[index] as Tier, outcome);
    }
    return below || inMemory.some(Boolean) ? this.#whenApplied(outcome, below, inMemory) : outcome;
  }

  /**
   * The top tier tells other processes of a change as it takes it, and the lower ones only now. Told any earlier, a
   * process could drop k and read the old value back from the primary: see "Messages" in docs/design.md.
   *
   * A lower tier that is out gets a second debt in place of the announcement, since paying it broadcasts the key. A top
   * tier that missed the change and is still up, as a cluster with one dead master is, announces it now.
   */
  announce(call: Call, change: Change, missed: Tier[]): Promise<unknown> {
    const { shared, origin } = this.#stack;
    const mustTell = (tier: Tier, index: number): unknown =>
      tier.store.broadcast && (index > 0 || (missed.includes(tier) && !tier.outage));
    const tell = ({ outage, store }: Tier): Promise<void> | undefined =>
      outage ? Promise.reject(outage) : store.broadcast?.announce(change.target, origin);
    return call.onEach(shared.filter(mustTell), (tier) =>
      tell(tier)?.catch((error) => this.#miss(call, change, tier, error, missed)),
    );
  }

  /**
   * For a cache that can wait no longer to close. A delete that hangs on the standby has not reached the primary, and
   * would be lost. With the standby closed, it leaves a debt and goes on. Returns whether any tier was closed.
   */
  closeHungTiers(): boolean {
    const reached = new Set(this.#underWay.items().flatMap((outcome) => outcome.reached ?? []));
    const hung = [...reached].filter(({ store }) => !store.breaker.closed);
    for (const { store, name } of hung) store.breaker.close(name);
    return hung.length > 0;
  }

  /** The second half of a fill. `stored` are the tiers that have taken it under their lease. */
  #fillUnleased(
    call: Call,
    { id, isForMemoryOnly }: Lease,
    stored: readonly Tier[],
    entryFor: (tier: Tier) => NewEntry,
  ): Awaitable<Fate> {
    const { local, thirdParty } = this.#stack;
    let change = filling(id, entryFor);
    if (isProvisional(this.#stack, id, stored[0])) {
      // A token that no tier took must not replace the one that memory's entries have recorded.
      if (stored.length === 0 && isInMemory(this.#stack, id)) return 'refused';
      change = filling(id, (tier) => (tier.shared ? entryFor(tier) : asProvisional(entryFor(tier))));
    }
    const rest = isForMemoryOnly ? [] : thirdParty;
    // Break the watches only in caches that use a filled tier. Others cannot read the value, so their loads go on.
    for (const tiers of [stored, local, rest]) for (const { owner } of tiers) owner.breakWatches(id);
    const fateOf = ({ missed }: Outcome): Fate =>
      stored.length + local.length + rest.length > missed.length ? 'stored' : 'refused';
    const applied = this.applyInOrder(call, change, local, rest);
    return applied instanceof Promise ? applied.then(fateOf) : fateOf(applied);
  }

  async #whenApplied(
    outcome: Outcome,
    onTop: Promise<unknown> | undefined,
    inMemory: unknown[],
  ): Promise<Outcome> {
    if (onTop) {
      const place = this.#underWay.add(outcome);
      await onTop;
      this.#underWay.remove(place);
    }
    if (inMemory.some(Boolean)) await Promise.all(inMemory);
    return outcome;
  }

  /** Applies the change once `ready` has resolved, and it is the change's turn on the tier. */
  #applyAfter(
    ready: Promise<unknown> | undefined,
    call: Call,
    change: Change,
    tier: Tier,
    outcome: Outcome,
  ): Promise<unknown> | undefined {
    const apply = (): Promise<unknown> | undefined => this.#apply(call, change, tier, outcome);
    if (change.isInTurn) return ready?.then(apply) ?? apply();
    return tier.inTurn(change.target, apply, ready) as Promise<unknown> | undefined;
  }

  /** Never rejects. Memory answers with no promise. */
  #apply(call: Call, change: Change, tier: Tier, outcome: Outcome): Promise<unknown> | undefined {
    // A read that began during a clear must not backfill this tier after the clear has passed it.
    if (targetedScope(change.target) !== undefined) this.#stack.breakWatches(change.target);
    if (tier.shared) outcome.reached = tier;
    const payment = this.#repair.payFirst(call, tier, change.target);
    const origin = tier === this.#stack.shared[0] ? this.#stack.origin : undefined;
    const miss = (error: unknown): Promise<void> => this.#miss(call, change, tier, error, outcome.missed);
    try {
      const reply = tier.ask(call, change.operation, (store) => change.apply(store, tier, origin));
      if (!(reply instanceof Promise)) return undefined;
      return reply.then(() => {
        const witnessed = this.#rollbacks.witness(tier);
        if (witnessed) outcome.witnessed.push(witnessed);
        // The write also waits for the payment, so that the debt has left the ledgers when it resolves.
        return payment;
      }, miss);
    } catch (error) {
      return miss(error);
    }
  }

  async #miss(call: Call, change: Change, tier: Tier, error: unknown, missed?: Tier[]): Promise<void> {
    missed?.push(tier);
    call.fail(tier, error);
    // An optional change that is still on its way may land over a later write.
    const isHarmless = change.isOptional && tier.shared && !tier.store.unsettledFor?.(change.target);
    if (!isHarmless) await this.#repair.owe(call, tier, change.target);
  }
}

export function meets(require: Requirement, tiers: Tier[], missed: Tier[]): boolean {
  if (missed.length === 0) return true;
  if (require === 'all') return false;
  const holders = tiers.filter((tier) => !missed.includes(tier) && !tier.store.isDeleteOnly);
  return holders.some((tier) => tier.shared || require === 'any');
}
