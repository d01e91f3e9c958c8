import type { Call } from '../call/call.ts';
import { WALKS } from '../read/walks.ts';
import type { KnownTokens } from './known-tokens.ts';
import type { LoadParts } from './request.ts';
import { allStored, type FetchedTokens } from './tag-tokens.ts';

/** Where a load's result may be stored. */
export type Reach = 'everywhere' | 'memory' | 'nowhere';

/**
 * Guards a load whose tags come from its value. Their tokens can be fetched only after the load, which allows this
 * race:
 *
 * 1. The loader reads a row.
 * 2. Another process changes the row, and invalidates its tag.
 * 3. The load gives the tag a new token, and stores the old row as a valid entry.
 *
 * A token that is known to be older than the load proves that this did not happen. For any other the proof is the
 * namespace's invalidation epoch, which every `deleteByTag` invalidates first, and whose token the load fetched before
 * it began.
 */
export class LateTags {
  readonly #parts: LoadParts;
  readonly #call: Call;
  readonly #epoch: FetchedTokens;
  readonly #known: KnownTokens;
  readonly #isOlderThanLoad: (token: string) => boolean;
  readonly #heardAtStart: number;
  readonly #startedAt = performance.now();

  /** Make it just before the loader runs. */
  constructor(parts: LoadParts, call: Call, epoch: FetchedTokens, known: KnownTokens) {
    this.#parts = parts;
    this.#call = call;
    this.#epoch = epoch;
    this.#known = known;
    known.meet(epoch.tokens);
    this.#isOlderThanLoad = known.madeSoFar();
    this.#heardAtStart = parts.sync.oldTagWrites;
  }

  /** Takes the tokens that were fetched after the load, and tells where an entry with them may be stored. */
  async reachOf(id: string, tags: FetchedTokens): Promise<Reach> {
    this.#known.meet(tags.tokens);
    const areOld = tags.tokens.every(([, token]) => this.#isOlderThanLoad(token));
    const [reach] = await Promise.all([areOld ? 'everywhere' : this.#reachByEpoch(), allStored(tags)]);
    const { holds } = this.#parts;
    if (!holds.mayStand) return reach as Reach;
    const tagIds = tags.tokens.map(([tagId]) => tagId);
    const wereHeld = await holds.areOn(this.#call, tagIds, performance.now() - this.#startedAt);
    holds.noteLateTags(id, wereHeld ? tagIds : undefined);
    return wereHeld ? 'nowhere' : (reach as Reach);
  }

  /**
   * Finds out whether a `deleteByTag` was called during the load. Version 0.1.0 does not delete the invalidation epoch,
   * so this also waits for all pending messages, and checks that no process of that version changed a tag.
   */
  async #reachByEpoch(): Promise<Reach> {
    const { sync } = this.#parts;
    await allStored(this.#epoch);
    const [stands] = await Promise.all([this.#epochStands(), ...sync.subscriptions.confirm()]);
    if (sync.oldTagWrites !== this.#heardAtStart) return 'nowhere';
    if (stands) return 'everywhere';
    return (await this.#epochStandsInMemory()) ? 'memory' : 'nowhere';
  }

  /**
   * If a full server refused the epoch's token, only memory has it (see tiers/provisional.ts). While it is there, this
   * process has heard of no invalidation. That allows storing the result in memory alone, where a late message can
   * still drop it.
   */
  async #epochStandsInMemory(): Promise<boolean> {
    const { tokens, outcomes } = this.#epoch;
    if (outcomes.some((outcome) => 'entry' in outcome)) return false;
    const found = await this.#parts.reader.find(this.#call, tokens[0]?.[0] as string, WALKS.tokenInMemory);
    return found?.isStale === true && this.#isOlderThanLoad(String(found.value));
  }

  /**
   * Whether the epoch still holds its token. Skips memory, third-party tiers, and any tier that owes the epoch's id.
   * Those could still show the old token, and the old row would then be stored for its whole TTL.
   */
  async #epochStands(): Promise<boolean> {
    const { reader, backfill } = this.#parts;
    const [tagId, token] = this.#epoch.tokens[0] as [string, string];
    for (const [index, tier] of reader.tiersOf(WALKS.epoch).entries()) {
      if (index > 0 && tier.isBehind) continue;
      try {
        const found = await backfill.readSource(this.#call, tier, tagId, true);
        if (found) return found.entry.value(tagId, tier.limits.codec) === token;
      } catch (error) {
        this.#call.fail(tier, error);
      }
    }
    return false;
  }
}
