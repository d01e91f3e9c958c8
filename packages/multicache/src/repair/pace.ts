import { TierError } from '@tierfall/core';

const REMEMBERED = 60;
/** A tier is out once it has been slow for this long. */
const SLOW_FOR_MS = 800;
/** A stall of this process can spoil any one sample, so nothing changes on fewer than this many in a row. */
const MIN_SAMPLES = 4;
const FIRST_PROBATION_MS = 2000;
const LONGEST_PROBATION_MS = 16_000;
/** A tier that is slow again within this time has relapsed, and its next probation is twice as long. */
const RELAPSE_MS = 30_000;

/** How fast one tier usually answers, and whether it has become far slower than that. */
export class Pace {
  /** The latest latencies at which the tier was not slow. */
  readonly #latencies: number[] = [];
  /** Since when every sample has spoken for a change: a slow one while the tier is in, and a fast one while it is out. */
  #changingSince: number | undefined;
  #samples = 0;
  #probation = FIRST_PROBATION_MS;
  #backAt = -Infinity;

  /** Whether the next sample should come soon. */
  get isChanging(): boolean {
    return this.#changingSince !== undefined;
  }

  /** By how much a latency is above the usual one. */
  excessOf(latency: number): number {
    return Math.max(0, latency - (this.#usual() ?? latency));
  }

  /** Takes a sample of a tier that is in service. Returns why it must go, if it must. */
  judgeIn(latency: number, askedAt: number): TierError | undefined {
    const usual = this.#usual() ?? latency;
    if (latency <= Math.max(3 * usual, usual + 50)) {
      if (this.#latencies.push(latency) > REMEMBERED) this.#latencies.shift();
      return void this.reset();
    }
    if (!this.#hasLasted(SLOW_FOR_MS, askedAt)) return undefined;
    const isRelapse = askedAt - this.#backAt < RELAPSE_MS;
    this.#probation = isRelapse ? Math.min(2 * this.#probation, LONGEST_PROBATION_MS) : FIRST_PROBATION_MS;
    return new TierError(
      'SLOW',
      `it answers in ${Math.round(latency)} ms, and usually in ${Math.ceil(usual)} ms`,
    );
  }

  /** Takes a sample of a tier that is out for being slow. Returns whether it may come back. */
  judgeOut(latency: number, askedAt: number): boolean {
    const usual = this.#usual() ?? latency;
    if (latency > Math.max(2 * usual, usual + 25)) this.reset();
    else if (this.#hasLasted(this.#probation, askedAt)) {
      this.#backAt = askedAt;
      return true;
    }
    return false;
  }

  reset(): void {
    this.#changingSince = undefined;
    this.#samples = 0;
  }

  #hasLasted(ms: number, askedAt: number): boolean {
    this.#changingSince ??= askedAt;
    const hasLasted = ++this.#samples >= MIN_SAMPLES && performance.now() - this.#changingSince >= ms;
    if (hasLasted) this.reset();
    return hasLasted;
  }

  #usual(): number | undefined {
    return this.#latencies.toSorted((one, other) => one - other)[(this.#latencies.length - 1) >> 1];
  }
}
