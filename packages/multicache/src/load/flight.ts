import { type AsyncContext, type Awaitable, backgroundTimer, conform, currentContext } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Found } from '../read/walks.ts';
import type { Fate } from '../tiers/lease.ts';
import { erasing } from '../write/changes.ts';
import { EncodedValue } from '../write/encoded-value.ts';
import { STEP_MS } from '../write/writer.ts';
import { type FlightParts, FlightTags } from './flight-tags.ts';
import type { LeasedRead } from './leased-read.ts';
import { isServedBy, type Plan, planFor } from './plan.ts';
import { expiredToken, previousValue } from './previous.ts';
import { badResult, isTimeout, type Loaded, type LoadRequest, loadTimedOut } from './request.ts';
import { Crowd, type Waiter } from './waiter.ts';

/** A flight's result or failure. A failure is a value: a rejection after all callers have left would be unhandled. */
type Landing = Loaded | { readonly error: unknown };

/**
 * - `loading`, then `storing`, then `ended` is the usual way.
 * - `void`: it has lost its right to store, and takes no further calls. Its loader still answers those who are waiting.
 * - `aborted`: no call waits for its loader any more, or the cache is closing.
 */
type State = 'loading' | 'storing' | 'void' | 'ended' | 'aborted';

/** One run of a loader, for all the calls of this process that miss its id, and the storing of its result. */
export class Flight {
  /** The read that missed. Its lease and its key watch are held until the flight ends. */
  readonly read: LeasedRead;
  /** From when the load's age counts, by `performance.now()`. */
  readonly agesFrom: number;
  state: State = 'loading';
  /** Counts the cache's flights, from 1. */
  readonly #serial: number;
  readonly #parts: FlightParts;
  readonly #call: Call;
  readonly #request: LoadRequest;
  readonly #onEnd: () => void;
  readonly #startedAt = performance.now();
  readonly #controller = new AbortController();
  /** A shared timer renews and aborts loads, which runs the caller's codec and listeners. */
  readonly #inContext: AsyncContext = currentContext();
  readonly #crowd = new Crowd<Landing>();
  #landing: Landing | undefined;
  #tags: FlightTags | undefined;
  #isRenewing = false;
  /** Aborts it, unless a call joins in time. */
  #reprieve: NodeJS.Timeout | undefined;

  /** Takes over a read that missed. `fly` must follow. */
  constructor(parts: FlightParts, starter: Waiter, read: LeasedRead, serial: number, onEnd: () => void) {
    this.#serial = serial;
    this.read = read;
    this.agesFrom = this.#startedAt + parts.slowLoads.extraTimeFor(read.id);
    this.#parts = parts;
    this.#call = starter.call;
    this.#request = starter.request;
    this.#onEnd = onEnd;
  }

  get isForced(): boolean {
    return this.#request.plan.force;
  }

  get isBypassed(): boolean {
    return this.#request.isBypassed === true;
  }

  /** Whether it is forced, and this process has called a write of the id since. That write is to win. */
  get isOverwritten(): boolean {
    return this.#request.ownWrites?.intact === false;
  }

  /** False once the id has changed during the load: the result is then older than a call made now. */
  get isCurrent(): boolean {
    return this.#isLive && this.read.watch.intact;
  }

  get #isLive(): boolean {
    return this.state === 'loading' || this.state === 'storing';
  }

  /**
   * Whether the flight could not learn of another process's write: it loads while another holds the lease, in a cache
   * that hears no broadcasts. The load of a tag's token is exempt, since a new random token cannot be out of date.
   */
  get #isBlind(): boolean {
    if (this.read.holder === undefined || this.#request.tokenWalk) return false;
    return !this.#parts.sync.subscriptions.hearsWrites;
  }

  /** Whether its loader started after the call was made. Its result is then never older than the call. */
  beganDuring({ since }: Waiter): boolean {
    return this.#serial > since;
  }

  /** Never rejects. */
  async fly(): Promise<void> {
    const { id, key, plan } = this.#request;
    try {
      const fetched = plan.tagIds && (await this.read.tags());
      // The fleet's first hold may have come while the read waited for a token.
      const looking = fetched && this.read.lookForHolds();
      if (looking) await looking;
      if (this.#landing) return;
      this.#tags = fetched && new FlightTags(this.#parts, this.#call, plan, fetched);

      const value = await this.#load();
      const tiers = this.#call.usedAmong(this.#parts.stack.tiers, id);
      const encoded = value === undefined ? undefined : new EncodedValue(tiers, id, value);
      // The callers' deadlines still run here, since an async schema can hang too.
      if (encoded && plan.schema) await conform(plan.schema, encoded.copy(), badResult);
      if (this.#landing) return;
      const terms = encoded ? planFor(plan, value, key) : plan;
      this.#parts.backoff.noteSuccess(this.#request);
      if (plan.refreshAhead > 0) this.#parts.refreshAhead.noteLoad(id, terms);
      this.#land({
        copy: () => encoded?.copy(),
        expiresAt: Date.now() + (terms.ttl ?? 0),
        replaces: this.read.mayHaveEntry,
        stored: this.#store(encoded, terms),
      });
    } catch (error) {
      if (this.#landing) return;
      this.#parts.backoff.noteFailure(this.#request, this.read.stale);
      await this.#finish();
      this.#land({ error });
    }
  }

  /** Resolves to nothing if the call stops waiting: at `until`, or because it has left. `abortIfDeserted` must follow. */
  wait(waiter: Waiter, until?: number): Awaitable<Landing | undefined> {
    clearTimeout(this.#reprieve);
    return this.#landing ?? waiter.waitIn(this.#crowd, until);
  }

  abortIfDeserted(waiter: Waiter): void {
    if (this.#crowd.first !== undefined) return;
    const abort = (): void => this.abort(waiter.error ?? loadTimedOut(waiter.request.plan.takeoverAfterMs));
    const ms = this.isCurrent && !this.isForced ? this.#reprieveAfter(waiter) : 0;
    clearTimeout(this.#reprieve);
    if (ms > 0) this.#reprieve = backgroundTimer(ms, abort);
    else abort();
  }

  /** Fails the waiters now, whether or not the loader heeds its signal. A value that is being stored is left alone. */
  abort(error: Error): void {
    if (this.#landing || this.state === 'ended') return;
    if (isTimeout(error)) this.#parts.backoff.noteFailure(this.#request, this.read.stale);
    this.#end('aborted');
    this.#land({ error });
    this.#inContext(() => {
      this.#controller.abort(error);
      this.#request.group?.onAbort(error);
    });
  }

  /** Frees the lease and the watch, so the result is not stored. The loader runs on for the calls that wait for it. */
  giveWay(): void {
    if (this.#isLive) this.state = 'void';
    this.read.close();
  }

  /** Calls `giveWay` if one of the flight's tags has been invalidated. */
  async checkTags(call: Call): Promise<void> {
    if (this.#tags && !(await this.#tags.stand(call))) this.giveWay();
  }

  /**
   * Whether a call made after the load began may take its result. Not if the call lists a tag that the result lacks,
   * which may have been invalidated since. Tags that come from the value are checked here, as they were unknown when it
   * joined.
   */
  async servesLatecomer({ call, asked }: Waiter, { stored }: Loaded): Promise<boolean> {
    if (!this.#tags?.comeFromValue) return isServedBy(asked, this.#tags?.tokens ?? []);
    await stored;
    return isServedBy(asked, this.#tags.tokens ?? []) && this.#tags.stand(call);
  }

  /**
   * For a call that does not take the result, before it reads again. Until the result is stored, that read would meet this
   * flight once more. With every tier down it would do so at once, and the event loop would never turn again.
   */
  outwait({ stored }: Loaded): Promise<unknown> {
    return stored;
  }

  /** Renews the lease, or gives up a load that serves nobody. Call it several times within each `LEASE_MS`. */
  tend(): void {
    const { keeper } = this.#crowd;
    const { takeoverAfterMs } = this.#request.plan;
    // Unless a refresh that can no longer be stored is given up, a loader that always hangs leaves one more flight behind at
    // each takeover.
    if (keeper && !this.isCurrent && performance.now() >= this.agesFrom + takeoverAfterMs)
      keeper.leave(loadTimedOut(takeoverAfterMs));
    else if (this.state === 'loading' && this.read.tiers.length > 0 && !this.#isRenewing)
      this.#inContext(() => this.#renew());
  }

  /**
   * For how long a load goes on after its last call has left. A forced one never does, as its call watched for later writes.
   *
   * - A signal can abort just after another call of the id was made, whose read is still under way.
   * - Behind a long queue, each load starts just before its call's deadline. Unless it gets a `loadTimeout` of its own, none is ever stored.
   */
  #reprieveAfter({ request: { plan }, hasQueued, error }: Waiter): number {
    if (plan.signal?.aborted) return this.read.watch.users > 1 ? STEP_MS : 0;
    return hasQueued && isTimeout(error) ? this.#startedAt + plan.takeoverAfterMs - performance.now() : 0;
  }

  #load(): unknown {
    const { load, reload, tokenWalk } = this.#request;
    if (reload === undefined || this.read.stale === undefined) return load(this.#controller);
    const run = (previous: Found | undefined): unknown =>
      previous ? reload(previous, this.#controller) : load(this.#controller);
    if (tokenWalk) return run(expiredToken(this.#parts.stack, this.read));
    return previousValue(this.#parts.reader, this.#call, this.read).then(
      (found) => this.#landing ?? run(found),
    );
  }

  /** Never rejects. */
  async #store(encoded: EncodedValue | undefined, terms: Plan): Promise<Fate> {
    const { filler, replacer, slowLoads } = this.#parts;
    const { read } = this;
    const tagged = encoded && this.#tags ? await this.#tags.complete(read.id, terms) : 'everywhere';
    const reach = read.isHeld ? 'nowhere' : tagged;
    if (this.state === 'loading') this.state = 'storing';
    // A forced load must replace the entry on every tier, or else remove it.
    const isKept = terms.ttl !== 0 && (reach === 'everywhere' || (reach === 'memory' && !this.isForced));

    let fate: Fate = 'void';
    if (encoded && isKept) {
      if (reach === 'memory') read.forgoSharedTiers();
      const entries = encoded.entries(terms, () => this.#tags?.tokens);
      const storer = this.isForced ? replacer : filler;
      if (this.#isLive && !this.isOverwritten)
        fate = await storer.fill(this.#call, read, () => this.#mayStore(), entries);
      if (fate !== 'void') slowLoads.forget(read.id);
      // Not stored, although no write of the key was heard of: most likely another call took over.
      else if (read.watch.intact && !read.isForMemoryOnly)
        slowLoads.note(read.id, performance.now() - this.#startedAt);
    } else if (this.isForced || (read.mayHaveEntry && !read.isHeld && (!encoded || terms.ttl === 0)))
      await this.#dropEntry();
    if (this.#tags) await this.#tags.settled();
    const released = this.#finish();
    if (released) await released;
    return fate;
  }

  /**
   * The load has nothing to store, so the entry that it was to replace must go, unless a later write has done that. (A result
   * that an invalidation has overtaken leaves it, for `expireByTag` to keep.) Only
   * a forced load is a write: after any other, a tier that misses this keeps its stale entry, and owes nothing.
   */
  async #dropEntry(): Promise<void> {
    const { writer, stack } = this.#parts;
    const isDue = this.read.isHeld ? !this.isOverwritten : (await this.read.renew()) && this.#mayStore();
    if (!isDue) return;
    const change = { ...erasing(this.read.id), isOptional: !this.isForced };
    if (this.isForced || !this.read.isForMemoryOnly) await writer.write(this.#call, change);
    else await writer.applyInOrder(this.#call, change, stack.local, []);
  }

  /**
   * A load stores nothing once its watch is broken. For a forced one that is too strict:
   *
   * 1. Another process sets k, and a forced load of k begins here after that.
   * 2. The set's message arrives, and breaks the watch.
   * 3. The newer result is thrown away, and the older value stays.
   *
   * So while a forced load holds a lease, only the loss of that lease or a later write by this process stops it. It
   * needs the watch if the cache has shared tiers and the load holds no lease: it got none, or has spent it on writing
   * those tiers. Only the watch can then tell that another process has changed k before the result reaches memory.
   */
  #mayStore(): boolean {
    if (!this.isForced) return this.isCurrent && !this.#isBlind;
    const needsWatch = this.read.tiers.length === 0 && this.#parts.stack.shared.length > 0;
    return this.#isLive && !this.isOverwritten && (this.read.watch.intact || !needsWatch);
  }

  /** Renews the lease, one request at a time. Frees it if the result cannot be stored, so nobody waits in vain. */
  async #renew(): Promise<void> {
    this.#isRenewing = true;
    await this.checkTags(this.#call);
    const stands = this.#mayStore() && (await this.read.renew());
    if (!stands && this.state === 'loading') this.giveWay();
    this.#isRenewing = false;
  }

  #land(landing: Landing): void {
    this.#landing = landing;
    this.#request.teller?.loaded(performance.now() - this.#startedAt, 'error' in landing);
    this.#crowd.wakeAll(landing);
  }

  /** The callers wait for the release, so a call that follows theirs meets no lease, in any process. */
  #finish(): Promise<void> | undefined {
    const released = this.read.tiers.length > 0 ? this.read.release() : undefined;
    this.#end('ended');
    return released;
  }

  #end(state: 'ended' | 'aborted'): void {
    this.state = state;
    clearTimeout(this.#reprieve);
    this.#onEnd();
    this.read.close();
    this.#tags?.close();
  }
}
