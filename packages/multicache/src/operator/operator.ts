import {
  InvalidOptionError,
  idOf,
  isOfOtherCopy,
  kindOf,
  type Lookup,
  OTHER_COPY,
  PROBE_ID,
  quote,
  remainingTTL,
  roundTrip,
  scopeOf,
  type TierFailure,
  type WriteResult,
} from '@tierfall/core';
import type { CacheView } from '../api/cache-view.ts';
import { CONTEXT, type Context } from '../api/context.ts';
import { MultiCacheAdapter } from '../api/multi-cache-adapter.ts';
import { toWriteResult } from '../api/results.ts';
import { renew } from '../api/writes.ts';
import { Call } from '../call/call.ts';
import { Warnings } from '../call/warnings.ts';
import type { Engine } from '../engine.ts';
import type { Observer } from '../tiers/observer.ts';
import type { Tier } from '../tiers/tier.ts';

/** What the integrations need of a cache's engine. */
export class Operator {
  readonly #name: string;
  readonly #engine: Engine;

  constructor(cache: MultiCacheAdapter) {
    this.#engine = engineBehind(cache);
    this.#name = cache.name;
  }

  /** Why the tiers are down, if every shared one is. */
  sharedOutage(): TierFailure[] | undefined {
    const { tiers, shared } = this.#engine;
    if (shared.some((tier) => !tier.outage)) return undefined;
    return tiers.flatMap(({ name, outage }) => (outage ? [{ tier: name, error: outage }] : []));
  }

  /** The value as it would come back, from each of the tiers' codecs. */
  copiesOf(value: unknown): unknown[] {
    const codecs = new Set(this.#engine.tiers.map(({ limits }) => limits.codec));
    return Array.from(codecs, (codec) => roundTrip(codec, PROBE_ID, value));
  }

  /** From now on, a delete of one of the cache's own keys also reaches the versions that `@Cached` may keep of it. */
  expectVersions(): void {
    this.#engine.hasVersionedKeys = true;
  }

  /** Calls the listener when the cache has closed, unless the returned function is called first. */
  onClose(listener: () => void): () => void {
    this.#engine.stopListeners.add(listener);
    return () => this.#engine.stopListeners.delete(listener);
  }

  /** Has one observer wrap the cache's slow work, until the returned function is called. */
  observe(observer: Observer): () => void {
    const engine = this.#engine;
    if (engine.observer) {
      const remedy = 'first call the function that instrument returned';
      throw new InvalidOptionError(`${quote(this.#name)} is instrumented already: ${remedy}`);
    }
    engine.observer = observer;
    return () => {
      if (engine.observer === observer) engine.observer = undefined;
    };
  }

  /**
   * The time that a hit has left, given that no entry lives longer than `longest`. A tier's `maxTTL`, or its
   * `defaultTTL` in a backfill, may have shortened that tier's copy. While that is possible, this asks the next tier
   * too.
   */
  async uncutTTL(
    namespace: string,
    key: string,
    { tier, ttl }: Lookup<unknown>,
    longest: number,
  ): Promise<number | undefined> {
    const { tiers } = this.#engine;
    const id = idOf(scopeOf('', namespace), key);
    let [left, source] = [ttl, tiers.find(({ name }) => name === tier) as Tier];
    const mayHaveCut = (limit: number): boolean => (left ?? 0) <= limit && limit < longest;
    for (const next of tiers.slice(source.position + 1)) {
      if (![source.limits.maxTTL, source.limits.defaultTTL].some(mayHaveCut)) break;
      const more = await timeLeftOn(next, id);
      if (more !== undefined) [left, source] = [Math.max(left ?? 0, more), next];
    }
    return left;
  }

  /** As `setTTL` in a namespace, but a tier that misses it keeps the entry for its earlier time, and owes no debt. */
  prolong(view: CacheView, namespace: string, key: string, ms: number): Promise<WriteResult> {
    const context = (view as unknown as { [CONTEXT]: Context })[CONTEXT];
    const scope = scopeOf('', namespace);
    const work = (call: Call): Promise<void> => renew(context, call, idOf(scope, key), ms, true);
    return context.perform('setTTL', scope, key, work, toWriteResult);
  }
}

/** Nothing if the tier lacks the entry, or cannot tell. */
async function timeLeftOn(tier: Tier, id: string): Promise<number | undefined> {
  try {
    const entry =
      tier.outage || tier.isBehind || tier.mayBeStale(id)
        ? undefined
        : await tier.read(operatorCall('get'), id);
    return entry && remainingTTL(entry);
  } catch {
    return undefined;
  }
}

/** The engine of a cache. No package but this one may call it. */
export function engineBehind(cache: MultiCacheAdapter): Engine {
  if (cache instanceof MultiCacheAdapter) return cache[CONTEXT].engine;
  if (isOfOtherCopy(cache)) throw new InvalidOptionError(`the cache comes from ${OTHER_COPY}`);
  const remedy = 'pass a MultiCacheAdapter of this package, and not one of its tiers, sessions or namespaces';
  throw new InvalidOptionError(`the cache is ${kindOf(cache)}: ${remedy}`);
}

/** A call that no adapter or session makes. Its failures go only to whoever made it. */
export function operatorCall(operation: string): Call {
  return new Call({ warnings: new Warnings({ warnings: true }) }, operation);
}

/** Resolves when every tier is in service or down, and those in service have paid the debts that they can. */
export async function payDebts({ tiers, trust, repair }: Engine): Promise<void> {
  await trust.whenInStep(() => Promise.all(tiers.map((tier) => repair.start(tier))));
}
