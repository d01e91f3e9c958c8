import { aBoolean, aText, aTTL, type Duration, readOptions } from '@tierfall/core';
import { apartFromTransactions, type CacheView, type MultiCacheAdapter } from '@tierfall/multicache';
import { anAdapter, anErrorListener } from '../checks.ts';
import { type Report, reporterOf } from '../failures.ts';
import { Overlaps } from './overlaps.ts';
import { type Stamp, Tags } from './tags.ts';

/** The options of both handlers for Next.js. Give the two the same cache and namespace. */
export interface NextHandlerOptions {
  /** The cache's namespace. Each application needs its own. Default: `'next'`. */
  namespace?: string | undefined;
  /** The longest that an entry is kept, and so the pages of an old build. Default: `'1d'`. */
  maxTTL?: Duration | undefined;
  /**
   * Whether a page that the cache lacks is answered with the copy from `next build`, while it is rendered anew. That copy
   * may be older than a revalidation which the cache has lost. Default: `false`.
   */
  serveBuildCopies?: boolean | undefined;
  /** Hears of each call that failed, and was taken for a miss or left out. Default: a line on the console. */
  onError?: ((error: Error) => unknown) | undefined;
}

/** What a render has made. */
interface Rendered<T> {
  readonly value: T;
  readonly tags: readonly string[];
  /** On the clock of `localNow`. */
  readonly startedAt: number;
  /** After how many seconds Next.js will not serve it. */
  readonly expire: number | undefined;
}

interface Stored<T> {
  readonly value: T;
  readonly stamp: Stamp;
}

const CHECKS = { namespace: aText, maxTTL: aTTL, serveBuildCopies: aBoolean, onError: anErrorListener };
const DAY = 86_400_000;
/** Two starts that are this close can be the same one. */
const ROUNDING_MS = 1;

/** What this process knows of an application's tags, for each cache and namespace. Both handlers add to it. */
const applications = new WeakMap<CacheView, Map<string, { tags: Tags; overlaps: Overlaps }>>();

/** The entries of one application, for either handler. No call rejects: Next.js would fail the request. */
export class Entries {
  readonly report: Report;
  readonly overlaps: Overlaps;
  readonly servesBuildCopies: boolean;
  readonly #cache: CacheView;
  readonly #tags: Tags;
  readonly #maxTTL: number;

  constructor(owner: string, cache: MultiCacheAdapter, options: NextHandlerOptions | undefined) {
    anAdapter(cache, 'the cache');
    const {
      namespace = 'next',
      maxTTL = DAY,
      serveBuildCopies = false,
      onError,
    } = readOptions(owner, options, CHECKS);
    this.report = reporterOf(owner, onError);
    this.#cache = apartFromTransactions(cache).namespace(namespace);
    this.#maxTTL = maxTTL;
    this.servesBuildCopies = serveBuildCopies;

    const known = applications.get(cache) ?? new Map();
    const application = known.get(namespace) ?? {
      tags: new Tags(cache, namespace),
      overlaps: new Overlaps(),
    };
    applications.set(cache, known.set(namespace, application));
    this.overlaps = application.overlaps;
    this.#tags = application.tags;
    this.#tags.longestTTL = Math.max(this.#tags.longestTTL, maxTTL);
  }

  /** `shelf` is the inner namespace for one kind of entry. */
  async get<T>(
    shelf: string,
    key: string,
    readersTags: readonly string[],
  ): Promise<{ value: T; isStale: boolean } | undefined> {
    try {
      const [stored] = await Promise.all([
        this.#cache.namespace(shelf).get<Stored<T>>(key),
        this.#tags.epoch(),
      ]);
      // A build with a longer maxTTL may have stored this. A revalidation since then could be forgotten by now.
      if (stored === undefined || stored.stamp.start.at < Date.now() - this.#maxTTL) return undefined;
      const verdict = await this.#tags.judge(stored.stamp, readersTags);
      return verdict === 'expired' ? undefined : { value: stored.value, isStale: verdict === 'stale' };
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  async set<T>(shelf: string, key: string, { value, tags, startedAt, expire }: Rendered<T>): Promise<void> {
    try {
      const ttl = Math.min((expire ?? Infinity) * 1000, this.#maxTTL);
      if (!(ttl > 0)) return;
      const entries = this.#cache.namespace(shelf);
      const [stamp, current] = await Promise.all([
        this.#tags.stamp(tags, this.overlaps.earliestStart(tags, startedAt), ttl),
        entries.get<Stored<T>>(key).catch(() => undefined),
      ]);
      // `res.revalidate()` touches no tag. It only stores a newer render, which a slower one must not replace.
      if (stamp === undefined || (current && current.stamp.start.at > stamp.start.at + ROUNDING_MS)) return;
      await entries.set(key, { value, stamp } satisfies Stored<T>, ttl);
    } catch (error) {
      this.report(error);
    }
  }

  /** Whether the cache holds a render of the key, though that be expired, or remembers a revalidation of the tags since that time. */
  async knowsOfNewer(shelf: string, key: string, tags: readonly string[], time: number): Promise<boolean> {
    try {
      const signs = [this.#cache.namespace(shelf).has(key), this.#tags.wereRevalidatedSince(tags, time)];
      return (await Promise.all(signs)).includes(true);
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** Without `durations` the entries are misses at once. A write that every tier missed holds all the same. */
  async revalidate(tags: readonly string[], durations: { expire?: number } | undefined): Promise<void> {
    const staleFor = durations ? (durations.expire ?? Infinity) * 1000 : 0;
    await this.#tags.revalidate(tags, staleFor).catch(this.report);
  }
}
