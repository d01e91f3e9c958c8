import type { Entry, LeaseRequest, Leases, NewEntry, Origin } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { newLeaseToken } from './lease-age.ts';
import type { Tier } from './tier.ts';

/**
 * The right to fill one id, on each of several tiers. Any write of the id voids it there, so a value that was read or
 * loaded after the lease was taken can never be stored over a later write. Take it on the tiers in priority order, or
 * two processes could each hold one tier and wait for the other.
 */
export class Lease {
  readonly id: string;
  /** Where it is held. */
  readonly tiers = new Set<Tier>();
  /** The token of another holder who was in the way. No further tier is then asked for the lease. */
  holder: string | undefined;
  /** Whether a tier had a fresh entry, and so gave no lease. */
  wasDeclined = false;
  readonly #call: Call;
  readonly #request: LeaseRequest;

  /** By default it is taken whatever entry there is, and from nobody. */
  constructor(call: Call, id: string, { freshAt = Infinity, over = '', headStart = 0 } = {}) {
    this.id = id;
    this.#call = call;
    this.#request = { token: newLeaseToken(headStart), freshAt, over };
  }

  /** Reads the id on a tier, and takes the lease there in the same step. */
  async take(tier: Tier): Promise<Entry | undefined> {
    const { id } = this;
    if (!tier.store.leases || this.holder !== undefined) return tier.read(this.#call, id);
    const operation = this.#request.freshAt === Infinity ? 'lease' : 'get';
    const { holder, entry } = await tier.inTurn(id, () =>
      this.#ask(tier, operation, (leases) => leases.take(id, this.#request)),
    );
    if (holder === this.#request.token) this.tiers.add(tier);
    else if (holder === undefined) this.wasDeclined = true;
    else this.holder = holder;
    return entry();
  }

  /** Resolves to false if the lease is void somewhere. A tier that fails says nothing about that. */
  async renew(): Promise<boolean> {
    const stands = await this.#askAll('renew', (leases) => leases.renew(this.id, this.#request.token));
    return !stands.includes(false);
  }

  /** Resolves to false if the lease is void on that tier. */
  async commit(tier: Tier, entry: NewEntry, origin?: Origin): Promise<boolean> {
    const stored = await this.#ask(tier, 'commit', (leases) =>
      leases.commit(this.id, this.#request.token, entry, origin),
    );
    this.tiers.delete(tier);
    return stored;
  }

  /** Gives up what was not committed. Never rejects. */
  async release(): Promise<void> {
    if (this.tiers.size === 0) return;
    const released = this.#askAll('release', (leases) => leases.release(this.id, this.#request.token));
    this.tiers.clear();
    await released;
  }

  #ask<T>(tier: Tier, operation: string, request: (leases: Leases) => Promise<T>): T | Promise<T> {
    return tier.ask(this.#call, operation, (store) => request(store.leases as Leases));
  }

  #askAll(operation: string, request: (leases: Leases) => Promise<unknown>): Promise<unknown[]> {
    return this.#call.onEach(this.tiers, (tier) => this.#ask(tier, operation, request));
  }
}
