import { type NewEntry, newEntry, TierError } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Backfill, encodedFor } from '../read/backfill.ts';
import { Lease } from '../tiers/lease.ts';
import type { Tier } from '../tiers/tier.ts';

/**
 * What became of one id. `kept`: the target has an entry of its own. `skipped`: it expired, changed or is
 * owed, so the source's entry is no longer the truth.
 */
export type Fate = 'copied' | 'kept' | 'skipped' | 'failed';

/** Takes single entries from one tier to another. No method rejects: a failure is noted on the call. */
export class Transfer {
  readonly #call: Call;
  readonly #backfill: Backfill;
  readonly #from: Tier;
  readonly #to: Tier;

  constructor(call: Call, backfill: Backfill, from: Tier, to: Tier) {
    this.#call = call;
    this.#backfill = backfill;
    this.#from = from;
    this.#to = to;
  }

  /** Leases the id on the target, so that any write there from now on wins. `finish` must follow a lease. */
  async begin(id: string): Promise<Lease | Fate> {
    const lease = new Lease(this.#call, id, Date.now());
    const fate = await this.#on(this.#to, async () => lease.take(this.#to));
    if (fate === 'failed') return lease.release().then(() => fate);
    if (lease.wasDeclined) return 'kept';
    return lease.holder === undefined ? lease : 'skipped';
  }

  async finish(lease: Lease): Promise<Fate> {
    const { maxValueBytes } = this.#to.limits;
    const fate = await this.#on(this.#to, async () => {
      const entry = await this.#on(this.#from, () => this.#fetch(lease.id));
      if (typeof entry === 'string') return entry;
      if (entry.encoded.bytes > maxValueBytes) {
        throw new TierError('TOO_LARGE', `a value is over its limit of ${maxValueBytes} bytes`);
      }
      return (await lease.commit(this.#to, entry)) ? 'copied' : 'skipped';
    });
    await lease.release();
    return fate;
  }

  undo(id: string): Promise<Fate> {
    return this.#on<Fate>(this.#to, async () => {
      await this.#to.ask(this.#call, 'delete', (store) => store.remove(id, this.#to.stack.origin));
      return 'skipped';
    });
  }

  async #fetch(id: string): Promise<NewEntry | 'skipped'> {
    const found = await this.#backfill.readSource(this.#call, this.#from, id);
    const ttl = (found?.entry.expiresAt ?? 0) - Date.now();
    if (!found || ttl <= 0) return 'skipped';
    const { stale, tokens } = found.entry;
    return newEntry(encodedFor(this.#to, id, found), ttl, this.#to.limits.maxTTL, stale, tokens);
  }

  #on<T>(tier: Tier, work: () => Promise<T>): Promise<T | 'failed'> {
    return work().catch((error) => {
      this.#call.fail(tier, error);
      return 'failed';
    });
  }
}
