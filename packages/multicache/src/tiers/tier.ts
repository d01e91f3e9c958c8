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
  toError,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Debts } from './debts.ts';
import type { Stack } from './stack.ts';
import { StoreOwner } from './store-owner.ts';
import type { TierHealth, TierState } from './tier-health.ts';

/**
 * One store as one cache sees it. A call goes by `outage`, and a read by `mayBeStale` too. Background work goes by
 * `absence`, as a slow tier takes part in it. "A tier's states" in docs/design.md has the picture.
 */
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
  /** Why the store went down. It outlasts the store's own outage until the tier has rejoined. */
  absence: Error | undefined;
  /** Why calls skip a store that is up. Its messages, its ledger and its repair go on. */
  slowness: Error | undefined;
  /** Whether its connection is new, and this process has yet to learn what the tier has missed or lost. */
  isInDoubt: boolean;
  /** Whether calls wait for it to reconnect. Until that has failed, nobody is told of its absence. */
  isOnSecondTry = false;
  syncFault: Error | undefined;
  onLateWrite: ((id: string) => void) | undefined;
  readonly onFault = (error: Error): void => this.warn('probe', error);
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
    this.isInDoubt = store.shared;
    this.limits = limitsOf(settings, store);
    const leavesTTLToStore = store.hasDefaultTTL && !settings.defaultTTL && !settings.maxTTL;
    this.defaultTTL = leavesTTLToStore ? Number.NaN : this.limits.defaultTTL;
  }

  /** Why calls skip the tier. */
  get outage(): Error | undefined {
    return this.absence ?? this.slowness;
  }

  /** Whether calls could do with this tier in the place of another. */
  get canStandIn(): boolean {
    return !this.outage && !this.store.isDeleteOnly;
  }

  get state(): TierState {
    if (this.#knownOutage) return 'down';
    return this.debts.size > 0 ? 'repairing' : 'up';
  }

  get #knownOutage(): Error | undefined {
    return this.isOnSecondTry ? this.slowness : this.outage;
  }

  /** Whether the tier may hold an old value for the id. */
  mayBeStale(id: string): boolean {
    return this.isInDoubt || this.debts.covers(id);
  }

  /** Makes one request of the store, now. Throws at once if the tier is down. */
  ask<T>(call: Call, operation: string, request: (store: Store) => Awaitable<T>): Awaitable<T> {
    const store = this.#storeFor(call);
    const isPlain = this.stack.observer === undefined || !this.shared;
    return isPlain ? request(store) : this.observed(operation, () => request(store));
  }

  /** Makes a request that the observer sees, whether or not calls skip the tier. */
  observed<T>(operation: string, request: () => Awaitable<T>): Awaitable<T> {
    const { observer } = this.stack;
    return observer ? observer.remote(this.name, operation, async () => request()) : request();
  }

  /** Takes the store down. */
  fail(thrown: unknown): undefined {
    this.store.breaker.fail(toError(thrown));
  }

  /** Makes a warning that belongs to no call. */
  warn(operation: string, error: Error): void {
    this.stack.background.run(operation, (call) => call.fail(this, error));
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
    const error = this.#knownOutage;
    this.stack.emit({ tier: this.name, state, previous, ...(error && { error }) });
  }

  health(): TierHealth {
    const { name, state, hits, misses, failures } = this;
    const error = this.#knownOutage ?? this.syncFault ?? this.store.partialOutage;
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
