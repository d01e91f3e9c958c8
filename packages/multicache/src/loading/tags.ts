import { isFresh, type Origin, type Tokens } from '@tierfall/core';
import type { Call } from '../call.ts';
import type { Terms } from '../draft.ts';
import { type Reader, WALKS } from '../reader.ts';
import type { Tier } from '../tier.ts';

/** A token is read before its entry's value is loaded, so it must last a little longer. */
const MARGIN_MS = 60_000;
/** Where a tier cannot tell the remaining time, a shorter extension might cut a token's life. */
const BLIND_EXTENSION_MS = 30 * 86_400_000;

/** Stores a new token under a tag, unless another process is first. Resolves to the one that stands. */
export type TokenMaker = (call: Call, tagId: string, ttl: number) => Promise<unknown>;

/** A tag is an ordinary entry that holds a token, so deleting it invalidates all entries that recorded it. */
export class Tags {
  readonly #tiers: Tier[];
  /** Where tokens live. Memory above them can read a token again. */
  readonly #keepers: Tier[];
  readonly #origin: Origin;
  readonly #reader: Reader;
  readonly #makeToken: TokenMaker;

  constructor(tiers: Tier[], origin: Origin, reader: Reader, makeToken: TokenMaker) {
    this.#tiers = tiers;
    this.#keepers = tiers.some((tier) => tier.shared) ? tiers.filter((tier) => tier.shared) : tiers;
    this.#origin = origin;
    this.#reader = reader;
    this.#makeToken = makeToken;
  }

  /** The tags' tokens, each made to outlive an entry with these terms. Never rejects. */
  tokensFor(call: Call, tagIds: string[], { ttl, stale }: Terms): Promise<Tokens> {
    const needed =
      (ttl ?? Math.max(...this.#tiers.map((tier) => tier.limits.defaultTTL))) + stale + MARGIN_MS;
    return Promise.all(
      tagIds.map(async (tagId) => [tagId, await this.#tokenFor(call, tagId, needed)] as const),
    );
  }

  async #tokenFor(call: Call, tagId: string, needed: number): Promise<string> {
    const found = await this.#reader.find(call, tagId, WALKS.token);
    // Only closing the cache fails this. An entry with a token that no tag holds is a miss.
    const token = found ? found.value : await this.#makeToken(call, tagId, 2 * needed).catch(() => '');
    if (!(found && found.entry.expiresAt >= Date.now() + needed)) {
      await Promise.all(this.#keepers.map((tier) => this.#extend(call, tier, tagId, needed)));
    }
    return String(token);
  }

  async #extend(call: Call, tier: Tier, tagId: string, needed: number): Promise<void> {
    try {
      const entry = await tier.ask(call, 'get', (store) => store.read(tagId));
      const now = Date.now();
      if (entry === undefined || !isFresh(entry, now) || entry.expiresAt >= now + needed) return;
      const ttl = Math.max(2 * needed, Number.isNaN(entry.expiresAt) ? BLIND_EXTENSION_MS : 0);
      await tier.ask(call, 'setTTL', (store) =>
        store.expire(tagId, Math.min(ttl, tier.limits.maxTTL), this.#origin),
      );
    } catch (error) {
      call.fail(tier, error);
    }
  }
}
