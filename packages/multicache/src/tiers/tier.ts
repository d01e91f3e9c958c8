import {
  type Awaitable,
  type Backend,
  type Entry,
  type Limits,
  limitsOf,
  nameOf,
  type Origin,
  type Store,
  type Timing,
  targetedScope,
  toError,
} from '@tierfall/core';
import type { Background } from '../call/background.ts';
import type { Call } from '../call/call.ts';
import type { Debts } from './debts.ts';
import type { KeyWatches } from './key-watch.ts';
import type { Observer } from './observer.ts';
import { admitted, doubted, IN_SERVICE, type State, type Transition } from './state.ts';
import { StoreOwner } from './store-owner.ts';
import type { TierHealth, TierState, TierStateChange } from './tier-health.ts';

/** What a tier knows of its cache. `Stack` is the whole of it. */
export interface TierStack {
  readonly shared: Tier[];
  /** The shared tiers that grant leases. */
  readonly leasing: Tier[];
  /** The shared tiers that keep marks, and so can find out each other's rollbacks. */
  readonly withHistory: Tier[];
  readonly timing: Timing;
  readonly origin: Origin;
  readonly watches: KeyWatches;
  /** Unlike `watches`, these break only at `noteOwnWrite`. */
  readonly ownWrites: KeyWatches;
  /** These break only at `noteInvalidation`, and so not when a tag gets its token. */
  readonly invalidations: KeyWatches;
  readonly background: Background;
  readonly observer: Observer | undefined;
  /** Whether no call has come for a long time. */
  readonly isIdle: boolean;
  emit(change: TierStateChange): void;
}

/**
 * One store as one cache sees it. Calls skip it while it has an `outage`, and reads also skip each id for which it
 * `mayBeStale`. Background work skips it only while it `isDown`.
 */
export class Tier {
  readonly name: string;
  /** Its place in the cache's order, from 0. */
  readonly position: number;
  readonly stack: TierStack;
  readonly store: Store;
  readonly owner: StoreOwner<Tier>;
  readonly debts: Debts;
  readonly shared: boolean;
  /** The option `background`. */
  readonly isBackground: boolean;
  readonly limits: Limits;
  /** The TTL of a write that gives none. NaN leaves it to the store. */
  readonly defaultTTL: number;
  /** Whether this process learns from it of other processes' writes: by messages, or by the debts in its ledger. */
  readonly informs: boolean;
  syncFault: Error | undefined;
  onLateWrite: ((id: string) => void) | undefined;
  readonly onFault = (error: Error): void => this.warn('probe', error);
  hits = 0;
  misses = 0;
  failures = 0;
  #state: State;
  #reported: TierState = 'up';

  constructor(backend: Backend, position: number, stack: TierStack) {
    const { store, settings } = backend;
    this.name = nameOf(backend);
    this.position = position;
    this.stack = stack;
    this.store = store;
    this.owner = StoreOwner.of(store);
    this.debts = this.owner.debts;
    this.shared = store.shared;
    this.isBackground = settings.background === true;
    this.informs = store.broadcast !== undefined || store.ledger?.isExact === true;
    this.#state = store.shared ? doubted(IN_SERVICE) : IN_SERVICE;
    this.limits = limitsOf(settings, store);
    const leavesTTLToStore = store.hasDefaultTTL && !settings.defaultTTL && !settings.maxTTL;
    this.defaultTTL = leavesTTLToStore ? Number.NaN : this.limits.defaultTTL;
  }

  /** Why calls skip the tier. */
  get outage(): Error | undefined {
    return this.#state.outage;
  }

  /** Whether it is in service or slow. */
  get isAdmitted(): boolean {
    return !('next' in this.#state);
  }

  get isInDoubt(): boolean {
    return this.#state.name === 'in doubt';
  }

  /** Whether its store has failed, and it has not been let in since. */
  get isDown(): boolean {
    return !this.isAdmitted && !this.isInDoubt;
  }

  get isSlow(): boolean {
    return admitted(this.#state).name === 'slow';
  }

  /** Whether the tier can serve calls if another one is taken out. */
  get canStandIn(): boolean {
    return !this.outage && !this.store.isDeleteOnly;
  }

  /** Whether it is a background tier, and a shared tier above it is in service. */
  get isBehind(): boolean {
    return (
      this.isBackground && this.stack.shared.some((tier) => tier.position < this.position && tier.canStandIn)
    );
  }

  /** As `isBehind`, for an id's value. A tier that the call leaves out does not stand in for this one. */
  isBehindFor(call: Call, id: string): boolean {
    const standsIn = (tier: Tier): boolean =>
      tier.position < this.position && tier.canStandIn && !call.leavesOut(tier, id);
    return this.isBackground && this.stack.shared.some(standsIn);
  }

  /** Whether calls wait for its pings, its ledger and its record of marks. Those go on in any case. */
  get isWaitedFor(): boolean {
    return !this.isSlow && !this.isBehind;
  }

  /** The state as users are told it. */
  get publicState(): TierState {
    if (this.#knownOutage) return 'down';
    return this.debts.size > 0 ? 'repairing' : 'up';
  }

  get #knownOutage(): Error | undefined {
    return this.#state.name === 'reconnecting' ? this.#state.next.outage : this.outage;
  }

  /** `reportState` must follow, unless the tier has only fallen into doubt. */
  become(transition: Transition): void {
    this.#state = transition(this.#state);
  }

  /** Whether the tier may hold an old value for the id. */
  mayBeStale(id: string): boolean {
    return !this.isAdmitted || this.debts.covers(id);
  }

  /** The time on the id's server, or this host's where that is not known. It asks nothing. */
  timeAt(id: string): number {
    return this.store.leases?.serverTime?.(id) ?? Date.now();
  }

  /** Makes one request of the store, now. Throws at once if the tier is down. */
  ask<T>(call: Call, operation: string, request: (store: Store) => Awaitable<T>): Awaitable<T> {
    const store = this.#storeFor(call);
    const isPlain = this.stack.observer === undefined || !this.shared;
    return isPlain ? request(store) : this.observed(call, operation, () => request(store));
  }

  /** Makes a request that the observer sees, whether or not calls skip the tier. */
  observed<T>({ scope }: Call, operation: string, request: () => Awaitable<T>): Awaitable<T> {
    const { observer } = this.stack;
    return observer ? observer.remote(this.name, operation, scope, async () => request()) : request();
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
    const [state, previous] = [this.publicState, this.#reported];
    if (state === previous) return;
    this.#reported = state;
    const error = this.#knownOutage;
    this.stack.emit({ tier: this.name, state, previous, ...(error && { error }) });
  }

  health(): TierHealth {
    const { name, publicState: state, hits, misses, failures } = this;
    const error = this.#knownOutage ?? this.syncFault ?? this.store.partialOutage;
    const debts = this.debts.size + this.debts.lag.targets;
    return { name, state, debts, hits, misses, failures, ...(error && { error }) };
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
