import { ClosedError, detached, LEASE_MS, newToken } from '@tierfall/core';
import type { Background } from '../background.ts';
import type { Call } from '../call.ts';
import { type Found, WALKS } from '../reader.ts';
import { conform } from '../schema.ts';
import { badResult, Flight, type FlightParts, type LoadRequest, type Outcome } from './flight.ts';
import { planOf } from './plan.ts';
import { Wait } from './wait.ts';

/** In a warning, a loader's failure stands under this name. */
const LOADER = 'loader';

/** `getOrSet`: a hit, a stale entry, or one load for all who miss. */
export class Loads {
  readonly #parts: FlightParts;
  readonly #background: Background;
  /** The flight that a call on each id may join. */
  readonly #latest = new Map<string, Flight>();
  readonly #inAir = new Set<Flight>();
  /** One timer for all, so that their renewals travel in batches. */
  #tending: NodeJS.Timeout | undefined;

  constructor(parts: FlightParts, background: Background) {
    this.#parts = parts;
    this.#background = background;
  }

  async getOrSet(call: Call, request: LoadRequest): Promise<unknown> {
    const { reader, tags } = this.#parts;
    const { id, plan } = request;
    if (plan.tagIds) tags.checkCodecs();
    const found = await reader.find(call, id, WALKS.getOrSet, plan.schema);
    if (found && isWithin(found, plan.staleWhileRevalidate)) {
      if (found.isStale && !this.#joinable(request)) this.#refresh(call, request);
      else request.onIdle?.();
      return found.value;
    }

    try {
      const value = (await this.#share(call, found ? { ...request, hasStale: true } : request))();
      return plan.schema && value !== undefined ? await conform(plan.schema, value, badResult) : value;
    } catch (error) {
      // Read again: the entry may have been deleted while the loader ran.
      const stale =
        plan.staleIfError > 0 ? await reader.find(call, id, WALKS.fallback, plan.schema) : undefined;
      if (!stale || !isWithin(stale, plan.staleIfError)) throw error;
      call.note(LOADER, error);
      return stale.value;
    }
  }

  /** A tag's token is loaded like any value, so processes that race to make it agree on one. */
  async makeToken(call: Call, tagId: string, ttl: number): Promise<unknown> {
    return (await this.#share(call, { id: tagId, plan: planOf('', { ttl }), load: newToken }))();
  }

  async abortAll(): Promise<void> {
    await Promise.all([...this.#inAir].map((flight) => flight.abort(new ClosedError('the cache'))));
  }

  #tendAll(): void {
    for (const flight of this.#inAir) flight.tend();
  }

  #startTending(): void {
    this.#tending ??= detached(() => setInterval(() => this.#tendAll(), LEASE_MS / 4).unref());
  }

  #stopTending(): void {
    clearInterval(this.#tending);
    this.#tending = undefined;
  }

  #refresh(cause: Call, request: LoadRequest): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        await this.#share(call, { ...request, hasStale: true, isRefresh: true });
      } catch (error) {
        if (!(error instanceof ClosedError)) call.note(LOADER, error);
      }
    };
    this.#background.run('refresh', refresh, cause);
  }

  /** The flight on the id, unless it is older than the call may wait for, or than a change of the id. */
  #joinable({ id, plan }: LoadRequest): Flight | undefined {
    const flight = this.#latest.get(id);
    return flight?.isCurrent && flight.holdsFor(plan.patience) > 0 ? flight : undefined;
  }

  /** Joins the id's flight, or starts one. When the load that it waits for grows too old, it does so again. */
  #share(call: Call, request: LoadRequest): Promise<Outcome> {
    const wait = new Wait(request.plan);
    return this.#waitThrough(call, request, wait).finally(() => wait.end());
  }

  async #waitThrough(call: Call, request: LoadRequest, wait: Wait): Promise<Outcome> {
    for (let isFirstTry = true; ; isFirstTry = false) {
      let flight = this.#joinable(request);
      while (flight?.isTagged) {
        await flight.checkTags(call);
        if (flight.isCurrent) break;
        flight = this.#joinable(request);
      }
      let waiting: Promise<Outcome | undefined>;
      if (flight) {
        request.onIdle?.();
        waiting = wait.join(flight);
      } else {
        flight = this.#start(call, request);
        waiting = isFirstTry ? flight.outcome : wait.lead(flight);
      }
      // The call gave up on load A, and now on load B, which took over. If A has given a value meanwhile, use it.
      // Otherwise a caller could wait for ever where every load is slower than its patience.
      const outcome = (await waiting) ?? wait.lateOutcome;
      if (outcome) return outcome;
      wait.check();
    }
  }

  #start(call: Call, request: LoadRequest): Flight {
    const { id } = request;
    const overtaken = this.#latest.get(id);
    if (overtaken?.isCurrent) overtaken.giveWay();
    const flight = new Flight(this.#parts, call, request);
    this.#latest.set(id, flight);
    this.#inAir.add(flight);
    this.#startTending();
    flight.watch(() => {
      this.#inAir.delete(flight);
      if (this.#inAir.size === 0) this.#stopTending();
      if (this.#latest.get(id) === flight) this.#latest.delete(id);
    });
    return flight;
  }
}

function isWithin({ isStale, entry }: Found, window: number): boolean {
  return !isStale || Date.now() < entry.expiresAt + window;
}
