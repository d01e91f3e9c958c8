import { all, MultiCacheError, newToken } from '@tierfall/core';
import { apartFromTransactions, type CacheView, type MultiCacheAdapter } from '@tierfall/multicache';
import { keyFor } from '../keys.ts';
import {
  HeardRevalidations,
  isAfter,
  newRevalidation,
  type Revalidation,
  type Start,
} from './revalidations.ts';

/** What the cache holds for one tag. */
interface TagState {
  /** Entries record it. It is new after an expiry, and after the state was lost, so that a loss only causes misses. */
  readonly token: string;
  /** What began before this is a miss. */
  readonly expired: Revalidation;
  /** What began before this is stale, and from `until` on a miss. */
  readonly stale?: Revalidation & { readonly until: number };
  /** When the cache will drop this state. */
  readonly keptUntil: number;
}

/** What an entry records, so that any process can judge it. */
export interface Stamp {
  readonly start: Start;
  readonly tokens: readonly [tag: string, token: string][];
}

type Verdict = 'fresh' | 'stale' | 'expired';

/** For how long a state is kept that only a reader asked for. Without it, each read would ask every server for that tag. */
const UNUSED_MS = 600_000;
const EPOCH = 'epoch';

/**
 * The tags of Next.js. The cache's own cannot serve: Next.js judges an entry also by tags that it was not stored with,
 * those of the reading page's path, and can make a tag stale for a while. So each tag has a small entry that tells of
 * its last revalidation. No list of a tag's entries is kept.
 *
 * A tag with no state cannot be taken for one that was never revalidated:
 *
 * 1. Redis is down during `revalidatePath`, and drops that tag's state on its return.
 * 2. The page is rendered anew, and asks for data that was fetched before the outage.
 * 3. Nothing tells of the revalidation, so the old data would be served.
 *
 * So such a tag counts as revalidated at the epoch: the last time that any tier missed a revalidation. A tier that misses
 * the new epoch too drops the old one, and the next reader sets it to the present.
 */
export class Tags {
  /** The longest TTL of any entry. A revalidation must be remembered for that long. */
  longestTTL = 0;
  readonly #application: CacheView;
  readonly #states: CacheView;
  /** Revalidations go through this, so that one which any tier has missed rejects. */
  readonly #statesEverywhere: CacheView;
  readonly #heard = new HeardRevalidations();
  readonly #justCalled = new Map<string, Promise<void>>();

  constructor(cache: MultiCacheAdapter, namespace: string) {
    this.#application = apartFromTransactions(cache).namespace(namespace);
    this.#states = this.#application.namespace('tags');
    this.#statesEverywhere = this.#states.with({ require: 'all' });
  }

  /**
   * With `staleFor`, entries may be served for that many more milliseconds, while they are refreshed.
   *
   * Next.js tells each of its handlers of a revalidation, all at once. They share one write, or else:
   *
   * 1. Another instance reads the first write, and begins to refresh the page.
   * 2. The second write lands, and counts against that render. So the page is rendered twice.
   */
  revalidate(tags: readonly string[], staleFor = 0): Promise<void> {
    const call = JSON.stringify([tags, `${staleFor}`]);
    if (this.#justCalled.size === 0) queueMicrotask(() => this.#justCalled.clear());
    const writing = this.#justCalled.get(call) ?? this.#write(tags, staleFor);
    this.#justCalled.set(call, writing);
    return writing;
  }

  async #write(tags: readonly string[], staleFor: number): Promise<void> {
    try {
      await all(
        keysOf(tags).map((key) => (staleFor > 0 ? this.#makeStale(key, staleFor) : this.#expire(key))),
      );
    } catch (error) {
      await this.#application.set(EPOCH, Date.now(), Infinity);
      if (!(error instanceof MultiCacheError)) throw error;
    }
  }

  /** Sets the epoch if there is none. Call it before a render, or a new tag would count as revalidated during that render. */
  async epoch(): Promise<Revalidation> {
    const knownAt = await this.#application.getOrSet(EPOCH, () => Date.now(), Infinity);
    const revalidation = { id: `${knownAt}`, knownAt };
    this.#heard.note(revalidation);
    return revalidation;
  }

  /** For an entry that is to be kept for `ttl`. Resolves to `undefined` if a revalidation has made it a miss already. */
  async stamp(tags: readonly string[], startedAt: number, ttl: number): Promise<Stamp | undefined> {
    const keys = keysOf(tags);
    const found = await this.#read(keys);
    const lasts = (state?: TagState): state is TagState => (state?.keptUntil ?? 0) >= Date.now() + ttl;
    const states = await all(
      found.map(async (state, index) => (lasts(state) ? state : this.#keep(keys[index] as string))),
    );
    const start = this.#heard.startOf(startedAt);
    if (verdictOf(start, states) === 'expired') return undefined;
    return { start, tokens: states.map(({ token }, index) => [keys[index] as string, token]) };
  }

  /** Judges an entry by its own tags, and by those of its reader. */
  async judge({ start, tokens }: Stamp, readersTags: readonly string[]): Promise<Verdict> {
    const keys = [...new Set([...tokens.map(([key]) => key), ...keysOf(readersTags)])];
    const found = await this.#read(keys);
    if (tokens.some(([, token], index) => found[index]?.token !== token)) return 'expired';
    return verdictOf(
      start,
      await all(found.map(async (state, index) => state ?? this.#unused(keys[index] as string))),
    );
  }

  /** The epoch does not count. It stands in the state of a tag that was never revalidated, and its id is its time. */
  async wereRevalidatedSince(tags: readonly string[], time: number): Promise<boolean> {
    const counts = (one: Revalidation | undefined): boolean =>
      one !== undefined && one.knownAt > time && one.id !== `${one.knownAt}`;
    return (await this.#read(keysOf(tags))).some((state) => counts(state?.expired) || counts(state?.stale));
  }

  async #read(keys: string[]): Promise<(TagState | undefined)[]> {
    const states = await this.#states.getMany<TagState>(keys);
    for (const state of states) this.#note(state);
    return states;
  }

  #note(state: TagState | undefined): void {
    this.#heard.note(state?.expired);
    this.#heard.note(state?.stale);
  }

  async #expire(key: string): Promise<void> {
    const state = newState(newRevalidation(), this.#life);
    await this.#statesEverywhere.set(key, state, this.#life).finally(() => this.#note(state));
  }

  /** Where no tier can decide an `update`, the tag expires: a plain write holds through any outage. */
  async #makeStale(key: string, staleFor: number): Promise<void> {
    const revalidation = newRevalidation();
    const change = ({ stale, ...state }: TagState): TagState => ({
      ...state,
      // What an earlier revalidation has made a miss by now must not become stale again.
      expired: stale && stale.until <= Date.now() ? { id: stale.id, knownAt: stale.knownAt } : state.expired,
      stale: { ...revalidation, until: Date.now() + staleFor },
    });
    await this.#update(this.#statesEverywhere, key, change).catch(async (error) => {
      const [state] = await this.#read([key]).catch(() => []);
      if (state?.stale?.id !== revalidation.id) return this.#expire(key);
      // The update was made, and some tier has missed it.
      throw error;
    });
  }

  /**
   * Makes a state, or prolongs it. `update` tells the other processes, and `getOrSet` does not: two of them could each
   * keep another token in memory, and replace each other's pages without end. So that serves only in an outage.
   */
  #keep(key: string): Promise<TagState> {
    const load = async (): Promise<TagState> => newState(await this.epoch(), this.#life);
    return this.#update(this.#states, key, (state) => state).catch(() =>
      this.#states.getOrSet(key, load, this.#life),
    );
  }

  async #update(states: CacheView, key: string, change: (state: TagState) => TagState): Promise<TagState> {
    const life = this.#life;
    const next = async (state?: TagState): Promise<TagState> => ({
      ...change(state ?? newState(await this.epoch(), life)),
      keptUntil: Date.now() + life,
    });
    const { value } = await states.update<TagState>(key, next, life);
    this.#note(value);
    return value;
  }

  async #unused(key: string): Promise<TagState> {
    const state = newState(await this.epoch(), UNUSED_MS);
    // Failures are ignored: without the entry, the next reader comes to the same state.
    this.#states.add(key, state, UNUSED_MS).catch(() => {});
    return state;
  }

  /** Twice what is needed, so that a state is seldom prolonged. */
  get #life(): number {
    return 2 * this.longestTTL;
  }
}

function newState(expired: Revalidation, life: number): TagState {
  return { token: newToken(), expired, keptUntil: Date.now() + life };
}

function verdictOf(start: Start, states: TagState[]): Verdict {
  if (!states.every(({ expired }) => isAfter(start, expired))) return 'expired';
  const ends = states.flatMap(({ stale }) => (stale && !isAfter(start, stale) ? [stale.until] : []));
  if (ends.length === 0) return 'fresh';
  return ends.every((until) => Date.now() < until) ? 'stale' : 'expired';
}

/** A page lists its tags with commas between them. So a tag with a comma is taken apart wherever it appears. */
export function keysOf(tags: readonly string[]): string[] {
  return [...new Set(tags.flatMap((tag) => tag.split(',')).map(keyFor))];
}
