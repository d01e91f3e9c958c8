// These timers stay real under a test's fake ones, where "run all timers" would else run until every entry had expired.
import { clearTimeout, setTimeout } from 'node:timers';
import { detached } from '@tierfall/core';

/** The least delay of a sweep, so that entries which expire close together are removed together. */
const SHORTEST_MS = 100;
/** The wall clock may jump, and a timer does not follow it. */
const LONGEST_MS = 10_000;

interface Sweeper {
  sweep(): void;
}

/** One timer for all of a store's entries. It keeps alive neither the process, a request nor the store itself. */
export class Alarm {
  readonly #sweeper: WeakRef<Sweeper>;
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Infinity;

  constructor(sweeper: Sweeper) {
    this.#sweeper = new WeakRef(sweeper);
  }

  /** Schedules a sweep for soon after that time, unless one is due by then already. */
  ringBy(time: number): void {
    if (time + SHORTEST_MS >= this.#dueAt) return;
    const now = Date.now();
    this.#ringIn(Math.min(Math.max(time - now, SHORTEST_MS), LONGEST_MS), now);
  }

  /** For a sweep that stopped to let the event loop turn. */
  ringAgain(): void {
    this.#ringIn(1, Date.now());
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#dueAt = Infinity;
  }

  #ringIn(ms: number, now: number): void {
    clearTimeout(this.#timer);
    this.#dueAt = now + ms;
    this.#timer = detached(() => setTimeout(this.#ring, ms).unref());
  }

  readonly #ring = (): void => {
    this.#dueAt = Infinity;
    this.#sweeper.deref()?.sweep();
  };
}
