import { MultiCacheError, type Store, StoreAdapter, type WriteResult } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import type { Model, Source } from './model.ts';
import { type SimulatedServer, SimulatedStore } from './simulated-store.ts';

class SimulatedAdapter extends StoreAdapter {
  constructor(name: string, store: Store) {
    super({ store, settings: { defaultName: name } });
  }
}

export interface Surroundings {
  readonly model: Model;
  readonly servers: Map<string, SimulatedServer>;
  readonly maxDebts: number;
  random(): number;
}

/** One cache instance. It tells the model of each write, and rejects a read that the model forbids. */
export class SimulatedProcess {
  readonly cache: MultiCacheAdapter;
  readonly links = new Map<string, SimulatedStore>();
  readonly #id: number;
  readonly #model: Model;
  readonly #setsUnderWay = new Set<Source>();

  constructor(id: number, hasMemory: boolean, { model, servers, maxDebts, random }: Surroundings) {
    for (const [name, server] of servers) this.links.set(name, new SimulatedStore(server, random));
    const tiers = [...this.links].map(([name, link]) => new SimulatedAdapter(name, link));
    this.cache = new MultiCacheAdapter([hasMemory && new MemoryAdapter(), ...tiers], {
      warnings: true,
      maxDebts,
    });
    this.#id = id;
    this.#model = model;
  }

  get(key: string): Promise<unknown> {
    return this.#read(key, () => this.cache.get(key));
  }

  getOrSet(key: string, tag: string | undefined, ttl: number, loadMs: number): Promise<unknown> {
    const loader = (): Promise<string> => {
      const value = this.#model.made({ key, tag, madeAt: this.#model.step() });
      return new Promise((resolve) => setTimeout(resolve, loadMs, value));
    };
    const options = { ttl, tags: tag ? [tag] : [], staleWhileRevalidate: 500 };
    return this.#read(key, () => this.cache.getOrSet(key, loader, options));
  }

  async set(key: string, tag: string | undefined, ttl: number): Promise<void> {
    const source = { key, tag, madeAt: Infinity };
    const value = this.#model.made(source);
    const set = (): Promise<WriteResult> => this.cache.set(key, value, { ttl, tags: tag ? [tag] : [] });
    this.#setsUnderWay.add(source);
    await this.#write(`set ${value}`, set, (older) => older.key === key);
    this.#setsUnderWay.delete(source);
    source.madeAt = this.#model.step();
  }

  isSetting(key: string): boolean {
    return [...this.#setsUnderWay].some((source) => source.key === key);
  }

  setTTL(key: string, ttl: number): Promise<void> {
    return this.#write(
      `setTTL ${key}`,
      () => this.cache.setTTL(key, ttl),
      () => false,
    );
  }

  delete(key: string): Promise<void> {
    return this.#write(
      `delete ${key}`,
      () => this.cache.delete(key),
      (older) => older.key === key,
    );
  }

  deleteByTag(tag: string): Promise<void> {
    return this.#write(
      `deleteByTag ${tag}`,
      () => this.cache.deleteByTag(tag),
      (older) => older.tag === tag,
    );
  }

  clear(): Promise<void> {
    return this.#write(
      'clear',
      () => this.cache.clear(),
      () => true,
    );
  }

  kill(): void {
    for (const link of this.links.values()) link.cut(Infinity);
  }

  async #write(
    name: string,
    call: () => Promise<WriteResult>,
    replaces: (older: Source) => boolean,
  ): Promise<void> {
    const startedAt = this.#model.step();
    const result = await call().catch(allowTotalFailure);
    if (result === undefined) return;
    const failed = result.warning?.failures.map(({ tier }) => tier) ?? [];
    this.#model.wrote({
      name,
      process: this.#id,
      startedAt,
      resolvedAt: this.#model.step(),
      resolvedAtTime: Date.now(),
      tiers: new Set([...this.links.keys()].filter((tier) => !failed.includes(tier))),
      wasPartial: failed.length > 0,
      replaces,
    });
  }

  async #read(key: string, call: () => Promise<unknown>): Promise<unknown> {
    const start = { process: this.#id, startedAt: this.#model.step(), startedAtTime: Date.now() };
    const inService = this.cache.health().filter(({ state }) => state !== 'down');
    const connections = inService.map(({ name }) => [name, this.links.get(name)?.connection] as const);
    const value = await call().catch(allowTotalFailure);
    const tiers = connections.filter(([, connection]) => connection?.isDead === false).map(([name]) => name);
    const violation = this.#model.judge({ ...start, tiers }, key, value);
    if (violation) throw new Error(violation);
    return value;
  }
}

function allowTotalFailure(error: unknown): undefined {
  if (!(error instanceof MultiCacheError)) throw error;
}
