// A process whose event loop stalls while it makes its first connection.
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { cacheOver, stall } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

describe.each([
  ['Redis', startRedis, ({ url }, options) => new RedisAdapter({ name: 'tier', url, ...options })],
  [
    'Memcached',
    startMemcached,
    ({ address }, options) => new MemcachedAdapter({ name: 'tier', servers: [address], ...options }),
  ],
])('on %s', (_, start, adapterOn) => {
  it('the stall counts towards connectTimeout, and the first call waits for no second try', async () => {
    const proxy = owned(await FaultyProxy.before(owned(await start())));
    proxy.swallow();
    const greetings = vi.fn();
    proxy.onTraffic = greetings;
    const { cache } = cacheOver([
      new MemoryAdapter(),
      adapterOn(proxy, { connectTimeout: '3s', timeout: 100 }),
    ]);
    const first = cache.getOrSet('key', () => 'loaded');
    stall(3000);
    // If the stall did not count, the call would have 3 s to go.
    const late = new Promise((resolve) => setTimeout(resolve, 2500, 'still waiting').unref());
    expect([await Promise.race([first, late]), stateOf(cache, 'tier')]).toEqual(['loaded', 'down']);
    expect(greetings).toHaveBeenCalledTimes(1);
    proxy.heal();
    await untilUp(cache);
  });

  it('a server that answers is not failed for a stall that outlasts connectTimeout', async () => {
    const proxy = owned(await FaultyProxy.before(owned(await start())));
    proxy.delay(20);
    const { cache, warnings } = cacheOver([adapterOn(proxy, { connectTimeout: '1s', timeout: 500 })]);
    const first = cache.set('key', 1);
    stall(1500);
    await first;
    expect([stateOf(cache, 'tier'), warnings]).toEqual(['up', []]);
  });
});

it('a process that started while Redis was frozen tries it again after a pause, and serves no old value', async () => {
  const { primary, proxy, spawn, open } = await twoRedis();
  proxy.swallow();
  const peer = await spawn({ redis: [{ url: proxy.url, connectTimeout: 300 }] });
  await peer.run((cache) => cache.getOrSet('key', () => 'old'));
  peer.pause();
  const pausedAt = Date.now();
  proxy.heal();
  await open({ redis: [primary.url] }).set('key', 'new');
  await until(() => Date.now() > pausedAt + 600);
  const reading = peer.run((cache) => cache.get('key'));
  peer.resume();
  expect(await reading).toBe('new');
});
