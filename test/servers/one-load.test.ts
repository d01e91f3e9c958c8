import { LEASE_MS } from '@tierfall/core';
import { expect, it, vi } from 'vitest';
import { gate, someKeys, untilUp } from '#support/fixtures';
import { HeldLoader } from '#support/in-process';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

it.each(['up', 'down'])(
  '400 calls from four processes run one loader, with the primary %s',
  async (state) => {
    const { proxy, spawn } = await twoRedis();
    if (state === 'down') proxy.cut();
    const peers = await Promise.all([spawn(), spawn(), spawn(), spawn()]);
    const results = await Promise.all(
      peers.map((peer) =>
        peer.run(async (cache) => {
          let runs = 0;
          const loader = () => new Promise((resolve) => setTimeout(resolve, 300, `${process.pid} ${runs++}`));
          const values = await Promise.all(Array.from({ length: 100 }, () => cache.getOrSet('key', loader)));
          return { runs, values };
        }),
      ),
    );
    expect(results.map(({ runs }) => runs).sort()).toEqual([0, 0, 0, 1]);
    expect(new Set(results.flatMap(({ values }) => values)).size).toBe(1);
  },
);

it.each([
  ['deleteMany', (cache, keys) => cache.deleteMany(keys)],
  ['deleteByTag', (cache) => cache.deleteByTag('red')],
  ['clear', (cache) => cache.clear()],
])('a %s in another process keeps 100 older results out of the cache', async (_call, invalidate) => {
  const { open, spawn } = await twoRedis();
  // It does not listen, so only the leases and tokens can stop it.
  const [loading, other] = [open({ memory: false }, { sync: false }), await spawn()];
  const keys = someKeys(100);
  const result = gate();
  const loader = vi.fn(() => result);
  const loads = Promise.all(keys.map((key) => loading.getOrSet(key, loader, { tags: ['red'] })));
  await until(() => loader.mock.calls.length === 100);
  await other.run(invalidate, keys);
  result.open('old');
  expect(await loads).toEqual(keys.map(() => 'old'));
  expect(await open().getMany(keys)).toEqual(keys.map(() => undefined));
  expect(await loading.getMany(keys)).toEqual(keys.map(() => undefined));
});

it('a lease holder that is killed is replaced', async () => {
  const { open, spawn } = await twoRedis();
  const holder = await spawn();
  await holder.run((cache) =>
    new Promise((started) => cache.getOrSet('key', () => new Promise(started))).then(() => {}),
  );
  const waiting = open().getOrSet('key', () => 'second');
  await holder.close();
  expect(await waiting).toBe('second');
});

it('a slow loader keeps its lease', async () => {
  const { open } = await twoRedis();
  const slow = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 1.5 * LEASE_MS, 'slow')));
  const first = open().getOrSet('key', slow);
  await until(() => slow.mock.calls.length === 1);
  expect(await open().getOrSet('key', () => 'impatient')).toBe('slow');
  expect(await first).toBe('slow');
});

it('a loader that fails lets another process load', async () => {
  const { open } = await twoRedis();
  const result = gate();
  const failing = vi.fn(() => result);
  const first = open().getOrSet('key', failing);
  await until(() => failing.mock.calls.length === 1);
  const second = open().getOrSet('key', () => 'second');
  result.fail(new Error('no database'));
  await expect(first).rejects.toThrow('no database');
  expect(await second).toBe('second');
});

it('a result is not stored over a write that the primary missed', async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  const [loading, writer] = [open({ redis: [primary.url, standby.url] }), open()];
  const result = gate();
  const loader = vi.fn(() => result);
  const load = loading.getOrSet('key', loader);
  await until(() => loader.mock.calls.length === 1);
  proxy.cut();
  await writer.set('key', 'new');
  result.open('old');
  await load;
  proxy.heal();
  await untilUp(writer);
  expect([await open().get('key'), await loading.get('key')]).toEqual(['new', 'new']);
});

it('a slow backfill does not land over another process’s delete', async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  const direct = open({ redis: [primary.url, standby.url] });
  const slow = open({ memory: false, timeout: 5000 }, { sync: false });
  await direct.set('key', 'old');
  await primary.send('del', 'tierfall:key');
  proxy.delay(30);
  expect(await slow.get('key')).toBe('old');
  await direct.delete('key');
  await slow.close();
  expect(await open().get('key')).toBeUndefined();
});

it('getOrSetMany in two processes loads each key once', async () => {
  const { open } = await twoRedis();
  const loaded = [];
  const loader = (keys) => loaded.push(...keys) && keys.map((key) => key.toUpperCase());
  const keys = someKeys(50);
  const results = await Promise.all([open(), open()].map((cache) => cache.getOrSetMany(keys, loader)));
  expect(results).toEqual([someKeys(50, 'KEY'), someKeys(50, 'KEY')]);
  expect(loaded.sort()).toEqual(keys.sort());
});

it('deleteByTag costs one delete, however many entries have the tag', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ redis: [primary.url], memory: false });
  const keys = someKeys(1000);
  await cache.setMany(
    keys.map((key) => [key, 1]),
    { tags: ['red'] },
  );
  await cache.deleteByTag('red');
  expect(await primary.size()).toBe(1000);
  expect(await cache.getMany(keys)).toEqual(keys.map(() => undefined));
});

it('the return of the standby lets a load go on, and be stored', async () => {
  const { primary, standby, open } = await twoRedis();
  const cache = open({ redis: [primary.url, standby.url] });
  const loader = new HeldLoader();
  const first = cache.getOrSet('key', loader.load);
  const run = await loader.run(1);
  const back = new Promise((resolve) => cache.on('state', ({ state }) => state === 'up' && resolve(state)));
  await standby.send('client', 'kill', 'type', 'pubsub');
  await back;

  const second = cache.getOrSet('key', () => 'another load');
  run.resolve('loaded');
  expect(await Promise.all([first, second])).toEqual(['loaded', 'loaded']);
  expect(await cache.get('key')).toBe('loaded');
});

it('a process that reaches both tiers waits for one that reaches only the standby', async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  proxy.cut();
  const [loader, other] = [new HeldLoader(), open({ redis: [primary.url, standby.url] })];
  const first = open().getOrSet('key', loader.load);
  const run = await loader.run(1);

  const second = other.getOrSet('key', () => 'another load');
  await until(async () => (await primary.count('unlink')) > 2);
  run.resolve('loaded');
  expect(await Promise.all([first, second])).toEqual(['loaded', 'loaded']);
});

it('the leases of a slow getOrSetMany are renewed in batches', async () => {
  const { primary, open } = await twoRedis();
  const [cache, loader] = [open({ redis: [primary.url] }), new HeldLoader()];
  const loaded = cache.getOrSetMany(someKeys(320), (_keys, signal) => loader.load(signal));
  const run = await loader.run(1);
  await primary.send('config', 'resetstat');
  await until(async () => (await primary.count('get')) >= 320);
  expect(await primary.count('evalsha')).toBeLessThan(100);
  run.resolve(new Map());
  await loaded;
});

it('a process that has never met a tag extends it with setTTL', async () => {
  const { primary, open } = await twoRedis();
  await open().set('key', 1, { ttl: '1m', tags: ['red'] });
  await open().setTTL('key', '1d');
  expect(Number(await primary.send('pttl', 'tierfall:~t:red'))).toBeGreaterThan(86_400_000);
});
