// What goes into a load, what comes out of it, and what it runs on.

import { CacheError, InvalidValueError } from '@tierfall/core';
import type { Holds } from '../holds/holds.ts';
import type { Backfill } from '../read/backfill.ts';
import type { Reader } from '../read/reader.ts';
import { type Found, staleSince, type Walk } from '../read/walks.ts';
import type { Repair } from '../repair/repair.ts';
import type { Sync } from '../sync/sync.ts';
import type { Trust } from '../sync/trust.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Fate } from '../tiers/lease.ts';
import type { SkipCause, StaleCause } from '../tiers/observer.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Filler } from '../write/filler.ts';
import type { Replacer } from '../write/replace.ts';
import type { Writer } from '../write/writer.ts';
import type { Plan } from './plan.ts';

export interface LoadRequest {
  readonly id: string;
  /** The key as its caller knows it. */
  readonly key: string;
  readonly plan: Plan;
  /** Whether its caller has been served already, with an entry that is stale or due. */
  readonly isRefresh?: boolean;
  /** Whether it is made inside a transaction. Its loader may see rows that nobody else does, so it shares and stores nothing. */
  readonly isPrivate?: boolean;
  /** Whether its namespace is bypassed. It reads and stores nothing, and shares its load within the process. */
  readonly isBypassed?: boolean;
  /** Where the id is a tag's: how its token is looked for. */
  readonly tokenWalk?: Walk;
  /** For a forced load: breaks if this process calls a write of the id after it. */
  readonly ownWrites?: KeyWatch;
  /** Node.js makes a controller's `signal` when that is first read, which costs a miss about a seventh more. */
  load(controller: AbortController): unknown;
  /** Runs in place of `load` where an old entry is at hand: see previous.ts. */
  readonly reload?: ((previous: Found, controller: AbortController) => unknown) | undefined;
  /** For a key of a `getOrSetMany`. */
  readonly group?: Membership;
  readonly teller?: Teller | undefined;
  /** Hears that the call is answered with a fresh entry, which it does not refresh. */
  readonly onFreshHit?: () => void;
  /** Hears that the call's `softTimeout` has passed. It calls `goOnAlone` if it has answered the caller. */
  readonly onSlow?: (goOnAlone: () => void) => void;
}

/** Tells the tallies, the listeners and the observer what becomes of one key's call. */
export interface Teller {
  /** Whether the call's first read was a hit. */
  read(hit: Found | undefined): void;
  /** The load that the call started has ended. */
  loaded(ms: number, hasFailed: boolean): void;
  stale(found: Found, cause: StaleCause): void;
  skipped(cause: SkipCause): void;
  queued(ms: number): void;
  /** The call's hit was compared with its loader's result, and differs at these paths. */
  verified(paths: string[]): void;
}

/** How a key's load talks to its `getOrSetMany`, whose loader waits to hear of every key. */
interface Membership {
  /** The key needs no load, or none any more. */
  onEnd(): void;
  /** Someone else is loading the key. */
  onWait(): void;
  /** The key is likely to need the loader after all, which is to wait until it has heard of that. */
  onReturn(): void;
  /** The key's load was aborted. This call costs less than a listener on the key's `AbortSignal`. */
  onAbort(error: Error): void;
  mayRefresh(): boolean;
  /** Stands for the next call of the loader, which takes one slot for all its keys. */
  nextBatch(): object;
}

/** What a loader gave. All who waited for it share this. */
export interface Loaded {
  /** Each caller gets a value of its own. */
  copy(): unknown;
  readonly expiresAt: number;
  /** Whether the id had an entry, which this is to replace. */
  readonly replaces: boolean;
  /** Resolves once the flight has ended. */
  readonly stored: Promise<Fate>;
}

/** Fails the load of a key for which a loader of many gave an Error. A `getOrSetMany` returns that, and other calls throw it. */
export class KeyFailure {
  readonly error: Error;

  constructor(error: Error) {
    this.error = error;
  }
}

/** A stale entry that answers in place of a load that was needed. */
export interface Fallback extends Found {
  readonly cause: StaleCause;
}

/** A `Found` belongs to the one call that read it, while a `Loaded` is shared. */
export type Outcome = Found | Fallback | Loaded;

/** The parts of the engine that loads run on. */
export interface LoadParts {
  readonly stack: Stack;
  readonly reader: Reader;
  readonly backfill: Backfill;
  readonly writer: Writer;
  readonly holds: Holds;
  readonly filler: Filler;
  readonly replacer: Replacer;
  readonly repair: Repair;
  readonly sync: Sync;
  readonly trust: Trust;
}

/** Whether an entry is fresh, or stale by less than the window. */
export function isWithin(found: Found, window: number): boolean {
  return !found.isStale || (window > 0 && Date.now() < staleSince(found) + window);
}

export function isTimeout(error: unknown): boolean {
  return error instanceof CacheError && error.code === 'LOAD_TIMEOUT';
}

export function loadTimedOut(ms: number): CacheError {
  return new CacheError('LOAD_TIMEOUT', `no value was loaded within loadTimeout (${ms} ms)`);
}

export function badResult(problem: string): CacheError {
  return new InvalidValueError(`the loader's ${problem}`);
}
