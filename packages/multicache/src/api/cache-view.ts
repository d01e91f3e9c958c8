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
  type Schema,
  scopeOf,
  scopeTarget,
  tagIdOf,
  type WriteResult,
} from '@tierfall/core';
import { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import { LoadGroup } from '../load/load-group.ts';
import type { LoadRequest } from '../load/request.ts';
import { listKeys } from '../read/listing.ts';
import { type Found, WALKS } from '../read/walks.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { entriesOf, idsOf, type SetEntry } from './arguments.ts';
import {
  type LoadOptions,
  loadPlan,
  type ReadOptions,
  type SetOptions,
  schemaOf,
  setPlan,
} from './call-options.ts';
import type { Context } from './context.ts';
import { type FromFound, itself, toLookup, toValue, toWriteResult } from './results.ts';
import { expire, remove, set } from './writes.ts';

/** Gets the value of a key that is missing. The signal aborts at `loadTimeout`, and when the cache closes. */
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

  /** Like `get`, and also tells which tier answered, how long the entry has left, and the call's warning. */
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
   * Stores a value in every tier. A tier that misses the write never serves the older value again.
   *
   * @example
   * await cache.set('user:1', user, { ttl: '1h', tags: ['users'] });
   */
  set(key: string, value: unknown, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('set', key, (call) => this.#prepareSet('set', key, value, options)(call));
  }

  /**
   * Like `set` for many entries. If any of them is bad, none is written.
   *
   * @example
   * await cache.setMany([['a', 1], { key: 'b', value: 2, ttl: '1m' }], '1h');
   */
  setMany(entries: Iterable<SetEntry>, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('setMany', undefined, (call) => {
      setPlan('setMany', this.#scope, options);
      const sets = entriesOf(entries, options).map((one) =>
        this.#prepareSet('setMany', one.key, one.value, one.options),
      );
      return all(sets.map((start) => start(call)));
    });
  }

  /** Restarts an entry's time. Zero or less deletes it, and a missing key stays missing. */
  setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    return this.#write('setTTL', key, (call) => {
      const id = idOf(this.#scope, key);
      const ms = readDuration(ttl, 'ttl');
      return ms > 0 ? expire(this.#context, call, id, ms) : remove(this.#context, call, id);
    });
  }

  /** Removes an entry from every tier. A tier that is down never serves it again. */
  delete(key: string): Promise<WriteResult> {
    return this.#remove('delete', key, () => [idOf(this.#scope, key)]);
  }

  /** Like `delete` for many keys. If any of them is bad, none is deleted. */
  deleteMany(keys: Iterable<string>): Promise<WriteResult> {
    return this.#remove('deleteMany', undefined, () => idsOf(this.#scope, keys).map(([, id]) => id));
  }

  /** Makes every entry with one of these tags a miss, at the cost of one delete for each tag. */
  deleteByTag(...tags: string[]): Promise<WriteResult> {
    return this.#remove('deleteByTag', undefined, () => tags.map((tag) => tagIdOf(this.#scope, tag)));
  }

  /** Removes the entries of this cache or namespace, and of the namespaces inside it. */
  clear(): Promise<WriteResult> {
    return this.#remove('clear', undefined, () => [scopeTarget(this.#scope)]);
  }

  /** Resolves to the cached or loaded value, as the schema gives it. An entry that does not match is loaded anew. */
  getOrSet<T, Output>(
    key: string,
    loader: Loader<T>,
    options: LoadOptions & { schema: Schema<Output> },
  ): Promise<Output | Extract<T, undefined>>;
  /**
   * Resolves to the cached value, or loads and stores it. Concurrent misses run one loader, in all processes, so
   * there is no stampede. A loader that gives `undefined` stores nothing.
   *
   * @example
   * const user = await cache.getOrSet(`user:${id}`, (signal) => db.findUser(id, signal), { ttl: '1h' });
   */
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

  /** Like `getOrSet` with a schema, for many keys. */
  getOrSetMany<T, Output>(
    keys: Iterable<string>,
    loader: ManyLoader<T>,
    options: LoadOptions & { schema: Schema<Output> },
  ): Promise<(Output | undefined)[]>;
  /**
   * Like `getOrSet` for many keys, with one loader call for all that are missing.
   *
   * @example
   * const users = await cache.getOrSetMany(ids, (missing) => db.findUsers(missing), '1h');
   */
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
    const { trust, tiers, reader } = this.#engine;
    const call = new Call(this.#context, 'keys');
    this.#context.pending.checkOpen();
    await trust.whenInStep(async () => {});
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
    const now = Date.now();
    if (this.#context.pending.closed || !this.#engine.trust.admits(now)) return undefined;
    return this.#engine.reader.peek(this.#scope === '' ? key : this.#scope + key, now);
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
    return this.#engine.trust.whenInStep(() => this.#engine.reader.find(call, id, WALKS.get, schema));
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
    const encoded = new EncodedValue(this.#engine.tiers, id, value);
    return (call) => set(this.#context, call, id, encoded, plan);
  }

  #remove(operation: string, key: string | undefined, targets: () => string[]): Promise<WriteResult> {
    return this.#write(operation, key, (call) =>
      all(targets().map((one) => remove(this.#context, call, one))),
    );
  }

  #loadOne(key: string, loader: Loader<unknown>, plan: LoadRequest['plan']): Promise<unknown> {
    const request = { id: idOf(this.#scope, key), plan, load: this.#observed(loader) };
    return this.#context.perform('getOrSet', key, (call) => this.#load(call, request), itself);
  }

  #load(call: Call, request: LoadRequest): Promise<unknown> {
    if (request.plan.tagIds) this.#engine.tags.checkCodecs();
    return this.#engine.trust.whenInStep(() => this.#engine.loads.getOrSet(call, request));
  }

  #observed<Args extends unknown[]>(loader: (...args: Args) => unknown): (...args: Args) => unknown {
    const { observer } = this.#engine;
    return observer ? (...args) => observer.loader(async () => loader(...args)) : loader;
  }
}
