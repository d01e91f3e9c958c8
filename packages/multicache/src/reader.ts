import { badEntry, type Entry, endOf, isFresh, type Tokens, tokensStand } from '@tierfall/core';
import type { Call } from './call.ts';
import type { Fence, Fences } from './fences.ts';
import type { Sync } from './recovery/sync.ts';
import { conform, type Schema } from './schema.ts';
import type { Tier } from './tier.ts';

export interface Found {
  readonly tier: Tier;
  readonly entry: Entry;
  /** The caller's own copy, as its schema returned it. */
  readonly value: unknown;
  readonly isStale: boolean;
}

interface Walk {
  /** Counts hits and misses. */
  readonly counts: boolean;
  readonly backfills: boolean;
  /** Rejects when every tier fails, where the others report a miss. */
  readonly mustAnswer: boolean;
  /** Returns a stale entry if no tier has a fresh one. */
  readonly takesStale: boolean;
  readonly takesTagged: boolean;
  readonly asksMemory: boolean;
}

const GET: Walk = {
  counts: true,
  backfills: true,
  mustAnswer: true,
  takesStale: false,
  takesTagged: true,
  asksMemory: true,
};
const RECHECK: Walk = { ...GET, counts: false, mustAnswer: false };

/** The reasons for which the tiers are walked. */
export const WALKS = {
  get: GET,
  getOrSet: { ...GET, mustAnswer: false, takesStale: true },
  recheck: RECHECK,
  fallback: { ...RECHECK, takesStale: true },
  inspect: { ...RECHECK, backfills: false },
  source: { ...RECHECK, backfills: false, asksMemory: false },
  token: { ...RECHECK, takesTagged: false },
  requiredToken: { ...RECHECK, takesTagged: false, mustAnswer: true },
} satisfies Record<string, Walk>;

/** Copies what was found to the tiers above it. */
export type Backfiller = (call: Call, id: string, found: Found) => void;

/** The walk: try each tier, note each failure, return the first hit. */
export class Reader {
  hasMetTags = false;
  readonly #tiers: Tier[];
  readonly #front: Tier | undefined;
  readonly #fences: Fences;
  readonly #sync: Sync;
  readonly #backfill: Backfiller;

  constructor(tiers: Tier[], fences: Fences, sync: Sync, backfill: Backfiller) {
    this.#tiers = tiers;
    this.#front = tiers[0]?.shared ? undefined : tiers[0];
    this.#fences = fences;
    this.#sync = sync;
    this.#backfill = backfill;
  }

  /** The short way for a plain hit in a memory tier at the front. All else is left to `find`. */
  peek(id: string): Promise<unknown> | undefined {
    const tier = this.#front;
    if (tier === undefined || this.#sync.isDeaf) return undefined;
    const entry = tier.store.read(id) as Entry | undefined;
    if (entry === undefined || entry.tokens !== undefined || !isFresh(entry, Date.now())) return undefined;
    try {
      const { codec } = tier.limits;
      const value = entry.promise ? entry.promise(id, codec) : Promise.resolve(entry.value(id, codec));
      tier.hits++;
      return value;
    } catch {
      return undefined;
    }
  }

  async find(call: Call, id: string, walk: Walk, schema?: Schema): Promise<Found | undefined> {
    let fence: Fence | undefined;
    let found: Found | undefined;
    let answered = false;
    let hasTierToFill = false;
    // An iterator would live across the await, and cost each read an allocation.
    for (let index = 0; index < this.#tiers.length; index++) {
      const tier = this.#tiers[index] as Tier;
      if (!tier.shared && !walk.asksMemory) continue;
      if (tier.outage) {
        call.fail(tier, tier.outage);
        continue;
      }
      if (hasTierToFill) fence ??= this.#fences.open(id);
      hasTierToFill = walk.backfills;
      try {
        const reply = this.#mayServe(tier, id) ? tier.read(call, id) : undefined;
        const entry = reply instanceof Promise ? await reply : reply;
        const now = Date.now();
        // A debt may have come in while the tier was answering.
        const isUsable = entry !== undefined && isKept(entry, walk, now) && this.#mayServe(tier, id);
        if (isUsable && (entry.tokens === undefined || (await this.tokensStand(call, entry.tokens)))) {
          let value = entry.value(id, tier.limits.codec);
          if (schema) value = await conform(schema, value, badEntry);
          const isStale = !isFresh(entry, now);
          if (!isStale || found === undefined) found = { tier, entry, value, isStale };
        }
        answered = true;
      } catch (error) {
        call.fail(tier, error);
        continue;
      }
      if (found === undefined || found.isStale) {
        if (walk.counts) tier.misses++;
        continue;
      }
      if (walk.counts) tier.hits++;
      if (fence?.intact) this.#backfill(call, id, found);
      break;
    }
    if (fence) this.#fences.close(fence);
    if (!answered && walk.mustAnswer) throw call.toError();
    return found;
  }

  tokensStand(call: Call, tokens: Tokens, walk = WALKS.token): Promise<boolean> {
    this.hasMetTags = true;
    return tokensStand(tokens, async (tagId) => (await this.find(call, tagId, walk))?.value);
  }

  /** A shared tier may hold an old value for a key that it owes. Memory may, when it hears of no writes. */
  #mayServe(tier: Tier, id: string): boolean {
    return tier.shared ? !tier.debts.covers(id) : !this.#sync.isDeaf;
  }
}

function isKept(entry: Entry, walk: Walk, now: number): boolean {
  if (entry.tokens !== undefined && !walk.takesTagged) return false;
  return isFresh(entry, now) || (walk.takesStale && endOf(entry) > now);
}
