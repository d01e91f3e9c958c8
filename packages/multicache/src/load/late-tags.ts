import type { Call } from '../call/call.ts';
import { WALKS } from '../read/walks.ts';
import type { KnownTokens } from './known-tokens.ts';
import type { LoadParts } from './request.ts';
import { allStored, type FetchedTokens } from './tag-tokens.ts';

/** Where a load's result may be stored. */
export type Reach = 'everywhere' | 'memory' | 'nowhere';

/**
 * Stands around a load whose tags come from its value. Their tokens can be fetched only afterwards, so:
 *
 * 1. The loader reads a row.
 * 2. Another process changes the row, and invalidates its tag.
 * 3. The load makes the tag a new token, and its old row is valid.
 *
 * A token that is known to be older than the load proves that this did not happen. For any other the proof is the tag
 * with no name, which every `deleteByTag` invalidates first, and whose token the load fetched before it began.
 */
export class LateTags {
  readonly #parts: LoadParts;
  readonly #call: Call;
  readonly #anyTag: FetchedTokens;
  readonly #known: KnownTokens;
  readonly #isOlderThanLoad: (token: string) => boolean;
  readonly #heardAtStart: number;

  /** Make it just before the loader runs. */
  constructor(parts: LoadParts, call: Call, anyTag: FetchedTokens, known: KnownTokens) {
    this.#parts = parts;
    this.#call = call;
    this.#anyTag = anyTag;
    this.#known = known;
    known.meet(anyTag.tokens);
    this.#isOlderThanLoad = known.madeSoFar();
    this.#heardAtStart = parts.sync.oldTagWrites;
  }

  /** Takes the tokens that were fetched after the load, and tells where an entry with them may be stored. */
  async reachOf(tags: FetchedTokens): Promise<Reach> {
    this.#known.meet(tags.tokens);
    const areOld = tags.tokens.every(([, token]) => this.#isOlderThanLoad(token));
    const [reach] = await Promise.all([areOld ? 'everywhere' : this.#reachByAnyTag(), allStored(tags)]);
    return reach as Reach;
  }

  /**
   * Finds out whether a `deleteByTag` was called during the load. That of version 0.1.0 leaves the tag with no name alone,
   * so this also waits for all messages so far, and checks that none told of a tag from that version.
   */
  async #reachByAnyTag(): Promise<Reach> {
    const { sync } = this.#parts;
    await allStored(this.#anyTag);
    const [stands] = await Promise.all([this.#anyTagStands(), ...sync.subscriptions.confirm()]);
    if (sync.oldTagWrites !== this.#heardAtStart) return 'nowhere';
    if (stands) return 'everywhere';
    return (await this.#anyTagStandsInMemory()) ? 'memory' : 'nowhere';
  }

  /**
   * On a full server the token got no further than memory (see tiers/provisional.ts). If it is still there, this process
   * has heard of no invalidation. That is enough for memory, which a late message can still correct, and for no other tier.
   */
  async #anyTagStandsInMemory(): Promise<boolean> {
    const { tokens, outcomes } = this.#anyTag;
    if (outcomes.some((outcome) => 'entry' in outcome)) return false;
    const found = await this.#parts.reader.find(this.#call, tokens[0]?.[0] as string, WALKS.tokenInMemory);
    return found?.isStale === true && this.#isOlderThanLoad(String(found.value));
  }

  /**
   * Reads past memory, past third-party tiers, and past a tier that owes the tag in some ledger. Any of them could still
   * show the old token, and the old row would then be stored for its whole TTL.
   */
  async #anyTagStands(): Promise<boolean> {
    const { reader, backfill } = this.#parts;
    const [tagId, token] = this.#anyTag.tokens[0] as [string, string];
    for (const tier of reader.tiersOf(WALKS.tokenOfAnyTag)) {
      try {
        const found = await backfill.readSource(this.#call, tier, tagId);
        if (found) return found.entry.value(tagId, tier.limits.codec) === token;
      } catch (error) {
        this.#call.fail(tier, error);
      }
    }
    return false;
  }
}
