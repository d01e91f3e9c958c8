// A bundler, or a second version in node_modules, can give a program two copies of this package. They share no private parts,
// so a tier of one copy is a third-party tier to a cache of the other: it tells of no writes, and grants no leases.
import { COPY, THIS_COPY, warnOnce } from '@tierfall/core';

/** Versions 0.1.0 and 0.2.0 lack the symbol. */
const RELEASED_BASES = new Set(['StoreCalls', 'MultiCache']);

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

/** It is no refusal, since a program of one process may be right. */
export function warnIfOfOtherCopy(tier: object): void {
  if (!isOfOtherCopy(tier)) return;
  const trouble =
    "The cache may serve deleted values, as it will not hear of other processes' writes. One of its tiers is of";
  warnOnce('TIERFALL_TWO_COPIES', `${trouble} ${OTHER_COPY}`);
}
