import { endOf, type Lifetime } from '@tierfall/core';

/** An entry that `Expiries` can hold. Remove it from the heap before changing its lifetime. */
export interface Expiring extends Lifetime {
  /** Its index in the heap, or -1. */
  place: number;
}

/** The entries that have an end, as a binary heap with the earliest on top. */
export class Expiries<T extends Expiring> {
  readonly #heap: T[] = [];
  /** The end of each, side by side: looking it up in the entries would miss the processor's cache at each step. */
  readonly #ends: number[] = [];

  get earliest(): T | undefined {
    return this.#heap[0];
  }

  add(entry: T): void {
    if (!(endOf(entry) < Infinity)) return;
    this.#ends.push(endOf(entry));
    this.#settle(entry, this.#heap.push(entry) - 1);
  }

  remove(entry: T): void {
    if (entry.place < 0) return;
    const last = this.#heap.pop() as T;
    this.#ends.pop();
    if (last !== entry) this.#settle(last, entry.place);
    entry.place = -1;
  }

  /** Puts an entry in the free place, or as far above or below it as its end requires. */
  #settle(entry: T, free: number): void {
    const end = endOf(entry);
    let place = free;
    for (let parent = (place - 1) >> 1; place > 0 && this.#endAt(parent) > end; parent = (place - 1) >> 1) {
      place = this.#move(parent, place);
    }
    for (let child = this.#earlierChild(place); this.#endAt(child) < end; child = this.#earlierChild(place)) {
      place = this.#move(child, place);
    }
    this.#heap[place] = entry;
    this.#ends[place] = end;
    entry.place = place;
  }

  #earlierChild(place: number): number {
    const left = 2 * place + 1;
    return this.#endAt(left + 1) < this.#endAt(left) ? left + 1 : left;
  }

  #endAt(place: number): number {
    return place < this.#ends.length ? (this.#ends[place] as number) : Infinity;
  }

  /** Returns the place that became free. */
  #move(from: number, to: number): number {
    const entry = this.#heap[from] as T;
    this.#heap[to] = entry;
    this.#ends[to] = this.#ends[from] as number;
    entry.place = to;
    return from;
  }
}
