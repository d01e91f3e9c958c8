import { aBoolean, aText, MultiCacheError, readOptions } from '@tierfall/core';
import { apartFromTransactions, type CacheView } from '@tierfall/multicache';
import { aCache, anErrorListener } from '../checks.ts';
import { type Report, reporterOf } from '../failures.ts';

/** The options of `RateLimitStore` and `ThrottlerStore`. */
export interface RateLimitOptions {
  /** The cache's namespace for the counters. Limiters with the same one count together. */
  namespace?: string | undefined;
  /** Whether requests pass, uncounted, while no shared tier is up. Default: `false`, so that they fail. */
  passWhenDown?: boolean | undefined;
  /** Hears of a failed decrement, and of each request that passed uncounted. Default: a line on the console. */
  onError?: ((error: Error) => unknown) | undefined;
}

const CHECKS = { namespace: aText, passWhenDown: aBoolean, onError: anErrorListener };

/** What the two stores have in common: their options, and what an outage means. */
export class Counters {
  readonly cache: CacheView;
  readonly namespace: string | undefined;
  readonly report: Report;
  readonly #passesWhenDown: boolean;

  constructor(owner: string, cache: CacheView, options: RateLimitOptions | undefined) {
    this.cache = apartFromTransactions(aCache(cache, 'the cache'));
    const given = readOptions(owner, options, CHECKS);
    this.namespace = given.namespace;
    this.#passesWhenDown = given.passWhenDown ?? false;
    this.report = reporterOf(owner, given.onError);
  }

  /**
   * Resolves to `undefined` for a request that passes uncounted. Only an outage lets one pass: a key that is too busy
   * to count is the very flood that a limit is for.
   */
  async unlessDown<T>(counting: Promise<T>): Promise<T | undefined> {
    try {
      return await counting;
    } catch (error) {
      if (!this.#passesWhenDown || !(error instanceof MultiCacheError)) throw error;
      this.report(error);
      return undefined;
    }
  }
}
