import { CacheError, currentContext, InvalidValueError, type Origin, type Tokens } from '@tierfall/core';
import type { Call } from '../call.ts';
import { erasing } from '../changes.ts';
import { Draft } from '../draft.ts';
import type { Fence, Fences } from '../fences.ts';
import type { Lease, Leasing } from '../leasing.ts';
import { type Reader, WALKS } from '../reader.ts';
import { conform } from '../schema.ts';
import type { Tier } from '../tier.ts';
import type { Writer } from '../writer.ts';
import { fill } from './fill.ts';
import type { Plan } from './plan.ts';
import type { SlowLoads } from './slow-loads.ts';
import type { Tags } from './tags.ts';

/** A holder that fails or dies sends no message, so its waiters also look for themselves. */
const POLL_MS = 100;

export interface LoadRequest {
  readonly id: string;
  readonly plan: Plan;
  /** Whether the id has a stale entry, which must go if the loader finds no value. */
  readonly hasStale?: boolean;
  /** Whether its caller has been served already. */
  readonly isRefresh?: boolean;
  load(signal: AbortSignal): unknown;
  /** Called when it is clear that `load` is not about to be. */
  onIdle?(): void;
}

/** Gives each waiter a copy of its own. */
export type Outcome = () => unknown;

export interface FlightParts {
  readonly tiers: Tier[];
  readonly origin: Origin;
  readonly fences: Fences;
  readonly reader: Reader;
  readonly writer: Writer;
  readonly leasing: Leasing;
  readonly tags: Tags;
  readonly slowLoads: SlowLoads;
}

export function loadTimedOut(ms: number): CacheError {
  return new CacheError('LOAD_TIMEOUT', `no value was loaded within loadTimeout (${ms} ms)`);
}

export function badResult(problem: string): CacheError {
  return new InvalidValueError(`the loader's ${problem}`);
}

/** One attempt to get one id loaded: by its own loader, or by the process that holds the lease. */
export class Flight {
  /** Nothing if the holder's load grew too old while the flight waited for it. Its callers then start anew. */
  readonly outcome: Promise<Outcome | undefined>;
  readonly #watchers = new Set<() => void>();
  readonly #parts: FlightParts;
  readonly #headStart: number;
  readonly #call: Call;
  readonly #request: LoadRequest;
  readonly #controller = new AbortController();
  /** A shared timer renews and aborts flights. That runs the caller's codec and abort listeners, in its context. */
  readonly #inContext = currentContext();
  /**
   * From when the load's age counts, by `performance.now()`: the flight's own load, or that of the process that
   * holds the lease. Absent until the first attempt to take the lease has been answered.
   */
  #loadStartedAt: number | undefined;
  #isLoading = false;
  #hasEnded = false;
  /** Stands around the read or the load whose result the flight would give. */
  #fence: Fence | undefined;
  #tokens: Tokens | undefined;
  #lease: Lease | undefined;
  #isVoid = false;
  #deadline: NodeJS.Timeout | undefined;
  #needsRenewal = false;
  #isRenewing = false;
  #reject: (error: Error) => void = () => {};

  constructor(parts: FlightParts, call: Call, request: LoadRequest) {
    this.#parts = parts;
    this.#call = call;
    this.#request = request;
    this.#headStart = parts.slowLoads.headStartFor(request.id);
    this.outcome = new Promise((resolve, reject) => {
      this.#reject = reject;
      this.#run()
        .finally(() => this.#end())
        .then(resolve, reject);
    });
    const tell = (): void => {
      this.#hasEnded = true;
      for (const watcher of this.#watchers) watcher();
    };
    this.outcome.then(tell, tell);
  }

  /** False once the id has changed: the result is then older than a call made now. */
  get isCurrent(): boolean {
    return !this.#isVoid && (this.#fence?.intact ?? true);
  }

  get isTagged(): boolean {
    return this.#tokens !== undefined;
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
    return this.#isLoading ? left : Math.min(left, POLL_MS);
  }

  /**
   * Calls the watcher once `outcome` has settled, unless the returned function is called first. A `then` cannot be
   * taken back, so a hung load would keep alive every request that has ever waited for it.
   */
  watch(watcher: () => void): () => void {
    if (this.#hasEnded) watcher();
    else this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** Another flight takes over. This one's loader may still answer its own caller, and its result is not stored. */
  async giveWay(): Promise<void> {
    if (this.#isLoading) await this.#void();
  }

  /** Voids the flight if one of its tags has been invalidated. With every tier down, none can have been. */
  async checkTags(call: Call): Promise<void> {
    if (this.#tokens === undefined) return;
    const stands = await this.#parts.reader
      .tokensStand(call, this.#tokens, WALKS.requiredToken)
      .catch(() => true);
    if (!stands) await this.#void();
  }

  /** Renews the lease, or aborts a refresh that hung. Call it several times within each `LEASE_MS`. */
  tend(): void {
    const { isRefresh, plan } = this.#request;
    // Nobody waits for a refresh, and this one can no longer be stored. Unless it is aborted, a loader that always
    // hangs leaves one more flight behind at each takeover.
    const isAbandoned = isRefresh && !this.isCurrent && this.#loadAge() >= plan.patience;
    if (isAbandoned) this.abort(loadTimedOut(plan.patience));
    else if (this.#needsRenewal && !this.#isRenewing) this.#inContext(() => this.#renew());
  }

  /** Fails the waiters now, whether or not the loader heeds its signal. */
  abort(error: Error): Promise<void> {
    this.#inContext(() => this.#controller.abort(error));
    this.#reject(error);
    return this.#end();
  }

  /** Keeps the lease while the loader runs. One at a time, or under load renewals would pile up. */
  async #renew(): Promise<void> {
    this.#isRenewing = true;
    await this.checkTags(this.#call);
    // A result that will not be stored must not keep other processes waiting.
    if (!this.isCurrent || !(await this.#lease?.renew())) await this.#void();
    this.#isRenewing = false;
  }

  #loadAge(): number {
    return this.#loadStartedAt === undefined ? 0 : performance.now() - this.#loadStartedAt;
  }

  async #run(): Promise<Outcome | undefined> {
    const { tiers, leasing, reader } = this.#parts;
    const { id, plan } = this.#request;
    // A flight takes over only on its first attempt. Later its deadline is already running, and would cut the new
    // load short. So when the holder's load grows too old, this flight ends, and its callers start a fresh one.
    for (let patience = plan.patience; ; patience = Infinity) {
      const taken = await leasing.take(this.#call, id, tiers, patience, this.#headStart);
      if (typeof taken === 'number') this.#loadStartedAt = performance.now() - taken;
      else this.#lease = taken;
      // The last holder may have stored its result since the caller's miss.
      const fence = this.#fenceIn();
      const found = await reader.find(this.#call, id, WALKS.recheck, plan.schema);
      if (found) return () => found.entry.value(id, found.tier.limits.codec);
      this.#fenceOut();
      this.#controller.signal.throwIfAborted();
      this.#startDeadline();
      if (this.#lease) return this.#load(this.#lease);

      this.#request.onIdle?.();
      if (fence.intact) await this.#waitForChange(plan.patience - this.#loadAge());
      if (this.#loadAge() >= plan.patience) return undefined;
    }
  }

  async #load(lease: Lease): Promise<Outcome> {
    const { tiers, tags, slowLoads } = this.#parts;
    const { id, plan } = this.#request;
    this.#isLoading = true;
    const startedAt = performance.now();
    this.#loadStartedAt = startedAt + this.#headStart;
    this.#needsRenewal = lease.tiers.length > 0;
    if (plan.tagIds) this.#tokens = await tags.tokensFor(this.#call, plan.tagIds, plan);

    const fence = this.#fenceIn();
    this.#controller.signal.throwIfAborted();
    const value = await this.#request.load(this.#controller.signal);
    const draft = value === undefined ? undefined : new Draft(tiers, id, value);
    // The deadline is still running here, since an async schema can hang too.
    if (draft && plan.schema) await conform(plan.schema, draft.copy(), badResult);
    clearTimeout(this.#deadline);
    if (draft === undefined) return this.#dropStale(lease).then(() => () => undefined);

    await this.checkTags(this.#call);
    this.#needsRenewal = false;
    const entries = draft.entries(plan, this.#tokens);
    if (await fill(this.#parts, this.#call, id, lease, entries, () => this.isCurrent)) slowLoads.forget(id);
    // Not stored, although no write of the key was heard of: most likely another call took over.
    else if (fence.intact && !this.#controller.signal.aborted)
      slowLoads.note(id, performance.now() - startedAt);
    return () => draft.copy();
  }

  async #dropStale(lease: Lease): Promise<void> {
    if (!this.#request.hasStale || !(await lease.renew()) || !this.isCurrent) return;
    await this.#parts.writer.write(this.#call, erasing(this.#request.id));
  }

  async #waitForChange(atMost: number): Promise<void> {
    const fence = this.#parts.fences.open(this.#request.id);
    await fence.waitForBreak(Math.max(1, Math.ceil(Math.min(atMost, POLL_MS))));
    this.#parts.fences.close(fence);
  }

  #startDeadline(): void {
    const { loadTimeout } = this.#request.plan;
    if (loadTimeout) this.#deadline ??= setTimeout(() => this.abort(loadTimedOut(loadTimeout)), loadTimeout);
  }

  #fenceIn(): Fence {
    this.#fence = this.#parts.fences.open(this.#request.id);
    return this.#fence;
  }

  #fenceOut(): void {
    if (this.#fence) this.#parts.fences.close(this.#fence);
    this.#fence = undefined;
  }

  async #void(): Promise<void> {
    this.#isVoid = true;
    this.#needsRenewal = false;
    await this.#lease?.release();
  }

  #end(): Promise<void> {
    clearTimeout(this.#deadline);
    this.#fenceOut();
    this.#request.onIdle?.();
    return this.#void();
  }
}
