import {
  badEntry,
  conform,
  type Entry,
  ErrorReply,
  type Expiry,
  endOf,
  expiryByTags,
  isBadEntry,
  isDue,
  isFresh,
  type Schema,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Sync } from '../sync/sync.ts';
import type { Trust } from '../sync/trust.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Backfill } from './backfill.ts';
import { type Found, type ReadStrategy, staleSince, tokenIn, WALKS, type Walk } from './walks.ts';

/** The walk: try each tier, note each failure, return the first hit. */
export class Reader {
  readonly #stack: Stack;
  readonly #front: Tier | undefined;
  /** The first tier that keeps the others' debts, and tells nobody of them. */
  readonly #silentHolder: Tier | undefined;
  readonly #sync: Sync;
  readonly #trust: Trust;
  readonly #backfill: Backfill;

  constructor(stack: Stack, sync: Sync, trust: Trust, backfill: Backfill) {
    this.#stack = stack;
    this.#front = stack.tiers[0]?.shared ? undefined : stack.tiers[0];
    this.#silentHolder = stack.shared.find(({ store }) => store.ledger?.isExact && !store.broadcast);
    this.#sync = sync;
    this.#trust = trust;
    this.#backfill = backfill;
  }

  /** The short way for a plain hit in a memory tier at the front. All else is left to `find`. */
  peek(id: string, now: number, refreshAhead: number): Promise<unknown> | undefined {
    const tier = this.#front;
    if (tier === undefined || this.#sync.subscribeForbidden || tier.owner.queue.isHeld(id)) return undefined;
    const entry = tier.store.read(id) as Entry | undefined;
    if (entry === undefined || entry.tokens !== undefined || !isFresh(entry, now)) return undefined;
    if (refreshAhead > 0 && isDue(entry, now, refreshAhead)) return undefined;
    try {
      const { codec } = tier.limits;
      const value = entry.promise ? entry.promise(id, codec) : Promise.resolve(entry.value(id, codec));
      tier.hits++;
      return value;
    } catch {
      return undefined;
    }
  }

  async find(
    call: Call,
    id: string,
    walk: Walk,
    schema?: Schema,
    strategy?: ReadStrategy,
  ): Promise<Found | undefined> {
    const { watches } = this.#stack;
    const tiers = this.tiersOf(walk);
    let watch: KeyWatch | undefined;
    let found: Found | undefined;
    let answered = false;
    let hasTierToFill = false;
    /** Whether a shared tier is up for this id, so that the background tiers below it are passed over. */
    let isSharedUp = false;
    // An iterator would live across the await, and cost each read an allocation.
    for (let index = 0; index < tiers.length; index++) {
      const tier = tiers[index] as Tier;
      if ((isSharedUp && tier.isBackground) || call.leavesOut(tier, id)) continue;
      if (tier.outage) {
        call.fail(tier, tier.outage);
        continue;
      }
      if (hasTierToFill) watch ??= watches.open(id);
      hasTierToFill = !walk.skipsBackfill;
      try {
        const mayServe = this.#mayServe(tier, id);
        const reply = strategy ? strategy.read(tier) : mayServe ? tier.read(call, id) : undefined;
        const given = reply instanceof Promise ? await reply : reply;
        const entry =
          given && this.#mayOweUnheard(tier)
            ? (await this.#backfill.readSource(call, tier, id, true))?.entry
            : given;
        const now = Date.now();
        // Asked again, as a debt may have come in while the tier was answering.
        const isUsable = entry && isKept(entry, walk, now) && mayServe && this.#mayServe(tier, id);
        const isWanted =
          isUsable && !call.transaction?.hides(id, entry.tokens) && (strategy?.accepts(entry) ?? true);
        const verdict =
          isWanted && (!entry.tokens || (await this.#judgeTags(call, entry, tier, walk, strategy)));
        if (isWanted && verdict) {
          let value = entry.value(id, tier.limits.codec);
          if (schema) value = await conform(schema, value, badEntry);
          const expiry = verdict === true ? entry.expiry : verdict;
          const isStale =
            expiry !== undefined || !isFresh(entry, now) || strategy?.isToReplace(entry, now) === true;
          const own = { tier, entry, value, isStale, expiry };
          if (isStale) strategy?.noteStale(own);
          // A tier that missed a refresh still has the entry from before it.
          if (!isStale || found === undefined || staleSince(own) > staleSince(found)) found = own;
        }
        answered = true;
        isSharedUp ||= tier.shared && mayServe && tier.canStandIn;
      } catch (error) {
        isSharedUp ||= tier.shared && tier.canStandIn && (isBadEntry(error) || error instanceof ErrorReply);
        call.fail(tier, error);
        continue;
      }
      if (found === undefined || found.isStale) {
        if (walk.counts) tier.misses++;
        if (found && walk.settlesForStale) break;
        continue;
      }
      if (walk.counts) tier.hits++;
      strategy?.giveUp();
      if (watch?.intact) this.#backfill.start(call, id, found);
      break;
    }
    watches.close(watch);
    if (!answered && walk.mustAnswer) throw call.toError();
    return found === undefined && walk === WALKS.get && this.#trust.isShut
      ? this.#findOnceInStep(call, id, schema)
      : found;
  }

  tiersOf({ skipsShared, skipsMemory, skipsThirdParty }: Walk): Tier[] {
    const { tiers, local, shared, leasing } = this.#stack;
    if (skipsShared) return local;
    if (skipsThirdParty && leasing.some((tier) => !tier.outage)) return leasing;
    return skipsMemory && shared.some((tier) => !tier.outage) ? shared : tiers;
  }

  /** The token that a tag holds now. */
  async tokenOf(call: Call, tagId: string, walk: Walk = WALKS.token): Promise<unknown> {
    const found = await this.find(call, tagId, walk);
    return found && tokenIn(found);
  }

  /** A tier that fell into doubt during a read was passed over, though it most likely has the entry. */
  #findOnceInStep(call: Call, id: string, schema: Schema | undefined): Promise<Found | undefined> {
    return this.#trust.whenInStep(() => this.find(call, id, WALKS.getAgain, schema));
  }

  /**
   * Whether a hit on this tier must first be checked against the ledgers. With MongoDB above a Redis:
   *
   * 1. Another process deletes k. The Redis misses that, so its debt is recorded in MongoDB, which sends no messages.
   * 2. This process misses k in MongoDB, and finds the deleted value in the Redis.
   */
  #mayOweUnheard({ shared, position }: Tier): boolean {
    const holder = this.#silentHolder;
    return holder !== undefined && shared && position > holder.position && !holder.outage;
  }

  /** True if the tags hold the tokens that the entry recorded. An expiry if it is stale by them, and the walk takes that. */
  async #judgeTags(
    call: Call,
    entry: Entry,
    tier: Tier,
    { takesStale }: Walk,
    strategy: ReadStrategy | undefined,
  ): Promise<true | Expiry | undefined> {
    const { tokens = [] } = entry;
    const walk = tier.shared ? WALKS.token : WALKS.tokenForMemory;
    const current = await Promise.all(
      tokens.map(([tagId]) => strategy?.tokenOf(tagId, tier, entry) ?? this.tokenOf(call, tagId, walk)),
    );
    if (tokens.every(([, token], index) => current[index] === token)) return true;
    return takesStale && entry.stale > 0 ? expiryByTags(entry, current, Date.now()) : undefined;
  }

  /** A shared tier serves no key that it owes. Memory serves none while a tier forbids subscribing to its writes. */
  #mayServe(tier: Tier, id: string): boolean {
    return tier.shared ? !tier.mayBeStale(id) : !this.#sync.subscribeForbidden;
  }
}

function isKept(entry: Entry, walk: Walk, now: number): boolean {
  if (entry.tokens !== undefined && walk.isForToken) return false;
  return isFresh(entry, now) || (walk.takesStale === true && endOf(entry) > now);
}
