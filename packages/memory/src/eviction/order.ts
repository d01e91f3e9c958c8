import { LRUCache } from 'lru-cache';
import { type Queued, SegmentedLRU } from './segmented-lru.ts';

/** The entries by id, and which of them goes first when the tier is full. */
export interface Order<Entry> {
  readonly size: number;
  /** Counts as a use of the entry. */
  get(id: string): Entry | undefined;
  peek(id: string): Entry | undefined;
  set(id: string, entry: Entry): unknown;
  delete(id: string): unknown;
  /** Evicts one of several entries, and never the one that was set last. */
  pop(): Entry | undefined;
  keys(): Iterable<string>;
}

/** Makes an empty order, for each value of the option `eviction`. */
export const ORDERS = {
  segmented: <Entry extends Queued>(): Order<Entry> => new SegmentedLRU<Entry>(),
  // lru-cache must have some limit, and its `max` allocates all room up front.
  lru: <Entry extends Queued>(): Order<Entry> =>
    new LRUCache<string, Entry>({ maxSize: Number.MAX_SAFE_INTEGER, sizeCalculation: () => 1 }),
};

export type Eviction = keyof typeof ORDERS;
