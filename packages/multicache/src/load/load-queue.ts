import { CacheError } from '@tierfall/core';
import type { Flight } from './flight.ts';
import { isInLoader, keepTrackOfLoaders, Slot, SlotShare } from './slot.ts';
import { Crowd, NOT_NEEDED, type Waiter } from './waiter.ts';

const MAX_QUEUED = 10_000;

/** What takes one slot, and one place in the queue: an id, or a batch. */
type Load = string | object;

/**
 * Keeps to `maxConcurrentLoads`. A call that finds no free slot gives up its lease, and waits here. At its turn it gets a share
 * in a slot, and reads again: the value may have come meanwhile.
 */
export class LoadQueue {
  readonly #limit: number;
  #taken = 0;
  /** The waiting calls of each load, in the order of the loads' arrival. */
  readonly #ofCallers = new Map<Load, Set<Waiter>>();
  readonly #ofRefreshes = new Map<Load, Set<Waiter>>();
  /** The same calls by id, for a flight that starts without them. */
  readonly #crowds = new Map<string, Crowd<Flight>>();
  /** The slots that loads have been given, and may still start a flight in. */
  readonly #given = new Map<Load, Slot>();
  /** Takes the slot back that was last lent. */
  #recall: (() => void) | undefined;

  constructor(limit: number) {
    this.#limit = limit;
    keepTrackOfLoaders();
  }

  has(id: string): boolean {
    return this.#crowds.has(id);
  }

  mustWait(waiter: Waiter): boolean {
    return this.#taken >= this.#limit && !this.#given.has(loadOf(waiter)) && !isExempt(waiter);
  }

  /** For a call that need not wait, and starts a flight now. */
  shareFor(waiter: Waiter): SlotShare | undefined {
    if (isExempt(waiter)) return undefined;
    const load = loadOf(waiter);
    const share = new SlotShare(this.#given.get(load) ?? this.#give(load));
    if (waiter.request.group) waiter.request.group.onReturn();
    else this.#given.delete(load);
    return share;
  }

  /**
   * A slot for work that no call needs, unless it is the last of several. `recall` hears when a load has to queue. The only slot
   * is then free at once, or all calls would wait for a loader that ignores its signal.
   */
  lend(recall: () => void): SlotShare | undefined {
    if (this.#taken >= Math.max(1, this.#limit - 1)) return undefined;
    const share = new SlotShare(this.#give(recall));
    this.#recall = () => {
      recall();
      if (this.#limit === 1) share.release();
    };
    return share;
  }

  /** Resolves at the call's turn, when it leaves, or to a flight of its id. */
  async wait(waiter: Waiter): Promise<Flight | undefined> {
    const { id, teller } = waiter.request;
    const [load, startedAt] = [loadOf(waiter), performance.now()];
    const waiters = this.#placeFor(load, waiter).add(waiter);
    const crowd = this.#crowds.get(id) ?? new Crowd<Flight>();
    this.#crowds.set(id, crowd);
    const waiting = waiter.waitIn(crowd);
    this.#recall?.();
    this.#recall = undefined;
    const flight = await waiting;
    if (crowd.first === undefined && this.#crowds.get(id) === crowd) this.#crowds.delete(id);
    waiters.delete(waiter);
    for (const queue of [this.#ofCallers, this.#ofRefreshes])
      if (queue.get(load)?.size === 0) queue.delete(load);
    if (waiter.error !== NOT_NEEDED) teller?.queued(performance.now() - startedAt);
    return flight;
  }

  /** Has the id's calls join a flight, or with none read again. */
  wake(id: string, flight?: Flight): void {
    this.#crowds.get(id)?.wakeAll(flight);
  }

  wakeAll(): void {
    for (const crowd of this.#crowds.values()) crowd.wakeAll();
  }

  /** A refresh moves to the callers' queue when a caller joins it. */
  #placeFor(load: Load, waiter: Waiter): Set<Waiter> {
    const place = this.#ofCallers.get(load) ?? this.#ofRefreshes.get(load) ?? this.#newPlace(waiter);
    if (!waiter.isAnswered) this.#ofRefreshes.delete(load);
    (waiter.isAnswered && !this.#ofCallers.has(load) ? this.#ofRefreshes : this.#ofCallers).set(load, place);
    return place;
  }

  /** In a full queue, a refresh is skipped, or makes way for a caller. */
  #newPlace(waiter: Waiter): Set<Waiter> {
    if (this.#ofCallers.size + this.#ofRefreshes.size < MAX_QUEUED) return new Set();
    const skipped = waiter.isAnswered ? [waiter] : takeFirst(this.#ofRefreshes)?.[1];
    if (skipped === undefined) {
      const cure = 'the loaders are too slow for this traffic, or maxConcurrentLoads is too low';
      throw new CacheError(
        'LOAD_QUEUE_FULL',
        `${MAX_QUEUED} loads are waiting for one of ${this.#limit} slots: ${cure}`,
      );
    }
    for (const refresh of skipped) {
      refresh.request.teller?.skipped('queue');
      refresh.leave(NOT_NEEDED);
    }
    if (waiter.isAnswered) throw NOT_NEEDED;
    return new Set();
  }

  #give(load: Load): Slot {
    const slot = new Slot(() => {
      if (this.#given.get(load) === slot) this.#given.delete(load);
      this.#taken--;
      this.#callNext();
    });
    this.#taken++;
    this.#given.set(load, slot);
    return slot;
  }

  #callNext(): void {
    while (this.#taken < this.#limit) {
      const isOfCallers = this.#ofCallers.size > 0;
      const [load, place] = takeFirst(isOfCallers ? this.#ofCallers : this.#ofRefreshes) ?? [];
      if (load === undefined || place === undefined) return;
      const waiters = [...place].filter((waiter) => waiter.isWaiting);
      // Its callers have had their `softTimeout`.
      if (isOfCallers && waiters.every((waiter) => waiter.isAnswered)) this.#ofRefreshes.set(load, place);
      else if (waiters.length > 0) this.#callUp(load, waiters);
    }
  }

  #callUp(load: Load, waiters: Waiter[]): void {
    const slot = this.#give(load);
    for (const waiter of waiters) {
      waiter.slot = new SlotShare(slot);
      waiter.request.group?.onReturn();
      waiter.wake();
    }
  }
}

function loadOf({ request }: Waiter): Load {
  return request.group?.nextBatch() ?? request.id;
}

/** No loader waits for a refresh, so that queues wherever it was started. A transaction has a connection that a slot's loader may be waiting for. */
function isExempt({ request, isAnswered }: Waiter): boolean {
  return request.tokenWalk !== undefined || request.isPrivate === true || (!isAnswered && isInLoader());
}

function takeFirst<Key, Value>(map: Map<Key, Value>): [Key, Value] | undefined {
  const [first] = map;
  if (first) map.delete(first[0]);
  return first;
}
