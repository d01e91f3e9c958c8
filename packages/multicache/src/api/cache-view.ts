import {
  type CacheOperations,
  checkKey,
  type Duration,
  idOf,
  keyOf,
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
import type { Plan } from '../load/plan.ts';
import { listHits } from '../read/listing.ts';
import { type Found, WALKS } from '../read/walks.ts';
import type { Tier } from '../tiers/tier.ts';
import type { TierHealth } from '../tiers/tier-health.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { entriesOf, keysAndIdsOf, type SetEntry } from './arguments.ts';
import {
  type AddResult,
  add,
  type IncrementResult,
  increment,
  type Place,
  take,
  type UpdateResult,
  update,
} from './atomic.ts';
import { isWaiting, startEarlierWrites } from './backlog.ts';
import {
  type IncrementOptions,
  loadPlan,
  type ReadOptions,
  type SetOptions,
  schemaOf,
  setPlan,
  type ValueOptions,
} from './call-options.ts';
import type { Context } from './context.ts';
import type { CacheEvents } from './events.ts';
import { aLoader, type Loader, loadMany, loadOne, type ManyLoader } from './loading.ts';
import { type Memoized, type MemoizeOptions, memoize } from './memoize.ts';
import { whenConnected } from './readiness.ts';
import { type FromFound, itself, toLookup, toValue, toWriteResult } from './results.ts';
import { inSlices } from './slices.ts';
import { expire, invalidate, remove, type Setting, set, setMany } from './writes.ts';

/** The calls that a `MultiCacheAdapter`, its sessions and its namespaces have in common. */
export class CacheView implements CacheOperations {
  readonly #context: Context;
  readonly #engine: Engine;
  readonly #scope: string;
  /** A memoized function keeps its results in a namespace, and its tags outside. */
  readonly #scopeOfLoadedTags: string;

  /** @internal */
  constructor(context: Context, scope: string, scopeOfLoadedTags = scope) {
    this.#context = context;
    this.#engine = context.engine;
    this.#scope = scope;
    this.#scopeOfLoadedTags = scopeOfLoadedTags;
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

  /** Whether `get` would be a hit. */
  has(key: string): Promise<boolean> {
    return this.#peek(key)?.then(() => true) ?? this.#read('has', key, undefined, Boolean);
  }

  /** Resolves to the values in the keys' order. Each tier is asked only for what is still missing. */
  getMany<T>(keys: Iterable<string>, options?: ReadOptions<T>): Promise<(T | undefined)[]> {
    const work = (call: Call): Promise<unknown[]> => {
      const schema = schemaOf('getMany', options);
      const listed = keysAndIdsOf(this.#scope, keys);
      const readAt = (index: number): Promise<unknown> =>
        this.#find(call, listed.keys[index] as string, listed.ids[index] as string, schema).then(toValue);
      return inSlices(this.#context, listed.ids, readAt, { writes: false });
    };
    return this.#context.perform('getMany', undefined, work, itself) as Promise<(T | undefined)[]>;
  }

  /**
   * Stores a value in every tier. A tier that misses the write never serves the older value again.
   *
   * @example
   * await cache.set('user:1', user, { ttl: '1h', tags: ['users'] });
   */
  set(key: string, value: unknown, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('set', key, (call) => {
      const id = idOf(this.#scope, key);
      return set(this.#context, call, this.#settingOf(id, value, setPlan('set', this.#scope, options)));
    });
  }

  /**
   * Like `set` for many entries. If any of them is bad, none is written.
   *
   * @example
   * await cache.setMany([['a', 1], { key: 'b', value: 2, ttl: '1m' }], '1h');
   */
  setMany(entries: Iterable<SetEntry>, options?: Duration | SetOptions): Promise<WriteResult> {
    return this.#write('setMany', undefined, (call) => {
      const common = setPlan('setMany', this.#scope, options);
      const settings = entriesOf(entries, options).map((one) => {
        const id = idOf(this.#scope, one.key);
        const plan = one.options === options ? common : setPlan('setMany', this.#scope, one.options);
        return this.#settingOf(id, one.value, plan);
      });
      return setMany(this.#context, call, settings);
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
    return this.#write('delete', key, (call) => remove(this.#context, call, idOf(this.#scope, key)));
  }

  /** Like `delete` for many keys. If any of them is bad, none is deleted. */
  deleteMany(keys: Iterable<string>): Promise<WriteResult> {
    return this.#write('deleteMany', undefined, (call) => {
      const { ids } = keysAndIdsOf(this.#scope, keys);
      return inSlices(this.#context, ids, (index) => remove(this.#context, call, ids[index] as string), {
        writes: true,
      });
    });
  }

  /** Makes every entry with one of these tags a miss, however many there are. */
  deleteByTag(...tags: string[]): Promise<WriteResult> {
    return this.#write('deleteByTag', undefined, (call) => {
      const tagIds = tags.map((tag) => tagIdOf(this.#scope, tag));
      return invalidate(this.#context, call, this.#scope, tagIds);
    });
  }

  /** Removes the entries of this cache or namespace, and of the namespaces inside it. */
  clear(): Promise<WriteResult> {
    return this.#write('clear', undefined, (call) => remove(this.#context, call, scopeTarget(this.#scope)));
  }

  /** Resolves to the cached or loaded value, as the schema gives it. An entry that does not match is loaded anew. */
  getOrSet<T, Output>(
    key: string,
    loader: Loader<T>,
    options: ValueOptions<T> & { schema: Schema<Output> },
  ): Promise<Output | Extract<T, undefined>>;
  /**
   * Resolves to the cached value, or loads and stores it. Concurrent misses run one loader, in all processes, so
   * there is no stampede. A loader that gives `undefined` stores nothing.
   *
   * @example
   * const user = await cache.getOrSet(`user:${id}`, (signal) => db.findUser(id, signal), { ttl: '1h' });
   */
  getOrSet<T>(key: string, loader: Loader<T>, options?: Duration | ValueOptions<T>): Promise<T>;
  getOrSet(key: string, loader: Loader<unknown>, options?: unknown): Promise<unknown> {
    try {
      const plan = loadPlan('getOrSet', this.#scopeOfLoadedTags, options);
      aLoader(loader, 'loader');
      const hit = plan.schema || plan.force ? undefined : this.#peek(key);
      return hit ?? loadOne(this.#context, this.#scope, key, loader, plan);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Like `getOrSet` with a schema, for many keys. */
  getOrSetMany<T, Output>(
    keys: Iterable<string>,
    loader: ManyLoader<T>,
    options: ValueOptions<T> & { schema: Schema<Output> },
  ): Promise<(Output | undefined)[]>;
  /**
   * Like `getOrSet` for many keys, with one loader call for all that are missing, or for each 5,000 of them.
   *
   * @example
   * const users = await cache.getOrSetMany(ids, (missing) => db.findUsers(missing), '1h');
   */
  getOrSetMany<T>(
    keys: Iterable<string>,
    loader: ManyLoader<T>,
    options?: Duration | ValueOptions<T>,
  ): Promise<(T | undefined)[]>;
  getOrSetMany(keys: Iterable<string>, loader: ManyLoader<unknown>, options?: unknown): Promise<unknown[]> {
    return loadMany(this.#context, this.#scope, keys, loader, options);
  }

  /** Like `memoize`, and gives each result as the schema does. */
  memoize<Args extends unknown[], T, Output>(
    name: string,
    fn: (...args: Args) => T | PromiseLike<T>,
    options: MemoizeOptions<[Args][Args extends unknown ? 0 : never], T> & { schema: Schema<Output> },
  ): Memoized<Args, Output | Extract<T, undefined>>;
  /**
   * Returns a function that caches the results of `fn` by its arguments, as `getOrSet` would. Processes that use the
   * same name share the results.
   *
   * @example
   * const findUser = cache.memoize('findUser', (id: number) => db.findUser(id), { ttl: '1h' });
   * await findUser(1);
   * await findUser.delete(1);
   */
  memoize<Args extends unknown[], T>(
    name: string,
    fn: (...args: Args) => T | PromiseLike<T>,
    // This is NoInfer<Args>, which TypeScript lacks before 5.4. An option's function may take fewer arguments than fn.
    options?: Duration | MemoizeOptions<[Args][Args extends unknown ? 0 : never], T>,
  ): Memoized<Args, T>;
  memoize(name: string, fn: unknown, options?: unknown): Memoized<unknown[], unknown> {
    checkKey(name, 'the name of a memoized function');
    const scope = scopeOf(this.#scope, `memoize.${name}`);
    return memoize(new CacheView(this.#context, scope, this.#scope), fn, options);
  }

  /**
   * Adds to a counter, atomically across processes. A missing one starts at 0, and its TTL starts then.
   *
   * @example
   * const { value, ttl } = await cache.increment(`logins:${user}`, 1, { ttl: '15m' });
   */
  increment(key: string, by: number = 1, options?: Duration | IncrementOptions): Promise<IncrementResult> {
    return increment(this.#placeOf(key), by, options);
  }

  /**
   * Stores a value only if the key is missing. Of many calls, in any processes, one adds it.
   *
   * @example
   * if ((await cache.add(`seen:${event.id}`, true, '1d')).added) await handle(event);
   */
  add(key: string, value: unknown, options?: Duration | SetOptions): Promise<AddResult> {
    return add(this.#placeOf(key), value, options);
  }

  /**
   * Resolves to the value, and deletes it. Of many calls, in any processes, one gets it.
   *
   * @example
   * const user = await cache.take<string>(`code:${code}`);
   */
  take<T>(key: string): Promise<T | undefined> {
    return take(this.#placeOf(key)) as Promise<T | undefined>;
  }

  /**
   * Stores what `fn` makes of the current value, and runs it again if the key has changed meanwhile. The entry keeps its
   * time and its tags, unless the options give others.
   *
   * @example
   * await cache.update<string[]>('cart:1', (items = []) => [...items, 'apple']);
   */
  update<T>(
    key: string,
    fn: (current: T | undefined) => T | PromiseLike<T>,
    options?: Duration | SetOptions,
  ): Promise<UpdateResult<T>>;
  /** Like `update`, for a function that may give `undefined` to change nothing. */
  update<T>(
    key: string,
    fn: (current: T | undefined) => T | undefined | PromiseLike<T | undefined>,
    options?: Duration | SetOptions,
  ): Promise<UpdateResult<T | undefined>>;
  update(key: string, fn: unknown, options?: unknown): Promise<UpdateResult<unknown>> {
    return update(this.#placeOf(key), fn, options);
  }

  /** The keys that have an entry, in no order, without those of inner namespaces. */
  async *keys(): AsyncGenerator<string, void, undefined> {
    const { trust, tiers, reader } = this.#engine;
    const call = new Call(this.#context, 'keys');
    this.#context.pending.checkOpen();
    startEarlierWrites(scopeTarget(this.#scope));
    await trust.whenInStep(async () => {});
    const isOwn = (id: string): boolean => keyOf(this.#scope, id) !== undefined;
    let failure: unknown;
    try {
      for await (const ids of listHits(call, this.#scope, isOwn, tiers, reader)) {
        this.#context.pending.checkOpen();
        yield* ids.map((id) => keyOf(this.#scope, id) as string);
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

  /**
   * Resolves to `health()` once every tier has connected or failed. It rejects only if the cache is closed.
   *
   * @example
   * const isReady = (await cache.ready()).every(({ state }) => state !== 'down');
   */
  ready(): Promise<TierHealth[]> {
    const health = (): TierHealth[] => this.#engine.health();
    return this.#context.perform('ready', undefined, (call) => whenConnected(this.#engine, call), health);
  }

  /**
   * Listens for the hits, misses or loads of this view, and of the namespaces and sessions inside it.
   *
   * @example
   * cache.on('load', ({ key, duration }) => log.debug({ key, duration }));
   */
  on<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this {
    this.#context.listeners.add(event, this.#scope, listener);
    return this;
  }

  /** Removes a listener that `on` added. */
  off<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this {
    this.#context.listeners.remove(event, this.#scope, listener);
    return this;
  }

  /** Only a valid key can be in memory, so a hit needs no other check. */
  #peek(key: string): Promise<unknown> | undefined {
    if (typeof key !== 'string' || key.length > MAX_KEY_BYTES || looksReserved(key)) return undefined;
    const now = Date.now();
    const { pending, listeners } = this.#context;
    if (pending.closed || !this.#engine.trust.admits(now)) return undefined;
    const id = this.#scope === '' ? key : this.#scope + key;
    const hit = isWaiting(id) ? undefined : this.#engine.reader.peek(id, now);
    if (hit && listeners.any)
      listeners.tellHit(this.#scope, key, (this.#engine.tiers[0] as Tier).name, false);
    return hit;
  }

  #read<Result>(
    operation: string,
    key: string,
    options: unknown,
    toResult: FromFound<Result>,
  ): Promise<Result> {
    const work = (call: Call): Promise<Found | undefined> =>
      this.#find(call, key, idOf(this.#scope, key), schemaOf(operation, options));
    return this.#context.perform(operation, key, work, toResult);
  }

  #find(call: Call, key: string, id: string, schema: Schema | undefined): Promise<Found | undefined> {
    const { listeners } = this.#context;
    startEarlierWrites(id);
    const finding = this.#engine.trust.whenInStep(() =>
      this.#engine.reader.find(call, id, WALKS.get, schema),
    );
    if (!listeners.any) return finding;
    return finding.then((found) => {
      listeners.tellRead(this.#scope, key, found);
      return found;
    });
  }

  #write(
    operation: string,
    key: string | undefined,
    work: (call: Call) => Promise<unknown>,
  ): Promise<WriteResult> {
    return this.#context.perform(operation, key, work, toWriteResult);
  }

  #settingOf(id: string, value: unknown, plan: Plan): Setting {
    this.#engine.tags.checkCodecs(plan.tagIds);
    return { id, value: new EncodedValue(this.#engine.tiers, id, value), plan };
  }

  #placeOf(key: string): Place {
    return { context: this.#context, scope: this.#scope, key };
  }
}
