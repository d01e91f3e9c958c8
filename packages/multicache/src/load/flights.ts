import { BusyMap, detached, LEASE_MS, LinkedQueue } from '@tierfall/core';
import { Flight } from './flight.ts';
import type { FlightParts } from './flight-tags.ts';
import type { LeasedRead } from './leased-read.ts';
import type { SlotShare } from './slot.ts';
import type { Waiter } from './waiter.ts';

/** A cache's flights. Each id has one that calls may join, and a new one makes the one before it void. */
export class Flights {
  /** How many it has started. */
  started = 0;
  readonly #parts: FlightParts;
  readonly #latest = new BusyMap<string, Flight>();
  readonly #inAir = new LinkedQueue<Flight>();
  /** One timer for all, so that their renewals travel in batches. */
  #tending: NodeJS.Timeout | undefined;

  constructor(parts: FlightParts) {
    this.#parts = parts;
  }

  on(id: string): Flight | undefined {
    return this.#latest.get(id);
  }

  /**
   * The flight that a call may join after its read missed. One that began during the call counts even if it has ended:
   * in a burst, a loader that fails at once would otherwise run again for each call whose read came back later.
   */
  metBy(waiter: Waiter, { id, watch }: LeasedRead): Flight | undefined {
    const last = watch.lastLoad as Flight | undefined;
    return last?.state === 'ended' && last.beganDuring(waiter) ? last : (this.#latest.get(id) ?? last);
  }

  /** The flight keeps its slot, if it needs one, until its loader has ended. */
  start(waiter: Waiter, read: LeasedRead, slot: SlotShare | undefined): Flight {
    const { id } = read;
    const flight = new Flight(this.#parts, waiter, read, ++this.started, () => {
      if (this.#latest.get(id) === flight) this.#latest.delete(id);
      this.#inAir.remove(place);
      if (this.#inAir.first !== undefined) return;
      clearInterval(this.#tending);
      this.#tending = undefined;
    });
    if (!waiter.request.isPrivate) {
      this.#latest.get(id)?.giveWay();
      read.watch.lastLoad = flight;
      this.#latest.set(id, flight);
    }
    const place = this.#inAir.add(flight);
    if (this.#tending === undefined) this.#startTending();
    const flying = flight.fly();
    slot?.releaseAfter(flying, flight.agesFrom + waiter.request.plan.takeoverAfterMs);
    return flight;
  }

  abortAll(error: Error): void {
    for (const flight of this.#inAir.items()) flight.abort(error);
  }

  /** A method of its own, or the timer's closure would keep the first flight's request alive. */
  #startTending(): void {
    const tendAll = (): void => {
      for (const flight of this.#inAir.items()) flight.tend();
    };
    this.#tending = detached(() => setInterval(tendAll, LEASE_MS / 4).unref());
  }
}
