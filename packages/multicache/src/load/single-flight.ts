import {
  type AsyncContext,
  type Awaitable,
  conform,
  currentContext,
  type Tokens,
  tokensStand,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { WALKS } from '../read/walks.ts';
import { NO_TOKEN } from '../tags/tags.ts';
import { isLock } from '../tiers/lease.ts';
import { erasing } from '../write/changes.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { LateTags } from './late-tags.ts';
import { Look } from './look.ts';
import { dependsOnValue, type Plan, planFor } from './plan.ts';
import {
  allStored,
  badResult,
  type LoadParts,
  type LoadRequest,
  loadTimedOut,
  type Outcome,
  type TagTokens,
} from './request.ts';

/** A holder that fails or dies sends no message, so its waiters also look for themselves. */
const POLL_MS = 100;
/** A key that is written all the time must still be loaded. After this many looks that a write overtook, it is. */
const MAX_OVERTAKEN_LOOKS = 2;

/**
 * One attempt to get one id's value, for all the calls of this process that miss it: from a tier, from the process
 * that holds the lease, or from the loader of the call that started the flight.
 */
export class SingleFlight {
  /** Nothing if the holder's load grew too old while the flight waited for it. Its callers then start anew. */
  readonly outcome: Promise<Outcome | undefined>;
  readonly #parts: LoadParts;
  readonly #call: Call;
  readonly #request: LoadRequest;
  readonly #onEnd: () => void;
  #listeners: Set<() => void> | undefined;
  #isSettled = false;
  /** From when the load's age counts, by `performance.now()`: the flight's own load, or the holder's. */
  #loadStartedAt: number | undefined;
  /** Present once it loads. A shared timer renews and aborts loads, which runs the caller's codec and listeners. */
  #loading: { readonly controller: AbortController; readonly inContext: AsyncContext } | undefined;
  /** The latest one. Its lease and its watch stand around the load. */
  #look: Look;
  #tokens: Tokens | undefined;
  readonly #deadline: NodeJS.Timeout | undefined;
  #abortedBy: Error | undefined;
  #isVoid = false;
  #mayRenew = false;
  #reject!: (error: unknown) => void;

  /** Takes over a look that missed. `onEnd` runs when the flight is over, and never before this has returned. */
  constructor(parts: LoadParts, call: Call, request: LoadRequest, look: Look, onEnd: () => void) {
    this.#parts = parts;
    this.#call = call;
    this.#request = request;
    this.#look = look;
    this.#onEnd = onEnd;
    const { loadTimeout } = request.plan;
    if (loadTimeout) this.#deadline = setTimeout(() => this.abort(loadTimedOut(loadTimeout)), loadTimeout);
    this.outcome = new Promise((resolve, reject) => {
      this.#reject = reject;
      this.#fly(resolve);
    });
    // Every caller may have timed out by the time that it fails.
    this.outcome.catch(() => {});
  }

  get isLoading(): boolean {
    return this.#loading !== undefined;
  }

  get isForced(): boolean {
    return this.#request.plan.force;
  }

  /** Whether it is forced, and this process has called a write of the id since. That write is to win. */
  get isOverwritten(): boolean {
    return this.#request.ownWrites?.intact === false;
  }

  /** False once the id has changed during the load: the result is then older than a call made now. */
  get isCurrent(): boolean {
    return !this.#isVoid && (!this.isLoading || this.#look.watch.intact);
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
   * Calls the listener once `outcome` has settled, unless the returned function is called first. A `then` cannot be
   * taken back, so a hung load would keep alive every request that has ever waited for it.
   */
  onSettled(listener: () => void): () => void {
    if (this.#isSettled) listener();
    else this.#listeners = (this.#listeners ?? new Set()).add(listener);
    return () => this.#listeners?.delete(listener);
  }

  /** Gives way if one of its tags has been invalidated. */
  async checkTags(call: Call): Promise<void> {
    if (this.#tokens && !(await this.#tagsStand(call))) await this.giveWay();
  }

  /** For a call that joined during the load, when tags that come from the value could not be checked yet. */
  async lateTagsStand(call: Call): Promise<boolean> {
    return this.#request.plan.tagsOf === undefined || this.#tagsStand(call);
  }

  /** Frees the lease and the watch. The loader may still answer its own callers, and its result is not stored. */
  giveWay(): Awaitable<void> {
    this.#isVoid = true;
    this.#mayRenew = false;
    const released = this.#look.tiers.length > 0 ? this.#look.release() : undefined;
    this.#look.close();
    return released;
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
  abort(error: Error): Awaitable<void> {
    this.#abortedBy ??= error;
    this.#loading?.inContext(() => {
      this.#loading?.controller.abort(error);
      this.#request.group?.onAbort(error);
    });
    this.#settle(this.#reject, error);
    return this.#end();
  }

  /** With every tier down, no tag can have been invalidated. */
  #tagsStand(call: Call): Promise<boolean> {
    const tokenOf = (tagId: string): Promise<unknown> =>
      this.#parts.reader.tokenOf(call, tagId, WALKS.requiredToken);
    return tokensStand(this.#tokens ?? [], tokenOf).catch(() => true);
  }

  async #fly(resolve: (outcome: Outcome | undefined) => void): Promise<void> {
    try {
      // Most misses need no further look, and are spared the promise of `#run`.
      const look = this.#look;
      const outcome = await (look.mayLoad && look.watch.intact ? this.#load(look) : this.#run());
      if (!outcome || 'entry' in outcome) this.#end();
      this.#settle(resolve, outcome);
    } catch (error) {
      await this.#end();
      this.#settle(this.#reject, error);
    }
  }

  /**
   * Looks again and again, until it hits or may load. A look that a write overtook is repeated: after
   * `getOrSet(k); set(k)` the set may still be queued, and the next look waits behind it.
   */
  async #run(): Promise<Outcome | undefined> {
    const { plan, tokenWalk } = this.#request;
    let [insists, hasLooked, hasWaited, overtaken] = [false, false, false, 0];
    while (!this.#look.mayLoad || (!this.#look.watch.intact && overtaken++ < MAX_OVERTAKEN_LOOKS)) {
      const { holder, wasDeclined, watch } = this.#look;
      this.#loadStartedAt =
        holder === undefined ? undefined : performance.now() - this.#parts.ages.of(holder);
      // The holder's load began before the forced call, so its result is too old for that.
      const isOverruled = plan.force && !!holder && !isLock(holder);
      if (holder !== undefined && hasLooked && !isOverruled && this.#loadAge() < plan.patience) {
        hasWaited = true;
        this.#request.group?.onWait();
        await watch.waitForBreak(Math.ceil(Math.min(plan.patience - this.#loadAge(), POLL_MS)));
      }
      // After a wait, this flight's deadline would cut a new load short. So its callers take over with a fresh one.
      const isTooOld = this.#loadAge() >= plan.patience;
      if (isTooOld && hasWaited) return undefined;

      // A tier that kept its lease has an entry that is of no use here, such as one that fails the schema.
      insists ||= wasDeclined;
      hasLooked = true;
      this.#look.close();
      if (this.#abortedBy) throw this.#abortedBy;
      const takeOverFrom = isTooOld || isOverruled ? holder : '';
      this.#look = new Look(this.#parts, this.#call, this.#request, insists, takeOverFrom);
      const found = await this.#look.walk(tokenWalk ?? WALKS.getOrSetAgain);
      if (this.#look.hit(found)) return found;
    }
    return this.#load(this.#look);
  }

  async #load(look: Look): Promise<Outcome> {
    const { stack, slowLoads } = this.#parts;
    const { id, key, plan } = this.#request;
    if (this.#abortedBy) throw this.#abortedBy;
    look.watch.lastLoad = this;
    const controller = new AbortController();
    this.#loading = { controller, inContext: currentContext() };
    const startedAt = performance.now();
    this.#loadStartedAt = startedAt + slowLoads.headStartFor(id);
    this.#mayRenew = look.tiers.length > 0;
    let tags = plan.tagIds && (await look.tags());
    const lateTags = tags && plan.tagsOf && new LateTags(this.#parts, this.#call, tags);
    if (!lateTags) this.#tokens = tags?.tokens;
    if (!dependsOnValue(plan)) this.#extendTokens(plan, tags);

    if (this.#abortedBy) throw this.#abortedBy;
    const value = await this.#request.load(controller);
    const encoded = value === undefined ? undefined : new EncodedValue(stack.tiers, id, value);
    // The deadline is still running here, since an async schema can hang too.
    if (encoded && plan.schema) await conform(plan.schema, encoded.copy(), badResult);
    clearTimeout(this.#deadline);
    const terms = encoded ? planFor(plan, value, key) : plan;
    if (encoded && lateTags) {
      tags = terms.tagIds && (await lateTags.tokensFor(terms));
      this.#tokens = tags?.tokens;
    }
    if (encoded && terms !== plan) this.#extendTokens(terms, tags);
    this.#mayRenew = false;
    const isKept = encoded && terms.ttl !== 0 && this.#tokens?.[0]?.[1] !== NO_TOKEN;
    const storing = isKept ? this.#fill(look, encoded, terms, startedAt) : this.#dropEntry();
    const stored = (tags ? Promise.all([storing, allStored(tags)]) : storing).then(() => this.#end());
    return { copy: () => encoded?.copy(), expiresAt: Date.now() + (terms.ttl ?? 0), stored };
  }

  #extendTokens(plan: Plan, tags: TagTokens | undefined): void {
    const { stack, loads } = this.#parts;
    if (tags) stack.background.run('setTTL', (call) => loads.extendTokens(call, plan, tags), this.#call);
  }

  async #fill(look: Look, encoded: EncodedValue, plan: Plan, startedAt: number): Promise<void> {
    const { writer, replacer, slowLoads } = this.#parts;
    const { id } = this.#request;
    const entries = encoded.entries(plan, () => this.#tokens);
    const mayStore = (): boolean => this.#mayStore();
    const filler = plan.force ? replacer : writer;
    if (!this.#isVoid && !this.isOverwritten && (await filler.fill(this.#call, look, mayStore, entries)))
      slowLoads.forget(id);
    // Not stored, although no write of the key was heard of: most likely another call took over.
    else if (look.watch.intact && !this.#abortedBy) slowLoads.note(id, performance.now() - startedAt);
  }

  /** The load has nothing to store, so the entry that it was to replace must go, unless a later write has done that. */
  async #dropEntry(): Promise<void> {
    if (!this.#look.mayHaveEntry || !(await this.#look.renew()) || !this.#mayStore()) return;
    await this.#parts.writer.write(this.#call, erasing(this.#request.id));
  }

  /** One at a time, or under load renewals would pile up. */
  async #renew(): Promise<void> {
    this.#mayRenew = false;
    await this.checkTags(this.#call);
    // A result that will not be stored must not keep other processes waiting.
    if (!this.#mayStore() || !(await this.#look.renew())) await this.giveWay();
    this.#mayRenew = !this.#isVoid && !this.#isSettled;
  }

  /**
   * A load stores nothing once its watch is broken. For a forced one that is too strict:
   *
   * 1. Another process sets k, and a forced load of k begins here after that.
   * 2. The set's message arrives, and breaks the watch.
   * 3. The newer result is thrown away, and the older value stays.
   *
   * So while a forced load holds a lease, it gives way only if that is void, or to a later write of this process. With
   * shared tiers and no lease it needs the watch: if none gave it one, and also once it has written them. That spends the
   * lease, and only the watch can then tell that another process has changed k before the result reaches memory.
   */
  #mayStore(): boolean {
    if (!this.isForced) return this.isCurrent;
    const needsWatch = this.#look.tiers.length === 0 && this.#parts.stack.shared.length > 0;
    return !this.#isVoid && !this.isOverwritten && (this.#look.watch.intact || !needsWatch);
  }

  #loadAge(): number {
    return this.#loadStartedAt === undefined ? 0 : performance.now() - this.#loadStartedAt;
  }

  #settle<T>(settle: (result: T) => void, result: T): void {
    settle(result);
    this.#isSettled = true;
    if (this.#listeners) for (const listener of this.#listeners) listener();
  }

  #end(): Awaitable<void> {
    clearTimeout(this.#deadline);
    this.#onEnd();
    return this.giveWay();
  }
}
