// The port that a backend implements. Core turns a store into an adapter, and multicache into a tier.

import type { CircuitBreaker } from '../health/circuit-breaker.ts';
import type { Entry, NewEntry } from './entry.ts';

export type Awaitable<T> = T | Promise<T>;

/** Names the cache that made a write, so that it can tell its own invalidations from others'. */
export type Origin = string;

/**
 * Calls on one id take effect in the order in which they were made. A write that was reported as failed
 * either has landed or is never read. While `breaker` is down, every call fails at once.
 */
export interface Store {
  /** Whether other processes see the same entries. A store that is not shared answers without promises. */
  readonly shared: boolean;
  readonly breaker: CircuitBreaker;
  /** The most bytes that one value could ever take here. */
  readonly capacity?: number;

  /** May return an entry whose time is up: the caller looks at `expiresAt`. */
  read(id: string): Awaitable<Entry | undefined>;
  write(id: string, entry: NewEntry, origin: Origin): Awaitable<unknown>;
  /** Gives a fresh entry `ttl` more milliseconds and no stale window. Leaves any other id missing. */
  expire(id: string, ttl: number, origin: Origin): Awaitable<unknown>;
  remove(id: string, origin: Origin): Awaitable<unknown>;
  /** Removes every entry and lease whose id starts with the scope. */
  clear(scope: string, origin: Origin): Awaitable<unknown>;
  /** Releases every socket and timer, at once. */
  close(): Awaitable<void>;

  /** Pages of the ids in a scope. An id may repeat, and may turn out to be a miss. */
  list?(scope: string): AsyncIterable<string[]> | Iterable<string[]>;
  readonly leases?: Leases;
  readonly broadcast?: Broadcast;
  readonly ledger?: Ledger;
  readonly flags?: Flags;
}

/** How long a lease keeps others waiting unless it is renewed. */
export const LEASE_MS = 2000;
/** How long a lease that nobody took over can still be committed, as after a stall of its holder. */
export const LEASE_GRACE_MS = 60_000;

/** A lease is the right to fill one id. It hides no entry, and any write, expire, remove or clear voids it. */
export interface Leases {
  /** Resolves to true, or to the token of whoever holds the lease. That is empty if the store cannot tell. */
  take(id: string, token: string): Promise<true | string>;
  /** Resolves to false if the lease is void. */
  renew(id: string, token: string): Promise<boolean>;
  /** Writes the entry if the lease still stands. With no origin, other processes are not told. */
  commit(id: string, token: string, entry: NewEntry, origin: Origin | undefined): Promise<boolean>;
  /** Voids the lease if it has that token, which need not be the caller's own. */
  release(id: string, token: string): Promise<unknown>;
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

/** Tells other processes of every write. A subscription that is lost takes the store's breaker down. */
export interface Broadcast {
  /** Resolves once messages flow. Call it again after each outage. Rejects as FORBIDDEN if not allowed. */
  listen(listener: BroadcastListener): Promise<void>;
  unlisten(listener: BroadcastListener): void;
  announce(target: string, origin: Origin): Promise<void>;
}

/** Holds other tiers' debts, under their names, where every process finds them. */
export interface Ledger {
  /** Also broadcasts the debts. More than `limit` collapse into one that covers the whole cache. */
  record(debtor: string, debts: Debt[], limit: number, origin: Origin): Promise<void>;
  load(debtor: string): AsyncIterable<Debt[]>;
  holdsAny(debtor: string, targets: string[]): Promise<boolean>;
  /** Forgets each debt whose version is still the recorded one. */
  settle(debtor: string, debts: Debt[]): Promise<void>;
}

/** How long a flag stays up unless it is raised again. */
export const FLAG_MS = 5000;

/** For a store with leases and no ledger: notes that another tier has debts, without saying which. */
export interface Flags {
  raise(debtor: string): Promise<void>;
  /** Asks the server that holds the id. */
  isRaised(debtor: string, id: string): Promise<boolean>;
}
