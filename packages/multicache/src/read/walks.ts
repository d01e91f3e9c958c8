import { type Awaitable, type Entry, type Expiry, heirOf } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

/** What a walk over the tiers found. */
export interface Found {
  readonly tier: Tier;
  readonly entry: Entry;
  /** The caller's own copy, as its schema returned it. */
  readonly value: unknown;
  readonly isStale: boolean;
  /** Present if the entry was made stale, by its key or by a tag. */
  readonly expiry: Expiry | undefined;
}

/** From when an entry's stale windows count. */
export function staleSince({ entry, expiry }: Found): number {
  return expiry?.at ?? entry.expiresAt;
}

/** What a tag's entry stands for. One that was expired has no token that an entry could have recorded before. */
export function tokenIn({ value, expiry }: Found): unknown {
  return expiry ? heirOf(String(value), expiry.at, expiry.word) : value;
}

export interface Walk {
  /** Counts hits and misses. */
  readonly counts?: boolean;
  /** Rejects when every tier fails. Without this, the walk then reports a miss. */
  readonly mustAnswer?: boolean;
  /** Returns a stale entry if no tier has a fresh one. */
  readonly takesStale?: boolean;
  /** Ends at a stale entry too. */
  readonly settlesForStale?: boolean;
  /** A tag's own entry has no tags. One that claims some is a miss, or it could send the walk in a circle. */
  readonly isForToken?: boolean;
  readonly skipsBackfill?: boolean;
  readonly skipsShared?: boolean;
  /** Passes over memory, which can lag, while a shared tier is in service. */
  readonly skipsMemory?: boolean;
  /** Passes over third-party tiers, which may have missed another process's write, while a tier with leases is in service. */
  readonly skipsThirdParty?: boolean;
}

/** A stale token was expired, or is a provisional one: see tiers/provisional.ts. */
const FOR_TOKEN = { isForToken: true, takesStale: true };

/** The reasons for which the tiers are walked. */
export const WALKS = {
  get: { counts: true, mustAnswer: true },
  getAgain: {},
  getOrSet: { counts: true, takesStale: true },
  getOrSetAgain: { takesStale: true },
  inMemory: { takesStale: true, skipsShared: true },
  force: { takesStale: true },
  listing: { skipsBackfill: true },
  listingWithStale: { skipsBackfill: true, takesStale: true },
  token: FOR_TOKEN,
  tokenAtRest: { ...FOR_TOKEN, skipsBackfill: true, skipsMemory: true },
  tokenForMemory: { ...FOR_TOKEN, settlesForStale: true },
  tokenInMemory: { ...FOR_TOKEN, skipsShared: true },
  sharedToken: { ...FOR_TOKEN, skipsMemory: true },
  epoch: { ...FOR_TOKEN, skipsMemory: true, skipsThirdParty: true },
  requiredToken: { ...FOR_TOKEN, settlesForStale: true, mustAnswer: true },
} satisfies Record<string, Walk>;

/** Takes over a walk's requests, so that a walk which may end in a load takes its leases on the way. */
export interface ReadStrategy {
  read(tier: Tier): Awaitable<Entry | undefined>;
  /** Whether an entry is of use. If not, the walk goes on as after a miss. */
  accepts(entry: Entry): boolean;
  /** Whether a fresh entry is to be replaced, and so counts as stale. */
  isToReplace(entry: Entry, now: number): boolean;
  /** Hears of each stale entry on the way. */
  noteStale(found: Found): void;
  /** The token of one of the tags of an entry on that tier. */
  tokenOf(tagId: string, tier: Tier, entry: Entry): Promise<unknown>;
  /** Frees the leases. The walk calls this when it hits, as its backfill may want them next. */
  giveUp(): void;
}
