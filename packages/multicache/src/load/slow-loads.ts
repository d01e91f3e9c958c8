import { BoundedMap } from '@tierfall/core';

const MAX_REMEMBERED = 1000;

/**
 * Tells a slow loader from a hung one. Where every load of a key takes 63 s, each is taken over after a minute, and
 * none would ever be stored. So when a load gives a value after it was taken over, the next loads of its key get
 * that much time before their age starts to count, until one is stored.
 */
export class SlowLoads {
  readonly #durations = new BoundedMap<string, number>(MAX_REMEMBERED);

  extraTimeFor(id: string): number {
    return this.#durations.get(id) ?? 0;
  }

  note(id: string, duration: number): void {
    this.#durations.set(id, duration);
  }

  forget(id: string): void {
    this.#durations.delete(id);
  }
}
