import { isDeepStrictEqual } from 'node:util';
import { type Awaitable, isBadEntry, LEASE_MS, LOCK_START, TierError } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { Lease } from '../tiers/lease.ts';
import { isLock } from '../tiers/lease-token.ts';
import type { Tier } from '../tiers/tier.ts';
import { STEP_MS } from '../write/writer.ts';
import { cannotDecide, decidersOf, dropFromMemory, type Lock, type LockParts, untilFree } from './lock.ts';
import { type NewState, type State, stateOf } from './state.ts';

/** What each tier held when they were found to differ, and when that was, by `performance.now()`. */
interface Split {
  readonly states: ReadonlyMap<Tier, State | undefined>;
  readonly since: number;
}

/**
 * Waits for another atomic call's lease on the id, and takes over any other lease. Rejects if no tier grants one. With
 * `onlyIfMissing`, a key that has a value is only read, and `settle` must not be called on its lock.
 */
export function lockOnShared(
  parts: LockParts,
  call: Call,
  id: string,
  onlyIfMissing: boolean,
): Promise<Lock> {
  let [leaseEvenOnHit, takeOverFrom] = [!onlyIfMissing, ''];
  let split: Split | undefined;
  return untilFree(parts, id, async () => {
    const lock = new SharedLock(parts, call, id, leaseEvenOnHit ? Infinity : Date.now(), takeOverFrom);
    lock.split = split;
    try {
      if (await parts.trust.whenInStep(() => lock.acquire())) return lock;
    } catch (error) {
      await lock.release();
      throw error;
    }
    await lock.release();
    split = lock.split;
    leaseEvenOnHit ||= lock.wasDeclined;
    takeOverFrom = lock.holder && !isLock(lock.holder.token) ? lock.holder.token : '';
    return takeOverFrom === '' ? 'locked' : 'again';
  });
}

/**
 * A lease on every tier that grants them and is up, used as a lock. The first of them that has an entry gives the
 * value. "Atomic calls" in docs/design.md has the races.
 */
export class SharedLock extends Lease implements Lock {
  current: State | undefined;
  /** Handed on from one try of a call to the next. */
  split: Split | undefined;
  readonly #parts: LockParts;
  readonly #call: Call;
  /** What each tier that answered holds. A tier that owes the id is left out. */
  readonly #states = new Map<Tier, State | undefined>();
  #hasBadEntry = false;
  /** By the wall clock, which goes on while a virtual machine is suspended. */
  #leasedAt = 0;

  constructor(parts: LockParts, call: Call, id: string, freshAt: number, takeOverFrom: string) {
    super(call, id, freshAt, takeOverFrom);
    this.#parts = parts;
    this.#call = call;
  }

  /** Resolves to false if a new lock must be tried. */
  async acquire(): Promise<boolean> {
    for (const tier of this.#call.usedAmong(decidersOf(this.#parts.stack), this.id)) {
      await this.#takeOn(tier);
      if (this.holder !== undefined) return false;
      if (!this.wasDeclined) continue;
      this.current = this.#states.get(tier);
      return this.current !== undefined;
    }
    if (this.tiers.length === 0) throw this.#noTierLeft();
    if (this.tiers.some((tier) => !tier.isAdmitted) || !(await this.#reconcile())) return false;
    if (this.#states.size === 0) return false;

    const [first, ...others] = [...this.#states.values()].filter((state) => state !== undefined);
    if (first === undefined && this.#hasBadEntry) throw this.#call.toError();
    // A tier's maxTTL may have cut its copy short.
    const copies = others.filter((other) => areAlike(first, other));
    this.current = first && { ...first, expiresAt: Math.max(first.expiresAt, ...copies.map(expiryOf)) };
    return true;
  }

  async settle(next: NewState | undefined): Promise<Tier[] | undefined> {
    const { stack, replacer } = this.#parts;
    if (this.#age() > LEASE_MS / 2 && !(await this.#renew())) return undefined;
    const top = this.tiers[0] as Tier;
    const [startedAt, paid] = [Date.now(), stack.tiers.map(({ debts }) => debts.paid)];
    const replacement = await replacer.replace(this.#call, this, next?.entryFor, true);
    const { fate, mayBeMade, missed, made } = replacement;
    dropFromMemory(this.#parts, this.id);
    // A tier may have taken the write though its answer was lost. A retry could then apply this call twice.
    if (fate === 'void' && mayBeMade) throw this.#call.toError();
    if (fate === 'void') return undefined;
    if (fate === 'failed') throw this.#noTierLeft();
    if (replacement.isMadeOnTop) return missed;
    // Another call may have taken the lease on the top tier, and been given the same value.
    const wasDeclined = !made.includes(top) && !missed.includes(top);
    if (this.#age() >= LEASE_MS) {
      this.#call.fail(top, new TierError('TIMEOUT', `the call took longer than its lease of ${LEASE_MS} ms`));
    } else if (wasDeclined && (await this.mayBeBypassed(made, paid, startedAt))) {
      const problem = 'a write ended the lock here, and another call may have used the same value since';
      this.#call.fail(top, new TierError('REFUSED', problem));
    } else return missed;
    throw this.#call.toError();
  }

  /**
   * For a call whose write the top tier has declined. `paid` counts, by position, the debts that each tier had paid when
   * the write started.
   *
   * 1. A setTTL(k) voids this call's lease on the primary, and leaves the value there.
   * 2. This call writes the standby, and the primary declines.
   * 3. Another call locks k on the primary, and uses the same value. One that has the standby first waits `STEP_MS` for
   *    the primary's debt. One that lacks the standby does not wait, and records the standby's debt.
   */
  async mayBeBypassed(written: Tier[], paid: number[], startedAt: number): Promise<boolean> {
    if (Date.now() - startedAt >= STEP_MS) return true;
    const { ledgers, sync } = this.#parts;
    const owes = await Promise.all(written.map((tier) => ledgers.anyCovers(tier, this.id, false)));
    // A debt that has left the ledgers already was announced, and this process pays it too.
    await Promise.all(sync.subscriptions.confirm(true));
    return written.some(
      ({ debts, position }, at) => owes[at] || debts.covers(this.id) || debts.paid !== paid[position],
    );
  }

  /** Waits, and resolves to false soon after a write has voided the lease. */
  async standsFor(ms: number): Promise<boolean> {
    const endsAt = performance.now() + ms;
    for (let pause = 5; performance.now() < endsAt; pause *= 3) {
      const left = Math.ceil(endsAt - performance.now());
      await new Promise((resolve) => setTimeout(resolve, Math.min(pause, left)));
      if (!(await this.#renew())) return false;
    }
    return true;
  }

  /**
   * Notes that the tiers differ, and returns for how long they are known to have done so in the same way. A setTTL voids the
   * lock and changes no value, so the wait goes on in the next try. Otherwise a counter whose TTL is renewed all the time
   * could never be changed again.
   *
   * Where the lowest tier is empty, the wait starts anew: the lease may have been voided by a delete that passed there.
   */
  noteSplit(): number {
    const [top, lowest] = [0, -1].map((at) => this.#states.get(this.tiers.at(at) as Tier));
    const split = top === undefined && lowest !== undefined ? this.split : undefined;
    if (split && this.tiers.every((tier) => areAlike(split.states.get(tier), this.#states.get(tier))))
      return performance.now() - split.since;
    this.split = { states: new Map(this.#states), since: performance.now() };
    return 0;
  }

  /** The caller holds the id's turn already. */
  protected override inTurn<T>(_tier: Tier, work: () => Awaitable<T>): Awaitable<T> {
    return work();
  }

  protected override newToken(tiers: Tier[]): string {
    return LOCK_START + super.newToken(tiers);
  }

  async #takeOn(tier: Tier): Promise<void> {
    const { repair, reader } = this.#parts;
    try {
      await repair.payFirst(this.#call, tier, this.id);
      if (this.tiers.length === 0) this.#leasedAt = Date.now();
      const entry = await this.take(tier);
      if (this.holder !== undefined || tier.mayBeStale(this.id)) return;
      this.#states.set(tier, await stateOf(reader, this.#call, this.id, tier, entry));
    } catch (error) {
      this.#call.fail(tier, error);
      if (!isBadEntry(error) || !this.tiers.includes(tier) || tier.mayBeStale(this.id)) return;
      this.#states.set(tier, undefined);
      this.#hasBadEntry = true;
    }
  }

  /**
   * Where the tiers differ, finds out whether one of them is behind. Resolves to false if the id has changed meanwhile.
   *
   * 1. Another process's delete(k) passes the standby.
   * 2. This call reads 5 on the primary, and writes 6 to both.
   * 3. The delete reaches the primary, and the counter goes on from the standby's 6.
   *
   * The standby looks the same if it has only evicted k. So the call waits for a write that may be on its way up.
   */
  async #reconcile(): Promise<boolean> {
    const top = this.tiers[0] as Tier;
    const differing = this.tiers.findLast((tier) => !areAlike(this.#states.get(top), this.#states.get(tier)));
    if (differing === undefined) return true;
    if (!(await this.standsFor((differing.position - top.position) * STEP_MS - this.noteSplit())))
      return false;

    // Ask the ledgers which tiers owe the id, since the message about a new debt may not have arrived yet.
    const leaveOutDebtor = async (tier: Tier): Promise<unknown> =>
      (await this.#parts.ledgers.anyCovers(tier, this.id, false)) && this.#states.delete(tier);
    await Promise.all(this.tiers.filter((tier) => this.#states.get(tier)).map(leaveOutDebtor));
    return this.#renew();
  }

  /**
   * A tier that fails the renewal counts as a void lease:
   *
   * 1. The primary misses another process's take(k), and owes it. This call reads k there, and then loses that tier.
   * 2. Another process pays the debt, so the ledgers no longer show it.
   * 3. Only the lease on the primary could have told this call that its value is taken.
   */
  async #renew(): Promise<boolean> {
    this.#leasedAt = Date.now();
    return this.renew(false);
  }

  #age(): number {
    return Date.now() - this.#leasedAt;
  }

  #noTierLeft(): Error {
    const { thirdParty } = this.#parts.stack;
    for (const tier of thirdParty) this.#call.fail(tier, cannotDecide('a third-party tier'));
    return this.#call.toError();
  }
}

function areAlike(one: State | undefined, other: State | undefined): boolean {
  return one === other || isDeepStrictEqual(one?.value(), other?.value());
}

function expiryOf({ expiresAt }: State): number {
  return expiresAt;
}
