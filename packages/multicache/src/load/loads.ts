import { ClosedError, detached, LEASE_MS, newToken } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { conform } from '../read/schema.ts';
import { WALKS, type Walk } from '../read/walks.ts';
import { NO_TOKEN, type Tags } from '../tags/tags.ts';
import { LeaseAges } from '../tiers/lease-age.ts';
import { type Plan, planOf } from './plan.ts';
import {
  badResult,
  type LoadParts,
  type LoadRequest,
  loadTimedOut,
  type Outcome,
  served,
  staleWindowOf,
  type TagTokens,
} from './request.ts';
import { SingleFlight } from './single-flight.ts';
import { SlowLoads } from './slow-loads.ts';
import { waitFor } from './wait.ts';

/** In a warning, a loader's failure stands under this name. */
const LOADER = 'loader';
/** What a tag gives while the cache is closing. */
const VOID_TOKEN: Outcome = { value: () => NO_TOKEN, expiresAt: Infinity };

/** `getOrSet`: a hit, a stale entry, or one load for all who miss. That one load is what prevents a stampede. */
export class Loads {
  readonly #parts: LoadParts;
  readonly #tags: Tags;
  /** The flight that a call on each id may join. */
  readonly #latest = new Map<string, SingleFlight>();
  readonly #inAir = new Set<SingleFlight>();
  /** One timer for all, so that their renewals travel in batches. */
  #tending: NodeJS.Timeout | undefined;

  constructor(parts: Pick<LoadParts, 'stack' | 'reader' | 'writer' | 'repair'>, tags: Tags) {
    this.#tags = tags;
    this.#parts = {
      ...parts,
      ages: new LeaseAges(),
      slowLoads: new SlowLoads(),
      tokensFor: (call, plan) => this.tokensFor(call, plan),
      onLoad: () => this.#startTending(),
    };
  }

  async getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    const { id, plan } = request;
    try {
      const { found, stored, value: take } = await this.#share(call, request, WALKS.getOrSet);
      if (found?.isStale && !this.#joinable(request)) this.#refresh(call, request);
      else request.onIdle?.();
      if (found) return found.value;
      await stored;
      const value = take();
      return plan.schema && value !== undefined ? await conform(plan.schema, value, badResult) : value;
    } catch (error) {
      request.onIdle?.();
      if (plan.staleIfError === 0) throw error;
      // Read again: the entry may have been deleted while the loader ran.
      const stale = await this.#parts.reader.find(call, id, WALKS.getOrSetAgain, plan.schema);
      if (!served(stale, plan.staleIfError)) throw error;
      call.note(LOADER, error);
      return stale?.value;
    }
  }

  /**
   * The tokens of a plan's tags. A tag that has none gets it by a load like any other, so processes that race to make
   * it agree on one. A new token can be used before it is stored: if an invalidation voids its lease, it never is,
   * and the entries that recorded it are misses. Never rejects.
   */
  async tokensFor(call: Call, plan: Plan): Promise<TagTokens> {
    const needed = this.#tags.lifeFor(plan);
    const request = { plan: planOf('', { ttl: 2 * needed }), load: newToken };
    const fetches = (plan.tagIds ?? []).map(async (id) => {
      return { id, ...(await this.#share(call, { ...request, id }, WALKS.token).catch(() => VOID_TOKEN)) };
    });
    const tags = await Promise.all(fetches);
    const stored = Promise.all(tags.map((tag) => tag.stored));
    const extend = async (on: Call): Promise<void> => {
      await stored;
      const short = tags.filter(({ expiresAt }) => !(expiresAt >= Date.now() + needed));
      await Promise.all(short.map(({ id }) => this.#tags.extend(on, id, needed)));
    };
    return { tokens: tags.map(({ id, value }) => [id, String(value())]), stored, extend };
  }

  async abortAll(): Promise<void> {
    await Promise.all([...this.#inAir].map((flight) => flight.abort(new ClosedError('the cache'))));
  }

  #refresh(cause: Call, request: LoadRequest): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        await (await this.#share(call, { ...request, isRefresh: true }, WALKS.getOrSetAgain)).stored;
      } catch (error) {
        if (!(error instanceof ClosedError)) call.note(LOADER, error);
      }
      request.onIdle?.();
    };
    this.#parts.stack.background.run('refresh', refresh, cause);
  }

  /** The flight on the id, unless it is older than the call may wait for, or than a change of the id. */
  #joinable({ id, plan }: LoadRequest): SingleFlight | undefined {
    const flight = this.#latest.get(id);
    return flight?.isCurrent && flight.holdsFor(plan.patience) > 0 ? flight : undefined;
  }

  /**
   * Starts the id's flight, or joins it. Only loads are shared: a read that was sent before this call was made could
   * miss a write that the caller knows of. So a call that finds a flight first reads for itself, without a lease.
   */
  async #share(call: Call, request: LoadRequest, walk: Walk): Promise<Outcome> {
    const { patience, loadTimeout = Infinity, schema } = request.plan;
    let endsAt: number | undefined;
    for (; ; walk = walk.counts ? WALKS.getOrSetAgain : walk) {
      let flight = this.#joinable(request);
      if (flight === undefined) {
        flight = this.#start(call, request, walk);
        const outcome = await (endsAt === undefined
          ? flight.outcome
          : waitFor(flight, patience, endsAt, false));
        if (outcome) return outcome;
        endsAt ??= (flight.missedAt as number) + loadTimeout;
      } else {
        const isOlderThanCall = flight.isLoading;
        const hit = served(
          await this.#parts.reader.find(call, request.id, walk, schema),
          staleWindowOf(request),
        );
        if (hit) return hit;
        endsAt ??= performance.now() + loadTimeout;
        if (isOlderThanCall && !(await flight.checkCurrent(call))) continue;
        request.onIdle?.();
        const outcome = await waitFor(flight, patience, endsAt, true);
        if (outcome?.stored) return outcome;
      }
      if (performance.now() >= endsAt) throw loadTimedOut(patience);
    }
  }

  #start(call: Call, request: LoadRequest, walk: Walk): SingleFlight {
    const { id } = request;
    const overtaken = this.#latest.get(id);
    if (overtaken?.isLoading) overtaken.giveWay();
    const flight = new SingleFlight(this.#parts, call, request, walk, () => {
      if (this.#latest.get(id) === flight) this.#latest.delete(id);
      this.#inAir.delete(flight);
      if (this.#inAir.size > 0) return;
      clearInterval(this.#tending);
      this.#tending = undefined;
    });
    this.#latest.set(id, flight);
    this.#inAir.add(flight);
    return flight;
  }

  #startTending(): void {
    const tendAll = (): void => {
      for (const flight of this.#inAir) flight.tend();
    };
    this.#tending ??= detached(() => setInterval(tendAll, LEASE_MS / 4).unref());
  }
}
