// One process of a fleet: memory over Redis. Told to, it writes at a steady rate. Otherwise it only listens.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { assignment, serve } from './child.ts';
import { cpuMs } from './cpu.ts';
import { keyOf, rowOf } from './data.ts';
import { TTL_MS } from './subject.ts';

const KEYS = 2000;

const { url, rate } = assignment<{ url: string; rate: number }>();
const cache = new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url, prefix: 'fleet:' })]);
const rows = Array.from({ length: KEYS }, (_, id) => rowOf(id));
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Each write has a turn of the event loop, and so a message, of its own: as if each came from another process. */
async function writeFor(ms: number): Promise<number> {
  const startedAt = performance.now();
  const writes: Promise<unknown>[] = [];
  while (performance.now() < startedAt + ms) {
    const id = writes.length % KEYS;
    writes.push(cache.set(keyOf(id), rows[id], TTL_MS));
    await setImmediate();
    // A timer cannot wait for less than a millisecond.
    Atomics.wait(sleeper, 0, 0, startedAt + (1000 * writes.length) / rate - performance.now());
  }
  await Promise.all(writes);
  return writes.length;
}

async function fillMemory(): Promise<void> {
  await cache.getMany(rows.map(({ id }) => keyOf(id)));
}

async function checkHeard(): Promise<void> {
  await setTimeout(100);
  const { tier } = (await cache.lookup(keyOf(0))) as { tier?: string };
  if (tier === undefined || tier === 'memory') throw new Error('a listener has missed a write');
}

const ORDERS = { fill: fillMemory, check: checkHeard, cpu: cpuMs };

await cache.ready();
serve((order: number | keyof typeof ORDERS) =>
  typeof order === 'number' ? writeFor(order) : ORDERS[order](),
);
