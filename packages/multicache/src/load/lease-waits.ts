import { BusyMap, detached } from '@tierfall/core';
import type { KeyWatches } from '../tiers/key-watch.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Flight } from './flight.ts';
import type { LeasedRead } from './leased-read.ts';
import { Crowd } from './waiter.ts';

interface LeaseWait {
  readonly crowd: Crowd<Flight>;
  /** The token of the other process's lease, once one of the calls has met that. */
  holder: string | undefined;
}

/**
 * The calls that wait for a lease, by id. All are woken when the id changes. Until then, only one of them reads again
 * every `leasePollMs`, and wakes the others if it finds a value, a flight or a new holder.
 */
export class LeaseWaits {
  readonly #watches: KeyWatches;
  readonly #pollMs: number;
  readonly #waits = new BusyMap<string, LeaseWait>();

  constructor({ watches, timing }: Stack) {
    this.#pollMs = timing.leasePollMs;
    this.#watches = watches;
  }

  /** The crowd in which a call is to wait after this read. Call it while the read's watch stands. */
  crowdFor({ id, holder, metOwnLease }: LeasedRead): Crowd<Flight> {
    const wait = this.#waits.get(id) ?? this.#open(id);
    if (metOwnLease) return wait.crowd;
    if (wait.holder !== undefined && wait.holder !== holder?.token) wait.crowd.wakeAll();
    wait.holder = holder?.token;
    return wait.crowd;
  }

  isAnyoneWaiting(id: string): boolean {
    return this.#waits.get(id)?.crowd.first !== undefined;
  }

  /** Has the id's calls join a flight, or with none read again. */
  wake(id: string, flight?: Flight): void {
    this.#waits.get(id)?.crowd.wakeAll(flight);
  }

  wakeAll(): void {
    for (const { crowd } of this.#waits.values()) crowd.wakeAll();
  }

  #open(id: string): LeaseWait {
    const wait: LeaseWait = { crowd: new Crowd(), holder: undefined };
    this.#waits.set(id, wait);
    detached(() => this.#poll(id, wait));
    return wait;
  }

  async #poll(id: string, { crowd }: LeaseWait): Promise<void> {
    const watch = this.#watches.open(id);
    do {
      await watch.waitForBreak(this.#pollMs);
      crowd.wakeFirst();
    } while (watch.intact && crowd.first !== undefined);
    this.#waits.delete(id);
    this.#watches.close(watch);
    crowd.wakeAll();
  }
}
