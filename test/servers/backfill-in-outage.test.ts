import { MemcachedAdapter } from '@tierfall/memcached';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const KEYS = someKeys(40);
const writeOld = (cache) => cache.setMany(KEYS.map((key) => [key, 'old']));

/** Reads the keys, and so backfills them, until the work is done. */
async function readingDuring(reader, work) {
  let isDone = false;
  const reading = (async () => {
    while (!isDone) await reader.getMany(KEYS);
  })();
  await work().finally(() => {
    isDone = true;
    return reading;
  });
}

it('a write that both tiers missed is not undone by a backfill from one into the other', async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  const standbyProxy = owned(await FaultyProxy.before(standby));
  const writer = open({ redis: [proxy.url, standbyProxy.url] });
  await writeOld(writer);

  await readingDuring(open({ redis: [primary.url, standby.url], memory: false }), async () => {
    proxy.cut();
    await until(() => stateOf(writer, 'primary') === 'down');
    proxy.heal();
    proxy.delay(8);
    standbyProxy.swallow();
    const writes = [];
    await until(() => writes.push(writer.set(KEYS[writes.length], 'new')) === KEYS.length);
    await Promise.all(writes);
    for (const link of [proxy, standbyProxy]) link.heal();
    await untilUp(writer);
  });
  expect(await open().getMany(KEYS)).not.toContain('old');
});

it.each([
  ['deleteMany', (cache) => cache.deleteMany(KEYS)],
  ['clear', (cache) => cache.clear()],
])('after a %s that Redis missed, nobody backfills the Memcached above it', async (_name, remove) => {
  const [memcached, redis] = [owned(await startMemcached()), owned(await startRedis())];
  const proxy = owned(await FaultyProxy.before(redis));
  const open = (url) => {
    const upper = new MemcachedAdapter({ servers: [memcached.address] });
    return owned(new MultiCacheAdapter([upper, new RedisAdapter({ name: 'redis', url })]));
  };
  const [writer, reader] = [open(proxy.url), open(redis.url)];
  await writeOld(writer);
  proxy.cut();
  await remove(writer);

  expect(await reader.getMany(KEYS)).toContain('old');
  await reader.close();
  expect(await writer.getMany(KEYS)).not.toContain('old');
  proxy.heal();
  await untilUp(writer);
  expect(await open(redis.url).getMany(KEYS)).not.toContain('old');
});
