import {
  type Codec,
  decodePayload,
  encodeValue,
  InvalidOptionError,
  isFresh,
  newToken,
  type Origin,
  PROBE_ID,
  type Tokens,
} from '@tierfall/core';
import type { Call } from '../call.ts';
import type { Terms } from '../draft.ts';
import { Fences } from '../fences.ts';
import { type Reader, WALKS } from '../reader.ts';
import type { Tier } from '../tier.ts';

/** A token is read before its entry's value is loaded, so it must last a little longer. */
const MARGIN_MS = 60_000;
/** Where a tier cannot tell the remaining time, a shorter extension might cut a token's life. */
const BLIND_EXTENSION_MS = 30 * 86_400_000;

/** An entry with a token that no tag holds is a miss. */
const NO_TOKEN = '';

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
  /** These break when an invalidation is called, before it has reached any tier. */
  readonly #invalidations = new Fences();
  readonly #extensions = new Map<string, { needed: number; done: Promise<void> }>();
  #hasCheckedCodecs = false;

  constructor(tiers: Tier[], origin: Origin, reader: Reader, makeToken: TokenMaker) {
    this.#tiers = tiers;
    this.#keepers = tiers.some((tier) => tier.shared) ? tiers.filter((tier) => tier.shared) : tiers;
    this.#origin = origin;
    this.#reader = reader;
    this.#makeToken = makeToken;
  }

  /** Under a codec that loses tokens, every tagged entry would be a silent miss. */
  checkCodecs(): void {
    this.#hasCheckedCodecs ||= this.#tiers.every(({ limits }) => keepsText(limits.codec));
    if (this.#hasCheckedCodecs) return;
    throw new InvalidOptionError('tags need a codec that gives strings back unchanged: a tag holds one');
  }

  invalidate(target: string): void {
    this.#invalidations.break(target);
  }

  /** A token may be made after an invalidation that was called later. Its entry must be a miss all the same. */
  async unlessInvalidated(tagIds: string[], fetch: () => Promise<Tokens>): Promise<Tokens> {
    const fences = tagIds.map((tagId) => this.#invalidations.open(tagId));
    const tokens = await fetch();
    for (const fence of fences) this.#invalidations.close(fence);
    return fences.every(({ intact }) => intact) ? tokens : tokens.map(([tagId]) => [tagId, NO_TOKEN]);
  }

  /** After `setTTL`, makes the entry's tokens last as long. That takes a read, so only where tags are in use. */
  async outlive(call: Call, id: string, ttl: number): Promise<void> {
    if (!this.#hasCheckedCodecs && !this.#reader.hasMetTags) return;
    const tokens = (await this.#reader.find(call, id, WALKS.inspect))?.entry.tokens ?? [];
    await Promise.all(tokens.map(([tagId]) => this.#extend(call, tagId, ttl + MARGIN_MS)));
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
    // Only closing the cache fails this.
    const token = found ? found.value : await this.#makeToken(call, tagId, 2 * needed).catch(() => NO_TOKEN);
    if (!(found && found.entry.expiresAt >= Date.now() + needed)) await this.#extend(call, tagId, needed);
    return String(token);
  }

  /** One at a time for each tag, or a shorter extension could land over a longer one. */
  #extend(call: Call, tagId: string, needed: number): Promise<void> {
    const last = this.#extensions.get(tagId);
    if (last && last.needed >= needed) return last.done;
    const done: Promise<void> = Promise.resolve(last?.done).then(async () => {
      await Promise.all(this.#keepers.map((tier) => this.#extendOn(call, tier, tagId, needed)));
      if (this.#extensions.get(tagId)?.done === done) this.#extensions.delete(tagId);
    });
    this.#extensions.set(tagId, { needed, done });
    return done;
  }

  async #extendOn(call: Call, tier: Tier, tagId: string, needed: number): Promise<void> {
    try {
      const entry = await tier.read(call, tagId);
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

function keepsText(codec: Codec): boolean {
  const token = newToken();
  try {
    return decodePayload(codec, PROBE_ID, encodeValue(codec, PROBE_ID, token).payload) === token;
  } catch {
    return false;
  }
}
