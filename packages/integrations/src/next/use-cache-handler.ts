import { buffer } from 'node:stream/consumers';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import { hashOf } from '../keys.ts';
import { Entries, type NextHandlerOptions } from './entries.ts';
import { drift } from './revalidations.ts';

/** The result of a `'use cache'` function, as Next.js hands it over. */
export interface UseCacheEntry {
  /** The serialized result. */
  value: ReadableStream<Uint8Array>;
  /** Its tags. */
  tags: string[];
  /** When the function began, in milliseconds since 1970. */
  timestamp: number;
  /** For how many seconds a browser may keep it. */
  stale: number;
  /** After how many seconds it is refreshed. */
  revalidate: number;
  /** After how many seconds it is a miss. */
  expire: number;
}

/** What Next.js calls on each of its `cacheHandlers`. */
export interface UseCacheHandler {
  /** Resolves to the entry, unless one of its tags or of the reading page's has expired it. */
  get(key: string, softTags: string[]): Promise<UseCacheEntry | undefined>;
  /** Stores the entry once it is complete. A `get` of the key waits for that. */
  set(key: string, pendingEntry: Promise<UseCacheEntry>): Promise<void>;
  /** Does nothing: the cache hears of revalidations by itself. */
  refreshTags(): Promise<void>;
  /** Resolves to `Infinity`, which tells Next.js that `get` checks the page's tags. */
  getExpiration(tags: string[]): Promise<number>;
  /** Makes the tags' entries misses, or with `durations` stale, for every instance. */
  updateTags(tags: string[], durations?: { expire?: number }): Promise<void>;
  /** What Next.js 15 calls in place of `updateTags`. */
  expireTags(...tags: string[]): Promise<void>;
}

type Item = Omit<UseCacheEntry, 'value'> & { value: Uint8Array };

/** Next.js puts its build into each key. A key also holds the function's arguments, and so is hashed. */
const SHELF = 'use-cache';

/**
 * Makes the object for `cacheHandlers` in next.config, which keeps the results of `'use cache'`.
 *
 * @example
 * export default createUseCacheHandler(cache);
 */
export function createUseCacheHandler(
  cache: MultiCacheAdapter,
  options?: NextHandlerOptions,
): UseCacheHandler {
  const entries = new Entries('createUseCacheHandler', cache, options);
  const pending = new Map<string, Promise<void>>();

  async function store(key: string, pendingEntry: Promise<UseCacheEntry>): Promise<void> {
    // A function that fails, or is cut short, is no failure of the cache.
    const item = await complete(pendingEntry).catch(() => undefined);
    if (item === undefined) return;
    const { tags, timestamp: startedAt, expire } = item;
    await entries.overlaps.whileStoring(tags, startedAt, () =>
      entries.set<Item>(SHELF, hashOf(key), {
        value: { ...item, timestamp: startedAt - drift() },
        tags,
        startedAt,
        expire,
      }),
    );
  }

  return {
    async get(key, softTags) {
      await pending.get(key);
      const found = await entries.get<Item>(SHELF, hashOf(key), softTags ?? []);
      if (found === undefined) return undefined;
      const { value, timestamp, revalidate, ...rest } = found.value;
      return {
        ...rest,
        value: streamOf(value),
        timestamp: timestamp + drift(),
        revalidate: found.isStale ? -1 : revalidate,
      };
    },
    async set(key, pendingEntry) {
      const storing = store(key, pendingEntry);
      pending.set(key, storing);
      await storing;
      if (pending.get(key) === storing) pending.delete(key);
    },
    refreshTags: async () => {},
    getExpiration: async () => Infinity,
    updateTags: (tags, durations) => entries.revalidate(tags, durations),
    expireTags: (...tags) => entries.revalidate(tags, undefined),
  };
}

async function complete(pendingEntry: Promise<UseCacheEntry>): Promise<Item> {
  const { value, tags, timestamp, stale, revalidate, expire } = await pendingEntry;
  return { value: await buffer(value), tags, timestamp, stale, revalidate, expire };
}

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      // A copy, since a reader may take the memory over, and the memory tier may share it.
      controller.enqueue(new Uint8Array(bytes));
      controller.close();
    },
  });
}
