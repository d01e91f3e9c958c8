import {
  aFunction,
  all,
  type CacheOperations,
  type Duration,
  idOf,
  type Lookup,
  looksReserved,
  MAX_KEY_BYTES,
  readDuration,
  scopeOf,
  scopeTarget,
  tagIdOf,
  type WriteResult,
} from '@tierfall/core';
import { entriesOf, idsOf, type SetEntry } from './arguments.ts';
import { Call } from './call.ts';
import type { Context } from './context.ts';
import { Draft } from './draft.ts';
import type { Engine } from './engine.ts';
import { listKeys } from './listing.ts';
import type { LoadRequest } from './loading/flight.ts';
import { LoadGroup } from './loading/load-group.ts';
import {
  type LoadOptions,
  loadPlan,
  type ReadOptions,
  type SetOptions,
  schemaOf,
  setPlan,
} from './loading/plan.ts';
import { type Found, WALKS } from './reader.ts';
import { type FromFound, itself, toLookup, toValue, toWriteResult } from './results.ts';
import type { Schema } from './schema.ts';
import { EVERY_ID } from './turns.ts';

export type Loader<T> = (signal: AbortSignal) => T | PromiseLike<T>;

/** Gets the missing keys. Gives their values in that order, or by key. */
export type ManyLoader<T> = (
  keys: string[],
  signal: AbortSignal,
) => readonly T[] | ReadonlyMap<string, T> | PromiseLike<readonly T[] | ReadonlyMap<string, T>>;

const aLoader = aFunction<(...args: unknown[]) => unknown>();

/** The calls that a `MultiCacheAdapter`, its sessions and its namespaces have in common. */
export class CacheView implements CacheOperations {
  readonly #context: Context;
  readonly #engine: Engine;
  readonly #scope: string;

  /** @internal */
  constructor(context: Context, scope: string) {
    this.#context = context;
    this.#engine = context.engine;
    this.#scope = scope;
  }

  /** Walks the tiers, and resolves to the first hit or to `undefined`. */
  get<T>(key: string, options?: ReadOptions<T>): Promise<T | undefined> {
    const hit = options === undefined ? this.#peek(key) : undefined;
    return (hit ?? this.#read('get', key, options, toValue)) as Promise<T | undefined>;
  }

  /** `get` with its story: which tier answered, the remaining time, and the warning. */
  lookup<T>(key: string, options?: ReadOptions<T>): Promise<Lookup<T>> {
    return this.#read('lookup', key, options, toLookup) as Promise<Lookup<T>>;
  }

  /** Resolves to the values in the keys' order. Each tier is asked only for what is still missing. */
  getMany<T>(keys: Iterable<string>, options?: ReadOptions<T>): Promise<(T | undefined)[]> {
    const work = (call: Call): Promise<(Found | undefined)[]> => {
      const schema = schemaOf('getMany', options);
      return all(idsOf(this.#scope, keys).map(([, id]) => this.#find(call, id, schema)));
    };
    return this.#context.perform(
      'getMany',
      undefined,
      work,
      (found) => found.map(toValue) as (T | undefined)[],
    );
  }

  /**
   * Writes to every tier.
   *
   * @example
   * await cache.set('user:1', user, { ttl: '1h', tags: ['users'] });
   */
  set(key: string, value: unknown, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('set', key, (call) => this.#prepareSet('set', key, value, options)(call));
  }

  /** If any entry is bad, none is written. */
  setMany(entries: Iterable<SetEntry>, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('setMany', undefined, (call) => {
      setPlan('setMany', this.#scope, options);
      const sets = entriesOf(entries, options).map((one) =>
        this.#prepareSet('setMany', one.key, one.value, one.options),
      );
      return all(sets.map((set) => set(call)));
    });
  }

  setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    return this.#write('setTTL', key, (call) => {
      const id = idOf(this.#scope, key);
      const ms = readDuration(ttl, 'ttl');
      return ms > 0 ? this.#engine.expire(call, id, ms) : this.#engine.erase(call, id);
    });
  }

  /** @internal As `setTTL`, but a tier that misses it keeps the entry for its earlier time. */
  static prolong(view: CacheView, key: string, ms: number): Promise<WriteResult> {
    return view.#write('setTTL', key, (call) => view.#engine.expire(call, idOf(view.#scope, key), ms, true));
  }

  delete(key: string): Promise<WriteResult> {
    return this.#erase('delete', key, () => [idOf(this.#scope, key)]);
  }

  deleteMany(keys: Iterable<string>): Promise<WriteResult> {
    return this.#erase('deleteMany', undefined, () => idsOf(this.#scope, keys).map(([, id]) => id));
  }

  /** Makes every entry with one of these tags a miss, at the cost of one delete for each tag. */
  deleteByTag(...tags: string[]): Promise<WriteResult> {
    return this.#erase('deleteByTag', undefined, () => tags.map((tag) => tagIdOf(this.#scope, tag)));
  }

  /** Removes the entries of this cache or namespace, and of the namespaces inside it. */
  clear(): Promise<WriteResult> {
    return this.#erase('clear', undefined, () => [scopeTarget(this.#scope)]);
  }

  /**
   * Resolves to the cached value, or loads and stores it. Concurrent misses run one loader, in all processes.
   *
   * @example
   * const user = await cache.getOrSet(`user:${id}`, (signal) => db.findUser(id, signal), { ttl: '1h' });
   */
  getOrSet<T, Output>(
    key: string,
    loader: Loader<T>,
    options: LoadOptions & { schema: Schema<Output> },
  ): Promise<Output | Extract<T, undefined>>;
  getOrSet<T>(key: string, loader: Loader<T>, options?: Duration | LoadOptions): Promise<T>;
  getOrSet(key: string, loader: Loader<unknown>, options?: unknown): Promise<unknown> {
    try {
      const plan = loadPlan('getOrSet', this.#scope, options);
      aLoader(loader, 'loader');
      return (plan.schema ? undefined : this.#peek(key)) ?? this.#loadOne(key, loader, plan);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** `getOrSet` for many keys, with one loader call for all that are missing. */
  getOrSetMany<T, Output>(
    keys: Iterable<string>,
    loader: ManyLoader<T>,
    options: LoadOptions & { schema: Schema<Output> },
  ): Promise<(Output | undefined)[]>;
  getOrSetMany<T>(
    keys: Iterable<string>,
    loader: ManyLoader<T>,
    options?: Duration | LoadOptions,
  ): Promise<(T | undefined)[]>;
  getOrSetMany(keys: Iterable<string>, loader: ManyLoader<unknown>, options?: unknown): Promise<unknown[]> {
    const work = (call: Call): Promise<unknown[]> => {
      const plan = loadPlan('getOrSetMany', this.#scope, options);
      const group = new LoadGroup(this.#observed(aLoader(loader, 'loader')));
      const requests = idsOf(this.#scope, keys).map(([key, id]) => ({ id, plan, ...group.member(key) }));
      return all(requests.map((request) => this.#load(call, request)));
    };
    return this.#context.perform('getOrSetMany', undefined, work, itself);
  }

  /** The keys that have an entry, in no order, without those of inner namespaces. */
  async *keys(): AsyncGenerator<string, void, undefined> {
    const { turns, tiers, reader } = this.#engine;
    const call = new Call(this.#context, 'keys', undefined);
    this.#context.pending.checkOpen();
    await turns.take(EVERY_ID, async () => {});
    let failure: unknown;
    try {
      for await (const keys of listKeys(call, this.#scope, tiers, reader)) {
        this.#context.pending.checkOpen();
        yield* keys;
      }
    } catch (error) {
      failure = error;
      throw error;
    } finally {
      call.warn(failure);
    }
  }

  /** A view with keys and tags of its own. */
  namespace(name: string): CacheView {
    return new CacheView(this.#context, scopeOf(this.#scope, name));
  }

  /** Only a valid key can be in memory, so a hit needs no other check. */
  #peek(key: string): Promise<unknown> | undefined {
    if (typeof key !== 'string' || key.length > MAX_KEY_BYTES || looksReserved(key)) return undefined;
    if (this.#context.pending.closed) return undefined;
    const id = this.#scope === '' ? key : this.#scope + key;
    return this.#engine.turns.isHeld(id) ? undefined : this.#engine.reader.peek(id);
  }

  #read<Result>(
    operation: string,
    key: string,
    options: unknown,
    toResult: FromFound<Result>,
  ): Promise<Result> {
    const work = (call: Call): Promise<Found | undefined> =>
      this.#find(call, idOf(this.#scope, key), schemaOf(operation, options));
    return this.#context.perform(operation, key, work, toResult);
  }

  #find(call: Call, id: string, schema: Schema | undefined): Promise<Found | undefined> {
    return this.#engine.turns.take(id, () => this.#engine.reader.find(call, id, WALKS.get, schema));
  }

  #write(
    operation: string,
    key: string | undefined,
    work: (call: Call) => Promise<unknown>,
  ): Promise<WriteResult> {
    return this.#context.perform(operation, key, work, toWriteResult);
  }

  /** Checks and encodes now. The write starts when the returned function is called. */
  #prepareSet(
    operation: string,
    key: unknown,
    value: unknown,
    options: unknown,
  ): (call: Call) => Promise<void> {
    const id = idOf(this.#scope, key);
    const plan = setPlan(operation, this.#scope, options);
    if (plan.tagIds) this.#engine.tags.checkCodecs();
    const draft = new Draft(this.#engine.tiers, id, value);
    return (call) => this.#engine.set(call, id, draft, plan);
  }

  #erase(operation: string, key: string | undefined, targets: () => string[]): Promise<WriteResult> {
    return this.#write(operation, key, (call) => all(targets().map((one) => this.#engine.erase(call, one))));
  }

  #loadOne(key: string, loader: Loader<unknown>, plan: LoadRequest['plan']): Promise<unknown> {
    const request = { id: idOf(this.#scope, key), plan, load: this.#observed(loader) };
    return this.#context.perform('getOrSet', key, (call) => this.#load(call, request), itself);
  }

  #load(call: Call, request: LoadRequest): Promise<unknown> {
    return this.#engine.turns.take(request.id, () => this.#engine.loads.getOrSet(call, request));
  }

  #observed<Args extends unknown[]>(loader: (...args: Args) => unknown): (...args: Args) => unknown {
    const { observer } = this.#engine;
    return observer ? (...args) => observer.loader(async () => loader(...args)) : loader;
  }
}
