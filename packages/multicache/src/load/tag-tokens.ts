import { newTagToken, type Tokens } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { WALKS, type Walk } from '../read/walks.ts';
import { NO_TOKEN, type Tags, type TagWatch } from '../tags/tags.ts';
import { type Plan, planOf } from './plan.ts';
import type { LoadParts, LoadRequest, Outcome } from './request.ts';

const TOKEN_PLAN = planOf('', {});
/** What a tag gives while the cache is closing. */
const VOID_TOKEN: Outcome = {
  copy: () => NO_TOKEN,
  expiresAt: Infinity,
  replaces: false,
  stored: Promise.resolve(),
};

type ReadOrLoad = (call: Call, request: LoadRequest, walk: Walk) => Promise<Outcome>;

export interface FetchedTokens {
  readonly tokens: Tokens;
  /** Where each token came from, in the same order. */
  readonly outcomes: Outcome[];
}

/** Resolves when the new ones among the tokens have been stored, or have lost to a write. */
export function allStored({ outcomes }: FetchedTokens): Promise<unknown> {
  return Promise.all(outcomes.map((token) => 'stored' in token && token.stored));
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
   * A new token can be used before it is stored: if an invalidation voids its lease, it never is, and the entries that
   * recorded it are misses. Never rejects.
   */
  async fetch(call: Call, plan: Plan, tokenWalk: Walk = WALKS.token): Promise<FetchedTokens> {
    const tagIds = plan.tagIds ?? [];
    const terms = { ...TOKEN_PLAN, ttl: 2 * this.#tags.lifeFor(plan) };
    const fetches = tagIds.map((id) =>
      this.#fetchOne(call, { id, key: id, plan: terms, load: newTagToken, tokenWalk }, tokenWalk),
    );
    const outcomes = await Promise.all(fetches).catch(() => tagIds.map(() => VOID_TOKEN));
    const values = outcomes.map((outcome) => ('entry' in outcome ? outcome.value : outcome.copy()));
    return { tokens: tagIds.map((id, index) => [id, String(values[index])]), outcomes };
  }

  /** The tokens for an entry whose value is known already. They outlive it. Never rejects. */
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
      const { expiresAt } = 'entry' in outcome ? outcome.entry : outcome;
      if (!(expiresAt >= Date.now() + needed))
        await this.#tags.extend(call, tokens[index]?.[0] as string, needed);
    }
  }

  /** A provisional token gives way to a new one only if a shared tier takes that. Memory then holds whichever counts. */
  async #fetchOne(call: Call, request: LoadRequest, walk: Walk): Promise<Outcome> {
    const outcome = await this.#readOrLoad(call, request, walk);
    if ('entry' in outcome || !outcome.replaces) return outcome;
    await outcome.stored;
    return (await this.#parts.reader.find(call, request.id, WALKS.tokenInMemory)) ?? outcome;
  }

  /**
   * The first tiers are out, and may hold other tokens for these tags. When they return, theirs would count, and the
   * written entry would be a miss. So they owe each tag whose token is not known to be theirs.
   */
  #overrule(call: Call, { tokens, outcomes }: FetchedTokens): Promise<unknown> {
    const { stack, repair } = this.#parts;
    const isTheirs = (outcome?: Outcome): boolean =>
      outcome !== undefined && 'entry' in outcome && !outcome.tier.shared && !outcome.isStale;
    const tagIds = tokens.filter((_, index) => !isTheirs(outcomes[index])).map(([tagId]) => tagId);
    const out = stack.leasing.filter((_, at) => stack.leasing.slice(0, at + 1).every((tier) => tier.outage));
    return Promise.all(
      out.flatMap((tier) =>
        tagIds.filter((id) => !tier.debts.covers(id)).map((id) => repair.owe(call, tier, id)),
      ),
    );
  }
}
