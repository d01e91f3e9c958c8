// npm run bench:faults
// How soon a tier that half fails is taken out, and what calls cost before and after. All is on the defaults.
import { setTimeout as sleep } from 'node:timers/promises';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import { layeredCache } from '../test/support/layered.ts';
import { FaultyProxy } from '../test/support/proxy.ts';
import { type RedisServer, startRedis } from '../test/support/redis.ts';
import { until } from '../test/support/until.ts';

const RUNS = 5;
const SAMPLES = 50;

type Fault = (proxy: FaultyProxy, server: RedisServer) => unknown;

const slow: Fault = (proxy) => proxy.delay(85);
const refusing: Fault = (_proxy, server) => server.send('config', 'set', 'min-replicas-to-write', 1);
const CASES: [title: string, tier: number, fault: Fault][] = [
  ['primary answers in 170 ms', 0, slow],
  ['standby answers in 170 ms', 1, slow],
  ['primary refuses writes', 0, refusing],
];

async function setAndMiss(cache: MultiCacheAdapter): Promise<number> {
  const startedAt = performance.now();
  await cache.set('key', 'value');
  await cache.getOrSet(`missing at ${startedAt}`, () => 'loaded');
  return performance.now() - startedAt;
}

/** The milliseconds until the tier is out, and those of each set and miss after that. */
async function measure(tier: number, fault: Fault, delay: number): Promise<[number, number[]]> {
  const servers = await Promise.all([startRedis(), startRedis()]);
  const proxies = await Promise.all(servers.map((server) => FaultyProxy.before(server)));
  const cache = layeredCache({ redis: proxies.map(({ url }) => url) });
  await setAndMiss(cache);
  await sleep(delay);
  await fault(proxies[tier] as FaultyProxy, servers[tier] as RedisServer);
  const outAfter = await until(() => cache.health()[tier + 1]?.state === 'down');
  const samples: number[] = [];
  while (samples.length < SAMPLES) samples.push(await setAndMiss(cache));
  await cache.close();
  await Promise.all([...proxies, ...servers].map((part) => part.close()));
  return [outAfter, samples];
}

console.log('| fault | out after, at worst | a set and a miss then: median | at worst |\n|-|-|-|-|');
for (const [title, tier, fault] of CASES) {
  const runs: [number, number[]][] = [];
  // The fault strikes at each point between two probes.
  for (let run = 0; run < RUNS; run++) runs.push(await measure(tier, fault, (1000 * run) / RUNS));
  const samples = runs.flatMap(([, some]) => some).sort((one, other) => one - other);
  const figures = [
    Math.max(...runs.map(([ms]) => ms)),
    samples[samples.length >> 1],
    samples.at(-1),
  ] as number[];
  console.log(`| ${title} | ${figures.map((ms) => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`).join(' | ')} |`);
}
