import { AsyncLocalStorage } from 'node:async_hooks';
import { backgroundTimer, LONGEST_TIMER_MS } from '@tierfall/core';

/** One for all caches: two with a limit each may call each other from their loaders. */
const loaders = new AsyncLocalStorage<{ isRunning: boolean }>();

/** Runs a user's loader so that `isInLoader` knows of it. */
export async function runAsLoader(load: () => unknown): Promise<unknown> {
  const run = { isRunning: true };
  try {
    return await loaders.run(run, load);
  } finally {
    run.isRunning = false;
  }
}

/** Whether the caller is a loader of a cache with a limit. Its loads must not queue, as it may hold the only slot. */
export function isInLoader(): boolean {
  return loaders.getStore()?.isRunning === true;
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
  releaseAfter(loading: Promise<void>, hungAt: number): void {
    const timer = backgroundTimer(Math.min(hungAt - performance.now(), LONGEST_TIMER_MS), () =>
      this.release(),
    );
    loading.then(() => {
      clearTimeout(timer);
      this.release();
    });
  }
}
