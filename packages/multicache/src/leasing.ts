import type { Leases, NewEntry, Origin } from '@tierfall/core';
import type { Call } from './call.ts';
import { LeaseAges, newLeaseToken } from './lease-age.ts';
import type { Repair } from './recovery/repair.ts';
import type { Tier } from './tier.ts';

/** The right to fill one id, on each of several tiers. */
export class Lease {
  /** Where it was granted, in priority order. */
  readonly tiers: Tier[] = [];
  readonly #call: Call;
  readonly #id: string;
  readonly #token: string;
  readonly #held = new Set<Tier>();

  constructor(call: Call, id: string, headStart = 0) {
    this.#token = newLeaseToken(headStart);
    this.#call = call;
    this.#id = id;
  }

  /** Resolves to true, or to the token of the holder who is in the way. */
  async takeOn(tier: Tier): Promise<true | string> {
    const answer = await this.#ask(tier, 'lease', (leases) => leases.take(this.#id, this.#token));
    if (answer !== true) return answer;
    this.tiers.push(tier);
    this.#held.add(tier);
    return true;
  }

  /** As `takeOn`, after voiding that holder's lease. Of several who do this at once, one gets the lease. */
  async takeOver(tier: Tier, holder: string): Promise<true | string> {
    await this.#ask(tier, 'release', (leases) => leases.release(this.#id, holder));
    return this.takeOn(tier);
  }

  /** Resolves to false if the lease is void somewhere. A tier that fails says nothing about that. */
  async renew(): Promise<boolean> {
    const stands = await this.#askAll('renew', (leases) => leases.renew(this.#id, this.#token));
    return !stands.includes(false);
  }

  /** Resolves to false if the lease is void on that tier. */
  async commit(tier: Tier, entry: NewEntry, origin: Origin | undefined): Promise<boolean> {
    const stored = await this.#ask(tier, 'commit', (leases) =>
      leases.commit(this.#id, this.#token, entry, origin),
    );
    this.#held.delete(tier);
    return stored;
  }

  /** Gives up what was not committed. Never rejects. */
  async release(): Promise<void> {
    const released = this.#askAll('release', (leases) => leases.release(this.#id, this.#token));
    this.#held.clear();
    await released;
  }

  async #ask<T>(tier: Tier, operation: string, request: (leases: Leases) => Promise<T>): Promise<T> {
    return tier.ask(this.#call, operation, (store) => request(store.leases as Leases));
  }

  #askAll(operation: string, request: (leases: Leases) => Promise<unknown>): Promise<unknown[]> {
    const replies = [...this.#held].map((tier) =>
      this.#ask(tier, operation, request).catch((error) => this.#call.fail(tier, error)),
    );
    return Promise.all(replies);
  }
}

export class Leasing {
  readonly #repair: Repair;
  readonly #ages = new LeaseAges();

  constructor(repair: Repair) {
    this.#repair = repair;
  }

  /**
   * Takes a lease on those of the tiers that can grant one, also from a holder who has had it for `patience`
   * milliseconds. If a younger holder has it on any of them, resolves to that lease's age instead.
   */
  async take(
    call: Call,
    id: string,
    tiers: Tier[],
    patience = Infinity,
    headStart = 0,
  ): Promise<Lease | number> {
    const lease = new Lease(call, id, headStart);
    for (const tier of tiers) {
      if (!tier.store.leases) continue;
      try {
        await this.#repair.payFirst(call, tier, id);
        let holder = await lease.takeOn(tier);
        if (holder !== true && this.#ages.of(holder) >= patience) holder = await lease.takeOver(tier, holder);
        if (holder === true) continue;
        await lease.release();
        return this.#ages.of(holder);
      } catch (error) {
        call.fail(tier, error);
      }
    }
    return lease;
  }
}
