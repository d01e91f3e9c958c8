import { all, chunksOf, currentContext, nextTurn } from '@tierfall/core';
import type { Context } from '../context.ts';
import { Part } from './backlog.ts';

/** The keys in one slice. They take some megabytes while they are under way, and some milliseconds to start. */
const SLICE = 1000;

/** Decides when a call goes on to its next slice. */
interface SlicePace {
  /** Resolves when the next slice may start. `started` resolves once all keys that have started so far have ended. */
  whenRoom(started: Promise<unknown>): Promise<unknown>;
  /** Hears that no further slice will start. */
  release?(): void;
  /** Whether further keys would only fail too. They are then given up, if one has failed already. */
  readonly isFutile?: boolean;
}

const ONE_AT_A_TIME: SlicePace = { whenRoom: (started) => started };

/**
 * Runs something for each id, a slice at a time, with a turn of the event loop in between. The first slice starts at once.
 * Resolves to the results in order. It rejects only once all that started has ended.
 */
export async function inSlices<T>(
  { pending }: Context,
  ids: string[],
  run: (index: number) => Promise<T>,
  { writes, pace = ONE_AT_A_TIME }: { writes: boolean; pace?: SlicePace },
): Promise<T[]> {
  const slices: Promise<T[]>[] = [];
  let hasFailed = false;
  const add = (results: Promise<T>[]): void => {
    const slice = all(results);
    slices.push(slice);
    slice.catch(() => {
      hasFailed = true;
    });
  };

  add(ids.slice(0, SLICE).map((_, index) => run(index)));
  const whole = { writes, run, inContext: currentContext() };
  const later = ids.slice(SLICE).map((id, index) => new Part(whole, id, SLICE + index));
  for (const parts of chunksOf(later, SLICE)) {
    await pace.whenRoom(Promise.allSettled(slices));
    pending.noteProgress();
    await nextTurn();
    for (const part of parts) {
      if (hasFailed && pace.isFutile) part.drop();
      else part.start();
    }
    add(parts.flatMap((part) => part.result ?? []));
  }
  pace.release?.();
  return (await all(slices)).flat();
}
