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
import type { Call } from '../call/call.ts';
import type { Debts } from './debts.ts';
import type { Stack } from './stack.ts';
import { StoreOwner } from './store-owner.ts';
import type { TierHealth, TierState } from './tier-health.ts';

/** One store as one cache sees it. */
export class Tier {
  readonly name: string;
  /** Its place in the cache's order, from 0. */
  readonly position: number;
  readonly stack: Stack;
  readonly store: Store;
  readonly owner: StoreOwner;
  readonly debts: Debts;
  readonly shared: boolean;
  readonly limits: Limits;
  /** The TTL of a write that gives none. NaN leaves it to the store. */
  readonly defaultTTL: number;
  /** Why the tier is skipped. It outlasts the store's own outage until the tier has rejoined. */
  outage: Error | undefined;
  syncFault: Error | undefined;
  onLateWrite: ((id: string) => void) | undefined;
  hits = 0;
  misses = 0;
  failures = 0;
  #reported: TierState = 'up';

  constructor(backend: Backend, position: number, stack: Stack) {
    const { store, settings } = backend;
    this.name = nameOf(backend);
    this.position = position;
    this.stack = stack;
    this.store = store;
    this.owner = StoreOwner.of(store);
    this.debts = this.owner.debts;
    this.shared = store.shared;
    this.limits = limitsOf(settings, store);
    const leavesTTLToStore = store.hasDefaultTTL && !settings.defaultTTL && !settings.maxTTL;
    this.defaultTTL = leavesTTLToStore ? Number.NaN : this.limits.defaultTTL;
  }

  get state(): TierState {
    if (this.outage) return 'down';
    return this.debts.size > 0 ? 'repairing' : 'up';
  }

  /** Makes one request of the store, now. Throws at once if the tier is down. */
  ask<T>(call: Call, operation: string, request: (store: Store) => Awaitable<T>): Awaitable<T> {
    const store = this.#storeFor(call);
    const { observer } = this.stack;
    if (observer === undefined || !this.shared) return request(store);
    return observer.remote(this.name, operation, async () => request(store));
  }

  /**
   * Runs the work once `ready` has resolved, and the calls on the target that were made before it have been sent.
   * Later calls on an id wait for it in turn. None waits for a clear, which can take long.
   */
  inTurn<T>(target: string, work: () => Awaitable<T>, ready?: Promise<unknown>): Awaitable<T> {
    const { queue } = this.owner;
    return targetedScope(target) === undefined ? queue.pass(target, work, ready) : queue.follow(work, ready);
  }

  /** The commonest request, which needs no closure unless it must wait or is observed. */
  read(call: Call, id: string): Awaitable<Entry | undefined> {
    const isPlain = this.stack.observer === undefined && !this.owner.queue.isHeld(id);
    return isPlain ? this.#storeFor(call).read(id) : this.#readInTurn(call, id);
  }

  /** Tells listeners if the state has changed. */
  reportState(): void {
    const [state, previous] = [this.state, this.#reported];
    if (state === previous) return;
    this.#reported = state;
    this.stack.emit({ tier: this.name, state, previous, ...(this.outage && { error: this.outage }) });
  }

  health(): TierHealth {
    const { name, state, hits, misses, failures } = this;
    const error = this.outage ?? this.syncFault;
    return { name, state, debts: this.debts.size, hits, misses, failures, ...(error && { error }) };
  }

  #readInTurn(call: Call, id: string): Awaitable<Entry | undefined> {
    return this.inTurn(id, () => this.ask(call, 'get', (store) => store.read(id)));
  }

  #storeFor(call: Call): Store {
    const store = this.outage ?? call.caller.sessions?.get(this.store) ?? this.store;
    if (store instanceof Error) throw store;
    return store;
  }
}

/** Removes one id, or a whole scope. */
export function erase(store: Store, target: string, origin?: Origin): Awaitable<unknown> {
  const scope = targetedScope(target);
  return scope === undefined ? store.remove(target, origin) : store.clear(scope, origin);
}
