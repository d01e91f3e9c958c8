import type { Tokens } from '@tierfall/core';
import { Ghosts } from './ghosts.ts';

/** The share of the entries that may be on trial while older ones are evicted. */
const TRIAL_SHARE = 0.1;
/** A small tier lets this many be on trial, or half of all if that is fewer, so that new tokens of tags last until their entry comes. */
const LEAST_ON_TRIAL = 32;

/** The fields by which an entry stands in a queue. An object of its own for them would cost each hit a cache miss. */
export interface Queued {
  readonly id: string;
  readonly tokens: Tokens | undefined;
  queue: Queue | undefined;
  older: Queued | undefined;
  newer: Queued | undefined;
}

/**
 * Keeps the entries that are used again, so that a scan of keys that are used once cannot flush them.
 *
 *   a new key ---> trial queue --- read, or set again ---> main queue --- least recently used ---> evicted
 *                       '--- not used ---> evicted, and remembered as a ghost --- set again ---> main queue
 *
 * The trial and the ghosts are those of S3-FIFO (Yang et al., 2023). Its main queue goes by counts of reads, and so can
 * evict what was read a moment ago, such as the tag's token of the entry that is being set. This one goes by the order of use.
 */
export class SegmentedLRU<Entry extends Queued> {
  readonly #entries = new Map<string, Entry>();
  readonly #trial = new Queue();
  readonly #main = new Queue();
  readonly #ghosts = new Ghosts();
  /** Of the entry that was set last. The entry itself is not held, as it may have been deleted since. */
  #lastId = '';
  #lastTokens: Tokens | undefined;

  get size(): number {
    return this.#entries.size;
  }

  get(id: string): Entry | undefined {
    const entry = this.#entries.get(id);
    if (entry !== undefined) this.#main.add(entry);
    return entry;
  }

  peek(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  set(id: string, entry: Entry): void {
    const older = this.#entries.get(id);
    older?.queue?.remove(older);
    (older !== undefined || this.#ghosts.has(id) ? this.#main : this.#trial).add(entry);
    this.#entries.set(id, entry);
    this.#lastId = id;
    this.#lastTokens = entry.tokens;
  }

  /** A key that was in use is likely to be loaded again, and then need not prove itself anew. */
  delete(id: string): void {
    const entry = this.#entries.get(id);
    if (entry === undefined) return;
    if (entry.queue === this.#main) this.#ghosts.add(id, this.size);
    entry.queue?.remove(entry);
    this.#entries.delete(id);
  }

  pop(): Entry | undefined {
    const isTrialFull =
      this.#trial.size > Math.max(TRIAL_SHARE * this.size, Math.min(LEAST_ON_TRIAL, this.size / 2));
    const [first, second] = isTrialFull ? [this.#trial, this.#main] : [this.#main, this.#trial];
    const entry = this.#oldestOther(first, second, this.#lastTokens) ?? this.#oldestOther(first, second);
    if (entry === undefined) return undefined;
    if (entry.queue === this.#trial) this.#ghosts.add(entry.id, this.size);
    entry.queue?.remove(entry);
    this.#entries.delete(entry.id);
    return entry as Entry;
  }

  keys(): Iterable<string> {
    return this.#entries.keys();
  }

  /** Passes over the entry that was set last, and over these tokens, without which that would be a miss. */
  #oldestOther(first: Queue, second: Queue, tokens?: Tokens): Queued | undefined {
    for (const queue of [first, second]) {
      for (let entry = queue.oldest; entry; entry = entry.newer) {
        const { id } = entry;
        if (id !== this.#lastId && !tokens?.some(([tagId]) => tagId === id)) return entry;
      }
    }
    return undefined;
  }
}

/** lru-cache cannot serve here: emptying one takes as long as it was ever large, and the trial queue empties all the time. */
class Queue {
  size = 0;
  oldest: Queued | undefined;
  #newest: Queued | undefined;

  /** Makes the entry its newest, wherever that stood. */
  add(entry: Queued): void {
    const { queue } = entry;
    const newest = this.#newest;
    if (entry === newest) return;
    if (queue) queue.#unlink(entry);
    if (queue !== this) entry.queue = this;
    entry.older = newest;
    entry.newer = undefined;
    if (newest) newest.newer = entry;
    else this.oldest = entry;
    this.#newest = entry;
    this.size++;
  }

  remove(entry: Queued): void {
    this.#unlink(entry);
    entry.queue = entry.older = entry.newer = undefined;
  }

  #unlink({ older, newer }: Queued): void {
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    this.size--;
  }
}
