import { type Tokens, tokensStand } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { WALKS } from '../read/walks.ts';
import { NO_TOKEN } from '../tags/tags.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { KnownTokens } from './known-tokens.ts';
import { LateTags, type Reach } from './late-tags.ts';
import type { ReadParts } from './leased-read.ts';
import { dependsOnValue, type Plan } from './plan.ts';
import type { RefreshAhead } from './refresh-ahead.ts';
import { allStored, type FetchedTokens } from './tag-tokens.ts';

export interface FlightParts extends ReadParts {
  readonly knownTokens: KnownTokens;
  readonly refreshAhead: RefreshAhead;
}

/** The tags of one flight: which tokens its entry records, and whether they still stand. */
export class FlightTags {
  readonly #parts: FlightParts;
  readonly #call: Call;
  readonly #plan: Plan;
  readonly #late: LateTags | undefined;
  /** Tags that come from the value are absent until the loader has ended. A version's family is there from the start. */
  #fetched: FetchedTokens | undefined;
  /** A watch on each tag, if any of the tokens was newly made, or the entry has a stale window. */
  readonly #watches: KeyWatch[] = [];

  /** Make it just before the loader runs, with the tokens that the read has fetched. `close` must follow. */
  constructor(parts: FlightParts, call: Call, plan: Plan, fetched: FetchedTokens) {
    this.#parts = parts;
    this.#call = call;
    this.#plan = plan;
    if (plan.tagsOf) {
      this.#late = new LateTags(parts, call, partOf(fetched, 0, 1), parts.knownTokens);
      if (fetched.tokens.length > 1) this.#fetched = partOf(fetched, 1);
      return;
    }
    this.#fetched = fetched;
    if (plan.stale > 0 || fetched.outcomes.some((outcome) => 'stored' in outcome))
      this.#watches = fetched.tokens.map(([tagId]) => parts.stack.watches.open(tagId));
    if (!dependsOnValue(plan)) this.#extend(plan);
  }

  get tokens(): Tokens | undefined {
    return this.#fetched?.tokens;
  }

  get comeFromValue(): boolean {
    return this.#late !== undefined;
  }

  /** Takes the plan for the loaded value, and tells where that may be stored. Never rejects. */
  async complete(id: string, terms: Plan): Promise<Reach> {
    let reach: Reach = 'everywhere';
    if (this.#late && terms.tagIds) {
      const { tokens, outcomes } = await this.#parts.tokens.fetch(this.#call, terms);
      reach = await this.#late.reachOf(id, { tokens, outcomes });
      this.#fetched = {
        tokens: [
          ...tokens.map(([id, token]) => [id, reach === 'nowhere' ? NO_TOKEN : token] as const),
          ...(this.tokens ?? []),
        ],
        outcomes: [...outcomes, ...(this.#fetched?.outcomes ?? [])],
      };
    }
    if (this.mayBeExpired() && !(await this.stand(this.#call))) return 'nowhere';
    if (terms !== this.#plan) this.#extend(terms);
    return this.tokens?.[0]?.[1] === NO_TOKEN ? 'nowhere' : reach;
  }

  /** Resolves to false if one of the tags has been invalidated since its token was fetched. */
  async stand(call: Call): Promise<boolean> {
    const fetched = this.#fetched;
    if (fetched === undefined || (await this.#areHeld(call, fetched.tokens))) return true;
    return fetched.outcomes.some((outcome) => 'stored' in outcome) && this.standOnceStored(call, fetched);
  }

  /**
   * A new token can be missing though its tag was not invalidated: a full server refused it, and it has yet to reach
   * memory. So check again once it is stored. If no tier had room for it, the tag counts as valid while its watch is
   * intact.
   */
  async standOnceStored(call: Call, fetched: FetchedTokens): Promise<boolean> {
    const fates = await allStored(fetched);
    const others = fetched.tokens.filter((_, at) => !(fates[at] === 'refused' && this.#watches[at]?.intact));
    return this.#areHeld(call, others);
  }

  /** Resolves once the new tokens have been stored, or have lost to a write. */
  settled(): Promise<unknown> | undefined {
    return this.#fetched && allStored(this.#fetched);
  }

  close(): void {
    for (const watch of this.#watches) this.#parts.stack.watches.close(watch);
  }

  /** A result that a `deleteByTag` has overtaken is a miss wherever it is stored. After an `expireByTag` it would be served as stale. */
  mayBeExpired(): boolean {
    if (this.#plan.stale === 0 || this.#late) return false;
    const { stack, sync } = this.#parts;
    return (
      this.#watches.some(({ intact }) => !intact) ||
      (stack.shared.length > 0 && !sync.subscriptions.hearsWrites)
    );
  }

  /** Whether the tags still hold these tokens. If no tier answers, they are assumed to. */
  #areHeld(call: Call, tokens: Tokens): Promise<boolean> {
    const tokenOf = (tagId: string): Promise<unknown> =>
      this.#parts.reader.tokenOf(call, tagId, WALKS.requiredToken);
    return tokensStand(tokens, tokenOf).catch(() => true);
  }

  #extend(plan: Plan): void {
    const [{ stack, tokens }, fetched] = [this.#parts, this.#fetched];
    if (fetched) stack.background.run('setTTL', (call) => tokens.extend(call, plan, fetched), this.#call);
  }
}

function partOf({ tokens, outcomes }: FetchedTokens, from: number, to?: number): FetchedTokens {
  return { tokens: tokens.slice(from, to), outcomes: outcomes.slice(from, to) };
}
