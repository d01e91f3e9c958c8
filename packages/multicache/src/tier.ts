import {
  type Awaitable,
  type Backend,
  type Entry,
  type Limits,
  limitsOf,
  nameOf,
  type Origin,
  type Store,
  targetedScope,
} from '@tierfall/core';
import type { Call } from './call.ts';
import { ForeignStore } from './foreign/foreign-store.ts';
import type { Observer } from './observer.ts';
import { type Debts, debtsOf } from './recovery/debts.ts';

export type TierState = 'up' | 'down' | 'repairing';

export interface TierHealth {
  readonly name: string;
  /** A tier that is `'repairing'` serves every key but those of its debts. */
  readonly state: TierState;
  /** How many deletions this process knows the tier to owe. */
  readonly debts: number;
  readonly hits: number;
  readonly misses: number;
  /** The calls for which the tier failed or was skipped. */
  readonly failures: number;
  /** Why the tier is down, or why sync on it does not work. */
  readonly error?: Error;
}

export interface TierStateChange {
  readonly tier: string;
  readonly state: TierState;
  readonly previous: TierState;
  /** Why the tier went down. */
  readonly error?: Error;
}

/** One store as one cache sees it. */
export class Tier {
  readonly name: string;
  readonly store: Store;
  readonly shared: boolean;
  readonly limits: Limits;
  /** The TTL of a write that gives none. NaN leaves it to a third-party tier. */
  readonly defaultTTL: number;
  readonly debts: Debts;
  /** Why the tier is skipped. It outlasts the store's own outage until the tier has been let back in. */
  outage: Error | undefined;
  syncFault: Error | undefined;
  observer: Observer | undefined;
  hits = 0;
  misses = 0;
  failures = 0;
  readonly #onChange: (change: TierStateChange) => void;
  #announced: TierState = 'up';

  constructor(backend: Backend, onChange: (change: TierStateChange) => void) {
    const { store, settings } = backend;
    this.name = nameOf(backend);
    this.store = store;
    this.shared = store.shared;
    this.limits = limitsOf(settings, store);
    const hasOwnDefault = store instanceof ForeignStore && !settings.defaultTTL && !settings.maxTTL;
    this.defaultTTL = hasOwnDefault ? Number.NaN : this.limits.defaultTTL;
    this.debts = debtsOf(store);
    this.#onChange = onChange;
  }

  get state(): TierState {
    if (this.outage) return 'down';
    return this.debts.size > 0 ? 'repairing' : 'up';
  }

  /** Makes one request of the store. Throws at once if the tier is down. */
  ask<T>(call: Call, operation: string, request: (store: Store) => Awaitable<T>): Awaitable<T> {
    const store = this.#storeFor(call);
    if (this.observer === undefined || !this.shared) return request(store);
    return this.observer.remote(this.name, operation, async () => request(store));
  }

  /** The commonest request, which needs no closure unless it is observed. */
  read(call: Call, id: string): Awaitable<Entry | undefined> {
    return this.observer === undefined ? this.#storeFor(call).read(id) : this.ask(call, 'get', reading(id));
  }

  /** Tells listeners if the state has changed. */
  announceState(): void {
    const [state, previous] = [this.state, this.#announced];
    if (state === previous) return;
    this.#announced = state;
    this.#onChange({ tier: this.name, state, previous, ...(this.outage && { error: this.outage }) });
  }

  health(): TierHealth {
    const { name, state, hits, misses, failures } = this;
    const error = this.outage ?? this.syncFault;
    return { name, state, debts: this.debts.size, hits, misses, failures, ...(error && { error }) };
  }

  #storeFor(call: Call): Store {
    const store = this.outage ?? call.caller.sessions?.get(this) ?? this.store;
    if (store instanceof Error) throw store;
    return store;
  }
}

function reading(id: string): (store: Store) => Awaitable<Entry | undefined> {
  return (store) => store.read(id);
}

/** Removes one id, or a whole scope. */
export function erase(store: Store, target: string, origin: Origin): Awaitable<unknown> {
  const scope = targetedScope(target);
  return scope === undefined ? store.remove(target, origin) : store.clear(scope, origin);
}
