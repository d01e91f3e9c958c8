// What goes into a load, what comes out of it, and what it runs on.
import { CacheError, InvalidValueError, type Tokens } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Reader } from '../read/reader.ts';
import type { Found } from '../read/walks.ts';
import type { Repair } from '../repair/repair.ts';
import type { LeaseAges } from '../tiers/lease-age.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Writer } from '../write/writer.ts';
import type { Plan } from './plan.ts';
import type { SlowLoads } from './slow-loads.ts';

export interface LoadRequest {
  readonly id: string;
  readonly plan: Plan;
  /** Whether its caller has been served a stale entry already. */
  readonly isRefresh?: boolean;
  load(signal: AbortSignal): unknown;
  /** Called when it is clear that `load` is not about to be. */
  onIdle?(): void;
}

export interface Outcome {
  /** A loaded value is copied for each caller. */
  value(): unknown;
  readonly expiresAt: number;
  /** The entry, if there was no need to load. It is only for the caller who read it. */
  readonly found?: Found;
  /** Resolves when a loaded value has been stored, or has lost to a write. */
  readonly stored?: Promise<unknown>;
}

export interface TagTokens {
  readonly tokens: Tokens;
  /** Resolves when the tokens that are new have been stored. */
  readonly stored: Promise<unknown>;
  /** Makes the tokens outlive the entry that they were fetched for. */
  extend(call: Call): Promise<unknown>;
}

export interface LoadParts {
  readonly stack: Stack;
  readonly reader: Reader;
  readonly writer: Writer;
  readonly repair: Repair;
  readonly ages: LeaseAges;
  readonly slowLoads: SlowLoads;
  tokensFor(call: Call, plan: Plan): Promise<TagTokens>;
  /** A flight has begun to load, and needs tending from now on. */
  onLoad(): void;
}

/** For how long past its TTL an entry spares the request a load. */
export function staleWindowOf({ isRefresh, plan }: LoadRequest): number {
  return isRefresh ? 0 : plan.staleWhileRevalidate;
}

/** The outcome of a read, if it found an entry that is fresh, or stale within the window. */
export function served(found: Found | undefined, window: number): Outcome | undefined {
  if (!found || (found.isStale && Date.now() >= found.entry.expiresAt + window)) return undefined;
  return { found, value: () => found.value, expiresAt: found.entry.expiresAt };
}

export function loadTimedOut(ms: number): CacheError {
  return new CacheError('LOAD_TIMEOUT', `no value was loaded within loadTimeout (${ms} ms)`);
}

export function badResult(problem: string): CacheError {
  return new InvalidValueError(`the loader's ${problem}`);
}
