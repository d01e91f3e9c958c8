import { namesOf } from '@tierfall/core';
import type { CacheStats } from './cache-stats.ts';
import { NO_COUNTS, plus } from './counts.ts';
import { Tally } from './tally.ts';

const MAX_NAMESPACES = 500;
/** Once there have been too many, a namespace gets a place at one in so many of its calls. A busy one soon has it. */
const ADMITS_ONE_IN = 64;

/** A cache's tallies, one for each of its busiest namespaces. Every count is in exactly one of them, or in `others`. */
export class Tallies {
  readonly #tierNames: readonly string[];
  readonly #byScope = new Map<string, Tally>();
  readonly #others: Tally;
  /** What namespaces had counted when they lost their places. */
  #retired = NO_COUNTS;
  #isCrowded = false;

  constructor(tierNames: readonly string[]) {
    this.#tierNames = tierNames;
    this.#others = new Tally(tierNames.length, false);
  }

  /** Count in it at once: it may be retired at the next call. */
  of(scope: string): Tally {
    return this.#byScope.get(scope) ?? this.#admit(scope);
  }

  list(): Omit<CacheStats, 'bypasses'> {
    const namespaces = Array.from(this.#byScope, ([scope, tally]) => ({
      namespace: namesOf(scope),
      ...tally.counts(this.#tierNames),
      hotKeys: tally.hotKeys,
    }));
    namespaces.sort((one, other) => other.reads - one.reads);
    return { namespaces, others: plus(this.#retired, this.#others.counts(this.#tierNames)) };
  }

  #admit(scope: string): Tally {
    if (this.#isCrowded && Math.random() * ADMITS_ONE_IN >= 1) return this.#others;
    if (this.#byScope.size >= MAX_NAMESPACES) this.#retireQuietHalf();
    const tally = new Tally(this.#tierNames.length, true);
    this.#byScope.set(scope, tally);
    return tally;
  }

  #retireQuietHalf(): void {
    const lately = ({ reads, readsAtRanking }: Tally): number => reads - readsAtRanking;
    const ranked = [...this.#byScope].sort(
      ([, one], [, other]) => lately(other) - lately(one) || other.reads - one.reads,
    );
    for (const [scope, tally] of ranked.splice(MAX_NAMESPACES / 2)) {
      this.#retired = plus(this.#retired, tally.counts(this.#tierNames));
      tally.retire();
      this.#byScope.delete(scope);
    }
    for (const [, tally] of ranked) tally.readsAtRanking = tally.reads;
    this.#isCrowded = true;
  }
}
