// A bundler, or a second version in node_modules, can give a program two copies of this package. They share no private parts,
// so a tier of one copy is a third-party tier to a cache of the other: it tells of no writes, and grants no leases.
import { warnOnce } from '../util/warn-once.ts';

/** Under this key, each adapter and session tells which copy it is of. */
export const COPY: unique symbol = Symbol.for('tierfall.copy');
export const THIS_COPY: symbol = Symbol();

/** Versions 0.1.0 and 0.2.0 lack that key. */
const RELEASED_BASES = new Set(['StoreCalls', 'MultiCache']);
/** Set on `globalThis` once a cache that can tell copies apart has taken a third-party tier. */
const HAS_CHECKED: unique symbol = Symbol.for('tierfall.checked');

export const OTHER_COPY =
  'another copy of tierfall: have your bundler and package manager keep one, or make the cache and its tiers in one module';

export function isOfOtherCopy(adapter: unknown): boolean {
  if (typeof adapter !== 'object' || adapter === null) return false;
  if (COPY in adapter) return adapter[COPY] !== THIS_COPY;
  for (let link = Object.getPrototypeOf(adapter); link !== null; link = Object.getPrototypeOf(link)) {
    if (RELEASED_BASES.has(link.constructor?.name) && Object.hasOwn(link, Symbol.asyncDispose)) return true;
  }
  return false;
}

export function checkThirdPartyTier(tier: object): void {
  Reflect.set(globalThis, HAS_CHECKED, true);
  if (isOfOtherCopy(tier)) warn();
}

/**
 * A cache reads `CLEARS_ID` through an adapter only if it treats that adapter as a third-party tier. If no cache has
 * run `checkThirdPartyTier`, the reader is a cache of version 0.1.0 or 0.2.0, and so of another copy.
 */
export function noteReadOfClears(): void {
  if (!(HAS_CHECKED in globalThis)) warn();
}

/** Warns and does not throw: with a single process, two copies may still give right answers. */
function warn(): void {
  const trouble = "A cache may serve deleted values, as it will not hear of other processes' writes";
  warnOnce('TIERFALL_TWO_COPIES', `${trouble}. One of its tiers comes from ${OTHER_COPY}`);
}
