import {
  aBoolean,
  aFunction,
  aSchema,
  aShare,
  aTimeout,
  aTTL,
  aWindow,
  type Check,
  type Checks,
  type Duration,
  expecting,
  hasMethods,
  InvalidOptionError,
  isRecord,
  parseTTL,
  readOptions,
  type Schema,
} from '@tierfall/core';
import { type FromValue, type Plan, type PlanOptions, planOf } from '../load/plan.ts';

/** The options of `get`, `lookup` and `getMany`. */
export interface ReadOptions<T> {
  /** An entry that does not match is that tier's failure for that key. The result is the schema's output. */
  schema?: Schema<T> | undefined;
}

/** The options of `set`, `setMany`, `add` and `update`. */
export interface SetOptions {
  /** For how long the entry is fresh. Default: each tier's `defaultTTL`. */
  ttl?: Duration | undefined;
  /** `deleteByTag` with any of these makes the entry a miss. */
  tags?: readonly string[] | undefined;
  /** From 0 to below 1: the largest share of the TTL that is taken off at random, to spread expiries. */
  jitter?: number | undefined;
}

/** The options of `increment`. */
export interface IncrementOptions {
  /** The TTL of a counter that this call starts. One that is there keeps its time. Default: the `defaultTTL`. */
  ttl?: Duration | undefined;
}

/** The options of `getOrSet` and `getOrSetMany`. */
export interface LoadOptions extends SetOptions {
  /** For this long past its TTL, the entry is served at once while one refresh runs. */
  staleWhileRevalidate?: Duration | undefined;
  /** For this long past its TTL, the entry is served if the loader fails or times out. */
  staleIfError?: Duration | undefined;
  /**
   * After this long the call fails with the code `LOAD_TIMEOUT`, and the loader's signal aborts unless another call waits
   * for it. The call also takes over from another's load that is older than this, or without it, older than one minute.
   */
  loadTimeout?: Duration | undefined;
  /** After this long, the call is given the entry that `staleIfError` has for it, if any. The load goes on, and is stored. */
  softTimeout?: Duration | undefined;
  /** A hit with less than this left of its TTL starts one refresh in the background. */
  refreshAhead?: Duration | undefined;
  /** While a stale entry can answer, a loader that keeps failing is tried less and less often. Default: `true`. */
  backoff?: boolean | undefined;
  /**
   * From 0 to 1: the share of fresh hits for which the loader runs in the background, to find entries that differ from it. Pass 0
   * for a loader with side effects. Default: as on the cache.
   */
  verify?: number | undefined;
  /** Runs the loader even on a hit. Other readers get the entry meanwhile, and it stays if the loader fails. */
  force?: boolean | undefined;
}

/** `LoadOptions` in which `ttl` and `tags` may be functions of the loaded value. */
export interface ValueOptions<T> extends Omit<LoadOptions, 'ttl' | 'tags'> {
  /** For how long the entry is fresh. From a function, zero or less means that the value is not stored. */
  ttl?: Duration | ((value: Exclude<T, undefined>, key: string) => Duration | undefined) | undefined;
  /** `deleteByTag` with any of these makes the entry a miss, also if it is called during the load. */
  tags?: readonly string[] | ((value: Exclude<T, undefined>, key: string) => readonly string[]) | undefined;
  /** Rejects this call alone, with its reason. The load goes on while any other call waits for it. */
  signal?: AbortSignal | undefined;
}

/** The options of `getOrSet`. */
export interface GetOrSetOptions<T> extends ValueOptions<T> {
  /** Runs in place of the loader where an old value is at hand, and may give that back. It never gets one that was deleted. */
  reload?: ((previous: Exclude<T, undefined>, signal: AbortSignal) => T | PromiseLike<T>) | undefined;
}

function orFromValue<T>(check: Check<T>): Check<T | FromValue> {
  return (value, name) => (typeof value === 'function' ? (value as FromValue) : check(value, name));
}

const READ_CHECKS = { schema: aSchema };
const SET_CHECKS = {
  ttl: aTTL,
  tags: expecting<unknown[]>('an array of strings', Array.isArray),
  jitter: expecting<number>(
    'from 0 up to but not 1',
    (value) => typeof value === 'number' && value >= 0 && value < 1,
  ),
};
const LOAD_CHECKS = {
  ...SET_CHECKS,
  ...READ_CHECKS,
  ttl: orFromValue(SET_CHECKS.ttl),
  tags: orFromValue(SET_CHECKS.tags),
  staleWhileRevalidate: aWindow,
  staleIfError: aWindow,
  loadTimeout: aTimeout,
  softTimeout: aTimeout,
  refreshAhead: (value: unknown, name: string) => parseTTL(value, name, InvalidOptionError),
  backoff: aBoolean,
  verify: aShare,
  force: aBoolean,
};
const aSignal = expecting<AbortSignal>(
  'an AbortSignal',
  (value) => hasMethods(value, 'addEventListener', 'removeEventListener') && 'aborted' in (value as object),
);
const CALL_CHECKS = {
  getOrSet: { ...LOAD_CHECKS, signal: aSignal, reload: aFunction() },
  getOrSetMany: { ...LOAD_CHECKS, signal: aSignal },
};
const aVersion = expecting<string | number>(
  'a non-empty string of up to 200 characters, or a finite number',
  (value) => Number.isFinite(value) || (typeof value === 'string' && value !== '' && value.length <= 200),
);
const INCREMENT_CHECKS = { ttl: aTTL };
const MEMOIZE_CHECKS = { ...LOAD_CHECKS, key: aFunction(), shared: aBoolean, version: aVersion };

class BareTTL {
  readonly ttl: number | undefined;

  constructor(ttl: unknown) {
    this.ttl = ttl === undefined ? undefined : parseTTL(ttl, 'ttl');
  }
}

/** Making a plan takes about a tenth of a memory hit, and most calls have the same. */
let lastBarePlan = planOf('', {});
/** The bare TTL that it was last asked for with, as that was written. NaN, which equals nothing, for a TTL in an object. */
let lastBareTTL: unknown;

export function schemaOf(operation: string, options: unknown): Schema | undefined {
  return options === undefined ? undefined : readOptions(operation, options, READ_CHECKS).schema;
}

export function setPlan(operation: string, scope: string, options: unknown): Plan {
  return planOf(scope, readTerms(operation, options, SET_CHECKS));
}

export function loadPlan(operation: keyof typeof CALL_CHECKS, scope: string, options: unknown): Plan {
  return options === lastBareTTL && scope === lastBarePlan.scope
    ? lastBarePlan
    : readLoadPlan(operation, scope, options);
}

function readLoadPlan(operation: keyof typeof CALL_CHECKS, scope: string, options: unknown): Plan {
  const terms = readTerms(operation, options, CALL_CHECKS[operation]);
  if (!(terms instanceof BareTTL)) return planOf(scope, terms);
  if (lastBarePlan.scope !== scope || lastBarePlan.ttl !== terms.ttl) lastBarePlan = planOf(scope, terms);
  lastBareTTL = typeof options === 'object' ? Number.NaN : options;
  return lastBarePlan;
}

export function incrementPlan(scope: string, options: unknown): Plan {
  return planOf(scope, readTerms('increment', options, INCREMENT_CHECKS));
}

export function checkMemoizeOptions(owner: string, options: unknown): void {
  planOf('', readTerms(owner, options, MEMOIZE_CHECKS));
}

/** For where a bare TTL may stand in place of the options. */
export function asOptions(given: unknown): Record<string, unknown> {
  return areOptions(given) ? given : { ttl: given };
}

/** A Date has no fields, and would pass for empty options. */
function areOptions(given: unknown): given is Record<string, unknown> {
  return isRecord(given) && !(given instanceof Date);
}

function readTerms(operation: string, options: unknown, checks: Checks): PlanOptions {
  if (!areOptions(options)) return new BareTTL(options);
  // A TTL alone is by far the commonest, and the general check would take a fifth of a memory hit.
  for (const name in options) if (name !== 'ttl') return consistent(readOptions(operation, options, checks));
  return typeof options.ttl === 'function'
    ? readOptions(operation, options, checks)
    : new BareTTL(options.ttl);
}

/** Refuses options that would have no effect together. */
function consistent(options: PlanOptions): PlanOptions {
  const { ttl, softTimeout, staleIfError, loadTimeout = Infinity, refreshAhead } = options;
  if (softTimeout !== undefined && !staleIfError) {
    throw new InvalidOptionError(
      'softTimeout has no entry to answer with: give staleIfError too, or use loadTimeout to fail the call',
    );
  }
  if (softTimeout !== undefined && softTimeout >= loadTimeout) {
    throw new InvalidOptionError(
      `softTimeout is ${softTimeout} ms: it must be below loadTimeout, which is ${loadTimeout} ms`,
    );
  }
  if (refreshAhead !== undefined && typeof ttl === 'number') checkRefreshAhead(refreshAhead, ttl);
  return options;
}

export function checkRefreshAhead(refreshAhead: number, ttl: number): void {
  if (refreshAhead < ttl) return;
  const trouble = 'so every hit would start a load';
  throw new InvalidOptionError(
    `refreshAhead is ${refreshAhead} ms, ${trouble}: it must be below the TTL, which is ${ttl} ms`,
  );
}
