// What a call does after a miss. "A miss" in docs/design.md has the same rules as a table.

import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Holder } from '../tiers/lease.ts';
import { isLock, LeaseAges } from '../tiers/lease-token.ts';
import type { Flight } from './flight.ts';
import type { LeasedRead } from './leased-read.ts';
import type { LoadQueue } from './load-queue.ts';
import type { Plan } from './plan.ts';
import type { LoadParts } from './request.ts';
import type { Waiter } from './waiter.ts';

/** After this many reads that a write overtook, the call loads anyway, or a busy key would never load. */
const MAX_OVERTAKEN = 2;
/** A call that has lost this many races for the lease loads without it. */
const MAX_RETRIES = 8;

/**
 * A wait for a flight of this process. The call takes its result, or with `outwait` lets it end and reads again.
 * `until` is when the load grows too old for the call, by `performance.now()`.
 */
export interface Share {
  readonly name: 'join' | 'outwait';
  readonly flight: Flight;
  readonly until: number;
}

export type Step =
  | Share
  /** Run the loader, under whatever leases the read holds. */
  | { readonly name: 'load' }
  /** Wait for the holder of the lease, and read again. */
  | { readonly name: 'wait'; readonly until: number }
  /** Wait for a slot, and read again. */
  | { readonly name: 'queue' }
  /** For a refresh that could not store its result. Nobody waits for it, and the next read starts another. */
  | { readonly name: 'leave' }
  /** Read again at once. */
  | { readonly name: 'retry' };

const LOAD: Step = { name: 'load' };
const LEAVE: Step = { name: 'leave' };
const QUEUE: Step = { name: 'queue' };
const RETRY: Step = { name: 'retry' };

/** Chooses the step, and notes on the waiter what its next read is to demand. */
export class NextStep {
  readonly #parts: LoadParts;
  readonly #ages = new LeaseAges();
  readonly #queue: LoadQueue | undefined;

  constructor(parts: LoadParts, queue: LoadQueue | undefined) {
    this.#parts = parts;
    this.#queue = queue;
  }

  after(waiter: Waiter, read: LeasedRead, flight: Flight | undefined): Step {
    const step = this.#withoutLimit(waiter, read, flight);
    if (this.#queue === undefined) return step;
    // The call of this cache that won the lease has given it up, and stands in the queue.
    const followsQueued = step.name === 'wait' && read.metOwnLease && this.#queue.has(read.id);
    if (!((step === LOAD || followsQueued) && this.#queue.mustWait(waiter))) return step;
    // The holders that it has seen end may only have gone to a queue too. That excuses them once.
    if (!waiter.hasQueued) [waiter.waitedFor, waiter.holdersEnded, waiter.hasQueued] = [undefined, 0, true];
    return QUEUE;
  }

  #withoutLimit(waiter: Waiter, read: LeasedRead, flight: Flight | undefined): Step {
    if (waiter.request.isPrivate) return LOAD;
    const share = flight && this.shareOf(waiter, read, flight);
    if (share) return share;
    if (read.isHeld || waiter.retries >= MAX_RETRIES) return waiter.request.isRefresh ? LEAVE : LOAD;
    // A store grants no lease while the key has a fresh entry. If the call cannot use that entry (it fails the schema,
    // say), read again with `leaseEvenOnHit`.
    waiter.leaseEvenOnHit ||= read.wasDeclined;
    // The tags' tokens are fetched beside the read, so a call that has gained tags reads again.
    if (read.passedOver && waiter.keepTags(read.passedOver)) return RETRY;
    if (read.holder) return this.#withLeaseHeld(read.holder, waiter, read, flight);
    // After `getOrSet(k); set(k)` the set may still be queued, and the next read waits behind it.
    const isOvertaken = !read.watch.intact && waiter.retries < MAX_OVERTAKEN;
    return read.wasDeclined || isOvertaken ? RETRY : LOAD;
  }

  /** Whether the call joins a flight of this process, or outwaits it. Nothing if the flight is of no use to it. */
  shareOf(waiter: Waiter, read: LeasedRead, flight: Flight): Share | undefined {
    const until = tooOldAt(waiter, flight);
    if (flight.state === 'aborted' || performance.now() >= until) return undefined;
    // A load from before the bypass may build on the entry, with `reload`.
    if (waiter.request.isBypassed && !flight.isBypassed) return undefined;
    const name = waiter.request.plan.force
      ? asForced(waiter, read, flight)
      : this.#asUnforced(waiter, read, flight);
    return name && { name, flight, until };
  }

  /** A load that began under a hold may have read the old row, and a hold that lapses sends no message. */
  hasOutlivedHold(flight: Flight, read: LeasedRead): boolean {
    return flight.read.isHeld && !read.isHeld;
  }

  #asUnforced(waiter: Waiter, read: LeasedRead, flight: Flight): Share['name'] | undefined {
    if (flight.beganDuring(waiter)) return 'join';
    if (!flight.isCurrent || this.hasOutlivedHold(flight, read)) return undefined;
    // The flight's watch is intact. If the cache hears of writes, that shows the flight to be current. If no tier
    // answered, there is nothing else to check.
    const { sync, stack } = this.#parts;
    const skipsTiers = waiter.request.isBypassed === true && stack.leasing.length > 0;
    if (!(read.wasAnswered || skipsTiers) || sync.subscriptions.hearsWrites) return 'join';
    if (flight.read.isHeld) return 'outwait';

    // Otherwise only the loss of the flight's lease reveals a write. But its own commit may have ended that lease.
    if (read.provesVoid(flight.read)) return flight.state === 'storing' ? 'outwait' : undefined;
    if (holds(flight, read)) return 'join';
    // A tier that declined the lease did not name its holder. The retry with `leaseEvenOnHit` will find that out.
    return read.wasDeclined && !read.holder ? undefined : 'outwait';
  }

  /** Whether the call takes the lease over, waits for its holder, or loads without it. */
  #withLeaseHeld(
    { token, tier }: Holder,
    waiter: Waiter,
    read: LeasedRead,
    flight: Flight | undefined,
  ): Step {
    const { force, takeoverAfterMs } = waiter.request.plan;
    const left = takeoverAfterMs - this.#ages.of(token, read.id, tier);
    if (left <= 0 || overrules(force, read, token, flight)) {
      waiter.takeOverFrom = token;
      waiter.waitedFor = undefined;
      return RETRY;
    }
    if (!read.metOwnLease) {
      const last = waiter.waitedFor;
      // An empty token names no holder, so it is never the same one.
      const hasHolderEnded = last !== undefined && (last.token !== token || token === '');
      if (hasHolderEnded && ++waiter.holdersEnded >= holdersWorthWaitingFor(waiter.request.plan, last.watch))
        return waiter.request.isRefresh ? LEAVE : LOAD;
      waiter.waitedFor = { token, watch: read.watch };
    }
    return { name: 'wait', until: performance.now() + left };
  }
}

/**
 * How many lease holders may end without a value before the call runs its own loader. Usually one, since every later
 * holder may fail too. Two if a write cut the holder short, as the next load is then likely to succeed. Two also for a call with
 * tags: their invalidation cuts a holder short unseen, and may have come before the call. A forced load waits longer, because it
 * needs the lease to replace the entry.
 */
function holdersWorthWaitingFor({ force, tagIds }: Plan, watchDuringWait: KeyWatch): number {
  if (force) return MAX_RETRIES;
  return watchDuringWait.intact && tagIds === undefined ? 1 : 2;
}

/** When the call stops waiting for the flight, and runs its own loader. */
function tooOldAt(waiter: Waiter, flight: Flight): number {
  const { loadTimeout, takeoverAfterMs } = waiter.request.plan;
  // A load that began after the call is younger than the call, so the call's own deadline comes first.
  const timesOutFirst = loadTimeout !== undefined && flight.beganDuring(waiter);
  return timesOutFirst || flight.state === 'ended' ? Infinity : flight.agesFrom + takeoverAfterMs;
}

/** Forced calls that are made together share a load, unless a write of this process lies between them. */
function asForced(waiter: Waiter, read: LeasedRead, flight: Flight): 'join' | undefined {
  const isApart = flight.isOverwritten && waiter.request.ownWrites?.intact;
  return flight.isForced && flight.beganDuring(waiter) && !isApart && read.tiers.length === 0
    ? 'join'
    : undefined;
}

/** Whether the call takes a lease over, however young that is. */
function overrules(force: boolean, read: LeasedRead, token: string, flight: Flight | undefined): boolean {
  if (flight && holds(flight, read)) {
    // The flight is of no use to this call, or the call would have joined it. But a forced one may yet store its result.
    const mayYetStore = flight.isForced && flight.state !== 'ended';
    return force || !mayYetStore;
  }
  // Another call of this cache has won the lease. It may be forced too, so wait to see whether its flight can be joined.
  if (read.metOwnLease) return false;
  // A load that began before a forced call is too old for it. An atomic call is never interrupted.
  return force && token !== '' && !isLock(token);
}

/** Whether the flight holds the lease that the read asked for. */
function holds(flight: Flight, { holder }: LeasedRead): boolean {
  return holder !== undefined && holder.token !== '' && holder.token === flight.read.token;
}
