import { type Lookup, type MultiCacheWarning, remainingTTL, WRITTEN, type WriteResult } from '@tierfall/core';
import type { Found } from '../read/walks.ts';

export type FromFound<Result> = (found: Found | undefined, warning: MultiCacheWarning | undefined) => Result;

export function toValue(found: Found | undefined): unknown {
  return found?.value;
}

export const toLookup: FromFound<Lookup<unknown>> = (found, warning) => {
  if (found === undefined) return withWarning({ hit: false }, warning);
  const { value, tier, entry } = found;
  return withWarning({ hit: true, value, tier: tier.name, ttl: remainingTTL(entry) }, warning);
};

/** A result has no `warning` field unless the call met a failure. */
export function withWarning<Fields extends object>(
  fields: Fields,
  warning: MultiCacheWarning | undefined,
): Fields & WriteResult {
  return warning ? { ...fields, warning } : fields;
}

export function toWriteResult(_outcome: unknown, warning: MultiCacheWarning | undefined): WriteResult {
  return warning ? { warning } : WRITTEN;
}

export function itself<T>(outcome: T): T {
  return outcome;
}
