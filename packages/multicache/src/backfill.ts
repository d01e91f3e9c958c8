import { type Encoded, encodeValue, type NewEntry, newEntry, type Origin } from '@tierfall/core';
import type { Background } from './background.ts';
import type { Call } from './call.ts';
import type { Fences } from './fences.ts';
import type { Leasing } from './leasing.ts';
import { type Found, type Reader, WALKS } from './reader.ts';
import type { Ledgers } from './recovery/ledgers.ts';
import type { Tier } from './tier.ts';

/** Past this many at once, a backfill is left to a later read. */
const MAX_UNDER_WAY = 10_000;

interface Parts {
  readonly tiers: Tier[];
  readonly origin: Origin;
  readonly fences: Fences;
  readonly reader: Reader;
  readonly leasing: Leasing;
  readonly ledgers: Ledgers;
  readonly background: Background;
}

/** Copies a hit to the tiers above it. The reader starts it only if the id has not changed in this process. */
export class Backfill {
  readonly #parts: Parts;
  readonly #underWay = new Set<string>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  start(call: Call, id: string, found: Found): void {
    if (Number.isNaN(found.entry.expiresAt)) return;
    let leasable: Tier[] | undefined;
    for (const tier of this.#parts.tiers) {
      if (tier === found.tier) break;
      if (tier.outage) continue;
      if (!tier.shared) this.#fillMemory(call, tier, id, found);
      else if (!tier.store.leases) this.#fillInOrder(call, tier, id, found);
      // Memory may be a moment behind another process, and must not make that moment last.
      else if (found.tier.shared) leasable = [...(leasable ?? []), tier];
    }
    if (leasable) this.#startLeased(call, leasable, id, found.tier);
  }

  #fillMemory(call: Call, tier: Tier, id: string, found: Found): void {
    try {
      const entry = entryFor(tier, id, found);
      if (entry) tier.store.write(id, entry, this.#parts.origin);
    } catch (error) {
      call.fail(tier, error);
    }
  }

  /** A later write of this process queues behind it. Other processes cannot be fenced out. */
  #fillInOrder(cause: Call, tier: Tier, id: string, found: Found): void {
    const fill = async (call: Call): Promise<void> => {
      try {
        const entry = tier.debts.covers(id) ? undefined : entryFor(tier, id, found);
        if (entry) await tier.ask(call, 'backfill', (store) => store.write(id, entry, this.#parts.origin));
      } catch (error) {
        call.fail(tier, error);
      }
    };
    this.#parts.background.run('backfill', fill, cause);
  }

  #startLeased(cause: Call, tiers: Tier[], id: string, source: Tier): void {
    if (this.#underWay.has(id) || this.#underWay.size >= MAX_UNDER_WAY) return;
    this.#underWay.add(id);
    this.#parts.background
      .run('backfill', (call) => this.#fillLeased(call, tiers, id, source), cause)
      .then(() => this.#underWay.delete(id));
  }

  /** What was read before the lease may be old already, so the source is read again under it. */
  async #fillLeased(call: Call, tiers: Tier[], id: string, source: Tier): Promise<void> {
    const { leasing, ledgers, reader, fences } = this.#parts;
    const lease = await leasing.take(call, id, tiers);
    if (typeof lease === 'number') return;
    const fence = fences.open(id);
    try {
      // A debt that was recorded a moment ago may not have been heard of yet.
      if (await ledgers.holdAgainst(source, id)) return;
      const found = await reader.find(call, id, WALKS.source);
      if (found?.tier !== source) return;
      for (const tier of lease.tiers) {
        const entry = fence.intact ? entryFor(tier, id, found) : undefined;
        if (entry) await lease.commit(tier, entry, undefined).catch((error) => call.fail(tier, error));
      }
    } finally {
      fences.close(fence);
      await lease.release();
    }
  }
}

/** The entry for its remaining time, within the tier's limits. Nothing if it does not fit. */
function entryFor(tier: Tier, id: string, found: Found): NewEntry | undefined {
  const { entry } = found;
  const { defaultTTL, maxTTL, maxValueBytes } = tier.limits;
  const encoded = encodedFor(tier, id, found);
  const ttl = entry.expiresAt - Date.now();
  if (ttl <= 0 || encoded.bytes > maxValueBytes) return undefined;
  return newEntry(encoded, ttl, Math.min(defaultTTL, maxTTL), entry.stale, entry.tokens);
}

/** Under one codec the bytes are not decoded, so encrypted entries move without their key. */
export function encodedFor(
  tier: Tier,
  id: string,
  { tier: source, entry }: Pick<Found, 'tier' | 'entry'>,
): Encoded {
  const { codec } = tier.limits;
  if (entry.encoded && codec === source.limits.codec) return entry.encoded(codec);
  return encodeValue(codec, id, entry.value(id, source.limits.codec));
}
