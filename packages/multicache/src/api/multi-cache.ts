import { COPY, THIS_COPY } from '@tierfall/core';
import type { WarningHandler } from '../call/warnings.ts';
import type { CacheStats } from '../stats/cache-stats.ts';
import type { TierHealth } from '../tiers/tier-health.ts';
import { CONTEXT, type Context } from './context.ts';
import { ViewClass } from './view.ts';

/** What an adapter and a session have beyond a namespace: a warning switch, and an end. */
export abstract class MultiCache extends ViewClass {
  /** @internal */
  declare readonly [CONTEXT]: Context;

  /** @internal */
  constructor(context: Context) {
    super(context, '');
  }

  /** @internal */
  get [COPY](): symbol {
    return THIS_COPY;
  }

  /** Turns warnings on. Without a handler, the earlier one stays. */
  enableWarnings(handler?: WarningHandler): void {
    this[CONTEXT].warnings.enable(handler);
  }

  /** Turns warnings off. The handler is kept for `enableWarnings`. */
  disableWarnings(): void {
    this[CONTEXT].warnings.disable();
  }

  /** Each tier's state and counters, as this process sees them. It asks no server. */
  health(): TierHealth[] {
    return this[CONTEXT].engine.health();
  }

  /**
   * Each namespace's hits, misses, loads and hottest keys in this process, with those of all sessions. It asks no server.
   *
   * @example
   * const worst = cache.stats().namespaces.toSorted((one, other) => other.misses - one.misses)[0];
   */
  stats(): CacheStats {
    return this[CONTEXT].engine.stats();
  }

  abstract close(): Promise<void>;

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
