import {
  backgroundTimer,
  type Encoded,
  encodeValue,
  isBadEntry,
  type NewEntry,
  newEntry,
  TierError,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Ledgers } from '../repair/ledgers.ts';
import { Lease } from '../tiers/lease.ts';
import { asProvisional, isProvisional } from '../tiers/provisional.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Found } from './walks.ts';

/** Past this many at once, a backfill is left to a later read. */
const MAX_UNDER_WAY = 10_000;

/** An entry, and the tier that it was read from. */
type Sourced = Pick<Found, 'tier' | 'entry'>;

/** Copies a hit to the tiers above it. The reader starts it only if this process knows of no change of the id. */
export class Backfill {
  readonly #stack: Stack;
  readonly #ledgers: Ledgers;
  readonly #underWay = new Set<string>();
  /** The size of each value that a tier has lately refused as too large, keyed by `nameFor(tier, id)`. */
  readonly #tooLarge = new Map<string, number>();

  constructor(stack: Stack, ledgers: Ledgers) {
    this.#stack = stack;
    this.#ledgers = ledgers;
  }

  start(call: Call, id: string, found: Found): void {
    if (Number.isNaN(found.entry.expiresAt)) return;
    const { tiers, background } = this.#stack;
    let leasable: Tier[] | undefined;
    for (const tier of tiers) {
      if (tier === found.tier) break;
      if (call.leavesOut(tier, id) || tier.isBehindFor(call, id)) continue;
      if (tier.outage || tier.store.isDeleteOnly || this.#isKnownTooLarge(tier, id, found)) continue;
      if (!tier.shared) this.#fillUnleased(call, tier, id, found);
      else if (!this.maySupplyShared(found.tier)) continue;
      else if (tier.store.leases) leasable = [...(leasable ?? []), tier];
      else background.run('backfill', (own) => this.#fillUnleased(own, tier, id, found), call);
    }
    if (leasable === undefined || this.#underWay.has(id) || this.#underWay.size >= MAX_UNDER_WAY) return;
    this.#underWay.add(id);
    background
      .run('backfill', (own) => this.#fillLeased(own, leasable, id, found.tier), call)
      .then(() => this.#underWay.delete(id));
  }

  /**
   * Never backfill a shared tier from memory. Memory can lag by 100 ms, and that tier would keep the old value for its
   * whole TTL. The exception is a cache whose shared tiers are all third-party ones: it promises nothing about other
   * processes' writes.
   */
  maySupplyShared(source: Tier): boolean {
    return source.shared || this.#stack.leasing.length === 0;
  }

  /**
   * Reads the entry that is to be copied to another tier. Call it only once the lease there is held: a delete between
   * an earlier read and the lease would void nothing. Gives nothing if the source owes the id. The ledgers themselves
   * are asked for that, as the message of a new debt may not have arrived yet. If a call waits for this, it skips those of background tiers.
   */
  async readSource(call: Call, tier: Tier, id: string, callWaits = false): Promise<Sourced | undefined> {
    // Debts before the entry. The other way round: we read the old value, repair deletes it, and we find no debt.
    if (tier.mayBeStale(id) || (await this.#ledgers.anyCovers(tier, id, true, callWaits))) return undefined;
    tier.store.rereadClears?.();
    const entry = await tier.read(call, id);
    return entry && !tier.mayBeStale(id) ? { tier, entry } : undefined;
  }

  /**
   * For memory and third-party tiers, which grant no leases. A later write of this process is sent behind this one, and
   * wins. Another process's write to a third-party tier may be overwritten, as docs/writing-an-adapter.md says.
   */
  #fillUnleased(call: Call, tier: Tier, id: string, found: Found): unknown {
    try {
      let entry = tier.debts.covers(id) ? undefined : entryFor(tier, id, found);
      if (entry && !tier.shared && isProvisional(this.#stack, id, found.tier)) entry = asProvisional(entry);
      const reply = entry && tier.ask(call, 'backfill', (store) => store.write(id, entry));
      return reply instanceof Promise && reply.catch((error) => call.fail(tier, error));
    } catch (error) {
      return call.fail(tier, error);
    }
  }

  async #fillLeased(call: Call, tiers: Tier[], id: string, source: Tier): Promise<void> {
    const lease = new Lease(call, id);
    // An entry that cannot be read is no failure here: it is about to be replaced.
    const take = async (tier: Tier): Promise<unknown> => lease.take(tier);
    for (const tier of tiers) await take(tier).catch((error) => isBadEntry(error) || call.fail(tier, error));
    const isHeld = lease.holder === undefined && lease.tiers.length > 0;
    const found =
      isHeld && (await this.readSource(call, source, id).catch((error) => call.fail(source, error)));
    await call.onEach(lease.tiers, (tier) => {
      const entry = found && entryFor(tier, id, found);
      return entry && this.#commit(lease, tier, entry);
    });
    await lease.release();
  }

  async #commit(lease: Lease, tier: Tier, entry: NewEntry): Promise<void> {
    try {
      await lease.commit(tier, entry);
    } catch (error) {
      const name = nameFor(tier, lease.id);
      if (error instanceof TierError && error.code === 'TOO_LARGE' && this.#tooLarge.size < MAX_UNDER_WAY) {
        this.#tooLarge.set(name, entry.encoded.bytes);
        backgroundTimer(tier.stack.timing.tooLargeMs, () => this.#tooLarge.delete(name));
      }
      throw error;
    }
  }

  #isKnownTooLarge(tier: Tier, id: string, found: Found): boolean {
    const refused = this.#tooLarge.size > 0 ? this.#tooLarge.get(nameFor(tier, id)) : undefined;
    try {
      return refused !== undefined && encodedFor(tier, id, found).bytes >= refused;
    } catch {
      // The backfill reports a value that cannot be encoded.
      return false;
    }
  }
}

function nameFor(tier: Tier, id: string): string {
  return `${tier.position} ${id}`;
}

/** The entry for its remaining time, within the tier's limits. Nothing if it does not fit. */
export function entryFor(
  tier: Tier,
  id: string,
  found: Sourced,
  longest = Math.min(tier.limits.defaultTTL, tier.limits.maxTTL),
): NewEntry | undefined {
  const { entry } = found;
  const { maxValueBytes } = tier.limits;
  const encoded = encodedFor(tier, id, found);
  const ttl = entry.expiresAt - Date.now();
  if (!(ttl > 0) || encoded.bytes > maxValueBytes) return undefined;
  return newEntry(encoded, ttl, longest, entry.stale, entry.tokens);
}

/** Under one codec the bytes are not decoded, so encrypted entries move without their key. */
export function encodedFor(tier: Tier, id: string, { tier: source, entry }: Sourced): Encoded {
  const { codec } = tier.limits;
  if (entry.encoded && codec === source.limits.codec) return entry.encoded(codec);
  return encodeValue(codec, id, entry.value(id, source.limits.codec));
}
