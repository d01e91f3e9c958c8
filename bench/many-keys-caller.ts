// Makes one call on many rows for each message, through memory over Redis.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { assignment, serve } from './child.ts';
import { keyOf, rowOf, type User } from './data.ts';
import { TTL_MS } from './subject.ts';

const { url, count } = assignment<{ url: string; count: number }>();
const tiers = [new MemoryAdapter({ maxEntries: 2000 }), new RedisAdapter({ url, prefix: `many${count}:` })];
const cache = new MultiCacheAdapter(tiers);
const keys = Array.from({ length: count }, (_, id) => keyOf(id));
const rows = new Map(keys.map((key, id) => [key, rowOf(id)]));

function check(values: (User | undefined)[]): void {
  if (!keys.every((_, id) => values[id]?.id === id)) throw new Error('a key read wrong');
}

async function loadAll(): Promise<void> {
  let loaded = 0;
  const load = (missing: string[]): Map<string, User> => {
    loaded += missing.length;
    return rows;
  };
  check(await cache.getOrSetMany(keys, load, TTL_MS));
  if (loaded !== count) throw new Error(`${loaded} of ${count} missing keys were loaded`);
}

const CALLS = {
  setMany: () => cache.setMany(rows, TTL_MS),
  getMany: () => cache.getMany<User>(keys).then(check),
  deleteMany: () => cache.deleteMany(keys),
  getOrSetMany: loadAll,
};

export type Operation = keyof typeof CALLS;

export interface Cost {
  readonly operation: Operation;
  readonly ms: number;
  readonly longestTurn: number;
}

await cache.ready();
serve(async (operation: Operation): Promise<Cost> => {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  // It measures from one of its timers to the next.
  await setTimeout(5);
  const startedAt = performance.now();
  await CALLS[operation]();
  const ms = performance.now() - startedAt;
  await setTimeout(5);
  delays.disable();
  return { operation, ms, longestTurn: delays.max / 1e6 };
});
