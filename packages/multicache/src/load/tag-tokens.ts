import { endOf, heirOf, newTagToken, type Tokens } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, staleSince, tokenIn, WALKS, type Walk } from '../read/walks.ts';
import { NO_TOKEN, type Tags, type TagWatch } from '../tags/tags.ts';
import type { Fate } from '../tiers/lease.ts';
import { type Plan, planOf } from './plan.ts';
import type { LoadParts, LoadRequest, Outcome } from './request.ts';

const TOKEN_PLAN = planOf('', {});
/** What a tag gives while the cache is closing. */
const VOID_TOKEN: Outcome = {
  copy: () => NO_TOKEN,
  expiresAt: Infinity,
  replaces: false,
  stored: Promise.resolve('void'),
};

type ReadOrLoad = (call: Call, request: LoadRequest, walk: Walk) => Promise<Outcome>;

export interface FetchedTokens {
  readonly tokens: Tokens;
  /** Where each token came from, in the same order. */
  readonly outcomes: Outcome[];
}

/** Resolves to the fate of each token, once the new ones among them have one. */
export function allStored({ outcomes }: FetchedTokens): Promise<Fate[]> {
  return Promise.all(outcomes.map((token) => ('stored' in token ? token.stored : 'stored')));
}

/** Gets the tokens of tags. A tag that has none gets it by a load like any other, so processes that race agree on one. */
export class TagTokens {
  readonly #parts: LoadParts;
  readonly #tags: Tags;
  readonly #readOrLoad: ReadOrLoad;

  constructor(parts: LoadParts, tags: Tags, readOrLoad: ReadOrLoad) {
    this.#parts = parts;
    this.#tags = tags;
    this.#readOrLoad = readOrLoad;
  }

  /**
   * A new token can be used before it is stored. If an invalidation voids its lease, the token is never stored, and the
   * entries that recorded it are misses. Never rejects.
   */
  async fetch(call: Call, plan: Plan, tokenWalk: Walk = WALKS.token): Promise<FetchedTokens> {
    const tagIds = plan.tagIds ?? [];
    const ttl = 2 * this.#tags.lifeFor(plan);
    const fetches = tagIds.map((id) => this.#fetchOne(call, requestFor(id, ttl, tokenWalk), tokenWalk));
    const outcomes = await Promise.all(fetches).catch(() => tagIds.map(() => VOID_TOKEN));
    const values = outcomes.map((outcome) => ('entry' in outcome ? tokenIn(outcome) : outcome.copy()));
    return { tokens: tagIds.map((id, index) => [id, String(values[index])]), outcomes };
  }

  /** The tokens for an entry whose value is known already, extended to outlive that entry. Never rejects. */
  async forWrite(call: Call, plan: Plan, watch: TagWatch, tokenWalk?: Walk): Promise<Tokens> {
    const fetched = await this.fetch(call, plan, tokenWalk);
    await this.extend(call, plan, fetched);
    if (this.#parts.stack.leasing[0]?.outage) await this.#overrule(call, fetched);
    return watch(fetched.tokens);
  }

  /** Makes the tokens outlive an entry with this plan, once the new ones among them have been stored. */
  async extend(call: Call, plan: Plan, { tokens, outcomes }: FetchedTokens): Promise<void> {
    const needed = this.#tags.lifeFor(plan);
    for (const [index, outcome] of outcomes.entries()) {
      if ('stored' in outcome) await outcome.stored;
      else if (outcome.isStale) continue;
      const tagId = tokens[index]?.[0] as string;
      const { expiresAt } = 'entry' in outcome ? outcome.entry : outcome;
      if (!(expiresAt >= Date.now() + needed)) await this.#tags.extend(call, tagId, needed);
      const resealing = 'entry' in outcome && this.#tags.reseals.check(call, tagId);
      if (resealing) await resealing;
    }
  }

  /**
   * Where memory has a provisional token (see tiers/provisional.ts), the load tries to store a new one on a shared tier.
   * If that fails, memory keeps the old one. So the token to use is the one that memory holds afterwards.
   */
  async #fetchOne(call: Call, request: LoadRequest, walk: Walk): Promise<Outcome> {
    const outcome = await this.#readOrLoad(call, request, walk);
    if ('entry' in outcome || !outcome.replaces) return outcome;
    await outcome.stored;
    return (await this.#parts.reader.find(call, request.id, WALKS.tokenInMemory)) ?? outcome;
  }

  /**
   * For a tagged write while the primary is out. Without this:
   *
   * 1. The primary has token A for the tag. The standby has none, so it gets B, and the write records B.
   * 2. The primary returns. Readers find A there first, and the written entry is a miss.
   *
   * So the tiers that are out get a debt on the tag, unless its token is one that memory has from the primary.
   */
  #overrule(call: Call, { tokens, outcomes }: FetchedTokens): Promise<unknown> {
    const { stack, repair } = this.#parts;
    const isFromPrimary = (outcome?: Outcome): boolean =>
      outcome !== undefined && 'entry' in outcome && !outcome.tier.shared && !outcome.isStale;
    const tagIds = tokens.filter((_, index) => !isFromPrimary(outcomes[index])).map(([tagId]) => tagId);
    const out = stack.leasing.filter((_, at) => stack.leasing.slice(0, at + 1).every((tier) => tier.outage));
    return Promise.all(
      out.flatMap((tier) =>
        tagIds.filter((id) => !tier.debts.covers(id)).map((id) => repair.owe(call, tier, id)),
      ),
    );
  }
}

/** An heir lasts at least as long as the expired token would have, since the entries that recorded that are stale only while it does. */
function requestFor(id: string, ttl: number, tokenWalk: Walk): LoadRequest {
  let inherited = 0;
  const reload = (expired: Found): string => {
    inherited = endOf(expired.entry) - Date.now();
    return heirOf(String(expired.value), staleSince(expired), newTagToken());
  };
  const plan = { ...TOKEN_PLAN, ttl, ttlOf: () => Math.max(ttl, inherited) };
  return { id, key: id, plan, load: newTagToken, reload, tokenWalk };
}
