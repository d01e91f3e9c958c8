import { DEFAULT_TIMING, TierError, type Timing } from '@tierfall/core';

const REMEMBERED = 60;
/** A stall of this process can spoil any one sample, so nothing changes on fewer than this many in a row. */
const MIN_SAMPLES = 4;

/** How fast one tier usually answers, and whether it has become far slower than that. */
export class Pace {
  readonly #timing: Timing;
  /** The latest latencies at which the tier was not slow. */
  readonly #latencies: number[] = [];
  /** Since when all samples have been slow while the tier is in service, or fast while it is out for being slow. */
  #changingSince: number | undefined;
  #samples = 0;
  #probation = 0;
  #backAt = -Infinity;

  constructor(timing = DEFAULT_TIMING) {
    this.#timing = timing;
  }

  /** Whether the next sample should come soon. */
  get isChanging(): boolean {
    return this.#changingSince !== undefined;
  }

  /** By how much a latency is above the usual one. */
  excessOf(latency: number): number {
    return Math.max(0, latency - (this.#usual() ?? latency));
  }

  /** Takes a sample of a tier that is in service. Returns an error if it must be taken out as slow. */
  judgeIn(latency: number, askedAt: number): TierError | undefined {
    const usual = this.#usual() ?? latency;
    if (latency <= Math.max(3 * usual, usual + 50)) {
      if (this.#latencies.push(latency) > REMEMBERED) this.#latencies.shift();
      return void this.reset();
    }
    const { slowForMs, relapseMs, firstProbationMs, longestProbationMs } = this.#timing;
    if (!this.#hasLasted(slowForMs, askedAt)) return undefined;
    const isRelapse = askedAt - this.#backAt < relapseMs;
    this.#probation = isRelapse ? Math.min(2 * this.#probation, longestProbationMs) : firstProbationMs;
    return new TierError(
      'SLOW',
      `it is skipped as slow: it answers in ${Math.round(latency)} ms, and usually in ${Math.ceil(usual)} ms`,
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
