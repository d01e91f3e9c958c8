import { LinkedQueue, LONGEST_TIMER_MS, onAbort, type Tokens, toError } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import { keepingTags, type Plan } from './plan.ts';
import { type LoadRequest, loadTimedOut } from './request.ts';
import type { SlotShare } from './slot.ts';

/** With this, a refresh leaves whose load is another's to see to, or is skipped. */
export const NOT_NEEDED = new Error('the refresh is not needed');

type Wake<T> = (news: T | undefined) => void;

/**
 * The calls that wait for one thing. It is a list and no promise: a `then` cannot be taken back, so a hung load would
 * keep alive every request that has ever waited for it.
 */
export class Crowd<T> extends LinkedQueue<Wake<T>> {
  /** The one call in it whose caller has been answered. More of those would only pile up behind a slow load. */
  keeper: Waiter | undefined;

  wakeFirst(): void {
    this.shift()?.(undefined);
  }

  wakeAll(news?: T): void {
    while (this.first) this.shift()?.(news);
  }
}

/** One call on its way through the loop. It has its own deadline, and may leave without harm to any other call. */
export class Waiter {
  readonly call: Call;
  /** Its plan may gain tags: see `keepTags`. */
  request: LoadRequest;
  /** The plan as the caller gave it. */
  readonly asked: Plan;
  /** How many flights the cache had started before the call. */
  readonly since: number;
  /** The other process's lease for which it has waited last, and the watch that stood meanwhile. */
  waitedFor: { readonly token: string; readonly watch: KeyWatch } | undefined;
  /** How many holders it has seen end without a value. */
  holdersEnded = 0;
  /** How often it has read again at once. */
  retries = 0;
  /** Whether its reads ask for the lease even where the key has a fresh entry, because that is of no use to it. */
  leaseEvenOnHit: boolean;
  /** The token of a holder whose lease its reads take over, or else empty. */
  takeOverFrom = '';
  /** Whether its caller has an entry already, so that it goes on only for the cache's sake. */
  isAnswered: boolean;
  /** Its share in a slot, from its turn in the queue of loads until its next step. */
  slot: SlotShare | undefined;
  hasQueued = false;
  #error: Error | undefined;
  #softDeadline: NodeJS.Timeout | undefined;
  #stopListening: (() => void) | undefined;
  #crowd: Crowd<never> | undefined;
  #deadline: NodeJS.Timeout | undefined;
  #endsAt = Infinity;
  #reject: ((error: Error) => void) | undefined;
  #wake: Wake<never> | undefined;

  constructor(call: Call, request: LoadRequest, since: number) {
    this.call = call;
    this.request = request;
    this.asked = request.plan;
    this.since = since;
    this.leaseEvenOnHit = request.plan.force;
    this.isAnswered = request.isRefresh === true;
  }

  /** Adds the tags of an entry that the call is to replace. Returns whether it did, which is once at most. */
  keepTags(tokens: Tokens): boolean {
    if (this.request.plan !== this.asked) return false;
    this.request = { ...this.request, plan: keepingTags(this.asked, tokens) };
    return this.request.plan !== this.asked;
  }

  /** Gives the loop's result, or rejects when the call leaves, though the loop is in the middle of a read. */
  bounded<T>(loop: Promise<T>): Promise<T> {
    const { loadTimeout, softTimeout, signal } = this.request.plan;
    if (loadTimeout === undefined && softTimeout === undefined && signal === undefined) return loop;
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      if (signal && !this.isAnswered)
        this.#stopListening = onAbort(signal, () => this.leave(toError(signal.reason)));
      loop.finally(() => this.#stopClock()).then(resolve, reject);
    });
  }

  /** The timeouts count from the first miss, so a tier that hangs does not use them up. */
  startClock(mayHaveEntry: boolean): void {
    const { onSlow, plan } = this.request;
    const { loadTimeout, softTimeout } = plan;
    if (onSlow && mayHaveEntry)
      this.#softDeadline ??= setTimeout(onSlow, softTimeout, () => this.#goOnAlone());
    if (loadTimeout === undefined || this.#deadline) return;
    this.#endsAt = performance.now() + loadTimeout;
    this.#deadline = setTimeout(() => this.leave(loadTimedOut(loadTimeout)), loadTimeout);
  }

  get isWaiting(): boolean {
    return this.#wake !== undefined;
  }

  wake(): void {
    this.#wake?.(undefined);
  }

  releaseSlot(): void {
    const { slot } = this;
    // The release may give this call its next share.
    this.slot = undefined;
    slot?.release();
  }

  /** Present once the call has left. Its loop may still be in a read, and ends after that. */
  get error(): Error | undefined {
    return this.#error;
  }

  leave(error: Error): void {
    this.#error ??= error;
    this.call.leaveSession();
    this.wake();
    this.#reject?.(error);
  }

  /** Resolves to the crowd's news. It resolves to nothing at `until`, by `performance.now()`, and if the call leaves. */
  waitIn<T>(crowd: Crowd<T>, until = Infinity): Promise<T | undefined> {
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const wake: Wake<T> = (news) => {
        clearTimeout(timer);
        crowd.remove(place);
        if (crowd.keeper === this) crowd.keeper = undefined;
        this.#wake = this.#crowd = undefined;
        resolve(news);
      };
      const place = crowd.add(wake);
      this.#wake = wake;
      this.#crowd = crowd as Crowd<never>;
      // A timer can fire up to a millisecond early.
      const check = (): void => {
        const left = until - performance.now();
        if (left > 0) timer = setTimeout(check, Math.ceil(Math.min(left, LONGEST_TIMER_MS))).unref();
        else wake(undefined);
      };
      if (until < this.#endsAt) check();
      if (this.isAnswered) this.#keepOrLeave();
    });
  }

  #stopClock(): void {
    clearTimeout(this.#deadline);
    clearTimeout(this.#softDeadline);
    this.#stopListening?.();
  }

  #goOnAlone(): void {
    this.isAnswered = true;
    this.call.leaveSession();
    this.#stopListening?.();
    this.#keepOrLeave();
  }

  /** A forced call has a write to make, which no other would make for it. */
  #keepOrLeave(): void {
    const crowd = this.#crowd;
    if (crowd?.keeper && !this.request.plan.force) this.leave(NOT_NEEDED);
    else if (crowd) crowd.keeper ??= this;
  }
}
