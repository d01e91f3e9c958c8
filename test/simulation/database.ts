// One row of a database with transactions and a replica, and the application's calls around it.
import { epochIdOf, scopeTarget, tagIdOf } from '@tierfall/core';
import type { CacheView } from '@tierfall/multicache';
import type { SimulatedProcess } from './process.ts';
import type { World } from './world.ts';

const [KEY, TAG] = ['row', 'rows'];
const TARGETS = [KEY, tagIdOf('', TAG), epochIdOf(''), scopeTarget('')];

export const INVALIDATIONS = {
  delete: (cache: CacheView) => cache.delete(KEY),
  expire: (cache: CacheView) => cache.expire(KEY),
  deleteByTag: (cache: CacheView) => cache.deleteByTag(TAG),
  clear: (cache: CacheView) => cache.clear(),
  /** Only inside a transaction is this an invalidation. */
  set: (cache: CacheView) => cache.set(KEY, 'uncommitted'),
};

export interface Change {
  readonly process: number;
  readonly how: keyof typeof INVALIDATIONS;
  /** With `'after'` there is no `cache.transaction`, and the invalidation follows the commit. */
  readonly ends: 'commit' | 'rollback' | 'death' | 'after';
  /** For how long the transaction stays open after its invalidation. */
  readonly ms: number;
}

const sleep = (ms: number): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, ms));

export class Database {
  queries = 0;
  readonly #world: World;
  readonly #lagMs: number;
  readonly #tags: string[] | (() => string[]);
  /** When each commit was made. The row's value is their number. */
  readonly #commits: number[] = [];

  constructor(world: World, lagMs: number, tags: 'listed' | 'from the value') {
    this.#world = world;
    this.#lagMs = lagMs;
    this.#tags = tags === 'listed' ? [TAG] : () => [TAG];
  }

  get row(): number {
    return this.#commits.length;
  }

  /** Reads the row through a cache. Its loader asks the replica, and its answer takes `ms` to arrive. */
  async read(cache: CacheView, ms = 0): Promise<number> {
    const load = async (): Promise<number> => {
      const row = this.#commits.filter((at) => at + this.#lagMs <= performance.now()).length;
      this.queries++;
      await sleep(ms);
      return row;
    };
    const row = await cache.getOrSet<unknown>(KEY, load, { ttl: '1h', staleIfError: '1h', tags: this.#tags });
    if (typeof row !== 'number') throw new Error('old row: an outsider was given one that is not committed');
    return row;
  }

  change(change: Change): Promise<void> {
    return this.#world.start(change.process, (process) => this.#change(process, change), ...TARGETS);
  }

  async #change(process: SimulatedProcess, { process: slot, how, ends, ms }: Change): Promise<unknown> {
    const { cache } = process;
    if (ends === 'after') {
      this.#commits.push(performance.now());
      return INVALIDATIONS[how === 'set' ? 'delete' : how](cache);
    }
    return cache.transaction(async () => {
      await INVALIDATIONS[how](cache);
      await Promise.all([cache.getOrSet(KEY, () => 'uncommitted', { tags: this.#tags }), sleep(ms)]);
      if (ends === 'rollback' || this.#world.process(slot) !== process) return;
      this.#commits.push(performance.now());
      if (ends === 'commit') return;
      this.#world.restart(slot);
      await new Promise(() => {});
    });
  }
}
