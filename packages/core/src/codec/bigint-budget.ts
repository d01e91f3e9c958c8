/** Converting a BigInt to decimal is superlinear: 0.3 s for this many bits, and 4 s for five times as many. */
const MAX_BITS = 2 ** 22;
/** A BigInt of up to this many bits converts fast enough to be left out of the budget. */
const FREE_BITS = 2 ** 16;

/** Bounds the time that the large BigInts of one value take between them. */
export class BigIntBudget {
  #left = costOf(MAX_BITS);

  admits(value: bigint): boolean {
    if (BigInt.asIntN(FREE_BITS, value) === value) return true;
    if (BigInt.asIntN(MAX_BITS, value) !== value) return false;
    this.#left -= costOf(4 * value.toString(16).length);
    return this.#left >= 0;
  }
}

function costOf(bits: number): number {
  return bits ** 1.5;
}
