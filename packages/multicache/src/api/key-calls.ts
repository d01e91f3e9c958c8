import type { Duration, WriteResult } from '@tierfall/core';
import type { TierHealth } from '../tiers/tier-health.ts';

/** The calls of a view that take and give no value, so they are the same whatever type its values have. */
export interface KeyCalls {
  /** Whether `get` would be a hit. */
  has(key: string): Promise<boolean>;

  /** Restarts an entry's time. Zero or less deletes it, and a missing key stays missing. */
  setTTL(key: string, ttl: Duration): Promise<WriteResult>;

  /** Removes an entry from every tier. A tier that is down never serves it again. */
  delete(key: string): Promise<WriteResult>;

  /** Like `delete` for many keys. If any of them is bad, none is deleted. */
  deleteMany(keys: Iterable<string>): Promise<WriteResult>;

  /** Makes every entry with one of these tags a miss, however many there are. */
  deleteByTag(...tags: string[]): Promise<WriteResult>;

  /**
   * Like `delete`, but the entry stays as a stale one: `get` misses, and `getOrSet` loads and can fall back on it. Its
   * stale windows count from now.
   */
  expire(key: string): Promise<WriteResult>;

  /** Like `expire`, for every entry with one of these tags. */
  expireByTag(...tags: string[]): Promise<WriteResult>;

  /** Removes the entries of this cache or namespace, and of the namespaces inside it. */
  clear(): Promise<WriteResult>;

  /**
   * The off switch of this cache or namespace, and of the namespaces inside it. For so long, in every process, calls that have a
   * loader go to it and store nothing, and a forced one deletes its key. All other calls go on. 0 ends it.
   *
   * @example
   * await cache.namespace('prices').bypass('10m');
   */
  bypass(duration: Duration): Promise<WriteResult>;

  /**
   * Wraps a database's transaction, and gives its result or its error. What is invalidated inside is not cached again, by any
   * process, until it has ended. Nothing that is loaded or set inside is stored.
   *
   * @example
   * await cache.transaction(() => db.transaction(async (tx) => {
   *   await tx.update(users).set({ name }).where(eq(users.id, id));
   *   await cache.delete(`user:${id}`);
   * }));
   */
  transaction<T>(fn: () => T | PromiseLike<T>): Promise<T>;

  /** The keys that have an entry, in no order, without those of inner namespaces. */
  keys(): AsyncGenerator<string, void, undefined>;

  /**
   * Resolves to `health()` once every tier has connected or failed. It rejects only if the cache is closed.
   *
   * @example
   * const isReady = (await cache.ready()).every(({ state }) => state !== 'down');
   */
  ready(): Promise<TierHealth[]>;
}
