import { type AsyncContext, currentContext, type Tokens, tokensStand } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { conform } from '../read/schema.ts';
import { WALKS, type Walk } from '../read/walks.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import { Lease } from '../tiers/lease.ts';
import { erasing } from '../write/changes.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { Look } from './look.ts';
import {
  badResult,
  type LoadParts,
  type LoadRequest,
  loadTimedOut,
  type Outcome,
  served,
  staleWindowOf,
} from './request.ts';

/** A holder that fails or dies sends no message, so its waiters also look for themselves. */
const POLL_MS = 100;

/**
 * One attempt to get one id's value, for all the calls of this process that miss it: from a tier, from the process
 * that holds the lease, or from the loader of the call that started the flight.
 */
export class SingleFlight {
  /** Nothing if the holder's load grew too old while the flight waited for it. Its callers then start anew. */
  readonly outcome: Promise<Outcome | undefined>;
  /** When it knew of its miss, by `performance.now()`. The `loadTimeout` counts from then. */
  missedAt: number | undefined;
  readonly #parts: LoadParts;
  readonly #call: Call;
  readonly #request: LoadRequest;
  readonly #onEnd: () => void;
  readonly #headStart: number;
  #walk: Walk;
  #watchers: Set<() => void> | undefined;
  #isSettled = false;
  /** From when the load's age counts, by `performance.now()`: the flight's own load, or the holder's. */
  #loadStartedAt: number | undefined;
  /** Present once it loads. A shared timer renews and aborts loads, which runs the caller's codec and listeners. */
  #loading: { readonly controller: AbortController; readonly inContext: AsyncContext } | undefined;
  /** Stands around the latest look, and then around the load. */
  #watch: KeyWatch | undefined;
  #lease: Lease | undefined;
  #tokens: Tokens | undefined;
  #deadline: NodeJS.Timeout | undefined;
  #abortedBy: Error | undefined;
  #isVoid = false;
  #mayRenew = false;
  #reject: (error: unknown) => void = () => {};

  /** `onEnd` is called once the flight has nothing more to do, and never before the constructor has returned. */
  constructor(parts: LoadParts, call: Call, request: LoadRequest, walk: Walk, onEnd: () => void) {
    this.#parts = parts;
    this.#call = call;
    this.#request = request;
    this.#walk = walk;
    this.#onEnd = onEnd;
    this.#headStart = parts.slowLoads.headStartFor(request.id);
    this.outcome = new Promise((resolve, reject) => {
      this.#reject = reject;
      this.#fly(resolve);
    });
  }

  get isLoading(): boolean {
    return this.#loading !== undefined;
  }

  /** False once the id has changed during the load: the result is then older than a call made now. */
  get isCurrent(): boolean {
    return !this.#isVoid && (!this.isLoading || this.#watch?.intact === true);
  }

  /**
   * For how long a call with this patience may wait on the flight before it asks again. Zero or less means that the
   * load is too old for that call.
   */
  holdsFor(patience: number): number {
    // The flight's own loadTimeout ends it before its load can be too old for that call.
    if ((this.#request.plan.loadTimeout ?? Infinity) <= patience) return Infinity;
    const left = patience - this.#loadAge();
    // While it waits for another process, the lease may pass to an older or younger load. So ask again soon.
    return this.isLoading ? left : Math.min(left, POLL_MS);
  }

  /**
   * Calls the watcher once `outcome` has settled, unless the returned function is called first. A `then` cannot be
   * taken back, so a hung load would keep alive every request that has ever waited for it.
   */
  watch(watcher: () => void): () => void {
    this.#watchers ??= new Set();
    if (this.#isSettled) watcher();
    else this.#watchers.add(watcher);
    return () => this.#watchers?.delete(watcher);
  }

  /** As `isCurrent`, once the tags have been read again. With every tier down, none can have been invalidated. */
  async checkCurrent(call: Call): Promise<boolean> {
    const tokenOf = (tagId: string): Promise<unknown> =>
      this.#parts.reader.tokenOf(call, tagId, WALKS.requiredToken);
    if (this.#tokens && !(await tokensStand(this.#tokens, tokenOf).catch(() => true))) await this.giveWay();
    return this.isCurrent;
  }

  /** Frees the lease. The loader may still answer its own callers, and its result is not stored. */
  async giveWay(): Promise<void> {
    this.#isVoid = true;
    this.#mayRenew = false;
    await this.#lease?.release();
  }

  /** Renews the lease, or aborts a refresh that hung. Call it several times within each `LEASE_MS`. */
  tend(): void {
    const { isRefresh, plan } = this.#request;
    // Nobody waits for a refresh, and this one can no longer be stored. Unless it is aborted, a loader that always
    // hangs leaves one more flight behind at each takeover.
    const isAbandoned = isRefresh && !this.isCurrent && this.#loadAge() >= plan.patience;
    if (isAbandoned) this.abort(loadTimedOut(plan.patience));
    else if (this.#mayRenew) this.#loading?.inContext(() => this.#renew());
  }

  /** Fails the waiters now, whether or not the loader heeds its signal. */
  abort(error: Error): Promise<void> {
    this.#abortedBy ??= error;
    this.#loading?.inContext(() => this.#loading?.controller.abort(error));
    this.#settle(this.#reject, error);
    return this.#end();
  }

  async #fly(resolve: (outcome: Outcome | undefined) => void): Promise<void> {
    try {
      const look = await this.#awaitLease();
      const outcome = look instanceof Look ? await this.#load(look) : look;
      if (!outcome?.stored) this.#end();
      this.#settle(resolve, outcome);
    } catch (error) {
      await this.#end();
      this.#settle(this.#reject, error);
    }
  }

  /** Resolves to the look that got the lease, or to the outcome if the flight has nothing to load. */
  async #awaitLease(): Promise<Look | Outcome | undefined> {
    const { patience, loadTimeout } = this.#request.plan;
    let look = await this.#look();
    // A flight takes over only at its start. Later its deadline is already running, and would cut the new load
    // short. So when the holder's load grows too old, this flight ends, and its callers start a fresh one.
    if (look instanceof Look && this.#loadAge() >= patience) look = await this.#look(look.lease.holder);
    for (; look instanceof Look; look = await this.#look()) {
      this.missedAt ??= performance.now();
      if (loadTimeout)
        this.#deadline ??= setTimeout(() => this.abort(loadTimedOut(loadTimeout)), loadTimeout);
      if (look.lease.holder === undefined) break;
      this.#request.onIdle?.();
      await this.#watch?.waitForBreak(Math.max(1, Math.ceil(Math.min(patience - this.#loadAge(), POLL_MS))));
      if (this.#loadAge() >= patience) return undefined;
    }
    return look;
  }

  /** Resolves to a hit, or to the look that missed. With `insists`, even a tier that has an entry gives its lease. */
  async #look(over?: string, insists = false): Promise<Look | Outcome> {
    const { id, plan } = this.#request;
    const window = staleWindowOf(this.#request);
    const freshAt = insists ? Infinity : Math.max(0, Date.now() - window);
    const lease = new Lease(this.#call, id, { freshAt, over, headStart: this.#headStart });
    const look = new Look(this.#parts, this.#call, plan, lease);
    const watch = this.#watchAnew();
    this.#lease = lease;
    look.found = await this.#parts.reader.find(this.#call, id, this.#walk, plan.schema, look);
    if (this.#walk.counts) this.#walk = WALKS.getOrSetAgain;
    const hit = served(look.found, window);
    if (hit) return hit;

    // A tier kept its lease for an entry that is of no use here, as one that fails the schema. Or the id was written
    // since the walk passed, and there is no lease that this would have voided.
    const isInDoubt = !insists && (lease.wasDeclined || (lease.tiers.size === 0 && !watch.intact));
    const { holder } = lease;
    if (isInDoubt || holder !== undefined) await lease.release();
    if (isInDoubt && holder === undefined) return this.#look(over, true);
    this.#loadStartedAt = holder === undefined ? undefined : performance.now() - this.#parts.ages.of(holder);
    return look;
  }

  async #load(look: Look): Promise<Outcome> {
    const { stack } = this.#parts;
    const { id, plan } = this.#request;
    const watch = this.#watchAnew();
    const controller = new AbortController();
    this.#loading = { controller, inContext: currentContext() };
    this.#loadStartedAt = performance.now() + this.#headStart;
    this.#mayRenew = look.lease.tiers.size > 0;
    this.#parts.onLoad();
    const tags = plan.tagIds && (await look.tags());
    this.#tokens = tags?.tokens;
    if (tags) stack.background.run('setTTL', tags.extend, this.#call);

    if (this.#abortedBy) throw this.#abortedBy;
    const value = await this.#request.load(controller.signal);
    const encoded = value === undefined ? undefined : new EncodedValue(stack.tiers, id, value);
    // The deadline is still running here, since an async schema can hang too.
    if (encoded && plan.schema) await conform(plan.schema, encoded.copy(), badResult);
    clearTimeout(this.#deadline);
    this.#mayRenew = false;
    const stored = Promise.all([this.#store(look, watch, encoded), tags?.stored]).then(() => this.#end());
    return { value: () => encoded?.copy(), expiresAt: Date.now() + (plan.ttl ?? 0), stored };
  }

  /** A loader that finds no value removes the stale entry, unless a later write has replaced that. */
  async #store({ lease, found }: Look, watch: KeyWatch, encoded: EncodedValue | undefined): Promise<void> {
    const { writer, slowLoads } = this.#parts;
    const { id, plan } = this.#request;
    if (encoded === undefined) {
      if (found && (await lease.renew()) && this.isCurrent) await writer.write(this.#call, erasing(id));
    } else if (
      !this.#isVoid &&
      (await writer.fill(
        this.#call,
        lease,
        watch,
        encoded.entries(plan, () => this.#tokens),
      ))
    ) {
      slowLoads.forget(id);
    } else if (watch.intact && !this.#abortedBy) {
      // Not stored, although no write of the key was heard of: most likely another call took over.
      slowLoads.note(id, this.#loadAge() + this.#headStart);
    }
  }

  /** One at a time, or under load renewals would pile up. */
  async #renew(): Promise<void> {
    this.#mayRenew = false;
    // A result that will not be stored must not keep other processes waiting.
    if (!(await this.checkCurrent(this.#call)) || !(await this.#lease?.renew())) await this.giveWay();
    this.#mayRenew = !this.#isVoid && !this.#isSettled;
  }

  #loadAge(): number {
    return this.#loadStartedAt === undefined ? 0 : performance.now() - this.#loadStartedAt;
  }

  #watchAnew(): KeyWatch {
    if (this.#abortedBy) throw this.#abortedBy;
    const { watches } = this.#parts.stack;
    watches.close(this.#watch);
    this.#watch = watches.open(this.#request.id);
    return this.#watch;
  }

  #settle<T>(settle: (result: T) => void, result: T): void {
    settle(result);
    this.#isSettled = true;
    for (const watcher of this.#watchers ?? []) watcher();
  }

  #end(): Promise<void> {
    clearTimeout(this.#deadline);
    this.#parts.stack.watches.close(this.#watch);
    this.#watch = undefined;
    this.#onEnd();
    return this.giveWay();
  }
}
