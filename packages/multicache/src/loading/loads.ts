import { ClosedError, LEASE_MS, newToken } from '@tierfall/core';
import type { Background } from '../background.ts';
import type { Call } from '../call.ts';
import { type Found, WALKS } from '../reader.ts';
import { conform } from '../schema.ts';
import {
  badResult,
  Flight,
  type FlightParts,
  type LoadRequest,
  loadTimedOut,
  type Outcome,
} from './flight.ts';
import { planOf } from './plan.ts';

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
  #renewals: NodeJS.Timeout | undefined;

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
      if (found.isStale && !this.#latest.get(id)?.isCurrent) this.#refresh(call, request);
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

  #renewAll(): void {
    for (const flight of this.#inAir) flight.renew();
  }

  #stopRenewing(): void {
    clearInterval(this.#renewals);
    this.#renewals = undefined;
  }

  #refresh(cause: Call, request: LoadRequest): void {
    const refresh = async (call: Call): Promise<void> => {
      try {
        await this.#share(call, { ...request, hasStale: true });
      } catch (error) {
        if (!(error instanceof ClosedError)) call.note(LOADER, error);
      }
    };
    this.#background.run('refresh', refresh, cause);
  }

  async #share(call: Call, request: LoadRequest): Promise<Outcome> {
    const { id } = request;
    for (let flight = this.#latest.get(id); flight?.isCurrent; flight = this.#latest.get(id)) {
      if (flight.isTagged) await flight.checkTags(call);
      if (flight.isCurrent) return join(flight, request);
    }
    const flight = new Flight(this.#parts, call, request);
    this.#latest.set(id, flight);
    this.#inAir.add(flight);
    this.#renewals ??= setInterval(() => this.#renewAll(), LEASE_MS / 4).unref();
    try {
      return await flight.outcome;
    } finally {
      this.#inAir.delete(flight);
      if (this.#inAir.size === 0) this.#stopRenewing();
      if (this.#latest.get(id) === flight) this.#latest.delete(id);
    }
  }
}

function join(flight: Flight, { plan: { loadTimeout }, onIdle }: LoadRequest): Promise<Outcome> {
  onIdle?.();
  if (loadTimeout === undefined) return flight.outcome;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(loadTimedOut(loadTimeout)), loadTimeout);
    flight.outcome.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

function isWithin({ isStale, entry }: Found, window: number): boolean {
  return !isStale || Date.now() < entry.expiresAt + window;
}
