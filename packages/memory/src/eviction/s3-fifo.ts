// S3-FIFO, after Yang et al., "FIFO queues are all you need for cache eviction" (2023).
import { Ghosts } from './ghosts.ts';

/** The share of the entries that may be on trial while older ones are evicted. */
const TRIAL_SHARE = 0.1;
/** An entry in the main queue is spared once for each read, up to so many times. */
const MAX_READS = 3;

/** The fields by which an entry stands in a queue. An object of its own for them would cost each hit a cache miss. */
export interface Queued {
  readonly id: string;
  reads: number;
  queue: Queue | undefined;
  older: Queued | undefined;
  newer: Queued | undefined;
}

/**
 * Keeps the entries that are read again, so that a scan of keys that are used once cannot flush them.
 *
 *   set ---> trial queue --- was read ---> main queue --- not read for a whole round ---> evicted
 *                 '--- was not read ---> evicted, and remembered as a ghost
 *
 * A key that comes back while it is a ghost counts as read. Unlike in the paper it still passes through the trial queue, so
 * whatever is set stays until it is no longer among the newest tenth.
 */
export class S3Fifo<Entry extends Queued> {
  readonly #entries = new Map<string, Entry>();
  readonly #trial = new Queue();
  readonly #main = new Queue();
  readonly #ghosts = new Ghosts();

  get size(): number {
    return this.#entries.size;
  }

  get(id: string): Entry | undefined {
    const entry = this.#entries.get(id);
    if (entry !== undefined && entry.reads < MAX_READS) entry.reads++;
    return entry;
  }

  peek(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  /** A key that is set again counts as read too. */
  set(id: string, entry: Entry): void {
    const older = this.#entries.get(id);
    older?.queue?.remove(older);
    entry.reads = older !== undefined || this.#ghosts.has(id) ? 1 : 0;
    this.#entries.set(id, entry);
    this.#trial.add(entry);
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
    for (;;) {
      const isTrialFull = this.#trial.size > Math.max(1, TRIAL_SHARE * this.size);
      const queue = isTrialFull ? this.#trial : this.#main;
      const entry = queue.oldest as Entry | undefined;
      if (entry === undefined) return undefined;
      queue.remove(entry);
      if (entry.reads === 0) {
        if (isTrialFull) this.#ghosts.add(entry.id, this.size);
        this.#entries.delete(entry.id);
        return entry;
      }
      entry.reads = isTrialFull ? 0 : entry.reads - 1;
      this.#main.add(entry);
    }
  }

  keys(): Iterable<string> {
    return this.#entries.keys();
  }
}

class Queue {
  size = 0;
  oldest: Queued | undefined;
  #newest: Queued | undefined;

  add(entry: Queued): void {
    entry.queue = this;
    entry.older = this.#newest;
    if (this.#newest) this.#newest.newer = entry;
    else this.oldest = entry;
    this.#newest = entry;
    this.size++;
  }

  remove(entry: Queued): void {
    const { older, newer } = entry;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    entry.queue = entry.older = entry.newer = undefined;
    this.size--;
  }
}
