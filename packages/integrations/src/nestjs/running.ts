// Counts the methods under `@Invalidate` that have not ended. Nest's shutdown waits for connections, and not for handlers:
//
// 1. A client hangs up while its request changes a row.
// 2. The server has no connection left, and the cache closes.
// 3. The row has changed, and its delete is refused.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CacheView } from '@tierfall/multicache';

/** A method that hangs must not hold the shutdown for good. */
const LONGEST_WAIT_MS = 10_000;

const counts = new WeakMap<CacheView, number>();

export async function whileRunning<T>(cache: CacheView, work: () => Promise<T>): Promise<T> {
  const add = (by: number): unknown => counts.set(cache, (counts.get(cache) ?? 0) + by);
  add(1);
  return work().finally(() => add(-1));
}

export async function untilNoneRuns(cache: CacheView): Promise<void> {
  const end = performance.now() + LONGEST_WAIT_MS;
  while (counts.get(cache) && performance.now() < end) await sleep(10);
}
