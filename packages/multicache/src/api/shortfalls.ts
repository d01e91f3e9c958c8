// An option that a tier cannot honour is no error, as the other tiers may. But it must not fail in silence.
import { type Backend, quote, warnOnce } from '@tierfall/core';
import type { Stack } from '../tiers/stack.ts';

/** For a cache that was told to `sync`. */
export function warnIfNoneSyncs(backends: Backend[]): void {
  if (backends.some(({ store }) => store.broadcast)) return;
  const trouble =
    "sync is true, and no tier tells of other processes' writes, so memory keeps old values until they expire";
  warnOnce('TIERFALL_TIER_LACKS', `${trouble}: add a tier that does, such as Redis, or leave sync out`);
}

/** For a call that asks for a stale window. */
export function warnOfTiersWithoutStale({ withoutStale }: Stack): void {
  for (const { name } of withoutStale.splice(0)) {
    const trouble = `The tier ${quote(name)} keeps no stale entries, so staleWhileRevalidate and staleIfError do nothing there`;
    warnOnce('TIERFALL_TIER_LACKS', `${trouble}: build it with defineStore from tierfall/store`);
  }
}
