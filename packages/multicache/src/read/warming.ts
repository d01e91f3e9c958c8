import { type Grace, PendingCalls, targetedScope } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Warmth } from '../write/changes.ts';
import { digestOf, LONGEST_CLEAR_MS, Warmer, type WarmerParts } from './warmer.ts';

/**
 * While a tier above a background tier is up, no read compares the two, so no read backfills either. The writer does that
 * instead, both ways: to the background tier, and back to a tier that was out.
 */
export class Warming implements Warmth {
  readonly #shared: Tier[];
  readonly #warmers: Map<Tier, Warmer>;
  readonly #wanted = new PendingCalls('the cache');

  constructor(shared: Tier[], parts: WarmerParts) {
    const lowest = shared.findLast((tier) => tier.isBackground)?.position ?? 0;
    this.#shared = shared.filter(({ store }) => !store.isDeleteOnly);
    const warmed = this.#shared.filter((tier) => tier.position <= lowest);
    this.#warmers = new Map(warmed.map((tier) => [tier, new Warmer(tier, parts, this.#wanted)]));
  }

  note(
    call: Call,
    { operation, target, entryFor }: Parameters<Warmth['note']>[1],
    lacking: readonly Tier[],
  ): void {
    if (targetedScope(target) !== undefined) return;
    const source = this.#shared.find((tier) => !lacking.includes(tier) && !call.leavesOut(tier, target));
    for (const [tier, warmer] of this.#warmers) {
      if (operation === 'delete' || call.leavesOut(tier, target)) warmer.forget(target);
      else if (source && (tier.isBackground || source.isBackground) && lacking.includes(tier)) {
        try {
          const digest = entryFor && digestOf(entryFor(source).encoded);
          warmer.want(target, { source, bytes: entryFor?.(tier).encoded.bytes ?? 0, digest });
        } catch {
          // The value is too large for this tier.
        }
      }
    }
  }

  /** For a clear that another cache has made on a tier. One that pays a debt has scanned no other tier. */
  noteClear(cleared: Tier, scope: string): void {
    if (performance.now() - cleared.debts.clearOwedAt < LONGEST_CLEAR_MS) return;
    for (const [tier, warmer] of this.#warmers) if (tier.position > cleared.position) warmer.takeBack(scope);
  }

  /** Waits for the copies that can be made. */
  async close(grace: Grace): Promise<void> {
    await this.#wanted.closeSoon(grace);
    for (const warmer of this.#warmers.values()) warmer.stop();
  }
}
