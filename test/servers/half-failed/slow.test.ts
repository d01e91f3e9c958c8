import { setTimeout as sleep } from 'node:timers/promises';
import { TIMING } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { owned, stateOf, statesOf, untilUp } from '#support/fixtures';
import { MapTier } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

/** Each way, so that an answer takes 170 ms. */
const DELAY_MS = 85;
/** pace.test.ts holds the default times. */
const timing = { upkeepMs: 200, firstProbationMs: 1000 };

async function behindProxies(...names) {
  const places = await Promise.all(
    names.map(async (name) => {
      const server = owned(await startRedis());
      return { name, server, proxy: owned(await FaultyProxy.before(server)) };
    }),
  );
  // A busy machine must not turn the delay into a timeout.
  const open = (urls = places.map(({ proxy }) => proxy.url), options = { warnings: true }) =>
    owned(layeredCache({ redis: urls, timeout: 1000, timing }, options));
  return { open, ...Object.fromEntries(places.map((place) => [place.name, place])) };
}

const errorOf = (cache, tier) => cache.health().find(({ name }) => name === tier).error;

/** Keeps the cache in use until the server has been probed so often. */
async function throughProbes(cache, server, count) {
  const before = await server.count('unlink');
  await until(async () => {
    await cache.get('key');
    await sleep(50);
    return (await server.count('unlink')) >= before + count;
  });
}

describe.each(['primary', 'standby'])('a %s that becomes slow', (tier) => {
  it('is taken out, no call waits for it, and it comes back with no old value', async () => {
    const places = await behindProxies('primary', 'standby');
    const [cache, { proxy, server }] = [places.open(), places[tier]];
    await cache.set('key', 'old');
    const states = statesOf(cache);
    proxy.delay(DELAY_MS);
    await until(() => stateOf(cache, tier) === 'down');
    expect(errorOf(cache, tier)).toMatchObject({ code: 'SLOW', message: expect.stringContaining('usually') });

    // Had a call waited for the tier, it would have ended in a timeout.
    proxy.hold();
    const { warning } = await cache.set('key', 'new');
    expect([await cache.get('missing'), await cache.getOrSet('loaded', () => 1)]).toEqual([undefined, 1]);
    expect([warning.failures[0].error.code, errorOf(cache, tier).code]).toEqual(['SLOW', 'SLOW']);

    proxy.heal();
    proxy.release();
    await untilUp(cache);
    expect(await server.send('get', 'tierfall:key')).toBeNull();
    expect(states.filter((state) => !state.endsWith('repairing'))).toEqual([`${tier} down`, `${tier} up`]);
  });
});

it('a slow tier comes back at once when the other one fails', async () => {
  const { primary, standby, open } = await behindProxies('primary', 'standby');
  const cache = open();
  await cache.set('key', 'value');
  primary.proxy.delay(DELAY_MS);
  await until(() => stateOf(cache, 'primary') === 'down');
  standby.proxy.cut();
  await until(() => stateOf(cache, 'standby') === 'down');
  expect(stateOf(cache, 'primary')).toBe('up');
});

it.each([
  ['the only shared tier', ['primary'], ['primary']],
  ['two tiers that are both slow', ['primary', 'standby'], ['primary', 'standby']],
])('slowness does not take out %s', async (_, names, slowed) => {
  const places = await behindProxies(...names);
  const cache = places.open();
  await cache.get('key');
  const states = statesOf(cache);
  for (const name of slowed) places[name].proxy.delay(DELAY_MS);
  await throughProbes(cache, places.primary.server, 8);
  expect(states).toEqual([]);
});

it('a tier that was always far away stays in', async () => {
  const { standby, open } = await behindProxies('primary', 'standby');
  standby.proxy.delay(DELAY_MS);
  const cache = open();
  const states = statesOf(cache);
  await cache.get('key');
  await throughProbes(cache, standby.server, 8);
  expect(states).toEqual([]);
});

it('a slow Redis beside a Memcached still carries the write to other processes', async () => {
  const [{ primary }, memcached] = [await behindProxies('primary'), owned(await startMemcached())];
  const tiersOn = (url) => [
    new RedisAdapter({ name: 'primary', url, timeout: 1000 }),
    new MemcachedAdapter({ servers: [memcached.address] }),
  ];
  const [writer, reader] = [primary.proxy, primary.server].map(({ url }) =>
    owned(new MultiCacheAdapter(tiersOn(url))),
  );
  await writer.set('key', 'old');
  primary.proxy.delay(DELAY_MS);
  await until(() => errorOf(writer, 'primary')?.code === 'SLOW');
  await writer.delete('key');
  await expect.poll(() => reader.get('key')).toBeUndefined();
  expect(stateOf(writer, 'primary')).toBe('down');
});

it('a slow Memcached is taken out, and comes back', async () => {
  const [redis, memcached] = [owned(await startRedis()), owned(await startMemcached())];
  const proxy = owned(await FaultyProxy.before(memcached));
  const slow = new MemcachedAdapter({ name: 'slow', servers: [proxy.address], timeout: 1000 });
  const cache = owned(
    new MultiCacheAdapter([slow, new RedisAdapter({ url: redis.url })], { [TIMING]: timing }),
  );
  await cache.get('key');
  proxy.delay(DELAY_MS);
  await until(() => errorOf(cache, 'slow')?.code === 'SLOW');
  proxy.heal();
  await untilUp(cache);
});

it('a slow third-party tier is taken out, and comes back', async () => {
  const tier = Object.assign(new MapTier(), { name: 'slow', delay: 0 });
  tier.get = (key) => sleep(tier.delay, tier.entries.get(key));
  const redis = new RedisAdapter({ url: owned(await startRedis()).url });
  const cache = owned(new MultiCacheAdapter([redis, tier], { timeout: 1000, [TIMING]: timing }));
  await cache.get('key');
  await cache.get('key');
  tier.delay = 2 * DELAY_MS;
  await until(async () => (await cache.get('key')) ?? errorOf(cache, 'slow')?.code === 'SLOW');
  tier.delay = 0;
  await untilUp(cache);
});
