import { aFunction, InvalidOptionError, namesOf, toError } from '@tierfall/core';
import { callSafely } from '../call/warnings.ts';
import type { Found } from '../read/walks.ts';

/** What a `'miss'` listener is told. */
export interface MissEvent {
  /** The key, without its namespace. */
  readonly key: string;
  /** The names of the key's namespaces, from the outermost inwards. */
  readonly namespace: readonly string[];
}

/** What a `'hit'` listener is told. */
export interface HitEvent extends MissEvent {
  /** The name of the tier that answered. */
  readonly tier: string;
  /** Whether the entry was past its TTL, and served under `staleWhileRevalidate`. */
  readonly stale: boolean;
}

/** What a `'load'` listener is told, when a loader has ended. */
export interface LoadEvent extends MissEvent {
  /** The milliseconds that the loader took. */
  readonly duration: number;
  /** What it threw, if it failed. */
  readonly error?: Error;
}

/** The events about keys, by name. */
export interface CacheEvents {
  /** A read found an entry. */
  hit: HitEvent;
  /** A read found none. */
  miss: MissEvent;
  /** A loader of this process has ended. */
  load: LoadEvent;
}

type EventName = keyof CacheEvents;

interface Registration {
  readonly event: EventName;
  /** It hears of this scope, and of those inside it. */
  readonly scope: string;
  readonly listener: (event: never) => unknown;
}

const NAMES: unknown[] = ['hit', 'miss', 'load'] satisfies EventName[];

/** The listeners of one adapter or session, with those of its namespaces. An adapter's also hear of its sessions. */
export class Listeners {
  readonly #parent: Listeners | undefined;
  /** Replaced at each change, so a listener may add or remove others. */
  #own: readonly Registration[] = [];

  constructor(parent?: Listeners) {
    this.#parent = parent;
  }

  /** Callers ask this first, and make no event for nobody. */
  get any(): boolean {
    return this.#own.length > 0 || this.#parent?.any === true;
  }

  add(event: EventName, scope: string, listener: Registration['listener']): void {
    this.remove(event, scope, listener);
    this.#own = [
      ...this.#own,
      { event, scope, listener: aFunction<typeof listener>()(listener, 'listener') },
    ];
  }

  remove(event: EventName, scope: string, listener: Registration['listener']): void {
    if (!NAMES.includes(event)) throw unknownEvent(event);
    this.#own = this.#own.filter(
      (one) => one.event !== event || one.scope !== scope || one.listener !== listener,
    );
  }

  tellHit(scope: string, key: string, tier: string, stale: boolean): void {
    this.#tell('hit', scope, { key, namespace: namesOf(scope), tier, stale });
  }

  tellRead(scope: string, key: string, found: Found | undefined): void {
    if (found) this.tellHit(scope, key, found.tier.name, found.isStale);
    else this.#tell('miss', scope, { key, namespace: namesOf(scope) });
  }

  /** Runs a loader, and tells of it once for each of its keys. */
  async timeLoad(scope: string, keys: readonly string[], load: () => unknown): Promise<unknown> {
    const startedAt = performance.now();
    let failure: { error: Error } | undefined;
    try {
      return await load();
    } catch (error) {
      failure = { error: toError(error) };
      throw error;
    } finally {
      const [duration, namespace] = [performance.now() - startedAt, namesOf(scope)];
      for (const key of keys) this.#tell('load', scope, { key, namespace, duration, ...failure });
    }
  }

  #tell<Name extends EventName>(name: Name, scope: string, event: CacheEvents[Name]): void {
    for (const one of this.#own) {
      if (one.event === name && scope.startsWith(one.scope)) callSafely(one.listener, event as never);
    }
    if (this.#parent) this.#parent.#tell(name, scope, event);
  }
}

function unknownEvent(event: unknown): Error {
  // Keyv listens for errors on whatever it is given.
  const hint = event === 'error' ? ': failures go to onWarning, and Keyv needs new KeyvTierfall(cache)' : '';
  return new InvalidOptionError(`event must be "hit", "miss" or "load", or on the adapter "state"${hint}`);
}
