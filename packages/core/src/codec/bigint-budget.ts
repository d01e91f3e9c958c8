/** The digits of a BigInt take longer than its size to work out: 0.1 s for this many bits, and 4 s for ten times as many. */
const MAX_BITS = 2 ** 21;
/** A smaller one costs no more than any other part of its size. */
const FREE_BITS = 2 ** 12;

/** Bounds the time that the large BigInts of one value take between them. */
export class BigIntBudget {
  #bitsLeft = MAX_BITS;

  admits(value: bigint): boolean {
    if (BigInt.asIntN(FREE_BITS, value) === value) return true;
    if (BigInt.asIntN(this.#bitsLeft, value) !== value) return false;
    this.#bitsLeft = Math.max(0, this.#bitsLeft - 4 * value.toString(16).length);
    return true;
  }
}
