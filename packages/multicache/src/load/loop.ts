import { type Awaitable, ClosedError } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import { type Found, WALKS, type Walk } from '../read/walks.ts';
import type { FlightParts } from './flight-tags.ts';
import { Flights } from './flights.ts';
import { LeaseWaits } from './lease-waits.ts';
import { LeasedRead } from './leased-read.ts';
import type { LoadQueue } from './load-queue.ts';
import { NextStep, type Share, type Step } from './next-step.ts';
import { type Fallback, isWithin, type LoadRequest, type Outcome } from './request.ts';
import { NOT_NEEDED, Waiter } from './waiter.ts';

/**
 * Read, and on a miss load, join or wait. The loop ensures that:
 *
 * - A process runs one loader for an id at a time, unless the id has changed or that load has grown too old.
 * - All processes together run one loader, if it gives a value. A call waits for one other process's load, or for two
 *   if a write cut the first short. If that leaves no value, it runs its own.
 * - A call ends at its own deadline and at no other. A load goes on for as long as any call waits for it.
 *
 * The price is a lease for each miss, and one load in each process after a load that left nothing.
 */
export class LoadLoop {
  readonly #parts: FlightParts;
  readonly #flights: Flights;
  readonly #leaseWaits: LeaseWaits;
  readonly #next: NextStep;
  readonly #queue: LoadQueue | undefined;
  /** The ids that a refresh is reading. Each hit in memory would otherwise start another meanwhile. */
  readonly #reading = new Set<string>();
  #closed: ClosedError | undefined;

  constructor(parts: FlightParts, queue: LoadQueue | undefined) {
    this.#queue = queue;
    this.#parts = parts;
    this.#flights = new Flights(parts);
    this.#leaseWaits = new LeaseWaits(parts.stack);
    this.#next = new NextStep(parts, queue);
  }

  /** Resolves to an entry that a tier holds, or to what a loader gave. `walk` is that of the first read. */
  run(call: Call, request: LoadRequest, walk: Walk): Promise<Outcome> {
    const waiter = new Waiter(call, request, this.#flights.started);
    const loop = this.#loop(waiter, walk);
    return waiter.bounded(this.#queue ? loop.finally(() => waiter.releaseSlot()) : loop);
  }

  /** Whether a call is loading the id already, or waiting for another process to, and can be expected to bring a value. */
  isUnderWay({ id, plan }: LoadRequest): boolean {
    const flight = this.#flights.on(id);
    if (flight?.isCurrent) return performance.now() < flight.agesFrom + plan.takeoverAfterMs;
    return this.#reading.has(id) || this.#leaseWaits.isAnyoneWaiting(id) || this.#queue?.has(id) === true;
  }

  /** Aborts the loads, and starts no more. */
  close(): void {
    this.#closed = new ClosedError('the cache');
    this.#leaseWaits.wakeAll();
    this.#queue?.wakeAll();
    this.#flights.abortAll(this.#closed);
  }

  async #loop(waiter: Waiter, firstWalk: Walk): Promise<Outcome> {
    const { call, request } = waiter;
    const { trust } = this.#parts;
    let hasMissed = false;
    let mayCatchUp = true;
    while (true) {
      const isFirst = !hasMissed;
      this.#checkMayGoOn(waiter);
      const read = new LeasedRead(this.#parts, waiter);
      if (request.isRefresh) this.#reading.add(request.id);
      const found = await read.walk(isFirst ? firstWalk : (request.tokenWalk ?? WALKS.getOrSetAgain));
      if (request.isRefresh) this.#reading.delete(request.id);
      const isHit = read.isHit(found);
      // A tier that fell into doubt during the read was passed over, though it most likely has the entry.
      if (!isHit && trust.isShut && mayCatchUp) {
        read.close();
        mayCatchUp = false;
        await trust.whenInStep(async () => {});
        continue;
      }
      if (isFirst && firstWalk.counts) request.teller?.read(isHit ? found : undefined);
      if (isHit && !isFirst) this.#leaseWaits.wake(request.id);
      if (isHit) return found;
      hasMissed = true;
      const fallback = isFirst && read.stale && this.#backOff(request, read, read.stale);
      if (fallback) return fallback;

      waiter.startClock(read.mayHaveEntry);
      const looking = read.lookForHolds();
      if (looking) await looking;
      // A load that began before this call may be older than an invalidation of its tags.
      const running = this.#flights.on(request.id);
      if (running?.isCurrent && !running.beganDuring(waiter)) await running.checkTags(call);
      this.#checkMayGoOn(waiter, read);

      const step = this.#next.after(waiter, read, this.#flights.metBy(waiter, read));
      const taken = this.#take(step, waiter, read);
      if (step.name !== 'retry') waiter.releaseSlot();
      const share = taken instanceof Promise ? await taken : taken;
      if (share === undefined) continue;

      const { name, flight, until } = share;
      const landing = await flight.wait(waiter, until);
      if (landing === undefined) flight.abortIfDeserted(waiter);
      else if ('error' in landing) {
        // Another call's signal may have aborted the flight just before this one joined.
        if (name === 'join' && flight.state !== 'aborted') throw landing.error;
      } else {
        const mayTake =
          name === 'join' && (flight.beganDuring(waiter) || (await flight.servesLatecomer(waiter, landing)));
        if (mayTake) return landing;
        await flight.outwait(landing);
      }
    }
  }

  /** The stale entry, if it is to answer in place of a load that would likely fail. */
  #backOff(request: LoadRequest, read: LeasedRead, stale: Found): Fallback | undefined {
    if (request.isRefresh || !isWithin(stale, request.plan.staleIfError)) return undefined;
    const cause = this.#parts.backoff.skips(request, stale, false);
    if (cause === undefined) return undefined;
    read.close();
    request.teller?.skipped(cause);
    return { ...stale, cause: 'backoff' };
  }

  /** Gives the flight that the call is now to wait for. With none, it is to read again. */
  #take(step: Step, waiter: Waiter, read: LeasedRead): Awaitable<Share | undefined> {
    switch (step.name) {
      case 'load': {
        const flight = this.#flights.start(waiter, read, this.#queue?.shareFor(waiter));
        if (!waiter.request.isPrivate) {
          this.#leaseWaits.wake(read.id, flight);
          this.#queue?.wake(read.id, flight);
        }
        return { name: 'join', flight, until: Infinity };
      }
      case 'join':
      case 'outwait':
        standBack(waiter, read);
        this.#leaseWaits.wake(read.id);
        return step;
      case 'wait': {
        const crowd = read.watch.intact ? this.#leaseWaits.crowdFor(read) : undefined;
        standBack(waiter, read);
        const woken = crowd && waiter.waitIn(crowd, step.until);
        return woken?.then((flight) => flight && this.#next.shareOf(waiter, read, flight));
      }
      case 'queue':
        standBack(waiter, read);
        this.#leaseWaits.wake(read.id);
        return this.#waitInQueue(this.#queue as LoadQueue, waiter, read);
      case 'leave':
        read.close();
        throw NOT_NEEDED;
      case 'retry':
        read.close();
        waiter.retries++;
        return undefined;
    }
  }

  /** A refresh is skipped if its namespace has begun to fail during the wait. */
  async #waitInQueue(queue: LoadQueue, waiter: Waiter, read: LeasedRead): Promise<Share | undefined> {
    const [{ backoff }, { request }] = [this.#parts, waiter];
    const maySkip = read.stale?.expiry === undefined && !backoff.isNamespaceFailing(request);
    const flight = await queue.wait(waiter);
    if (flight) return this.#next.shareOf(waiter, read, flight);
    if (maySkip && waiter.isAnswered && !waiter.error && backoff.isNamespaceFailing(request)) {
      request.teller?.skipped('namespace');
      waiter.leave(NOT_NEEDED);
    }
    return undefined;
  }

  #checkMayGoOn(waiter: Waiter, read?: LeasedRead): void {
    const error = waiter.error ?? this.#closed;
    if (error === undefined) return;
    read?.close();
    throw error;
  }
}

/** The call leaves the loading to someone else. */
function standBack({ request }: Waiter, read: LeasedRead): void {
  read.close();
  request.group?.onWait();
}
