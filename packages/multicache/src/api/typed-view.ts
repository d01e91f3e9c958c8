import type { Duration, Lookup, WriteResult } from '@tierfall/core';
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

/** What `namespace<T>(name)` gives: a `CacheView` whose values all have one type. Only a `schema` checks that at run time. */
export interface TypedView<T> extends KeyCalls {
  /** Resolves to the value, or to `undefined` on a miss. */
  get(key: string, options?: ReadOptions<T>): Promise<T | undefined>;
  /** Like `get`, and also tells which tier answered, and how long the entry has left. */
  lookup(key: string, options?: ReadOptions<T>): Promise<Lookup<T>>;
  /** Resolves to the values in the keys' order. */
  getMany(keys: Iterable<string>, options?: ReadOptions<T>): Promise<(T | undefined)[]>;
  /** Stores a value in every tier. */
  set(key: string, value: T, options?: Duration | SetOptions): Promise<WriteResult>;
  /** Like `set` for many entries. */
  setMany(
    entries: Iterable<readonly [key: string, value: T] | ({ key: string; value: T } & SetOptions)>,
    options?: Duration | SetOptions,
  ): Promise<WriteResult>;
  /** Resolves to the cached value, or loads and stores it. */
  getOrSet(
    key: string,
    loader: Loader<T>,
    options?: Duration | (GetOrSetOptions<T> & ReadOptions<T>),
  ): Promise<T>;
  /** Like `getOrSet`, for a loader that may find nothing. */
  getOrSet(
    key: string,
    loader: Loader<T | undefined>,
    options?: Duration | (GetOrSetOptions<T | undefined> & ReadOptions<T>),
  ): Promise<T | undefined>;
  /** Like `getOrSet` for many keys, with one loader call for all that are missing. */
  getOrSetMany(
    keys: Iterable<string>,
    loader: ManyLoader<T | undefined, RowId>,
    options?: Duration | (ValueOptions<T> & ReadOptions<T>),
  ): Promise<(T | undefined)[]>;
  /** Like `getOrSetMany`, for a loader that may give an Error for a key. */
  getOrSetMany(
    keys: Iterable<string>,
    loader: ManyLoader<T | Error | undefined, RowId>,
    options?: Duration | (ValueOptions<T> & ReadOptions<T>),
  ): Promise<(T | Error | undefined)[]>;
  /** Returns a function that caches the results of `fn` by its arguments. */
  memoize<Args extends unknown[], Result extends T | undefined>(
    name: string,
    fn: (...args: Args) => Result | PromiseLike<Result>,
    options?: Duration | (MemoizeOptions<[Args][Args extends unknown ? 0 : never], T> & ReadOptions<T>),
  ): Memoized<Args, T | Extract<Result, undefined>>;
  /** Adds to a counter. Only a view that takes numbers has it. */
  readonly increment: number extends T
    ? (key: string, by?: number, options?: Duration | IncrementOptions) => Promise<IncrementResult>
    : never;
  /** Stores a value only if the key is missing. */
  add(key: string, value: T, options?: Duration | SetOptions): Promise<AddResult>;
  /** Resolves to the value, and deletes it. */
  take(key: string): Promise<T | undefined>;
  /** Stores what `fn` makes of the current value. */
  update(
    key: string,
    fn: (current: T | undefined) => T | PromiseLike<T>,
    options?: Duration | SetOptions,
  ): Promise<UpdateResult<T>>;
  /** Like `update`, for a function that may give `undefined` to change nothing. */
  update(
    key: string,
    fn: (current: T | undefined) => T | undefined | PromiseLike<T | undefined>,
    options?: Duration | SetOptions,
  ): Promise<UpdateResult<T | undefined>>;
  /** A view inside this one, of the same type unless you name another. */
  namespace<Inner = T>(name: string): TypedView<Inner>;
  /** The same keys, with another requirement for writes, or on some of the tiers only. */
  with(options: ViewOptions): TypedView<T>;
  /** Listens for hits, loads and the other events about the keys of this view. */
  on<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this;
  /** Removes a listener that `on` added. */
  off<Name extends keyof CacheEvents>(event: Name, listener: (event: CacheEvents[Name]) => unknown): this;
}
