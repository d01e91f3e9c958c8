import { BoundedMap, chunksOf, detached, newToken } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Subscriptions } from '../sync/subscriptions.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { Notice } from './notice.ts';
import { OwnHolds } from './own-holds.ts';
import { putHold, timeHeld } from './records.ts';

const [RENEWED_AT_ONCE, MAX_LATE_TAGGED] = [1000, 1000];
/** Processes estimate a server's clock in whole milliseconds, and a little behind. A hold must not end early by the difference. */
const CLOCK_MARGIN_MS = 10;

/**
 * Keeps loads from being stored while the database may still give an old row. A writer places the hold, and then invalidates. A load
 * takes its lease, and then looks for holds. So it either finds the hold, or loses its lease: see "Holds" in docs/design.md.
 */
export class Holds {
  /** The option `replicaLag`. */
  readonly lagMs: number;
  readonly #stack: Stack;
  readonly #tiers: Tier[];
  readonly #notice: Notice;
  readonly #own = new OwnHolds();
  readonly #holder = newToken();
  readonly #lateTags = new BoundedMap<string, string[]>(MAX_LATE_TAGGED);
  readonly #renewing = new Set<Tier>();
  #renewals: NodeJS.Timeout | undefined;

  constructor(stack: Stack, subscriptions: Subscriptions, lagMs = 0) {
    this.lagMs = lagMs;
    this.#stack = stack;
    this.#tiers = stack.holding;
    this.#notice = new Notice(stack, subscriptions);
  }

  /** If not, there is no need to ask for any. */
  get mayStand(): boolean {
    return this.lagMs > 0 || this.#own.open.size > 0 || (this.#tiers.length > 0 && !this.#notice.isAbsent);
  }

  /** Holds the target until `close`. `place` must follow. */
  open(target: string): void {
    this.#own.add(target);
    const { timing, background } = this.#stack;
    const renew = (): void => {
      for (const tier of this.#tiers) background.run('transaction', (call) => this.renew(call, tier));
    };
    this.#renewals ??= detached(() => setInterval(renew, timing.holdMs / 3).unref());
  }

  /** Takes back an `open`, where another keeps the target held. */
  merge(target: string): void {
    this.#own.remove(target);
  }

  /** Ends one transaction's hold, but for `replicaLag`. Never rejects. */
  close(call: Call, target: string): Promise<unknown> {
    this.#own.remove(target);
    this.keepForLag(target);
    if (this.#own.open.size === 0) this.stop();
    return this.#onEach(call, (own, tier) => this.#put(own, tier, target));
  }

  /** `place` must follow. */
  keepForLag(target: string): void {
    if (this.lagMs > 0) this.#own.keepFor(target, this.lagMs);
  }

  /** Resolves once every process's loads would find this cache's hold on the target, as far as the tiers are up. Never rejects. */
  place(call: Call, target: string): Promise<void> | undefined {
    if (this.#tiers.length === 0) return undefined;
    const placing = this.#onEach(call, (own, tier) => this.#placeOn(own, tier, target));
    return placing.then(() => this.#notice.spread());
  }

  /**
   * A tier that missed an invalidation has missed its hold too. The writer may be dead, so whoever pays the debt holds the target
   * for a whole `replicaLag`. Resolves to whether the tier took the hold, and gives nothing if none is needed.
   */
  placeForDebt(call: Call, tier: Tier, target: string): Promise<boolean> | undefined {
    this.keepForLag(target);
    if (this.#own.timeHeld(target) <= 0) return undefined;
    if (!tier.store.hold) return Promise.resolve(true);
    return this.#placeOn(call, tier, target).then(([, isTaken]) => this.#notice.spread().then(() => isTaken));
  }

  /** The tags that the id's last value gave, if one of them was held. Its next load can then know beforehand that it will not be stored. */
  lateTagsOf(id: string): string[] {
    return this.#lateTags.get(id) ?? [];
  }

  noteLateTags(id: string, heldTagIds: string[] | undefined): void {
    if (heldTagIds) this.#lateTags.set(id, heldTagIds);
    else this.#lateTags.delete(id);
  }

  /** Call it when a load's read goes to a shared tier, so that `mayStand` is known by its end. */
  lookAhead(call: Call): void {
    if (this.#tiers.length > 0) this.#notice.look(call, this.#asked);
  }

  /** Whether any of the targets is held, or was within the last `ms`. A tier that fails has no holds. Never rejects. */
  async areOn(call: Call, targets: string[], ms = 0): Promise<boolean> {
    if (targets.some((target) => this.#own.timeHeld(target) > -ms)) return true;
    if (this.#tiers.length > 0) await this.#notice.look(call, this.#asked);
    if (this.#notice.isAbsent) return false;
    const times = this.#asked().flatMap((tier) => targets.map((target) => timeHeld(call, tier, target)));
    return (await Promise.all(times)).some((left) => left > -ms);
  }

  /** A tier that was out, or has lost a hold, gets it here. A slow one delays no other. */
  async renew(call: Call, tier: Tier): Promise<void> {
    if (this.#renewing.has(tier)) return;
    this.#renewing.add(tier);
    for (const targets of chunksOf([...this.#own.open.keys()], RENEWED_AT_ONCE))
      if (!tier.outage) await Promise.all(targets.map((target) => this.#placeOn(call, tier, target)));
    this.#renewing.delete(tier);
  }

  /** The holds of transactions that are still open lapse, as those of a process that has died. */
  stop(): void {
    clearInterval(this.#renewals);
    this.#renewals = undefined;
  }

  readonly #asked = (): Tier[] => this.#tiers.filter((tier) => !tier.outage && !tier.isBehind);

  #placeOn(call: Call, tier: Tier, target: string): Promise<[unknown, boolean]> {
    return Promise.all([this.#notice.post(call, tier), this.#put(call, tier, target)]);
  }

  /** The record has one hold for this cache, which lasts as long as the longest of its own. */
  #put(call: Call, tier: Tier, target: string): Promise<boolean> {
    const left = this.#own.timeHeld(target);
    const ms =
      left === Infinity ? this.#stack.timing.holdMs + this.lagMs : left > 0 ? left + CLOCK_MARGIN_MS : 0;
    return putHold(call, tier, target, this.#holder, ms);
  }

  #onEach(call: Call, work: (call: Call, tier: Tier) => Promise<unknown>): Promise<unknown> {
    const start = (tier: Tier): unknown =>
      tier.isBehind ? void this.#stack.background.run('hold', (own) => work(own, tier)) : work(call, tier);
    return Promise.all(this.#tiers.filter((tier) => !tier.outage).map(start));
  }
}
