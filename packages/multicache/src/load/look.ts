import type { Awaitable, Entry } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, type Scout, WALKS } from '../read/walks.ts';
import type { Lease } from '../tiers/lease.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Plan } from './plan.ts';
import type { LoadParts, TagTokens } from './request.ts';

/**
 * One walk over the tiers that gathers all that a load needs: the lease on each tier that misses, and beside that the
 * tags' tokens. So a miss costs one round trip for each Redis, and one more to store the result.
 */
export class Look implements Scout {
  readonly lease: Lease;
  found: Found | undefined;
  readonly #parts: LoadParts;
  readonly #call: Call;
  readonly #plan: Plan;
  #tags: Promise<TagTokens> | undefined;

  constructor(parts: LoadParts, call: Call, plan: Plan, lease: Lease) {
    this.lease = lease;
    this.#parts = parts;
    this.#call = call;
    this.#plan = plan;
  }

  /** The tokens of the plan's tags, fetched once. */
  tags(): Promise<TagTokens> | undefined {
    if (this.#plan.tagIds) this.#tags ??= this.#parts.tokensFor(this.#call, this.#plan);
    return this.#tags;
  }

  read(tier: Tier): Awaitable<Entry | undefined> {
    if (!tier.shared) return tier.read(this.#call, this.lease.id);
    this.tags();
    if (tier.store.leases) this.#parts.repair.payFirst(this.#call, tier, this.lease.id);
    return this.lease.take(tier);
  }

  /**
   * Waiting for a token here would put off the request to the next tier by a round trip. So an entry in memory, or
   * one that its own tier took for invalidated, counts only if memory has its tokens. The next tier has it too.
   */
  async tokenOf(tagId: string, tier: Tier): Promise<unknown> {
    const { reader, stack } = this.#parts;
    const isLast = tier === stack.shared.findLast(({ outage }) => !outage);
    if (!tier.shared || (this.lease.tiers.has(tier) && !isLast)) {
      return reader.tokenOf(this.#call, tagId, WALKS.tokenInMemory);
    }
    const fetched = (await this.tags())?.tokens.find(([other]) => other === tagId);
    return fetched ? fetched[1] : reader.tokenOf(this.#call, tagId);
  }

  onHit(): void {
    const { lease } = this;
    if (lease.tiers.size > 0) this.#parts.stack.background.run('release', () => lease.release(), this.#call);
  }
}
