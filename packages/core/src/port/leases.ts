import type { Entry, NewEntry } from '../format/entry.ts';
import type { StoredLease } from '../format/item.ts';
import type { Origin } from '../format/messages.ts';

/** How long a lease keeps others waiting unless it is renewed. */
export const LEASE_MS = 2000;
/** How long a lease that nobody took over can still be committed, as after a stall of its holder. */
export const LEASE_GRACE_MS = 60_000;

/** Starts the token of an atomic call's lease. Such a lease is brief, so others wait for it. */
export const LOCK_START = 'lock:';

/** What `take` is asked for. */
export interface LeaseRequest {
  /** Identifies the requester, and becomes the lease's token. It holds no white space. */
  readonly token: string;
  /** No lease is needed where the entry is fresh at this time. With Infinity, the lease is always asked for. */
  readonly freshAt: number;
  /** The token of a holder whose lease may be taken over, or else empty. */
  readonly takeOverFrom: string;
  /** The TTL that the entry is likely to get. A server that evicts what expires soonest should keep the lease as long. */
  readonly entryTTL?: number | undefined;
}

/**
 * Requests for one id can share an answer if their terms are equal. Their `freshAt` may still differ: a caller for whom
 * the shared entry is too old asks again.
 */
export function termsOf({ freshAt, takeOverFrom }: LeaseRequest): string {
  const kind = freshAt === Infinity ? 'lease' : 'take';
  return takeOverFrom === '' ? kind : `${kind} ${takeOverFrom}`;
}

/** What `take` has found. */
export interface LeaseAnswer {
  /** The token that holds the lease now, which is empty if the store cannot tell. Absent if none was needed. */
  readonly holder: string | undefined;
  /** What `read` would have given at that moment. It may throw BAD_ENTRY, and the lease stands all the same. */
  entry(): Entry | undefined;
}

/** @internal What `increment` is asked for. */
export interface Increment {
  /** A whole number of 15 digits at most. */
  readonly by: number;
  /** The counter at 0, for an id that has no fresh entry. */
  readonly start: NewEntry;
  /** An entry that would be kept beyond this time is not fit. */
  readonly latestEnd: number;
}

/** A lease is the right to fill one id. It hides no entry, and any write, expire, remove or clear voids it. */
export interface Leases {
  /**
   * Reads the id, and in the same step takes the lease if that is a miss. A store that can see that a tag of the
   * entry has been invalidated may count that as a miss too. A hit must need no write.
   */
  take(id: string, request: LeaseRequest): Promise<LeaseAnswer>;
  /** Restarts the lease's 2 s. Resolves to false if it is void. */
  renew(id: string, token: string): Promise<boolean>;
  /**
   * Writes the entry if the lease still stands. If it fails, it leaves what the id holds. With `mayBeQuiet`, a store may
   * leave out the message if the id held no entry, and no other cache's `take` has met the lease.
   */
  commit(id: string, token: string, entry: NewEntry, origin?: Origin, mayBeQuiet?: boolean): Promise<boolean>;
  /** As `commit`, for a change that must not be lost, as a `write` must not. With no entry, it removes the id. */
  replace(id: string, token: string, entry: NewEntry | undefined, origin?: Origin): Promise<boolean>;
  /** Frees the lease if it still stands, and leaves the entry. */
  release(id: string, token: string): Promise<unknown>;
  /**
   * @internal Adds to a counter in one step, as a write, and resolves to the entry as it was before. It changes nothing
   * while an atomic call has the id `'locked'`, or if the entry is `'unfit'`: tagged, or other than 15 digits at most.
   */
  increment?(id: string, increment: Increment, origin: Origin): Promise<Entry | 'locked' | 'unfit'>;
  /** @internal The id's lease, which may have run out, as it lies there. It changes nothing. */
  look?(id: string): Promise<StoredLease | undefined>;
  /** The time on the id's server, if that is known. It asks nothing. A lease's age is then counted by that clock. */
  serverTime?(id: string): number | undefined;
}
