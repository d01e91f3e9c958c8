import { ANY_HOLD, holdIdOf } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Subscriptions } from '../sync/subscriptions.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { putHold, timeHeld } from './records.ts';

const ID = holdIdOf(ANY_HOLD);
/** Every process knows of a new notice within this time: by its message, or because it trusts an earlier look for no longer. */
const SPREAD_MS = 100;
/** For how long a look holds in a cache that hears of writes, in case the writer's adapter sends none. */
const HEARD_LOOK_MS = 5000;
const LASTS_MS = 3_600_000;
/** A server may have lost the notice, so a process that places holds posts it again this often. */
const REPOST_MS = 1000;

/**
 * Tells all processes that holds are in use. Until then their loads look for none, so a fleet with no transactions does not pay for
 * them. The price is that a process's first hold waits 100 ms, unless it has known of the notice for so long.
 *
 * All times are by `performance.now()`.
 */
export class Notice {
  readonly #stack: Stack;
  readonly #subscriptions: Subscriptions;
  readonly #postedAt = new Map<Tier, { at: number; done: Promise<unknown> }>();
  #upSince = Infinity;
  #upUntil = -Infinity;
  /** The last look that found none: when it was sent, and a watch that the notice's message breaks. */
  #absence: { readonly at: number; readonly watch: KeyWatch } | undefined;
  #looking: Promise<void> | undefined;

  constructor(stack: Stack, subscriptions: Subscriptions) {
    this.#stack = stack;
    this.#subscriptions = subscriptions;
  }

  /** Whether no hold can count yet. Any that is placed from now on is followed by an invalidation, which voids a lease that is held now. */
  get isAbsent(): boolean {
    if (!this.#absence?.watch.intact) return false;
    const age = performance.now() - this.#absence.at;
    return age < SPREAD_MS || (age < HEARD_LOOK_MS && this.#subscriptions.hearsWrites);
  }

  /** Asks the tiers, unless the answer is known. Never rejects. */
  look(call: Call, tiers: () => Tier[]): Promise<void> | undefined {
    if (this.#looking || this.isAbsent || performance.now() < this.#upUntil) return this.#looking;
    this.#looking = this.#ask(call, tiers());
    return this.#looking;
  }

  /** Resolves once the tier has it. Never rejects. */
  post(call: Call, tier: Tier): Promise<unknown> {
    const [at, last] = [performance.now(), this.#postedAt.get(tier)];
    if (last && at - last.at < REPOST_MS) return last.done;
    const done = putHold(call, tier, ANY_HOLD, '-', LASTS_MS, this.#stack.origin).then((isTaken) => {
      if (isTaken) this.#noteUp(at + LASTS_MS);
      else this.#postedAt.delete(tier);
    });
    this.#postedAt.set(tier, { at, done });
    return done;
  }

  /** Resolves once every process must know of it, if any tier has it. */
  async spread(): Promise<void> {
    for (let left = this.#spreadsIn(); left > 0; left = this.#spreadsIn())
      await new Promise((resolve) => setTimeout(resolve, Math.ceil(left)));
  }

  #spreadsIn(): number {
    const now = performance.now();
    return now < this.#upUntil ? this.#upSince + SPREAD_MS - now : 0;
  }

  async #ask(call: Call, tiers: Tier[]): Promise<void> {
    const { watches } = this.#stack;
    watches.close(this.#absence?.watch);
    this.#absence = undefined;
    const [at, watch] = [performance.now(), watches.open(ID)];
    const times = await Promise.all(tiers.map((tier) => timeHeld(call, tier, ANY_HOLD)));
    const left = Math.max(...times.filter((ms) => !Number.isNaN(ms)));
    this.#looking = undefined;
    this.#absence = { at: times.length > 0 && !times.some(Number.isNaN) ? at : -Infinity, watch };
    if (left > 0) this.#noteUp(at + left);
  }

  #noteUp(until: number): void {
    const now = performance.now();
    if (now >= this.#upUntil) this.#upSince = now;
    this.#upUntil = Math.max(this.#upUntil, until);
    // Other caches of this process hear no message for a store that they share with this one.
    this.#stack.breakWatches(ID);
  }
}
