import {
  type Codec,
  InvalidOptionError,
  isFresh,
  newToken,
  PROBE_ID,
  roundTrip,
  type Tokens,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Warmth } from '../write/changes.ts';
import type { Terms } from '../write/encoded-value.ts';
import { Reseals } from './reseals.ts';

/** A token is read before its entry's value is loaded, so it must last a little longer. */
const MARGIN_MS = 60_000;
/** The least TTL to give a token on a tier that cannot tell the time left. A shorter one might cut the token's life. */
const BLIND_EXTENSION_MS = 30 * 86_400_000;

/** An entry with a token that no tag holds is a miss. */
export const NO_TOKEN = '';

/** Gives the tokens back, or void ones if a tag has been invalidated since the watch began. */
export type TagWatch = (tokens: Tokens) => Tokens;

/** A tag is an ordinary entry that holds a token, so deleting it invalidates all entries that recorded it. */
export class Tags {
  readonly reseals: Reseals;
  readonly #stack: Stack;
  readonly #warmth: Warmth | undefined;
  readonly #extensions = new Map<string, { needed: number; done: Promise<unknown> }>();
  #hasCheckedCodecs = false;

  constructor(stack: Stack, warmth: Warmth | undefined) {
    this.#warmth = warmth;
    this.#stack = stack;
    this.reseals = new Reseals(stack);
  }

  /** Under a codec that loses tokens, every tagged entry would be a silent miss. */
  checkCodecs(tagIds: string[] | undefined): void {
    if (tagIds === undefined) return;
    this.#hasCheckedCodecs ||= this.#stack.tiers.every(({ limits }) => keepsText(limits.codec));
    if (this.#hasCheckedCodecs) return;
    throw new InvalidOptionError(
      "tags need a codec that gives strings back unchanged: each tag's token is a string",
    );
  }

  invalidate(target: string): void {
    this.#stack.noteInvalidation(target);
  }

  /**
   * A program calls set(k, { tags }) and then deleteByTag, without waiting. If the tag had no token, the set may make
   * one after the delete has passed. Its entry must be a miss all the same. So call this when the set is called, and pass
   * its tokens through the returned function, once.
   */
  watch(tagIds: string[]): TagWatch {
    const { invalidations } = this.#stack;
    const watches = tagIds.map((tagId) => invalidations.open(tagId));
    return (tokens) => {
      for (const watch of watches) invalidations.close(watch);
      return watches.every(({ intact }) => intact) ? tokens : tokens.map(([tagId]) => [tagId, NO_TOKEN]);
    };
  }

  /** Makes the tags last as long as an entry with these terms. Never rejects. */
  outlive(call: Call, tagIds: Iterable<string>, terms: Pick<Terms, 'ttl' | 'stale'>): Promise<unknown> {
    const keep = (tagId: string): Promise<unknown> =>
      this.extend(call, tagId, this.lifeFor(terms)).then(() => this.reseals.check(call, tagId));
    return Promise.all(Array.from(tagIds, keep));
  }

  /** For how many milliseconds an entry with these terms needs its tags' tokens. */
  lifeFor({ ttl, stale }: Pick<Terms, 'ttl' | 'stale'>): number {
    return (ttl ?? this.#stack.longestDefaultTTL) + stale + MARGIN_MS;
  }

  /**
   * Makes a token last for `needed` more milliseconds. It runs once at a time for each tag, or a shorter extension
   * could land over a longer one. Never rejects.
   */
  extend(call: Call, tagId: string, needed: number): Promise<unknown> {
    const last = this.#extensions.get(tagId);
    if (last && last.needed >= needed) return last.done;
    // Extend it on the shared tiers only, if there are any: when memory's copy expires, it is read from them again.
    const { shared, tiers } = this.#stack;
    const done: Promise<unknown> = Promise.resolve(last?.done).then(async () => {
      const behind = shared.filter((tier) => tier.isBehind);
      const direct = (shared.length > 0 ? shared : tiers).filter((tier) => !behind.includes(tier));
      await call.onEach(direct, (tier) => extendOn(call, tier, tagId, needed));
      this.#warmth?.note(call, { operation: 'setTTL', target: tagId }, behind);
      if (this.#extensions.get(tagId)?.done === done) this.#extensions.delete(tagId);
    });
    this.#extensions.set(tagId, { needed, done });
    return done;
  }
}

async function extendOn(call: Call, tier: Tier, tagId: string, needed: number): Promise<void> {
  const entry = await tier.read(call, tagId);
  const now = Date.now();
  if (entry === undefined || !isFresh(entry, now) || entry.expiresAt >= now + needed) return;
  const ttl = Math.max(2 * needed, Number.isNaN(entry.expiresAt) ? BLIND_EXTENSION_MS : 0);
  await tier.ask(call, 'setTTL', (store) =>
    store.expire(tagId, Math.min(ttl, tier.limits.maxTTL), tier.stack.origin),
  );
}

function keepsText(codec: Codec): boolean {
  const token = newToken();
  try {
    return roundTrip(codec, PROBE_ID, token) === token;
  } catch {
    return false;
  }
}
