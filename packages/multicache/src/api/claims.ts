// Records which function or integration uses each namespace that Tierfall has named, such as that of a memoized
// function. A second user of the same namespace may be a mistake.
import { BoundedMap } from '@tierfall/core';
import type { Engine } from '../engine.ts';
import type { CacheView } from './cache-view.ts';

/** Every copy of the package has the same key. */
export const CLAIM: unique symbol = Symbol.for('tierfall.claim');

/** Namespaces may be made from data, such as one for each tenant. Past this many, all claims are forgotten. */
const MAX_CLAIMS = 10_000;

const claimantsByEngine = new WeakMap<Engine, Map<string, unknown>>();

export function firstClaimant(engine: Engine, scope: string, claimant: unknown): unknown {
  const claimants = claimantsByEngine.get(engine) ?? new BoundedMap<string, unknown>(MAX_CLAIMS);
  claimantsByEngine.set(engine, claimants);
  if (!claimants.has(scope)) claimants.set(scope, claimant);
  return claimants.get(scope);
}

/** Returns false if another has claimed the same namespace of the same cache. A test's mock of a view has no claims. */
export function claim(view: CacheView, claimant: unknown): boolean {
  const first = (view as { [CLAIM]?(claimant: unknown): unknown })[CLAIM]?.(claimant);
  return first === undefined || first === claimant;
}
