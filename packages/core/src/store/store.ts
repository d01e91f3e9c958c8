// The port that a backend implements. Core turns a store into an adapter, and multicache into a tier.

import type { CircuitBreaker } from '../health/circuit-breaker.ts';
import type { Latency } from '../health/latency.ts';
import type { Entry, NewEntry, Tokens } from './entry.ts';

export type Awaitable<T> = T | Promise<T>;

/** Names the cache that made a write, so that it can skip its own messages. A write without one is not broadcast. */
export type Origin = string;

/**
 * Calls on one id take effect in the order in which they were made. A write that was reported as failed has landed
 * or never will. A store that cannot promise that has `unsettledFor`. While `breaker` has an error, every call fails
 * at once.
 */
export interface Store {
  /** Whether other processes see the same entries. A store that is not shared answers without promises. */
  readonly shared: boolean;
  readonly breaker: CircuitBreaker;
  /** The most bytes that one value could ever take here. */
  readonly capacity?: number;
  /** Whether its default name is a server's address. Other default names get a number where two are alike. */
  readonly hasAddress?: boolean;
  /** Whether it takes an entry whose `ttl` is NaN, and gives it a default of its own. */
  readonly hasDefaultTTL?: boolean;
  /** Whether it holds nothing for this process, and takes each write as a delete. */
  readonly isDeleteOnly?: boolean;
  /** What is wrong while the store still serves, such as one of its servers being down. */
  readonly partialOutage?: Error | undefined;
  /** Each is told at once when the store finds such a fault, if no call would fail for it. */
  readonly faultListeners?: Set<(error: Error) => void>;

  /** May return an entry whose time is up: the caller looks at `expiresAt`. */
  read(id: string): Awaitable<Entry | undefined>;
  write(id: string, entry: NewEntry, origin?: Origin): Awaitable<unknown>;
  /**
   * Gives a fresh entry `ttl` more milliseconds and no stale window, and resolves to its tokens. Leaves any other id
   * missing.
   */
  expire(id: string, ttl: number, origin?: Origin): Awaitable<Tokens | undefined>;
  remove(id: string, origin?: Origin): Awaitable<unknown>;
  /** Removes every entry and lease whose id starts with the scope. If only some servers fail, see `unfinishedClear`. */
  clear(scope: string, origin?: Origin): Awaitable<unknown>;
  /** Releases every socket and timer, at once. */
  close(): Awaitable<void>;

  /** Pages of the ids in a scope. An id may repeat, and may turn out to be a miss. */
  list?(scope: string): AsyncIterable<string[]> | Iterable<string[]>;
  /** For a store that has sessions of its own. Closing the store that it gives closes the session. */
  openSession?(): Promise<Store>;
  /** For a store that remembers which scopes were cleared: another process may have cleared one. */
  rereadClears?(): void;
  /** For a store that cannot stop a write that timed out: for how many more milliseconds one may change the id. */
  unsettledFor?(id: string): number;
  /**
   * Checks the server, and resolves to how long it takes to answer. One that fails the check is down, or
   * partly so. A store may go by its latest calls instead, and so have no answer, unless it is told to `insist`.
   */
  probe?(insist: boolean): Promise<Latency | undefined>;
  readonly leases?: Leases;
  readonly broadcast?: Broadcast;
  readonly ledger?: Ledger;
  readonly history?: History;
}

/** How long a lease keeps others waiting unless it is renewed. */
export const LEASE_MS = 2000;
/** How long a lease that nobody took over can still be committed, as after a stall of its holder. */
export const LEASE_GRACE_MS = 60_000;

export interface LeaseRequest {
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

export interface LeaseAnswer {
  /** The token that holds the lease now, which is empty if the store cannot tell. Absent if none was needed. */
  readonly holder: string | undefined;
  /** What `read` would have given at that moment. It may throw BAD_ENTRY, and the lease stands all the same. */
  entry(): Entry | undefined;
}

/** A lease is the right to fill one id. It hides no entry, and any write, expire, remove or clear voids it. */
export interface Leases {
  /**
   * Reads the id, and in the same step takes the lease if that is a miss. A store that can see that a tag of the
   * entry has been invalidated may count that as a miss too. A hit must need no write.
   */
  take(id: string, request: LeaseRequest): Promise<LeaseAnswer>;
  /** Resolves to false if the lease is void. */
  renew(id: string, token: string): Promise<boolean>;
  /** Writes the entry if the lease still stands. If it fails, it leaves what the id holds. */
  commit(id: string, token: string, entry: NewEntry, origin?: Origin): Promise<boolean>;
  /** As `commit`, for a change that must not be lost, as a `write` must not. With no entry, it removes the id. */
  replace(id: string, token: string, entry: NewEntry | undefined, origin?: Origin): Promise<boolean>;
  release(id: string, token: string): Promise<unknown>;
  /** The time on the id's server, if that is known. It asks nothing. A lease's age is then counted by that clock. */
  serverTime?(id: string): number | undefined;
}

/** A target that a tier must delete, and a version that tells this debt from later ones on that target. */
export type Debt = readonly [target: string, version: string];

export interface BroadcastListener {
  /** Messages from this origin are not delivered. */
  readonly origin: Origin;
  changed(targets: string[], origin: Origin): void;
  owed(debtor: string, debts: Debt[], origin: Origin): void;
  /** Sync is at fault while the store is up. With `missed`, a message could not be read. */
  faulted(error: Error, missed: boolean): void;
}

/** Stands for one unbroken run of messages: while a store gives the same object, none has been lost. */
export type Subscription = object;

/** Tells other processes of every write. A subscription that is lost takes the store down, or casts doubt on it. */
export interface Broadcast {
  /** Whether so many messages have just arrived that more may be queued at the server. */
  readonly mayBeBehind?: boolean;
  /** Resolves once messages flow. Call it again after each outage or doubt. Rejects as FORBIDDEN if not allowed. */
  listen(listener: BroadcastListener): Promise<Subscription>;
  /** Resolves once every message that was published before this call has been delivered. */
  confirm(): Promise<Subscription>;
  unlisten(listener: BroadcastListener): void;
  /** Tells of a change that was made without an origin. */
  announce(target: string, origin: Origin): Promise<void>;
}

/** How long a ledger that is not exact remembers a debtor, unless it is told again. */
export const DIRTY_MARKER_MS = 5000;

/** Holds other tiers' debts, under their names, where every process finds them. */
export interface Ledger {
  /**
   * False for a dirty marker, which notes only that a tier has debts, and only for `DIRTY_MARKER_MS`. It covers
   * every id meanwhile, and has nothing to load or settle.
   */
  readonly isExact: boolean;
  /** Also broadcasts the debts. More than `limit` collapse into one that covers the whole cache. */
  record(debtor: string, debts: Debt[], limit: number, origin: Origin): Promise<void>;
  /** Whether a debt is on the id, or on a scope around it. */
  covers(debtor: string, id: string): Promise<boolean>;
  load(debtor: string): AsyncIterable<Debt[]> | Iterable<Debt[]>;
  /** Forgets each debt whose version is still the recorded one. */
  settle(debtor: string, debts: Debt[]): Promise<void>;
}

/** How far one connection's writes have come on one server. Its number rises with each of them. */
export type Mark = readonly [writer: string, number: string];

/** Tells whether a server has gone back in time: it holds the mark of each write, and loses the two together. */
export interface History {
  /** The marks of this process's own writes. They are made from the first call of `missing` on. */
  own(): Mark[];
  /** Those of the marks that the server does not hold. */
  missing(marks: Mark[]): Promise<Mark[]>;
  /** Drops those of the marks that are this process's own, once their loss is known. */
  forget(marks: Mark[]): void;
  /** Gives the server marks that it lost, so that no process finds that loss again. */
  restore(marks: Mark[]): Promise<void>;
  /** Keeps the marks of another tier, where every process finds them. */
  witness(tier: string, marks: Mark[]): Promise<void>;
  /** The latest marks that were kept for another tier. */
  witnessed(tier: string): Promise<Mark[]>;
}
