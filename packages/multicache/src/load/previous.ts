// Which old entry a load may build on. What it makes of that is stored under the load's lease, so a deleted entry would be back:
//
// 1. Another process deletes k. Its message is on the way, and memory still has the stale entry.
// 2. A load takes the lease on Redis, and `reload` gives the old value back.
//
// So the entry must come from a tier that showed it in the very step in which it granted the lease.
import { areOfOneLine } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Reader } from '../read/reader.ts';
import { type Found, staleSince, WALKS } from '../read/walks.ts';
import type { Stack } from '../tiers/stack.ts';
import type { LeasedRead } from './leased-read.ts';

/** For `reload`. A tier that lacks the entry may have been passed by a delete that is on its way up. */
export async function previousValue(
  reader: Reader,
  call: Call,
  read: LeasedRead,
): Promise<Found | undefined> {
  const sources = read.sources();
  if (sources.length < Math.max(1, read.tiers.length)) return undefined;
  const found = sources.reduce((one, other) => (staleSince(other) > staleSince(one) ? other : one));
  // The read may have judged its tags by memory's tokens.
  const areKept = (found.entry.tokens ?? []).map(async ([tagId, token]) =>
    areOfOneLine(token, await reader.tokenOf(call, tagId, WALKS.sharedToken)),
  );
  return (await Promise.all(areKept)).every(Boolean) && read.watch.intact ? found : undefined;
}

/**
 * For a tag that was expired: the token whose heir is to be made. The read gives up the tiers that lack that line, as a
 * `deleteByTag` on its way up may have passed them. They would keep the heir, and with it the deleted entries.
 */
export function expiredToken({ leasing }: Stack, read: LeasedRead): Found | undefined {
  const sources = read.sources().filter(({ expiry }) => expiry);
  const [first] = sources;
  if (first === undefined) return undefined;
  const ofLine = sources.filter(({ value }) => areOfOneLine(String(first.value), value));
  if (leasing.length > 0) read.keepTo(ofLine.map(({ tier }) => tier));
  return first;
}
