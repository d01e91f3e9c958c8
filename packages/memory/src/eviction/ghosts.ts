import { hashOf } from '../hash.ts';

const SLOTS_PER_ENTRY = 4;

/**
 * Remembers the ids that have lately left, in two bytes each, so that no key outlives its entry. A newer id overwrites
 * the one in its slot. One in 32,768 is taken for another, which only spares a new entry its trial.
 */
export class Ghosts {
  #slots = new Uint16Array(0);

  /** `entries` is how many the tier holds. */
  add(id: string, entries: number): void {
    const wanted = SLOTS_PER_ENTRY * entries;
    if (2 * this.#slots.length < wanted) this.#slots = new Uint16Array(wanted);
    const hash = hashOf(id);
    this.#slots[hash % this.#slots.length] = fingerprintIn(hash);
  }

  has(id: string): boolean {
    if (this.#slots.length === 0) return false;
    const hash = hashOf(id);
    return this.#slots[hash % this.#slots.length] === fingerprintIn(hash);
  }
}

/** Never 0, which marks an empty slot. */
function fingerprintIn(hash: number): number {
  return (hash >>> 16) | 1;
}
