import { type Origin, targetedScope } from '@tierfall/core';
import type { Call, Requirement } from './call.ts';
import { type Change, erasing } from './changes.ts';
import { Fences } from './fences.ts';
import type { Neighbours } from './neighbours.ts';
import type { Repair } from './recovery/repair.ts';
import type { Sync } from './recovery/sync.ts';
import type { Tier } from './tier.ts';

/** Takes a write to every tier at once, and leaves a debt for each that missed it. */
export class Writer {
  readonly #tiers: Tier[];
  /** The shared tiers with another below them. */
  readonly #upper: Tier[];
  /** Those of them that another process may backfill. */
  readonly #refillable: Tier[];
  readonly #origin: Origin;
  readonly #neighbours: Neighbours;
  /** These break only for a later `set`, which a repeated change must not undo. */
  readonly #latest = new Fences();
  readonly #repair: Repair;
  readonly #sync: Sync;

  constructor(tiers: Tier[], origin: Origin, neighbours: Neighbours, repair: Repair, sync: Sync) {
    this.#tiers = tiers;
    this.#upper = tiers.filter((tier) => tier.shared).slice(0, -1);
    this.#refillable = this.#upper.filter((tier) => tier.store.leases);
    this.#origin = origin;
    this.#neighbours = neighbours;
    this.#repair = repair;
    this.#sync = sync;
  }

  /** Rejects with `MultiCacheError` unless the required tiers took the change. */
  async write(call: Call, change: Change, require?: Requirement): Promise<void> {
    const { target } = change;
    this.#neighbours.breakFences(target);
    if (change.operation === 'set') this.#latest.break(target);
    const mayRepeat = this.#refillable.length > 0 || targetedScope(target) !== undefined;
    const latest = mayRepeat ? this.#latest.open(target) : undefined;
    const startedAt = mayRepeat ? Date.now() : 0;

    const missed = await this.#applyTo(this.#tiers, call, change);
    if (latest) {
      const lapsed = (tier: Tier): boolean =>
        latest.intact && !missed.includes(tier) && change.occupies(tier) <= Date.now() - startedAt;
      missed.push(...(await this.#repeat(call, change, lapsed)));
      this.#latest.close(latest);
    }
    if (this.#sync.needsAnnouncement) await this.#sync.announce(call, target);
    if (require && !meets(require, this.#tiers, missed)) throw call.toError();
  }

  /**
   * The tiers take a change at different moments. In between, a reader can find an upper tier emptied and
   * fill it with the old value from a lower one. Once the lower tiers have the change, it is made again above.
   */
  async #repeat(call: Call, change: Change, lapsed: (tier: Tier) => boolean): Promise<Tier[]> {
    const again = change.operation === 'set' ? erasing(change.target) : change;
    // No read waits its turn behind a clear, so this process too may have refilled a tier.
    const isClear = targetedScope(change.target) !== undefined;
    const upper = (isClear ? this.#upper : this.#refillable).filter(lapsed);
    if (change.operation === 'set' && upper.length === 0) return [];
    if (isClear) this.#neighbours.breakFences(change.target);
    const missed = await this.#applyTo(upper, call, again);
    const local = this.#tiers.filter((tier) => !tier.shared && lapsed(tier));
    this.#neighbours.breakFences(change.target);
    await this.#applyTo(local, call, again);
    return missed;
  }

  async #applyTo(tiers: Tier[], call: Call, change: Change): Promise<Tier[]> {
    const missed: Tier[] = [];
    const waits: Promise<unknown>[] = [];
    for (const tier of tiers) {
      const miss = (error: unknown): void => {
        call.fail(tier, error);
        missed.push(tier);
        if (!change.isOptional) this.#repair.owe(tier, change.target);
      };
      // Paid later, an older debt would delete what this change writes.
      const payment = this.#repair.payFirst(call, tier, change.target);
      if (payment) waits.push(payment);
      try {
        const reply = tier.ask(call, change.operation, (store) => change.apply(store, tier, this.#origin));
        if (reply instanceof Promise) waits.push(reply.catch(miss));
      } catch (error) {
        miss(error);
      }
    }
    for (const wait of waits) await wait;
    if (missed.length > 0 && !change.isOptional) await this.#repair.secure(call, missed, change.target);
    return missed;
  }
}

function meets(require: Requirement, tiers: Tier[], missed: Tier[]): boolean {
  if (missed.length === 0) return true;
  if (require === 'all') return false;
  return tiers.some((tier) => !missed.includes(tier) && (tier.shared || require === 'any'));
}
