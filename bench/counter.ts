// How long a call waits for a counter that several caches share.
import { setTimeout as sleep } from 'node:timers/promises';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { FaultyProxy } from '../test/support/proxy.ts';
import type { RedisServer } from '../test/support/redis.ts';
import { formatFigure, table } from './report.ts';
import { median, p99Of } from './statistics.ts';

const [CACHES, PER_SECOND, DELAY_MS] = [4, 100, 2];
const [WARM_UP_CALLS, CALLS] = [200, 800];

export async function measureCounter(primary: RedisServer, standby: RedisServer): Promise<string> {
  const rows: string[][] = [];
  for (const [layout, servers] of Object.entries({
    'one Redis': [primary],
    'with a standby': [primary, standby],
  })) {
    const waits = await waitsOn(servers);
    rows.push([layout, ...[median, p99Of].map((pick) => `${formatFigure(pick(waits) as number)} ms`)]);
  }
  return table(['memory over', 'median wait', 'p99'], rows);
}

async function waitsOn(servers: RedisServer[]): Promise<number[]> {
  const proxies = await Promise.all(servers.map((server) => FaultyProxy.before(server)));
  for (const proxy of proxies) proxy.delay(DELAY_MS);
  const open = (): MultiCacheAdapter =>
    new MultiCacheAdapter([new MemoryAdapter(), ...proxies.map(({ url }) => new RedisAdapter({ url }))]);
  const caches = Array.from({ length: CACHES }, open);
  try {
    await Promise.all(caches.map((cache) => cache.ready()));
    await countOn(caches, `warm-up ${servers.length}`, WARM_UP_CALLS);
    return await countOn(caches, `counter ${servers.length}`, CALLS);
  } finally {
    await Promise.all(caches.map((cache) => cache.close()));
    await Promise.all(proxies.map((proxy) => proxy.close()));
  }
}

/** Each cache makes so many calls, on schedule. Rejects unless each count is given once. */
async function countOn(caches: MultiCacheAdapter[], key: string, calls: number): Promise<number[]> {
  const [startedAt, total, counts] = [performance.now(), calls * CACHES, new Set<number>()];
  const waits: Promise<number>[] = [];
  const timed = async (cache: MultiCacheAdapter): Promise<number> => {
    const calledAt = performance.now();
    counts.add((await cache.increment(key)).value);
    return performance.now() - calledAt;
  };
  for (let call = 0; call < total; call++) {
    const early = startedAt + (1000 * call) / (CACHES * PER_SECOND) - performance.now();
    if (early > 0) await sleep(early);
    waits.push(timed(caches[call % CACHES] as MultiCacheAdapter));
  }
  const ended = await Promise.all(waits);
  if (counts.size !== total || Math.max(...counts) !== total) throw new Error('the counter is not exact');
  return ended;
}
