// The port that a backend implements. Core turns a store into an adapter, and multicache into a tier.

import type { Entry, Expiry, NewEntry, Tokens } from '../format/entry.ts';
import type { Hold } from '../format/holds.ts';
import type { Origin } from '../format/messages.ts';
import type { Breaker } from './breaker.ts';
import type { Broadcast } from './broadcast.ts';
import type { History } from './history.ts';
import type { Leases } from './leases.ts';
import type { Ledger } from './ledger.ts';
import type { Timing } from './timing.ts';

/** A value, or a promise of it. */
export type Awaitable<T> = T | Promise<T>;

/** How long a server took to answer. */
export interface Latency {
  /** The milliseconds from request to answer. */
  readonly ms: number;
  /** How much of that may have been a wait behind this process's other requests. */
  readonly ownMs: number;
}

/**
 * What a cache needs of a backend. `casStore` makes one that keeps these three rules:
 *
 * - Calls on one id take effect in the order in which they were made.
 * - A write that was reported as failed has landed, or cannot land after a later write or delete of its id.
 * - No call waits without bound. While `breaker` has an error, every call fails at once.
 *
 * An id is a key as stores know it. A scope is the start that the ids of one namespace share.
 */
export interface Store {
  /** Whether other processes see the same entries. A store that is not shared answers without promises. */
  readonly shared: boolean;
  /** Tells the cache whether the store can be used. */
  readonly breaker: Breaker;
  /** Where its server is. It names the tier by default, so it must be alike in all processes, and hold no password. */
  readonly address?: string | undefined;
  /** Whether only the processes of one host share it. */
  readonly isOnOneHost?: boolean;
  /** The most bytes that one value could ever take here. */
  readonly capacity?: number;
  /** What is wrong while the store still serves, such as one of its servers being down. */
  readonly partialOutage?: Error | undefined;

  /** May return an entry whose time is up: the caller looks at `expiresAt`. */
  read(id: string): Awaitable<Entry | undefined>;
  /** Stores the entry, and keeps it through its stale window. */
  write(id: string, entry: NewEntry, origin?: Origin): Awaitable<unknown>;
  /**
   * Gives a fresh entry `ttl` more milliseconds and no stale window, and resolves to its tokens. An id with no fresh
   * entry stays a miss.
   */
  expire(id: string, ttl: number, origin?: Origin): Awaitable<Tokens | undefined>;
  /** Removes the entry and the lease, if there are any. */
  remove(id: string, origin?: Origin): Awaitable<unknown>;
  /** Removes every entry and lease whose id starts with the scope. Later calls may overtake it. */
  clear(scope: string, origin?: Origin): Awaitable<unknown>;
  /** Releases every socket and timer, at once. The breaker has been closed. */
  close(): Awaitable<void>;

  /** Pages of the ids in a scope. An id may repeat, and may turn out to be a miss. */
  list?(scope: string): AsyncIterable<string[]> | Iterable<string[]>;
  /**
   * Checks the server, and resolves to how long it takes to answer. One that fails the check is down, or
   * partly so. A store may go by its latest calls instead, and so have no answer, unless it `mustAsk`.
   */
  probe?(mustAsk: boolean): Promise<Latency | undefined>;
  /** With these, all processes share one load, a late load stores nothing, and atomic calls work. */
  readonly leases?: Leases | undefined;
  /** With this, memory above the store is kept in step with other processes. */
  readonly broadcast?: Broadcast | undefined;
  /** With this, the writes that other tiers missed are known to every process. */
  readonly ledger?: Ledger | undefined;
  /** With this, a server that has gone back in time is found out. */
  readonly history?: History | undefined;

  /** @internal A write that gives the entry the lifetime of `madeStale`, and voids the lease. Without it, the id is removed. */
  makeStale?(id: string, expiry: Expiry, origin?: Origin): Awaitable<unknown>;
  /** @internal Changes the record under the id as `withHold` does, in one step, and on a full server too. `read` gives the record. */
  hold?(id: string, hold: Hold, origin?: Origin): Promise<unknown>;
  /** @internal Whether it takes an entry whose `ttl` is NaN, and gives it a default of its own. */
  readonly hasDefaultTTL?: boolean;
  /** @internal Whether it forgets an entry as soon as that is no longer fresh. */
  readonly dropsStale?: boolean;
  /** @internal Whether it holds nothing for this process, and takes each write as a delete. */
  readonly isDeleteOnly?: boolean;
  /** @internal The store calls these as soon as it finds a fault that makes no call fail, such as a failed sweep. */
  readonly faultListeners?: Set<(error: Error) => void>;
  /** @internal For a store that has sessions of its own. Closing the store that it gives closes the session. */
  openSession?(): Promise<Store>;
  /** @internal For a store that remembers which scopes were cleared: another process may have cleared one. */
  rereadClears?(): void;
  /** @internal For a store that cannot stop a write that timed out: for how many more milliseconds one may change the id. */
  unsettledFor?(id: string): number;
}

/** What a store is told of its adapter's options, defaults included. */
export interface StoreSettings {
  /** Must start every key on the server. */
  readonly prefix: string;
  /** The milliseconds for which a silent server is waited for. */
  readonly timeout: number;
  /** The milliseconds for which the first connection is waited for. */
  readonly connectTimeout: number;
  /** With `false`, the store must have no `broadcast`. */
  readonly sync: boolean;
  /** @internal */
  readonly timing: Timing;
}
