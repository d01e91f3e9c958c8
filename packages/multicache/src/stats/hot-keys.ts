import { hashedId } from '@tierfall/core';
import type { HotKey } from './cache-stats.ts';

const [MAX_KEPT, MAX_LISTED, MAX_KEY_LENGTH] = [64, 10, 200];
const HALF_LIFE_MS = 10_000;
/** The gap between samples grows by one with each so many recent reads. So a busy namespace takes some twenty a second. */
const READS_FOR_A_GAP = 256;
/** After a burst, a namespace is blind for no more reads than about this. */
const LONGEST_GAP = 4096;

/** Finds a namespace's most read keys from a sample of its reads, in bounded memory. */
export class HotKeys {
  #weights = new Map<string, number>();
  #total = 0;
  /** How many reads the next sample stands for. */
  #gap = 1;
  #halvedAt = Date.now();

  /** Returns after how many reads the next one is to be sampled. That is left to chance, or a loop over some keys could hide one. */
  sample(key: string): number {
    this.#age();
    const name = key.length > MAX_KEY_LENGTH ? key.slice(0, MAX_KEY_LENGTH) + hashedId(key) : key;
    const weight = this.#weights.get(name);
    if (weight === undefined && this.#weights.size >= MAX_KEPT)
      this.#weights = new Map(this.#hottest(MAX_KEPT / 2));
    this.#weights.set(weight === undefined ? copyOf(name) : name, (weight ?? 0) + this.#gap);
    this.#total += this.#gap;
    this.#gap = Math.min(LONGEST_GAP, Math.ceil(this.#total / READS_FOR_A_GAP));
    return this.#gap === 1 ? 1 : 1 + Math.floor(Math.random() * (2 * this.#gap - 1));
  }

  list(): HotKey[] {
    this.#age();
    return this.#hottest(MAX_LISTED)
      .map(([name, weight]) => ({
        key: name.slice(0, MAX_KEY_LENGTH),
        reads: Math.round(weight),
        share: weight / this.#total,
      }))
      .filter(({ reads }) => reads > 0);
  }

  #age(): void {
    const halvings = Math.floor((Date.now() - this.#halvedAt) / HALF_LIFE_MS);
    if (halvings === 0) return;
    this.#halvedAt += halvings * HALF_LIFE_MS;
    // It is negative if the clock was set back.
    const factor = 0.5 ** Math.max(0, halvings);
    this.#total *= factor;
    for (const [key, weight] of this.#weights) this.#weights.set(key, weight * factor);
  }

  /** Of keys with equal weights the later ones win, so a new key gets the time for its second sample. */
  #hottest(count: number): [key: string, weight: number][] {
    return [...this.#weights]
      .reverse()
      .sort((one, other) => other[1] - one[1])
      .slice(0, count);
  }
}

/** V8 keeps the whole of a text alive for a slice of it, and a key may be a slice of a request's body. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}
