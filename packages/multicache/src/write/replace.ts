import { type Debt, ErrorReply, LEASE_MS, type Leases, type NewEntry } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Repair } from '../repair/repair.ts';
import type { Fate, Lease } from '../tiers/lease.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { type Change, erasing, setting, type Warmth } from './changes.ts';
import type { Deferral, Deferrals } from './deferrals.ts';
import { STEP_MS, type Writer } from './writer.ts';

/** What has become of a write under a lease. */
interface Replacement {
  /** `'void'`: another write came first, and no tier confirmed this one. `'failed'`: every tier that had the lease failed. */
  readonly fate: 'made' | 'void' | 'failed';
  /** Whether a tier was sent the write, and its answer was lost. */
  readonly mayBeMade: boolean;
  /** The tiers that failed. */
  readonly missed: Tier[];
  /** The tiers that took it. */
  readonly made: Tier[];
  /** Whether the highest tier that had the lease took it, and no tier above that was skipped. */
  readonly isMadeOnTop: boolean;
}

/**
 * Makes a write that counts only while a lease stands: an atomic call's, or a forced load's. Unlike a fill, it replaces
 * a valid entry. So it goes the way of any write: from the bottom up, with marks, debts and a last announcement.
 */
export class Replacer {
  readonly #stack: Stack;
  readonly #writer: Writer;
  readonly #repair: Repair;
  readonly #deferrals: Deferrals;
  readonly #warmth: Warmth | undefined;

  constructor(
    stack: Stack,
    writer: Writer,
    repair: Repair,
    deferrals: Deferrals,
    warmth: Warmth | undefined,
  ) {
    this.#stack = stack;
    this.#writer = writer;
    this.#repair = repair;
    this.#deferrals = deferrals;
    this.#warmth = warmth;
  }

  /**
   * Writes the shared tiers from the bottom up, without queuing behind this process's calls on the id. With no
   * `entryFor`, it removes the id. A tier that gave no lease always removes it, as nothing would keep such writes in
   * order there.
   *
   * The lowest leased tier that answers decides whether the write is made. If a higher one then finds the lease void,
   * that tier gets a debt, which deletes the id there.
   *
   * For an atomic call, the highest leased tier gets no debt if it fails and no tier has taken the write. The call
   * then rejects, and a debt would delete the only copy of a counter.
   */
  async replace(
    call: Call,
    lease: Lease,
    entryFor: ((tier: Tier) => NewEntry) | undefined,
    isAtomic: boolean,
  ): Promise<Replacement> {
    const { id, tiers: leased } = lease;
    if (this.#warmth === undefined) return this.#climb(call, lease, entryFor, isAtomic, []);
    const [{ shared }, startedAt] = [this.#stack, Date.now()];
    const deferrals = await this.#defer(
      call,
      id,
      shared.filter((tier) => !leased.includes(tier) && (!isAtomic || call.leavesOut(tier, id))),
    );
    const replacement = await this.#climb(call, lease, entryFor, isAtomic, [...deferrals.keys()]);
    const { made, isMadeOnTop } = replacement;
    for (const [tier, deferral] of deferrals)
      if (!(await deferral.end(true))) await this.#repair.owe(call, tier, id);
    // `Writer.repeatIfSlow` has the race. A write under a lease cannot be repeated, so the tier drops the key.
    const outrun =
      isMadeOnTop && Date.now() - startedAt >= STEP_MS
        ? made.filter((tier) => tier.isBackground && tier !== leased[0])
        : [];
    await Promise.all(outrun.map((tier) => this.#repair.owe(call, tier, id)));
    const lacking = shared.filter((tier) => !made.includes(tier) || outrun.includes(tier));
    this.#warmth.note(call, entryFor ? setting(id, entryFor) : erasing(id), lacking);
    return replacement;
  }

  /** Gives the deferrals whose debts are recorded. */
  async #defer(call: Call, id: string, tiers: Tier[]): Promise<Map<Tier, Deferral>> {
    const deferrals = new Map<Tier, Deferral>();
    for (const tier of tiers) {
      const deferral = this.#deferrals.begin(call, tier, erasing(id));
      if (await deferral?.recorded) deferrals.set(tier, deferral as Deferral);
      else await deferral?.end(false);
    }
    return deferrals;
  }

  async #climb(
    call: Call,
    lease: Lease,
    entryFor: ((tier: Tier) => NewEntry) | undefined,
    isAtomic: boolean,
    deferred: Tier[],
  ): Promise<Replacement> {
    const { id, token, tiers: leased } = lease;
    const removal = { isInTurn: true, ...erasing(id) };
    const [missed, witnessed, made]: [Tier[], Promise<void>[], Tier[]] = [[], [], []];
    let [isVoid, mayBeMade] = [false, false];
    const skipped = isAtomic ? this.skippedAbove(leased).filter((tier) => !call.leavesOut(tier, id)) : [];
    const oweAhead = (tier: Tier): Promise<Debt | undefined> => this.#repair.owe(call, tier, id, LEASE_MS);
    const debtsAhead = skipped.length > 0 ? await Promise.all(skipped.map(oweAhead)) : [];
    const ending = (fate: Replacement['fate']): Replacement => ({
      fate,
      mayBeMade,
      missed,
      made,
      isMadeOnTop: made.at(-1) === leased[0] && skipped.length === 0,
    });
    const apply: Change['apply'] = async (store, tier, origin) => {
      const replacing = (store.leases as Leases).replace(id, token, entryFor?.(tier), origin);
      isVoid = !(await replacing.catch((error) => {
        mayBeMade ||= !(error instanceof ErrorReply);
        throw error;
      }));
      if (!isVoid) made.push(tier);
    };

    for (const tier of this.#stack.shared.toReversed()) {
      if (deferred.includes(tier)) continue;
      const isOptional = isAtomic && tier === leased[0] && made.length === 0;
      const change: Change = leased.includes(tier)
        ? { operation: entryFor ? 'set' : 'delete', target: id, isInTurn: true, isOptional, apply }
        : removal;
      if (isAtomic && !tier.store.leases) this.stopBackfills(id);
      const debtAhead = debtsAhead[skipped.indexOf(tier)];
      if (debtAhead) this.#repair.makeDue(tier, debtAhead);
      const outcome = await this.#writer.applyInOrder(call, change, [], [tier]);
      missed.push(...outcome.missed);
      witnessed.push(...outcome.witnessed);
      if (made.length === 0 && (isVoid || isOptional)) return ending(isVoid ? 'void' : 'failed');
      // With the lease gone, a reader may have backfilled this tier with the old value. And in the ledgers, only a new
      // debt replaces one that is not yet due.
      if (isVoid || (debtAhead && outcome.missed.length === 0)) await this.#repair.owe(call, tier, id);
      isVoid = false;
    }
    lease.spend();
    await Promise.all([this.#writer.announce(call, removal, missed, deferred), ...witnessed]);
    return ending(made.length > 0 ? 'made' : 'failed');
  }

  /**
   * The tiers that gave an atomic call no lease, above one whose ledger it can reach. Their debt is recorded before the
   * write, and is not due until the write is made or the lease has ended. Otherwise:
   *
   * 1. A process that lacks the primary counts from 5 to 6 on the standby, and is slow to record the primary's debt.
   * 2. Another finds 5 on the primary and no debt, and counts to 6 too.
   */
  skippedAbove(leased: readonly Tier[]): Tier[] {
    const lowest = leased.findLast((tier) => tier.store.ledger)?.position ?? 0;
    return this.#stack.leasing.filter((tier) => tier.position < lowest && !leased.includes(tier));
  }

  /**
   * An async update writes outside the key's turn, so reads run beside it. A read that has found the old value must not
   * backfill a third-party tier after the update has deleted the id there.
   */
  stopBackfills(id: string): void {
    this.#stack.breakWatches(id);
  }

  /** As `Filler.fill`, over an entry that readers may still be using. */
  async fill(
    call: Call,
    lease: Lease,
    isCurrent: () => boolean,
    entryFor: (tier: Tier) => NewEntry,
  ): Promise<Fate> {
    if (lease.tiers.length === 0) return isCurrent() ? this.#fillUnleased(call, lease.id, entryFor) : 'void';
    if ((await this.replace(call, lease, entryFor, false)).fate === 'void') return 'void';
    const { local, thirdParty } = this.#stack;
    // A broken watch may mean a later write of another process, so the result must not go where no lease guards it.
    // Those tiers drop the key instead, since a read during the load may have put the replaced value there.
    const change = isCurrent() ? setting(lease.id, entryFor) : erasing(lease.id);
    await this.#writer.applyInOrder(
      call,
      change,
      local,
      thirdParty.filter((tier) => !tier.isBehindFor(call, lease.id)),
    );
    return 'stored';
  }

  /** With no lease, a tier's older entry can be removed, but not safely replaced. */
  async #fillUnleased(call: Call, id: string, entryFor: (tier: Tier) => NewEntry): Promise<Fate> {
    const { local, shared } = this.#stack;
    const apply: Change['apply'] = (store, tier, origin) =>
      store.leases ? store.remove(id, origin) : store.write(id, entryFor(tier));
    const change: Change = { operation: 'set', target: id, apply };
    const { missed, deferred } = await this.#writer.applyInOrder(call, change, local, shared);
    await this.#writer.announce(call, change, missed, deferred);
    return 'stored';
  }
}
