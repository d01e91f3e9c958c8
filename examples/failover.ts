// Redis failover: the primary is killed, and comes back from a snapshot full of old values. None is served.
// Run `npx tsx examples/failover.ts`. It starts two throwaway servers, so it needs redis-server on PATH.
import { setTimeout as sleep } from 'node:timers/promises';
import { MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { hasRedisServer, startRedis } from './throwaway-redis.ts';

if (!hasRedisServer()) {
  console.error('This example needs redis-server on PATH. `npm start` runs a tour that does not.');
  process.exit(1);
}

const [primary, standby] = await Promise.all([startRedis(), startRedis()]);
const keys = Array.from({ length: 100 }, (_, id) => `price:${id}`);

/** Debts are kept under a tier's name, so every process must give a server the same one. */
function openCache(): MultiCacheAdapter {
  return new MultiCacheAdapter([
    new RedisAdapter({ name: 'primary', url: primary.url }),
    new RedisAdapter({ name: 'standby', url: standby.url }),
  ]);
}

async function report(when: string, cache: MultiCacheAdapter): Promise<void> {
  const values = await cache.getMany<string>(keys);
  const count = (wanted: string | undefined): number => values.filter((value) => value === wanted).length;
  console.log(`${when}: ${count('old')} old, ${count('new')} new, ${count(undefined)} missing`);
}

const writer = openCache().on('state', ({ tier, state }) => console.log(`  (${tier} is ${state})`));
await writer.setMany(keys.map((key) => ({ key, value: 'old' })));
await report('Before the outage', writer);

await primary.send('save');
await primary.kill();
await writer.setMany(keys.slice(0, 50).map((key) => ({ key, value: 'new' })));
await writer.deleteMany(keys.slice(50));
await report('With the primary dead', writer);

// The writer leaves before the primary returns. Its debts stay behind, in the standby.
await writer.close();
await primary.start();
console.log(
  `The primary restarts with ${await primary.send<number>('exists', ...keys.map((key) => `tierfall:${key}`))} old entries.`,
);

const reader = openCache();
await report('In a cache that never saw the outage', reader);
while (reader.health().some(({ state }) => state !== 'up')) await sleep(10);
await report('After the repair', reader);

await reader.close();
await Promise.all([primary.close(), standby.close()]);
