import { CacheError, chunksOf, quote } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Reader } from './reader.ts';
import { WALKS } from './walks.ts';

const CHECKED_AT_ONCE = 500;

/** Pages of the ids in a scope that are wanted, and for which `get` would be a hit, each id once. `onStale` hears of those that only a load could still be given. */
export async function* listHits(
  call: Call,
  scope: string,
  isWanted: (id: string) => boolean,
  all: Tier[],
  reader: Reader,
  onStale?: (id: string) => void,
): AsyncIterable<string[]> {
  const tiers = all.filter((tier) => call.caller.chosen?.has(tier) ?? true);
  const shared = tiers.filter((tier) => tier.shared);
  if (shared.length > 0 && !shared.some((tier) => tier.store.list)) {
    const names = shared.map((tier) => quote(tier.name)).join(' and ');
    throw new CacheError(
      'UNSUPPORTED',
      `${names} cannot list keys: keys() needs a tier that can, such as Redis or a database, or memory alone`,
    );
  }

  const walk = onStale ? WALKS.listingWithStale : WALKS.listing;
  const seen = new Set<string>();
  let [answered, isSharedListed] = [false, false];
  for (const tier of tiers) {
    if (!tier.store.list || (tier.isBackground && isSharedListed)) continue;
    try {
      // An earlier set may still be on its way up to this tier.
      await tier.owner.queue.follow(() => {});
      if (tier.outage) throw tier.outage;
      for await (const page of tier.store.list(scope)) {
        const ids = page.filter((id) => isWanted(id) && !seen.has(id) && seen.add(id));
        for (const some of chunksOf(ids, CHECKED_AT_ONCE)) {
          const found = await Promise.all(some.map((id) => reader.find(call, id, walk)));
          for (const [index, id] of some.entries()) if (found[index]?.isStale) onStale?.(id);
          yield some.filter((_, index) => found[index]?.isStale === false);
        }
      }
      answered = true;
      isSharedListed ||= tier.shared;
    } catch (error) {
      call.fail(tier, error);
    }
  }
  if (!answered) throw call.toError();
}
