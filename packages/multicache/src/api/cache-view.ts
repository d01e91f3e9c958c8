import type { CacheOperations, Duration, Lookup, Schema, WriteResult } from '@tierfall/core';
import type { SetEntry } from './arguments.ts';
import type { AddResult, IncrementResult, UpdateResult } from './atomic.ts';
import type {
  GetOrSetOptions,
  IncrementOptions,
  ReadOptions,
  SetOptions,
  ValueOptions,
} from './call-options.ts';
import type { ViewOptions } from './choice.ts';
import type { CacheEvents } from './events.ts';
import type { KeyCalls } from './key-calls.ts';
import type { Loader, ManyLoader, RowId } from './loading.ts';
import type { Memoized, MemoizeOptions } from './memoize/memoized.ts';
import type { TypedView } from './typed-view.ts';

/** The calls that a `MultiCacheAdapter`, its sessions and its namespaces have in common. A test may implement it. */
export interface CacheView extends CacheOperations, KeyCalls {
  /** Walks the tiers, and resolves to the first hit or to `undefined`. */
  get<T>(key: string, options?: ReadOptions<T>): Promise<T | undefined>;

  /** Like `get`, and also tells which tier answered, how long the entry has left, and the call's warning. */
  lookup<T>(key: string, options?: ReadOptions<T>): Promise<Lookup<T>>;

  /** Resolves to the values in the keys' order. Each tier is asked only for what is still missing. */
  getMany<T>(keys: Iterable<string>, options?: ReadOptions<T>): Promise<(T | undefined)[]>;

  /**
   * Stores a value in every tier. A tier that misses the write never serves the older value again.
   *
   * @example
   * await cache.set('user:1', user, { ttl: '1h', tags: ['users'] });
   */
  set(key: string, value: unknown, options?: Duration | SetOptions): Promise<WriteResult>;

  /**
   * Like `set` for many entries. If any of them is bad, none is written.
   *
   * @example
   * await cache.setMany([['a', 1], { key: 'b', value: 2, ttl: '1m' }], '1h');
   */
  setMany(entries: Iterable<SetEntry>, options?: Duration | SetOptions): Promise<WriteResult>;

  /** Resolves to the cached or loaded value, as the schema gives it. An entry that does not match is loaded anew. */
  getOrSet<T, Output>(
    key: string,
    loader: Loader<T>,
    options: GetOrSetOptions<T> & { schema: Schema<Output> },
  ): Promise<Output | Extract<T, undefined>>;

  /**
   * Resolves to the cached value, or loads and stores it. Concurrent misses run one loader, in all processes, so
   * there is no stampede. A loader that gives `undefined` stores nothing.
   *
   * @example
   * const user = await cache.getOrSet(`user:${id}`, (signal) => db.findUser(id, signal), { ttl: '1h' });
   */
  getOrSet<T>(key: string, loader: Loader<T>, options?: Duration | GetOrSetOptions<T>): Promise<T>;

  /** Like `getOrSet` with a schema, for many keys. */
  getOrSetMany<T, Output>(
    keys: Iterable<string>,
    loader: ManyLoader<T, RowId>,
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
    loader: ManyLoader<T, RowId>,
    options?: Duration | ValueOptions<T>,
  ): Promise<(T | undefined)[]>;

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

  /**
   * Adds to a counter, atomically across processes. A missing one starts at 0, and its TTL starts then.
   *
   * @example
   * const { value, ttl } = await cache.increment(`logins:${user}`, 1, { ttl: '15m' });
   */
  increment(key: string, by?: number, options?: Duration | IncrementOptions): Promise<IncrementResult>;

  /**
   * Stores a value only if the key is missing. Of many calls, in any processes, one adds it.
   *
   * @example
   * if ((await cache.add(`seen:${event.id}`, true, '1d')).added) await handle(event);
   */
  add(key: string, value: unknown, options?: Duration | SetOptions): Promise<AddResult>;

  /**
   * Resolves to the value, and deletes it. Of many calls, in any processes, one gets it.
   *
   * @example
   * const user = await cache.take<string>(`code:${code}`);
   */
  take<T>(key: string): Promise<T | undefined>;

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

  /** A view with keys and tags of its own. */
  namespace(name: string): CacheView;
  /**
   * The same view, with calls that all take and give `T`.
   *
   * @example
   * const users = cache.namespace<User>('users');
   */
  namespace<T>(name: string): TypedView<T>;
  // `ReturnType` and mocking libraries read only the last form.
  /** A view with keys and tags of its own. */
  namespace(name: string): CacheView;

  /**
   * The same keys, with another requirement for writes, or on some of the tiers only. It needs no closing.
   *
   * @example
   * await cache.with({ require: 'shared' }).delete(`token:${id}`);
   * const secrets = cache.namespace('secrets').with({ tiers: ['memory'] });
   */
  with(options: ViewOptions): CacheView;

  /**
   * Listens for hits, loads and the other events about the keys of this view, and of the namespaces and sessions inside it.
   *
   * @example
   * cache.on('load', ({ key, duration }) => log.debug({ key, duration }));
   */
  on<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this;

  /** Removes a listener that `on` added. */
  off<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this;
}
