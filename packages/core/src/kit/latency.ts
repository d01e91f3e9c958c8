import { performance as loop } from 'node:perf_hooks';
import type { Latency } from '../port/store.ts';
import { allowanceFor } from './watchdog.ts';

/** With this much traffic on the connection, an answer also waits while this process handles the earlier answers. */
const BURST_BYTES = 16 * 1024;

/** Times a request. `traffic` counts the bytes that its connection has carried. */
export async function latencyOf(
  request: () => Promise<unknown>,
  traffic = (): number => 0,
): Promise<Latency> {
  const [startedAt, bytesBefore, loopBefore] = [performance.now(), traffic(), loop.eventLoopUtilization()];
  await request();
  const bytes = traffic() - bytesBefore;
  const busyMs = bytes < BURST_BYTES ? 0 : loop.eventLoopUtilization(loopBefore).active;
  return { ms: performance.now() - startedAt, ownMs: Math.max(busyMs, allowanceFor(bytes)) };
}

/** A tier is as slow as the slowest of its servers that answered. */
export function slowestOf(latencies: (Latency | undefined)[]): Latency | undefined {
  const answered = latencies.filter((latency) => latency !== undefined);
  return answered.sort((one, other) => other.ms - other.ownMs - (one.ms - one.ownMs))[0];
}
