import {
  type Awaitable,
  type Entry,
  isTagId,
  type LeaseRequest,
  type Leases,
  type NewEntry,
  newToken,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { newLeaseToken } from './lease-token.ts';
import type { Tier } from './tier.ts';

const NOWHERE: readonly Tier[] = [];

/** What has become of a loader's result. `'void'`: a write came first. `'refused'`: no tier could take it. */
export type Fate = 'stored' | 'void' | 'refused';

/** Someone else's lease, and where it was met. The token is empty if the store could not tell it. */
export interface Holder {
  readonly token: string;
  readonly tier: Tier;
}

/**
 * The right to fill one id, on each of several tiers. Any write of the id voids it there, so a value that was read or
 * loaded after the lease was taken can never be stored over a later write. Take it on the tiers in priority order, or
 * two processes could each hold one tier and wait for the other.
 */
export class Lease implements LeaseRequest {
  readonly id: string;
  /** Empty until a tier is asked. */
  token = '';
  readonly freshAt: number;
  readonly takeOverFrom: string;
  /** Where it is held. */
  tiers = NOWHERE;
  /** Where it was granted, be it still held there or not. */
  grantedOn = NOWHERE;
  /** Whoever else was found to hold the lease. No further tier is then asked for it. */
  holder: Holder | undefined;
  /** Whether a tier had a fresh entry, and so gave no lease. */
  wasDeclined = false;
  /** Whether a fill is to leave out the third-party tiers too, which need no lease. */
  isForMemoryOnly = false;
  readonly #call: Call;

  /** `LeaseRequest` explains `freshAt` and `takeOverFrom`. By default, even a tier with a fresh entry gives the lease. */
  constructor(call: Call, id: string, freshAt = Infinity, takeOverFrom = '') {
    this.id = id;
    this.#call = call;
    this.freshAt = freshAt;
    this.takeOverFrom = takeOverFrom;
  }

  /** Reads the id on a tier, and takes the lease there in the same step. */
  take(tier: Tier): Awaitable<Entry | undefined> {
    if (!tier.store.leases || this.holder !== undefined) return tier.read(this.#call, this.id);
    this.token ||= this.newToken(tier.stack.leasing);
    const operation = this.freshAt === Infinity ? 'lease' : 'get';
    const asked = this.inTurn(tier, () => this.#ask(tier, operation, (leases) => leases.take(this.id, this)));
    return Promise.resolve(asked).then((answer) => {
      if (answer.holder === this.token) this.tiers = this.grantedOn = [...this.tiers, tier];
      else if (answer.holder === undefined) this.wasDeclined = true;
      else this.holder = { token: answer.holder, tier };
      return answer.entry();
    });
  }

  /** Whether this request found that an earlier lease is gone from a tier that had granted it. */
  provesVoid(earlier: Lease): boolean {
    const { holder } = this;
    const hasOtherHolder = (tier: Tier): boolean =>
      holder?.tier === tier && holder.token !== '' && holder.token !== earlier.token;
    return earlier.grantedOn.some((tier) => this.grantedOn.includes(tier) || hasOtherHolder(tier));
  }

  /** Resolves to false if the lease is void somewhere. A tier that fails counts as `ifFailed`. */
  async renew(ifFailed = true): Promise<boolean> {
    const stands = await this.#askAll('renew', (leases) => leases.renew(this.id, this.token));
    return stands.every((answer) => answer ?? ifFailed);
  }

  /** Resolves to false if the lease is void on that tier. */
  async commit(tier: Tier, entry: NewEntry): Promise<boolean> {
    const stored = await this.#ask(tier, 'commit', (leases) => leases.commit(this.id, this.token, entry));
    this.#spendOn(tier);
    return stored;
  }

  /**
   * As `commit`, for a loader's result, of which other processes may have to hear. Of a tag's new token they always must,
   * or they would go on recording the one in their memory. Never rejects: a tier that fails is noted on the call.
   */
  fill(tier: Tier, entryFor: (tier: Tier) => NewEntry): Awaitable<Fate> {
    const refused = (error: unknown): Fate => {
      this.#call.fail(tier, error);
      return 'refused';
    };
    const answered = (stored: boolean): Fate => {
      this.#spendOn(tier);
      return stored ? 'stored' : 'void';
    };
    try {
      const [{ id, token }, entry] = [this, entryFor(tier)];
      const commit = (leases: Leases): Promise<boolean> =>
        leases.commit(id, token, entry, tier.stack.origin, !isTagId(id));
      return Promise.resolve(this.#ask(tier, 'commit', commit)).then(answered, refused);
    } catch (error) {
      return refused(error);
    }
  }

  /** Gives up what was not committed, or only some of that. Never rejects. */
  async release(tiers = this.tiers): Promise<void> {
    if (tiers.length === 0) return;
    const released = this.#askAll('release', (leases) => leases.release(this.id, this.token), tiers);
    this.tiers = this.tiers.filter((tier) => !tiers.includes(tier));
    await released;
  }

  /** For a lease that a write has used up on every tier. */
  spend(): void {
    this.tiers = NOWHERE;
  }

  protected inTurn<T>(tier: Tier, work: () => Awaitable<T>): Awaitable<T> {
    return tier.inTurn(this.id, work);
  }

  protected newToken(tiers: Tier[]): string {
    return newLeaseToken(newToken(), this.id, tiers, 0);
  }

  #spendOn(tier: Tier): void {
    this.tiers = this.tiers.filter((other) => other !== tier);
  }

  #ask<T>(tier: Tier, operation: string, request: (leases: Leases) => Promise<T>): Awaitable<T> {
    return tier.ask(this.#call, operation, (store) => request(store.leases as Leases));
  }

  #askAll(
    operation: string,
    request: (leases: Leases) => Promise<unknown>,
    tiers = this.tiers,
  ): Promise<unknown[]> {
    return this.#call.onEach(tiers, (tier) => this.#ask(tier, operation, request));
  }
}
