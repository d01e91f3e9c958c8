import { all, chunksOf, currentContext, nextTurn } from '@tierfall/core';
import { Part } from './backlog.ts';
import type { Context } from './context.ts';

/** So many keys take some megabytes while they are under way, and some milliseconds to start. */
const SLICE = 1000;

/** How a call goes from one slice to the next. */
export interface Pace {
  /** Whether the keys that have not started are given up once one has failed. */
  readonly stopsAtFailure: boolean;
  /** Resolves when the next slice may start. `ended` resolves when all keys so far have. */
  whenRoom(ended: Promise<unknown>): Promise<unknown>;
  /** No further slice will start. */
  end?(): void;
}

export const READING: Pace = { stopsAtFailure: true, whenRoom: (ended) => ended };
export const WRITING: Pace = { ...READING, stopsAtFailure: false };

/**
 * Runs something for each id, a slice at a time, with a turn of the event loop in between. The first slice starts at once.
 * Resolves to the results in order. It rejects only once all that started has ended.
 */
export async function inSlices<T>(
  { pending }: Context,
  ids: string[],
  run: (index: number) => Promise<T>,
  pace: Pace,
): Promise<T[]> {
  const slices = [all(ids.slice(0, SLICE).map((_, index) => run(index)))];
  const whole = { run, inContext: currentContext() };
  const parts = ids.slice(SLICE).map((id, index) => new Part(whole, id, SLICE + index));
  let [ended, hasFailed]: [Promise<unknown>, boolean] = [Promise.resolve(), false];
  for (const slice of chunksOf(parts, SLICE)) {
    const failure = (slices.at(-1) as Promise<T[]>).catch(() => {
      hasFailed = true;
    });
    ended = Promise.all([ended, failure]).then(() => {});
    if (!(hasFailed && pace.stopsAtFailure)) {
      await pace.whenRoom(ended);
      pending.noteProgress();
      await nextTurn();
    }
    for (const part of slice) {
      if (hasFailed && pace.stopsAtFailure) part.drop();
      else part.start();
    }
    slices.push(all(slice.flatMap((part) => part.result ?? [])));
  }
  pace.end?.();
  return (await all(slices)).flat();
}
