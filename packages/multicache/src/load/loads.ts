import {
  BusyMap,
  ClosedError,
  conform,
  detached,
  LEASE_MS,
  LinkedQueue,
  newTagToken,
  type Tokens,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { WALKS, type Walk } from '../read/walks.ts';
import { NO_TOKEN, type Tags, type TagWatch } from '../tags/tags.ts';
import { TokenAges } from '../tiers/token-ages.ts';
import { Look } from './look.ts';
import { type Plan, planOf } from './plan.ts';
import {
  badResult,
  isWithin,
  type LoadParts,
  type LoadRequest,
  type LowerParts,
  loadTimedOut,
  type Outcome,
  type TagTokens,
} from './request.ts';
import { SingleFlight } from './single-flight.ts';
import { SlowLoads } from './slow-loads.ts';
import { waitFor } from './wait.ts';

/** In a warning, a loader's failure stands under this name. */
const LOADER = 'loader';
const TOKEN_PLAN = planOf('', {});
/** What a tag gives while the cache is closing. */
const VOID_TOKEN: Outcome = { copy: () => NO_TOKEN, expiresAt: Infinity, stored: Promise.resolve() };

/** `getOrSet`: a hit, a stale entry, or one load for all who miss. That one load is what prevents a stampede. */
export class Loads {
  readonly #parts: LoadParts;
  readonly #tags: Tags;
  /** The flight that a call on each id may join. */
  readonly #latest = new BusyMap<string, SingleFlight>();
  readonly #inAir = new LinkedQueue<SingleFlight>();
  /** One timer for all, so that their renewals travel in batches. */
  #tending: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(parts: LowerParts, tags: Tags) {
    this.#tags = tags;
    this.#parts = {
      ...parts,
      ages: new TokenAges(),
      slowLoads: new SlowLoads(),
      claims: new BusyMap(),
      loads: this,
    };
  }

  getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    if (!request.plan.force) return this.#getOrSet(call, request);
    const { ownWrites } = this.#parts.stack;
    const watch = ownWrites.open(request.id);
    return this.#getOrSet(call, { ...request, ownWrites: watch }).finally(() => ownWrites.close(watch));
  }

  async #getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    const { id, plan } = request;
    try {
      const outcome = await this.#share(call, request, plan.force ? WALKS.force : WALKS.getOrSet);
      if ('entry' in outcome && outcome.isStale && this.#mayRefresh(request)) this.#refresh(call, request);
      else request.group?.onEnd();
      if ('entry' in outcome) return outcome.value;
      await outcome.stored;
      const value = outcome.copy();
      return plan.schema && value !== undefined ? await conform(plan.schema, value, badResult) : value;
    } catch (error) {
      request.group?.onEnd();
      if (plan.staleIfError === 0) throw error;
      // Read again: the entry may have been deleted while the loader ran.
      const stale = await this.#parts.reader.find(call, id, WALKS.getOrSetAgain, plan.schema);
      if (!stale || !isWithin(stale, plan.staleIfError)) throw error;
      call.note(LOADER, error);
      return stale.value;
    }
  }

  /**
   * The tokens of a plan's tags. A tag that has none gets it by a load like any other, so processes that race to make
   * it agree on one. A new token can be used before it is stored: if an invalidation voids its lease, it never is,
   * and the entries that recorded it are misses. Never rejects.
   */
  async tokensFor(call: Call, plan: Plan, tokenWalk: Walk = WALKS.token): Promise<TagTokens> {
    const tagIds = plan.tagIds ?? [];
    const terms = { ...TOKEN_PLAN, ttl: 2 * this.#tags.lifeFor(plan) };
    const fetches = tagIds.map((id) =>
      this.#share(call, { id, key: id, plan: terms, load: newTagToken, tokenWalk }, tokenWalk),
    );
    const outcomes = await Promise.all(fetches).catch(() => tagIds.map(() => VOID_TOKEN));
    const values = outcomes.map((outcome) => ('entry' in outcome ? outcome.value : outcome.copy()));
    return { tokens: tagIds.map((id, index) => [id, String(values[index])]), outcomes };
  }

  /** The tokens for an entry whose value is known already. They outlive it. Never rejects. */
  async tokensForWrite(call: Call, plan: Plan, watch: TagWatch, tokenWalk?: Walk): Promise<Tokens> {
    const tags = await this.tokensFor(call, plan, tokenWalk);
    await this.extendTokens(call, plan, tags);
    return watch(tags.tokens);
  }

  /** Makes the tokens outlive an entry with this plan, once the new ones among them have been stored. */
  async extendTokens(call: Call, plan: Plan, { tokens, outcomes }: TagTokens): Promise<void> {
    const needed = this.#tags.lifeFor(plan);
    for (const [index, outcome] of outcomes.entries()) {
      if ('stored' in outcome) await outcome.stored;
      const { expiresAt } = 'entry' in outcome ? outcome.entry : outcome;
      if (!(expiresAt >= Date.now() + needed))
        await this.#tags.extend(call, tokens[index]?.[0] as string, needed);
    }
  }

  /** No load starts afterwards, though a long `getOrSetMany` may still come to further keys. */
  async abortAll(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(this.#inAir.items().map((flight) => flight.abort(new ClosedError('the cache'))));
  }

  #mayRefresh(request: LoadRequest): boolean {
    return (request.group?.mayRefresh() ?? true) && !this.#joinable(request);
  }

  #refresh(cause: Call, request: LoadRequest): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        const outcome = await this.#share(call, { ...request, isRefresh: true }, WALKS.getOrSetAgain);
        if ('stored' in outcome) await outcome.stored;
      } catch (error) {
        if (!(error instanceof ClosedError)) call.note(LOADER, error);
      }
      request.group?.onEnd();
    };
    this.#parts.stack.background.run('refresh', refresh, cause);
  }

  /**
   * The flight on the id, unless it is older than the call may wait for, or than a change of the id. A forced call
   * joins only a forced flight whose loader has not started: any other may give a value from before the call.
   */
  #joinable({ id, plan }: LoadRequest): SingleFlight | undefined {
    const flight = this.#latest.get(id);
    if (plan.force && (flight?.isLoading || !flight?.isForced)) return undefined;
    return flight?.isCurrent && flight.holdsFor(plan.patience) > 0 ? flight : undefined;
  }

  /**
   * Reads, and after a miss joins the id's flight or starts one. Only loads are shared: a read that was sent before
   * this call was made could miss a write that the caller knows of.
   */
  async #share(call: Call, request: LoadRequest, walk: Walk): Promise<Outcome> {
    const { patience, loadTimeout = Infinity } = request.plan;
    for (let endsAt: number | undefined; ; walk = request.tokenWalk ?? WALKS.getOrSetAgain) {
      if (this.#isStopped) throw new ClosedError('the cache');
      const look = new Look(this.#parts, call, request);
      const earlier = lastLoadOf(look);
      const found = await look.walk(walk);
      const isHit = look.hit(found);
      if (walk.counts) request.onLook?.(isHit ? found : undefined);
      if (isHit) return found;

      const isFirstTry = endsAt === undefined;
      endsAt ??= performance.now() + loadTimeout;
      // Where the lease went to another call of this cache, that call starts the flight.
      if (look.holder) await this.#parts.claims.get(look.holder)?.walked();
      // A load that began before this call may be older than an invalidation of its tags.
      if (earlier?.isCurrent) await earlier.checkTags(call);
      // A load that began after this call answers it, even if it has ended by now. In a burst, a loader that fails
      // at once would otherwise run again for each call whose read came back later.
      const flight = lastLoadOf(look) !== earlier ? lastLoadOf(look) : this.#joinable(request);
      // A look that has the lease does not join a flight that is only waiting for it.
      const mayJoin = flight && (flight.isLoading || look.tiers.length === 0);
      if (mayJoin && !(request.ownWrites?.intact && flight.isOverwritten)) {
        look.close();
        request.group?.onWait();
        const outcome = await waitFor(flight, patience, endsAt, true);
        const isLoaded = outcome !== undefined && 'stored' in outcome;
        if (isLoaded && (flight !== earlier || (await flight.lateTagsStand(call)))) return outcome;
      } else {
        const own = this.#start(call, request, look);
        const outcome = await (isFirstTry ? own.outcome : waitFor(own, patience, endsAt, false));
        if (outcome) return outcome;
      }
      if (performance.now() >= endsAt) throw loadTimedOut(patience);
    }
  }

  #start(call: Call, request: LoadRequest, look: Look): SingleFlight {
    const { id } = request;
    const overtaken = this.#latest.get(id);
    if (overtaken?.isLoading) overtaken.giveWay();
    const flight = new SingleFlight(this.#parts, call, request, look, () => {
      if (this.#latest.get(id) === flight) this.#latest.delete(id);
      this.#inAir.remove(place);
      if (this.#inAir.first !== undefined) return;
      clearInterval(this.#tending);
      this.#tending = undefined;
    });
    this.#latest.set(id, flight);
    const place = this.#inAir.add(flight);
    if (this.#tending === undefined) this.#startTending();
    return flight;
  }

  /** A method of its own, or the timer's closure would keep the first flight's request alive. */
  #startTending(): void {
    const tendAll = (): void => {
      for (const flight of this.#inAir.items()) flight.tend();
    };
    this.#tending = detached(() => setInterval(tendAll, LEASE_MS / 4).unref());
  }
}

function lastLoadOf({ watch }: Look): SingleFlight | undefined {
  return watch.lastLoad as SingleFlight | undefined;
}
