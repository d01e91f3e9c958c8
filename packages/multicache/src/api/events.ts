import { aFunction, InvalidOptionError, namesOf, toError } from '@tierfall/core';
import { callSafely } from '../call/warnings.ts';
import { Batch } from '../load/batch.ts';
import type { Found } from '../read/walks.ts';
import type { SkipCause, StaleCause } from '../tiers/observer.ts';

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
  /** What it threw, or the Error that a loader of many keys gave for this one. */
  readonly error?: Error;
}

/** What a `'stale'` listener is told, when a call is given a stale entry. */
export interface StaleEvent extends MissEvent {
  /** The name of the tier that answered. */
  readonly tier: string;
  /** Why: the entry was inside that window, the loader failed, one of the timeouts passed, or the load was skipped. */
  readonly cause: StaleCause;
}

/** What a `'skip'` listener is told, when a load is not made. */
export interface SkipEvent extends MissEvent {
  /** Why: the loads of this `'key'` are failing, or those of its `'namespace'`, or the `'queue'` is full. */
  readonly cause: SkipCause;
}

/** What a `'queue'` listener is told, when a call's wait for `maxConcurrentLoads` has ended. */
export interface QueueEvent extends MissEvent {
  /** The milliseconds that it waited. */
  readonly duration: number;
}

/** What a `'mismatch'` listener is told. It holds no value. */
export interface MismatchEvent extends MissEvent {
  /** Up to 20 places where the entry differs from the loader's result, such as `'items[0].price'`. The whole value is `''`. */
  readonly paths: readonly string[];
}

/** The events about keys, by name. */
export interface CacheEvents {
  /** A read found an entry. */
  hit: HitEvent;
  /** A read found none. */
  miss: MissEvent;
  /** A loader of this process has ended. */
  load: LoadEvent;
  /** A call was given a stale entry. */
  stale: StaleEvent;
  /** A load was skipped, as an entry could answer. */
  skip: SkipEvent;
  /** A call has waited in the queue of loads. */
  queue: QueueEvent;
  /** `verify` has found an entry that differs from what its loader gives. */
  mismatch: MismatchEvent;
}

type EventName = keyof CacheEvents;

interface Registration {
  readonly event: EventName;
  /** It hears of this scope, and of those inside it. */
  readonly scope: string;
  readonly listener: (event: never) => unknown;
}

const NAMES: unknown[] = ['hit', 'miss', 'load', 'stale', 'skip', 'queue', 'mismatch'] satisfies EventName[];

const numbers = new WeakMap<object, number>();
let count = 0;

/** The listeners of one adapter or session, with those of its namespaces. An adapter's also hear of its sessions. */
export class Listeners {
  readonly #parent: Listeners | undefined;
  /** In the order in which they were added, by `nameOf` each. */
  readonly #own = new Map<string, Registration>();
  /** Made anew after each change, so a listener may add or remove others. */
  #inOrder: readonly Registration[] | undefined;

  constructor(parent?: Listeners) {
    this.#parent = parent;
  }

  /** Whether anyone listens. Callers check this first, so that they build no event in vain. */
  get any(): boolean {
    return this.#own.size > 0 || this.#parent?.any === true;
  }

  add(event: EventName, scope: string, listener: Registration['listener']): void {
    this.remove(event, scope, listener);
    aFunction()(listener, 'listener');
    if (!numbers.has(listener)) numbers.set(listener, ++count);
    this.#own.set(nameOf(event, scope, listener), { event, scope, listener });
  }

  remove(event: EventName, scope: string, listener: Registration['listener']): void {
    if (!NAMES.includes(event)) throw unknownEvent(event);
    this.#own.delete(nameOf(event, scope, listener));
    this.#inOrder = undefined;
  }

  tellHit(scope: string, key: string, tier: string, stale: boolean): void {
    this.tell('hit', scope, { key, namespace: namesOf(scope), tier, stale });
  }

  tellRead(scope: string, key: string, found: Found | undefined): void {
    if (found) this.tellHit(scope, key, found.tier.name, found.isStale);
    else this.tell('miss', scope, { key, namespace: namesOf(scope) });
  }

  /** Runs a loader, and tells of it once for each of its keys. */
  async timeLoad(scope: string, keys: readonly string[], load: () => unknown): Promise<unknown> {
    const startedAt = performance.now();
    let errorOf: (key: string) => Error | undefined = () => undefined;
    try {
      const result = await load();
      if (result instanceof Batch) errorOf = (key) => result.errorOf(key);
      return result;
    } catch (thrown) {
      const error = toError(thrown);
      errorOf = () => error;
      throw thrown;
    } finally {
      const [duration, namespace] = [performance.now() - startedAt, namesOf(scope)];
      for (const key of keys) {
        const error = errorOf(key);
        this.tell('load', scope, { key, namespace, duration, ...(error && { error }) });
      }
    }
  }

  tell<Name extends EventName>(name: Name, scope: string, event: CacheEvents[Name]): void {
    this.#inOrder ??= [...this.#own.values()];
    for (const one of this.#inOrder) {
      if (one.event === name && scope.startsWith(one.scope)) callSafely(one.listener, event as never);
    }
    this.#parent?.tell(name, scope, event);
  }
}

function nameOf(event: EventName, scope: string, listener: object): string {
  return `${event} ${numbers.get(listener)} ${scope}`;
}

function unknownEvent(event: unknown): Error {
  // Keyv listens for errors on whatever it is given.
  const hint = event === 'error' ? ': failures go to onWarning, and Keyv needs new KeyvTierfall(cache)' : '';
  return new InvalidOptionError(
    `event must be one of ${NAMES.map((name) => `"${name}"`).join(', ')}, or on the adapter "state"${hint}`,
  );
}
