import { type Leases, type NewEntry, newToken, type Origin } from '@tierfall/core';
import type { Call } from './call.ts';
import type { Repair } from './recovery/repair.ts';
import type { Tier } from './tier.ts';

/** The right to fill one id, on each of several tiers. */
export class Lease {
  /** Where it was granted, in priority order. */
  readonly tiers: Tier[] = [];
  readonly #call: Call;
  readonly #id: string;
  readonly #token = newToken();
  readonly #held = new Set<Tier>();

  constructor(call: Call, id: string) {
    this.#call = call;
    this.#id = id;
  }

  async takeOn(tier: Tier): Promise<boolean> {
    if (!(await this.#ask(tier, 'lease', (leases) => leases.take(this.#id, this.#token)))) return false;
    this.tiers.push(tier);
    this.#held.add(tier);
    return true;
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

  constructor(repair: Repair) {
    this.#repair = repair;
  }

  /** Takes a lease on those of the tiers that can grant one. Nothing if another holds it on any of them. */
  async take(call: Call, id: string, tiers: Tier[]): Promise<Lease | undefined> {
    const lease = new Lease(call, id);
    for (const tier of tiers) {
      if (!tier.store.leases) continue;
      try {
        await this.#repair.payFirst(call, tier, id);
        if (await lease.takeOn(tier)) continue;
        await lease.release();
        return undefined;
      } catch (error) {
        call.fail(tier, error);
      }
    }
    return lease;
  }
}
