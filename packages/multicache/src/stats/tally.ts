import type { Counts, HotKey } from './cache-stats.ts';
import { loadTimeOf } from './counts.ts';
import { HotKeys } from './hot-keys.ts';

/** The running counts of one namespace, or of all that have no place of their own. Its fields are as in `Counts`. */
export class Tally {
  reads = 0;
  /** By the position of the tier. */
  readonly hits: number[];
  stale = 0;
  misses = 0;
  verified = 0;
  mismatches = 0;
  /** Whether it counts for one namespace. Only then may a view keep it. */
  isOwn: boolean;
  /** What `reads` was when the namespaces were last ranked. */
  readsAtRanking = 0;
  #loads = 0;
  #loadFailures = 0;
  #loadMs = 0;
  #longestLoadMs = 0;
  #hotKeys: HotKeys | undefined;
  #sampleAt = 1;

  constructor(tiers: number, isOwn: boolean) {
    this.hits = Array.from({ length: tiers }, () => 0);
    this.isOwn = isOwn;
  }

  get hotKeys(): HotKey[] {
    return this.#hotKeys?.list() ?? [];
  }

  noteRead(key: string): void {
    if (++this.reads >= this.#sampleAt) this.#sample(key);
  }

  noteHit(key: string, position: number): void {
    (this.hits[position] as number)++;
    this.noteRead(key);
  }

  noteLoad(ms: number, hasFailed: boolean): void {
    this.#loads++;
    if (hasFailed) this.#loadFailures++;
    this.#loadMs += ms;
    this.#longestLoadMs = Math.max(this.#longestLoadMs, ms);
  }

  counts(tierNames: readonly string[]): Counts {
    return {
      reads: this.reads,
      hits: Object.fromEntries(tierNames.map((name, position) => [name, this.hits[position] ?? 0])),
      stale: this.stale,
      misses: this.misses,
      loads: this.#loads,
      loadFailures: this.#loadFailures,
      loadTime: loadTimeOf(this.#loads, this.#loadMs, this.#longestLoadMs),
      verified: this.verified,
      mismatches: this.mismatches,
    };
  }

  /** It has lost its place. Drops its keys, since a view may hold it for long. */
  retire(): void {
    this.isOwn = false;
    this.#hotKeys = undefined;
  }

  #sample(key: string): void {
    if (!this.isOwn) return;
    this.#hotKeys ??= new HotKeys();
    this.#sampleAt = this.reads + this.#hotKeys.sample(key);
  }
}
