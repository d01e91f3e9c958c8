import type { CacheView, MultiCacheAdapter } from '@tierfall/multicache';
import { now, type ReadRecord, type Report, TIERS } from './report.ts';

/** Each shelf is a namespace that one loop writes to, so that its writes have an order. All may read and load. */
export const KEYS_ON_SHELF = 12;
/** A third of a shelf's keys have one of this many tags. */
export const TAGS = 2;

type Value = ReadRecord['value'];
type Written = ReturnType<CacheView['delete']>;

export function keysOn(shelf: number): number[] {
  return Array.from({ length: KEYS_ON_SHELF }, (_, index) => shelf * KEYS_ON_SHELF + index);
}

function tagsOf(key: number): string[] {
  return key % KEYS_ON_SHELF < KEYS_ON_SHELF / 3 ? [`tag ${key % TAGS}`] : [];
}

/** Makes calls on one cache, and records each. No call rejects. */
export class Client {
  readonly #cache: MultiCacheAdapter;
  readonly #id = now();
  readonly #worker: number;
  readonly #isFar: boolean;
  readonly #shelves: CacheView[] = [];
  readonly #report: () => Report;

  constructor(cache: MultiCacheAdapter, worker: number, isFar: boolean, report: () => Report) {
    this.#isFar = isFar;
    this.#cache = cache;
    this.#worker = worker;
    this.#report = report;
  }

  get(key: number): Promise<void> {
    return this.#read(key, (shelf) => shelf.get<Value>(`${key}`));
  }

  async getOrSet(key: number): Promise<void> {
    const load = async (): Promise<Value> => {
      const value = { key, madeAt: now() };
      this.#report().loads++;
      await new Promise((resolve) => setTimeout(resolve, 5));
      return value;
    };
    const startedAt = now();
    await this.#read(key, (shelf) => shelf.getOrSet(`${key}`, load, { tags: tagsOf(key) }));
    const report = this.#report();
    report.loadingReads++;
    report.worstLoadingWait = Math.max(report.worstLoadingWait, now() - startedAt);
  }

  set(key: number, padding?: string): Promise<void> {
    return this.#write('set', [key], (shelf) =>
      shelf.set(`${key}`, { key, madeAt: now(), padding }, { tags: tagsOf(key) }),
    );
  }

  delete(key: number): Promise<void> {
    return this.#write('delete', [key], (shelf) => shelf.delete(`${key}`));
  }

  deleteByTag(shelf: number, number: number): Promise<void> {
    const tag = `tag ${number}`;
    const keys = keysOn(shelf).filter((key) => tagsOf(key).includes(tag));
    return this.#write('deleteByTag', keys, (view) => view.deleteByTag(tag));
  }

  clear(shelf: number): Promise<void> {
    return this.#write('clear', keysOn(shelf), (view) => view.clear());
  }

  async #read(key: number, call: (shelf: CacheView) => Promise<Value | undefined>): Promise<void> {
    const [before, startedAt] = [this.#reachableTiers(), now()];
    const value = await call(this.#shelfOf(key)).catch(this.#fail);
    const endedAt = this.#end(startedAt);
    this.#report().reads++;
    if (value === undefined) return;
    const tiers = this.#reachableTiers().filter((tier) => before.includes(tier));
    this.#report().hits.push({
      worker: this.#worker,
      cache: this.#id,
      startedAt,
      endedAt,
      key,
      value: { key: value.key, madeAt: value.madeAt },
      tiers,
    });
  }

  async #write(name: string, keys: number[], call: (shelf: CacheView) => Written): Promise<void> {
    const startedAt = now();
    const result = await call(this.#shelfOf(keys[0] as number)).catch(this.#fail);
    const endedAt = this.#end(startedAt);
    if (result === undefined) return;
    const tiers = TIERS.filter((one) => !result.warning?.failures.some(({ tier }) => tier === one));
    this.#report().writes.push({
      worker: this.#worker,
      cache: this.#id,
      startedAt,
      endedAt,
      name,
      keys,
      tiers: this.#isFar ? tiers.slice(0, 1) : tiers,
      followers: this.#isFar ? tiers.slice(1) : [],
    });
  }

  #shelfOf(key: number): CacheView {
    const shelf = Math.floor(key / KEYS_ON_SHELF);
    this.#shelves[shelf] ??= this.#cache.namespace(`shelf ${shelf}`);
    return this.#shelves[shelf];
  }

  readonly #fail = (error: unknown): undefined => void this.#report().failures.push(String(error));

  #end(startedAt: number): number {
    const endedAt = now();
    this.#report().worstWait = Math.max(this.#report().worstWait, endedAt - startedAt);
    return endedAt;
  }

  #reachableTiers(): string[] {
    const reachable = this.#cache.health().filter(({ state }) => state !== 'down');
    return TIERS.filter((tier) => reachable.some(({ name }) => name === tier));
  }
}
