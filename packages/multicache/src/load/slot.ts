import { AsyncLocalStorage } from 'node:async_hooks';
import { backgroundTimer, isThenable, LONGEST_TIMER_MS } from '@tierfall/core';

/** One for all caches, as they may call each other from their loaders. It is made when the first has a limit. */
let loaders: AsyncLocalStorage<{ isRunning: boolean }> | undefined;

export function keepTrackOfLoaders(): void {
  loaders ??= new AsyncLocalStorage();
}

/** Runs a user's function that holds a lease, so that `isInLoader` knows of it. */
export function runAsLoader(load: () => unknown): unknown {
  if (loaders === undefined) return load();
  const run = { isRunning: true };
  const end = (): void => {
    run.isRunning = false;
  };
  let result: unknown;
  try {
    // A lazy promise starts its work when it is awaited.
    result = loaders.run(run, () => {
      const given = load();
      return isThenable(given) ? Promise.resolve(given).finally(end) : given;
    });
    return result;
  } finally {
    if (!isThenable(result)) end();
  }
}

/** Whether the caller is a loader. Its loads must not queue, as it may hold the only slot, or a lease that the slot's loader waits for. */
export function isInLoader(): boolean {
  return loaders?.getStore()?.isRunning === true;
}

/** The right to run one loader. It is free again when all who have a share in it have released that. */
export class Slot {
  shares = 0;
  readonly onFree: () => void;

  constructor(onFree: () => void) {
    this.onFree = onFree;
  }
}

/** The share of a call that has left the queue and reads again, or that of a flight. */
export class SlotShare {
  #slot: Slot | undefined;

  constructor(slot: Slot) {
    this.#slot = slot;
    slot.shares++;
  }

  release(): void {
    const slot = this.#slot;
    this.#slot = undefined;
    if (slot && --slot.shares === 0) slot.onFree();
  }

  /** An aborted loader may still keep the database busy, so only its end counts, or the time at which it counts as hung. */
  releaseAfter(loading: Promise<unknown>, hungAt: number): void {
    const timer = backgroundTimer(Math.min(hungAt - performance.now(), LONGEST_TIMER_MS), () =>
      this.release(),
    );
    loading.then(() => {
      clearTimeout(timer);
      this.release();
    });
  }
}
