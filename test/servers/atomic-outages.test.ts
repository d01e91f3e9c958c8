// The atomic calls across processes, and while tiers fail.
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it, vi } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { cacheOver, failedTiers, MapTier } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const next = async (cache) => (await cache.increment('count')).value;

it('four processes that each increment one key 2,500 times get 10,000 different values', {
  timeout: 120_000,
}, async () => {
  const { primary, standby, spawn, open } = await twoRedis();
  const peers = await Promise.all(
    [1, 2, 3, 4].map(() => spawn({ redis: [primary.url, standby.url], timeout: 10_000 })),
  );
  const count = async (cache) => {
    const values = [];
    const caller = async () => {
      for (let turn = 0; turn < 500; turn++) values.push((await cache.increment('count')).value);
    };
    await Promise.all([1, 2, 3, 4, 5].map(caller));
    return values;
  };
  const values = await Promise.all(peers.map((peer) => peer.run(count)));
  expect(new Set(values.flat()).size).toBe(10_000);
  expect(await open().get('count')).toBe(10_000);
});

it('a counter carries on through a failover and back, with its time', async () => {
  const { open, proxy, standby } = await twoRedis();
  const cache = open({}, { warnings: true });
  await cache.increment('count', 1, '10m');
  proxy.cut();
  const during = await cache.increment('count');
  expect([during.value, failedTiers(during.warning)]).toEqual([2, ['primary']]);
  proxy.heal();
  await untilUp(cache);
  expect(await next(open())).toBe(3);
  await standby.kill();
  const { value, ttl } = await cache.increment('count');
  expect(value).toBe(4);
  expect(ttl).toBeLessThan(600_000);
});

it('a standby that came back empty has the counter after one more call', async () => {
  const { open, primary, standby } = await twoRedis();
  const cache = open();
  await next(cache);
  await standby.kill();
  await next(cache);
  await standby.start();
  await untilUp(cache);
  await next(cache);
  await primary.kill();
  expect(await next(cache)).toBe(4);
});

it('a code that was taken on either tier stays taken', async () => {
  const { open, proxy } = await twoRedis();
  const cache = open();
  await cache.setMany(Object.entries({ before: 1, during: 2 }));
  expect(await cache.take('before')).toBe(1);
  proxy.cut();
  expect([await cache.take('before'), await cache.take('during')]).toEqual([undefined, 2]);
  await cache.close();
  proxy.heal();
  expect(await open().take('during')).toBeUndefined();
});

it('a code stays taken when the primary restarts from an older snapshot', async () => {
  const { open, primary } = await twoRedis();
  const cache = open();
  await cache.set('code', 1);
  await primary.send('save');
  await cache.take('code');
  await cache.close();
  await primary.restart();
  expect(await primary.keys()).toContain('tierfall:code');
  expect(await open().take('code')).toBeUndefined();
});

it('processes that disagree on the primary still count as one', async () => {
  const { open, primary, standby, proxy } = await twoRedis();
  const [cutOff, whole] = [open(), open({ redis: [primary.url, standby.url] })];
  await next(cutOff);
  proxy.cut();
  const values = await Promise.all(
    [cutOff, whole].map(async (cache) => {
      const own = [];
      while (own.length < 50) own.push(await next(cache));
      return own;
    }),
  );
  expect([new Set(values.flat()).size, await next(whole)]).toEqual([100, 102]);
});

it('with no shared tier up the calls reject, and change nothing in memory or on the server', async () => {
  const { open, proxy } = await twoRedis();
  const cache = open({ redis: [proxy.url] });
  await cache.set('count', 5);
  proxy.cut();
  await until(() => stateOf(cache, 'primary') === 'down');
  const calls = [next(cache), cache.add('new', 1), cache.take('count'), cache.update('count', () => 0)];
  for (const { reason } of await Promise.allSettled(calls)) {
    expect([reason.code, failedTiers(reason)]).toEqual(['MULTI_CACHE_ERROR', ['primary']]);
  }
  expect(await cache.get('count')).toBe(5);
  proxy.heal();
  await untilUp(cache);
  expect(await next(cache)).toBe(6);
});

/** Lets the next request that holds the text reach the server, and loses its answer. */
function loseAnswerTo(proxy, text) {
  let isSent = false;
  proxy.onTraffic = (isRequest, bytes) => {
    isSent ||= isRequest && bytes.includes(text);
    if (isRequest || !isSent) return;
    proxy.onTraffic = undefined;
    proxy.swallow();
  };
}

it.each([
  ['an increment', ' increment ', next],
  ['an update', ' replace ', (cache) => cache.update('count', (count) => count + 1)],
])(
  '%s whose answer is lost counts once: on a lone Redis it rejects, and the counter is kept',
  async (_call, op, count) => {
    const { open, primary, proxy } = await twoRedis();
    const cache = open({ redis: [proxy.url] });
    await next(cache);
    loseAnswerTo(proxy, op);
    await expect(count(cache)).rejects.toMatchObject({ failures: [{ error: { code: 'TIMEOUT' } }] });
    expect(await primary.send('get', 'tierfall:count')).toMatch(/\n2$/);
    proxy.heal();
    await untilUp(cache);
    expect(await next(cache)).toBe(3);
  },
);

it('an increment whose answer the primary loses counts once beside a standby', async () => {
  const { open, proxy } = await twoRedis();
  const cache = open();
  await next(cache);
  loseAnswerTo(proxy, ' replace ');
  expect([await next(cache), stateOf(cache, 'primary')]).toEqual([2, 'down']);
  proxy.heal();
  await untilUp(cache);
  expect(await next(cache)).toBe(3);
});

it('a lone Memcached keeps a counter through an outage that begins while its lock is taken', async () => {
  const proxy = owned(await FaultyProxy.before(owned(await startMemcached())));
  const { cache } = cacheOver([new MemcachedAdapter({ servers: [proxy.address] })]);
  await next(cache);
  loseAnswerTo(proxy, 'lock:');
  await expect(next(cache)).rejects.toMatchObject({ code: 'MULTI_CACHE_ERROR' });
  proxy.heal();
  await untilUp(cache);
  expect(await next(cache)).toBe(2);
});

it('a process that dies with the lock holds the others only until its lease ends', async () => {
  const { open, spawn } = await twoRedis();
  const peer = await spawn();
  await peer.run(
    (cache) => new Promise((locked) => cache.update('count', () => new Promise(() => locked()))),
  );
  await peer.close();
  expect(await next(open())).toBe(1);
});

it('a third-party tier drops the key, and says that it cannot decide', async () => {
  const [redis, map] = [owned(await startRedis()), new MapTier()];
  const { cache } = cacheOver([map, new RedisAdapter({ name: 'redis', url: redis.url })]);
  await cache.set('count', 1);
  expect([await next(cache), map.entries.has('count')]).toEqual([2, false]);
  await redis.kill();
  await expect(next(cache)).rejects.toMatchObject({
    failures: [{ tier: 'tier-0', error: { code: 'UNSUPPORTED' } }, { tier: 'redis' }],
  });
});

it('under require "all" a call that a tier missed rejects, and is not undone', async () => {
  const { open, standby } = await twoRedis();
  const cache = open({}, { require: 'all' });
  await standby.kill();
  await expect(next(cache)).rejects.toMatchObject({ code: 'MULTI_CACHE_ERROR' });
  expect(await cache.get('count')).toBe(1);
});

it('an entry that no tier can read is not taken for a missing one', async () => {
  const { open, primary } = await twoRedis();
  await primary.send('set', 'tierfall:count', 'foreign');
  await expect(open().add('count', 1)).rejects.toMatchObject({
    failures: [{ error: { code: 'BAD_ENTRY' } }],
  });
  expect(await primary.send('get', 'tierfall:count')).toBe('foreign');
});

it('an async update and a nested cache’s increment do not wait for each other', async () => {
  const inner = (await twoRedis()).open({ memory: false });
  const { cache } = cacheOver([inner]);
  await Promise.all([cache.ready(), inner.ready()]);
  const addTen = vi.fn(async (count = 0) => count + 10);
  await Promise.all([cache.update('count', addTen), next(inner)]);
  expect([await cache.get('count'), addTen.mock.calls.length]).toEqual([11, 1]);
});
