import { backgroundTimer, type Entry, encodeValue, newEntry, outdatedTestOf } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { Lease } from '../tiers/lease.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';

/** During a deploy, a process with the old options may undo a reseal. So a check holds only for this long. */
const CHECK_HOLDS_MS = 1000;
/** Extending a token's TTL voids the lease as an invalidation does, so a reseal whose commit fails is tried again. */
const MAX_TRIES = 3;

/**
 * Re-encrypts tags' tokens with the current encryption key. A token in use only has its TTL extended, so it would keep
 * its first key for ever. Dropping that key would then make every entry with the tag a miss.
 */
export class Reseals {
  readonly #tiers: Tier[];
  readonly #checks = new Map<string, Promise<unknown>>();

  constructor(stack: Stack) {
    this.#tiers = stack.leasing.filter(({ limits }) => outdatedTestOf(limits.codec));
  }

  /** For a tag that an entry is about to record. It does nothing unless the encryption is being changed. Never rejects. */
  check(call: Call, tagId: string): Promise<unknown> | undefined {
    if (this.#tiers.length === 0) return undefined;
    let check = this.#checks.get(tagId);
    if (check) return check;
    check = call.onEach(
      this.#tiers.filter((tier) => !tier.isBehind),
      (tier) => resealOn(call, tier, tagId),
    );
    this.#checks.set(tagId, check);
    check.then(() => backgroundTimer(CHECK_HOLDS_MS, () => this.#checks.delete(tagId)));
    return check;
  }
}

/** Under a lease, so that an invalidation in between wins. The token stays the same, and nobody need hear of it. */
async function resealOn(call: Call, tier: Tier, tagId: string, triesLeft = MAX_TRIES): Promise<void> {
  const { codec } = tier.limits;
  const isOutdated = (entry: Entry | undefined): entry is Entry =>
    entry?.encoded !== undefined && outdatedTestOf(codec)?.(entry.encoded(codec).payload) === true;
  if (!isOutdated(await tier.read(call, tagId))) return;
  const lease = new Lease(call, tagId);
  try {
    const entry = await lease.take(tier);
    if (!isOutdated(entry) || lease.tiers.length === 0) return;
    const [token, ttl] = [entry.value(tagId, codec), entry.expiresAt - Date.now()];
    if (ttl <= 0 || (await lease.commit(tier, newEntry(encodeValue(codec, tagId, token), ttl, Infinity))))
      return;
  } finally {
    await lease.release();
  }
  if (triesLeft > 1) await resealOn(call, tier, tagId, triesLeft - 1);
}
