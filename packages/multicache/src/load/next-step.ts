// What a call does after a miss. "A miss" in docs/design.md has the same rules as a table.
import type { Holder } from '../tiers/lease.ts';
import { isLock, LeaseAges } from '../tiers/lease-token.ts';
import type { Flight } from './flight.ts';
import type { LeasedRead } from './leased-read.ts';
import type { LoadParts } from './request.ts';
import type { Waiter } from './waiter.ts';

/** A key that is written all the time must still be loaded. After this many reads that a write overtook, it is. */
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
  /** Read again at once. */
  | { readonly name: 'retry' };

const LOAD: Step = { name: 'load' };
const RETRY: Step = { name: 'retry' };

/** Chooses the step, and notes on the waiter what its next read is to demand. */
export class NextStep {
  readonly #parts: LoadParts;
  readonly #ages = new LeaseAges();

  constructor(parts: LoadParts) {
    this.#parts = parts;
  }

  after(waiter: Waiter, read: LeasedRead, flight: Flight | undefined): Step {
    const share = flight && this.beside(waiter, read, flight);
    if (share) return share;
    if (waiter.retries >= MAX_RETRIES) return LOAD;
    // Redis grants no lease while the key has a fresh entry. This one is of no use: it fails the schema, say.
    waiter.leaseEvenOnHit ||= read.wasDeclined;
    if (read.holder) return this.#behind(read.holder, waiter, read, flight);
    // After `getOrSet(k); set(k)` the set may still be queued, and the next read waits behind it.
    const isOvertaken = !read.watch.intact && waiter.retries < MAX_OVERTAKEN;
    return read.wasDeclined || isOvertaken ? RETRY : LOAD;
  }

  /** What the call does about a flight of this process. Nothing if that is of no use to it. */
  beside(waiter: Waiter, read: LeasedRead, flight: Flight): Share | undefined {
    const until = tooOldAt(waiter, flight);
    if (flight.state === 'aborted' || performance.now() >= until) return undefined;
    const name = waiter.request.plan.force
      ? asForced(waiter, read, flight)
      : this.#asUnforced(waiter, read, flight);
    return name && { name, flight, until };
  }

  #asUnforced(waiter: Waiter, read: LeasedRead, flight: Flight): Share['name'] | undefined {
    if (flight.beganDuring(waiter)) return 'join';
    if (!flight.isCurrent) return undefined;
    // A flight that is storing may have given its lease up by itself, and is about to fill memory.
    if (read.provesVoid(flight.read)) return flight.state === 'storing' ? 'outwait' : undefined;
    // No other process has written the id if the flight's lease stands, or if this cache would have heard of that.
    if (holds(flight, read) || !read.wasAnswered || this.#parts.sync.subscriptions.hearsWrites) return 'join';
    // A tier that declined will tell how the lease stands when it is asked again.
    return read.wasDeclined && !read.holder ? undefined : 'outwait';
  }

  #behind({ token, tier }: Holder, waiter: Waiter, read: LeasedRead, flight: Flight | undefined): Step {
    const { force, takeoverAfterMs } = waiter.request.plan;
    const left = takeoverAfterMs - this.#ages.of(token, read.id, tier);
    if (left <= 0 || overrules(waiter, read, token, flight)) {
      waiter.takeOverFrom = token;
      waiter.waitedFor = undefined;
      return RETRY;
    }
    if (!read.metOwnLease) {
      const hasHolderEnded = waiter.waitedFor !== undefined && (waiter.waitedFor !== token || token === '');
      // The next holder may end without a value too, and so on for ever.
      if (hasHolderEnded && !force) return LOAD;
      // A forced load can replace the entry only under the lease, so it tries for longer.
      if (hasHolderEnded) waiter.retries++;
      waiter.waitedFor = token;
    }
    return { name: 'wait', until: performance.now() + left };
  }
}

/** A call with a `loadTimeout` reaches that before a load that began after it can be too old. */
function tooOldAt(waiter: Waiter, flight: Flight): number {
  const { loadTimeout, takeoverAfterMs } = waiter.request.plan;
  const endsFirst = flight.state === 'ended' || (loadTimeout !== undefined && flight.beganDuring(waiter));
  return endsFirst ? Infinity : flight.agesFrom + takeoverAfterMs;
}

/** Forced calls that are made together share a load, unless a write of this process lies between them. */
function asForced(waiter: Waiter, read: LeasedRead, flight: Flight): 'join' | undefined {
  const isApart = flight.isOverwritten && waiter.request.ownWrites?.intact;
  return flight.isForced && flight.beganDuring(waiter) && !isApart && read.tiers.length === 0
    ? 'join'
    : undefined;
}

/** Whether the call takes a lease whatever its age. It has found already that the flight is of no use to it. */
function overrules(
  { request }: Waiter,
  read: LeasedRead,
  token: string,
  flight: Flight | undefined,
): boolean {
  const { force } = request.plan;
  // A forced flight can still store under its lease, though it takes no further calls.
  if (flight && holds(flight, read)) return force || !flight.isForced || flight.state === 'ended';
  // Another read of this cache may be that of a forced call, whose flight this one can join.
  return force && token !== '' && !isLock(token) && !read.metOwnLease;
}

/** Whether the lease that was in the read's way is the flight's. */
function holds(flight: Flight, { holder }: LeasedRead): boolean {
  return holder !== undefined && holder.token !== '' && holder.token === flight.read.token;
}
