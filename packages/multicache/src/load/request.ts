// What goes into a load, what comes out of it, and what it runs on.
import { type BusyMap, CacheError, InvalidValueError, type Tokens } from '@tierfall/core';
import type { Backfill } from '../read/backfill.ts';
import type { Reader } from '../read/reader.ts';
import type { Found, Walk } from '../read/walks.ts';
import type { Repair } from '../repair/repair.ts';
import type { Sync } from '../sync/sync.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Stack } from '../tiers/stack.ts';
import type { TokenAges } from '../tiers/token-ages.ts';
import type { Replacer } from '../write/replace.ts';
import type { Writer } from '../write/writer.ts';
import type { Loads } from './loads.ts';
import type { Look } from './look.ts';
import type { Plan } from './plan.ts';
import type { SlowLoads } from './slow-loads.ts';

export interface LoadRequest {
  readonly id: string;
  /** The key as its caller knows it. */
  readonly key: string;
  readonly plan: Plan;
  /** Whether its caller has been served a stale entry already. */
  readonly isRefresh?: boolean;
  /** Where the id is a tag's: how its token is looked for. */
  readonly tokenWalk?: Walk;
  /** For a forced load: breaks if this process calls a write of the id after it. */
  readonly ownWrites?: KeyWatch;
  /** Node.js makes a controller's `signal` when that is first read, which costs a miss about a seventh more. */
  load(controller: AbortController): unknown;
  /** For a key of a `getOrSetMany`. */
  readonly group?: Membership;
  /** Hears whether the call's first look was a hit. */
  onLook?: ((hit: Found | undefined) => void) | undefined;
}

/** How a key's load talks to its `getOrSetMany`, whose loader waits to hear of every key. */
interface Membership {
  /** The key needs no load, or none any more. */
  onEnd(): void;
  /** Someone else is loading the key. */
  onWait(): void;
  /** Tells what the key's signal would, at less cost. */
  onAbort(error: Error): void;
  mayRefresh(): boolean;
}

/** What a loader gave. */
interface Loaded {
  /** Each caller gets a value of its own. */
  copy(): unknown;
  readonly expiresAt: number;
  /** Resolves when the value has been stored, or has lost to a write. */
  readonly stored: Promise<unknown>;
}

/** An entry that was found is only for the caller who read it. */
export type Outcome = Found | Loaded;

export interface TagTokens {
  readonly tokens: Tokens;
  /** Where each token came from, in the same order. */
  readonly outcomes: Outcome[];
}

/** Resolves when the new ones among the tokens have been stored, or have lost to a write. */
export function allStored(tags: TagTokens | undefined): Promise<unknown> | undefined {
  return tags && Promise.all(tags.outcomes.map((token) => 'stored' in token && token.stored));
}

/** The parts of the engine that loads run on. */
export interface LowerParts {
  readonly stack: Stack;
  readonly reader: Reader;
  readonly backfill: Backfill;
  readonly writer: Writer;
  readonly replacer: Replacer;
  readonly repair: Repair;
  readonly sync: Sync;
}

export interface LoadParts extends LowerParts {
  readonly ages: TokenAges;
  readonly slowLoads: SlowLoads;
  /**
   * The looks of this cache that have a lease and are still walking, by their token. A call that meets such a token
   * waits for the end of that walk, and then joins the holder's flight.
   */
  readonly claims: BusyMap<string, Look>;
  /** A tag's token is loaded like any value. */
  readonly loads: Loads;
}

/** For how long past its TTL an entry spares the request a load. */
export function staleWindowOf({ isRefresh, plan }: LoadRequest): number {
  return isRefresh ? 0 : plan.staleWhileRevalidate;
}

/** Whether an entry is fresh, or stale by less than the window. */
export function isWithin({ isStale, entry }: Found, window: number): boolean {
  return !isStale || Date.now() < entry.expiresAt + window;
}

export function loadTimedOut(ms: number): CacheError {
  return new CacheError('LOAD_TIMEOUT', `no value was loaded within loadTimeout (${ms} ms)`);
}

export function badResult(problem: string): CacheError {
  return new InvalidValueError(`the loader's ${problem}`);
}
