import { type Awaitable, type Entry, isDue, newToken, type Tokens, targetsOver } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, type ReadStrategy, WALKS, type Walk } from '../read/walks.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import { Lease } from '../tiers/lease.ts';
import { newLeaseToken } from '../tiers/lease-token.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Backoff } from './backoff.ts';
import { isServedBy, type Plan } from './plan.ts';
import { isWithin, type LoadParts, type LoadRequest } from './request.ts';
import type { SlowLoads } from './slow-loads.ts';
import type { FetchedTokens, TagTokens } from './tag-tokens.ts';
import type { Waiter } from './waiter.ts';

export interface ReadParts extends LoadParts {
  readonly tokens: TagTokens;
  readonly slowLoads: SlowLoads;
  readonly backoff: Backoff;
  /** The prefix of the tokens of this cache's reads. It tells their leases from those of others. */
  readonly signature: string;
}

let count = 0;

export function newSignature(): string {
  return `${newToken()}-`;
}

/**
 * One walk over the tiers that gains the right to fill the id: a lease on each tier that misses, and a watch for
 * memory. The tags' tokens are fetched beside it. So a miss costs one round trip for each shared tier, and one more to
 * store the result.
 */
export class LeasedRead extends Lease implements ReadStrategy {
  readonly watch: KeyWatch;
  readonly entryTTL: number | undefined;
  /** Whether a tier may hold an entry that the load is to replace. */
  mayHaveEntry = false;
  /** Whether a hold or a bypass stands, or the call is inside a transaction. Its load is then not stored. */
  isHeld = false;
  /** The entry that the walk found, if that is no hit. */
  stale: Found | undefined;
  /** The tokens of the last entry that it passed over, because that lacks one of the call's tags. */
  passedOver: Tokens | undefined;
  readonly #parts: ReadParts;
  readonly #asked: Plan;
  readonly #call: Call;
  readonly #request: LoadRequest;
  #tags: Promise<FetchedTokens> | undefined;
  /** The fetches of tag tokens that an entry in memory needs, and that memory lacks. */
  #lacking: Promise<unknown>[] | undefined;
  /** The stale entry of each tier that has one. */
  #staleOnes: Found[] | undefined;
  #hasLookedForHolds = false;
  #isClosed = false;

  /** `close` must follow. */
  constructor(parts: ReadParts, { call, request, asked, leaseEvenOnHit, takeOverFrom }: Waiter) {
    super(call, request.id, leaseEvenOnHit ? Infinity : freshAtFor(request, parts.backoff), takeOverFrom);
    this.#parts = parts;
    this.#asked = asked;
    this.#call = call;
    this.#request = request;
    this.entryTTL = request.plan.ttl ?? parts.stack.leasing[0]?.defaultTTL;
    this.watch = parts.stack.watches.open(request.id);
  }

  /** Whether another read of this cache holds the lease that this read asked for. */
  get metOwnLease(): boolean {
    return this.holder?.token.startsWith(this.#parts.signature) ?? false;
  }

  /** Whether any tier granted the lease, named its holder, or declined it because of a fresh entry. */
  get wasAnswered(): boolean {
    return this.grantedOn.length > 0 || this.holder !== undefined || this.wasDeclined;
  }

  /** `isHit` must follow, with what this finds. */
  walk(walk: Walk): Promise<Found | undefined> {
    if (this.#request.isBypassed) return Promise.resolve(undefined);
    const finding = this.#find(walk);
    return this.#request.plan.tagIds ? finding.then((found) => this.#orFromMemory(found)) : finding;
  }

  /** Whether what the walk found spares a load. A hit closes the read. A miss keeps its leases only if it got them all. */
  isHit(found: Found | undefined): found is Found {
    const isHit = found !== undefined && isWithin(found, staleWindowOf(this.#request));
    this.stale = isHit ? undefined : found;
    this.mayHaveEntry = found !== undefined || this.#request.plan.force;
    if (isHit) this.close();
    // Another holds the lease, or a tier declined it for a fresh entry. So this read must not fill the shared tiers.
    else if (this.holder !== undefined || this.wasDeclined) this.forgoSharedTiers();
    return isHit;
  }

  /** Call it after a miss. It looks only once the tags' tokens have come, as those are to a tag what the lease is to the key. */
  lookForHolds(): Promise<void> | undefined {
    const [{ holds }, { isPrivate, isBypassed, tokenWalk, plan }] = [this.#parts, this.#request];
    if (isPrivate || isBypassed) this.#noteHold();
    if (this.isHeld || tokenWalk || this.#hasLookedForHolds || !holds.mayStand) return undefined;
    this.#hasLookedForHolds = true;
    const targets = [...targetsOver(this.id), ...(plan.tagIds ?? []), ...holds.lateTagsOf(this.id)];
    return Promise.resolve(this.tags()).then(async () => {
      if (await holds.areOn(this.#call, targets)) this.#noteHold();
    });
  }

  /** The tokens of the plan's tags, fetched once. */
  tags(): Promise<FetchedTokens> | undefined {
    const { plan } = this.#request;
    const walk = plan.tagsOf ? WALKS.epoch : WALKS.token;
    if (plan.tagIds) this.#tags ??= this.#parts.tokens.fetch(this.#call, plan, walk);
    return this.#tags;
  }

  /** A forced load takes no entry as a hit, so its walk goes on to take every lease. It looks at them only for `reload`. */
  read(tier: Tier): Awaitable<Entry | undefined> {
    const isBlind = this.#request.plan.force && this.#request.reload === undefined;
    if (isBlind && !tier.store.leases) return undefined;
    if (!tier.shared || this.#request.isPrivate) return tier.read(this.#call, this.id);
    this.#parts.holds.lookAhead(this.#call);
    this.tags();
    if (tier.store.leases) this.#parts.repair.payFirst(this.#call, tier, this.id);
    const entry = this.take(tier);
    return isBlind ? Promise.resolve(entry).then(() => undefined) : entry;
  }

  accepts({ tokens }: Entry): boolean {
    if (isServedBy(this.#asked, tokens)) return true;
    this.passedOver = tokens;
    return false;
  }

  isToReplace(entry: Entry, now: number): boolean {
    const { isRefresh, plan } = this.#request;
    if (plan.force || !isRefresh) return plan.force;
    // A tier that cannot tell the time is taken to have what the tiers above it have.
    if (Number.isNaN(entry.expiresAt)) return plan.refreshAhead > 0 && this.#staleOnes !== undefined;
    return isDue(entry, now, plan.refreshAhead);
  }

  noteStale(found: Found): void {
    this.#staleOnes = [...(this.#staleOnes ?? []), found];
  }

  /** The stale entries that the load may build on: see previous.ts. With no lease, memory counts only if nothing else has answered. */
  sources(): Found[] {
    const isSource = ({ tier }: Found): boolean =>
      this.tiers.length > 0 ? this.tiers.includes(tier) : tier.shared || !this.wasAnswered;
    return this.#staleOnes?.filter(isSource) ?? [];
  }

  /**
   * The token against which to check a tagged entry of that tier. Waiting for a token from a server delays the request
   * to the next tier by a round trip, so in two cases only memory is asked, and an entry whose token is not there
   * counts as a miss:
   *
   * - The entry is in memory. If no shared tier has one either, it is checked again once the token has come.
   * - The entry's tier gave the lease, because it saw that the tag had changed, and there is a lower tier to ask. That
   *   does not hold for an entry that the call could serve as stale, as the tag may only have been expired.
   */
  async tokenOf(tagId: string, tier: Tier, entry: Entry): Promise<unknown> {
    const { reader, stack } = this.#parts;
    const isAsked = (one: Tier): boolean =>
      !one.outage && !this.#call.leavesOut(one, this.id) && !one.isBehindFor(this.#call, this.id);
    const mayServeStale = entry.stale > 0 && this.#request.plan.stale > 0;
    const isPassedOver =
      !mayServeStale && this.tiers.includes(tier) && tier !== stack.shared.findLast(isAsked);
    if (tier.shared && !isPassedOver) return this.#fetchToken(tagId);
    const token = await reader.tokenOf(this.#call, tagId, WALKS.tokenInMemory);
    if (token === undefined && !tier.shared)
      this.#lacking = [...(this.#lacking ?? []), this.#fetchToken(tagId)];
    return token;
  }

  close(): void {
    if (!this.#isClosed) this.#parts.stack.watches.close(this.watch);
    this.#isClosed = true;
    this.giveUp();
  }

  forgoSharedTiers(): void {
    this.keepTo([]);
  }

  /** The result is to be stored in memory, and on those of these tiers whose lease it holds. */
  keepTo(tiers: Tier[]): void {
    this.isForMemoryOnly = true;
    this.giveUp(this.tiers.filter((tier) => !tiers.includes(tier)));
  }

  /** Releases the leases in the background. A later request for the lease is queued behind the release. */
  giveUp(tiers = this.tiers): void {
    if (tiers.length > 0) this.#parts.stack.background.run('release', () => this.release(tiers), this.#call);
  }

  protected override newToken(tiers: Tier[]): string {
    const { signature, slowLoads } = this.#parts;
    return newLeaseToken(signature + (count++).toString(36), this.id, tiers, slowLoads.extraTimeFor(this.id));
  }

  #noteHold(): void {
    this.isHeld = true;
    this.forgoSharedTiers();
  }

  #find(walk: Walk): Promise<Found | undefined> {
    return this.#parts.reader.find(this.#call, this.id, walk, this.#request.plan.schema, this);
  }

  /**
   * Reads memory again once the tokens that it lacked have been fetched. A value that no shared tier had room for is in
   * memory alone, and must not become a miss just because memory has lost its tag's token.
   */
  async #orFromMemory(found: Found | undefined): Promise<Found | undefined> {
    if (this.#lacking === undefined || (found && !found.isStale)) return found;
    await Promise.all(this.#lacking);
    const own = await this.#find(WALKS.inMemory);
    return own && !own.isStale ? own : (found ?? own);
  }

  #fetchToken(tagId: string): Promise<unknown> {
    const index = this.#request.plan.tagIds?.indexOf(tagId) ?? -1;
    const fetching = index >= 0 ? this.tags() : undefined;
    return (
      fetching?.then(({ tokens }) => tokens[index]?.[1]) ?? this.#parts.reader.tokenOf(this.#call, tagId)
    );
  }
}

/** For how long past its TTL an entry spares the request a load. */
function staleWindowOf({ isRefresh, plan }: LoadRequest): number {
  return isRefresh || plan.force ? 0 : plan.staleWhileRevalidate;
}

/** An entry that is fresh at this time needs no lease. Nor does one whose load is about to be skipped. */
function freshAtFor(request: LoadRequest, backoff: Backoff): number {
  const { isRefresh, plan } = request;
  if (isRefresh) return Date.now() + plan.refreshAhead;
  return Math.max(0, Date.now() - (backoff.isPaused(request) ? plan.stale : plan.staleWhileRevalidate));
}
