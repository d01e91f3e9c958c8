import { type Entry, isFresh, type NewEntry, newEntry, newToken, TierError } from '@tierfall/core';
import { encodedFor } from '../backfill.ts';
import type { Call } from '../call.ts';
import { Lease } from '../leasing.ts';
import { Ledgers } from '../recovery/ledgers.ts';
import type { Tier } from '../tier.ts';

/**
 * What became of one id. `kept`: the target has an entry of its own. `skipped`: it expired, changed or is
 * owed, so the source's entry is no longer the truth.
 */
export type Fate = 'copied' | 'kept' | 'skipped' | 'failed';

/** Takes single entries from one tier to another. No method rejects: a failure is noted on the call. */
export class Transfer {
  readonly #call: Call;
  readonly #from: Tier;
  readonly #to: Tier;
  readonly #ledgers: Ledgers;
  readonly #origin = newToken();

  constructor(call: Call, tiers: Tier[], from: Tier, to: Tier) {
    this.#call = call;
    this.#from = from;
    this.#to = to;
    this.#ledgers = new Ledgers(tiers, this.#origin);
  }

  /** Leases the id on the target, so that any write there from now on wins. `finish` must follow a lease. */
  begin(id: string): Promise<Lease | Fate> {
    return this.#on(this.#to, async () => {
      if (await this.#read(this.#to, id)) return 'kept';
      const lease = new Lease(this.#call, id);
      return (await lease.takeOn(this.#to)) === true ? lease : 'skipped';
    });
  }

  async finish(id: string, lease: Lease): Promise<Fate> {
    const fate = await this.#on(this.#to, async () => {
      // A write may have come between the first look and the lease.
      if (await this.#read(this.#to, id)) return 'kept';
      const entry = await this.#on(this.#from, () => this.#fetch(id));
      if (typeof entry === 'string') return entry;
      if (entry.encoded.bytes > this.#to.limits.maxValueBytes) {
        throw new TierError(
          'TOO_LARGE',
          `a value is over its limit of ${this.#to.limits.maxValueBytes} bytes`,
        );
      }
      return (await lease.commit(this.#to, entry, undefined)) ? 'copied' : 'skipped';
    });
    await lease.release();
    return fate;
  }

  undo(id: string): Promise<Fate> {
    return this.#on<Fate>(this.#to, async () => {
      await this.#to.ask(this.#call, 'delete', (store) => store.remove(id, this.#origin));
      return 'skipped';
    });
  }

  async #fetch(id: string): Promise<NewEntry | 'skipped'> {
    // The debts come first: one that is paid after this look has taken the entry with it.
    if (this.#from.debts.covers(id) || (await this.#ledgers.holdAgainst(this.#from, id))) return 'skipped';
    const entry = await this.#read(this.#from, id);
    if (entry === undefined) return 'skipped';

    const encoded = encodedFor(this.#to, id, { tier: this.#from, entry });
    const ttl = entry.expiresAt - Date.now();
    return ttl > 0 ? newEntry(encoded, ttl, this.#to.limits.maxTTL, entry.stale, entry.tokens) : 'skipped';
  }

  async #read(tier: Tier, id: string): Promise<Entry | undefined> {
    const entry = await tier.read(this.#call, id);
    return entry && isFresh(entry, Date.now()) ? entry : undefined;
  }

  #on<T>(tier: Tier, work: () => Promise<T>): Promise<T | 'failed'> {
    return work().catch((error) => {
      this.#call.fail(tier, error);
      return 'failed';
    });
  }
}
