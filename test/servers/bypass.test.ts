import { MemoryAdapter } from '@tierfall/memory';
import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { cacheOver, HeldLoader, MapTier, stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { Peer } from '#support/peer';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';

const read = (view, key = 'a') => view.getOrSet(key, () => 'loaded');

describe.each(everyBackend())('on %s', (_, fresh) => {
  it('a bypass reaches running caches and new ones, in its namespace alone, and ends', async () => {
    const open = fresh();
    const [operator, running] = [open(), open()];
    const views = (cache) => [
      cache.namespace('shop'),
      cache.namespace('shop').namespace('inner'),
      cache.namespace('shops'),
      cache,
    ];
    const readAll = (cache) => Promise.all(views(cache).map((view) => read(view)));
    await Promise.all(views(running).map((view) => view.set('a', 'cached')));

    await operator.namespace('shop').bypass('10m');
    const bypassed = ['loaded', 'loaded', 'cached', 'cached'];
    expect([await readAll(operator), await readAll(open())]).toEqual([bypassed, bypassed]);
    await expect.poll(() => readAll(running)).toEqual(bypassed);
    expect(running.stats().bypasses).toEqual([{ namespace: ['shop'], left: expect.closeTo(600_000, -5) }]);

    await operator.namespace('shop').bypass(0);
    expect(await readAll(operator)).toEqual(Array(4).fill('cached'));
    await expect.poll(() => readAll(running)).toEqual(Array(4).fill('cached'));
  });

  it('every call with a loader goes to it and stores nothing, a forced one deletes, and other calls go on', async () => {
    const cache = fresh()();
    const row = { value: 'cached' };
    const byKey = cache.memoize('byKey', () => row.value, { key: () => 'a' });
    await Promise.all([byKey({}), cache.setMany(['a', 'b', 'c'].map((key) => [key, 'cached']))]);
    await cache.bypass('10m');
    row.value = 'loaded';

    expect([
      await byKey({}),
      await cache.getOrSetMany(['a', 'new'], (keys) => keys, { tags: ['red'] }),
    ]).toEqual(['loaded', ['a', 'new']]);
    await expect(
      cache.getOrSet('a', () => Promise.reject(new Error('down')), { staleIfError: '1h' }),
    ).rejects.toThrow('down');
    await cache.getOrSet('a', () => undefined);
    await cache.getOrSet('b', () => 'forced', { force: true });
    await Promise.all([cache.delete('c'), cache.set('session', 1), cache.increment('count')]);
    expect(await cache.getMany(['a', 'b', 'c', 'new', 'session', 'count'])).toEqual([
      'cached',
      undefined,
      undefined,
      undefined,
      1,
      1,
    ]);
    await cache.clear();
    await cache.set('a', 'cached');
    expect(await read(cache)).toBe('loaded');
  });

  it('calls share a load, and none joins one that is older than another cache’s delete', async () => {
    const open = fresh();
    const [cache, writer, held] = [open(), open(), new HeldLoader()];
    await cache.bypass('10m');
    const first = Promise.all([1, 2, 3].map(() => cache.getOrSet('a', held.load)));
    await held.run(1);
    await writer.delete('a');
    await new Promise((resolve) => setTimeout(resolve, 100));
    const later = cache.getOrSet('a', () => 'new');
    await cache.get('other');
    held.runs[0].resolve('old');
    expect([await first, await later, held.runs.length]).toEqual([['old', 'old', 'old'], 'new', 1]);
  });
});

it('a bypass lapses, and keeps to maxConcurrentLoads meanwhile', async () => {
  const [{ cache }, pass] = [cacheOver(undefined, { maxConcurrentLoads: 2 }), stopClock()];
  const state = { running: 0, most: 0 };
  const loader = async () => {
    state.most = Math.max(state.most, ++state.running);
    await new Promise(setImmediate);
    return state.running--;
  };
  await cache.set('a', 'cached');
  await cache.bypass('1m');
  await Promise.all(someKeys(20).map((key) => cache.getOrSet(key, loader)));
  pass(59_999);
  expect([state.most, await read(cache)]).toEqual([2, 'loaded']);
  pass(1);
  expect([await read(cache), cache.stats().bypasses]).toEqual(['cached', []]);
});

it('a call under a bypass takes no load from before it, which is then not stored', async () => {
  const [{ cache }, held] = [cacheOver(), new HeldLoader()];
  const earlier = cache.getOrSet('a', held.load);
  await held.run(1);
  await cache.bypass('1m');
  expect(await read(cache)).toBe('loaded');
  held.runs[0].resolve('earlier');
  expect([await earlier, await cache.has('a')]).toEqual(['earlier', false]);
});

it.each([Infinity, -1, undefined, 'soon', '30d'])('a bypass for %s is refused', async (duration) => {
  await expect(cacheOver().cache.bypass(duration)).rejects.toThrow('the duration of a bypass');
});

it('a third-party tier cannot carry a bypass, and the error says what could', async () => {
  const { cache } = cacheOver([new MemoryAdapter(), new MapTier()]);
  await expect(cache.bypass('1m')).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('RedisAdapter'),
  });
});

it('a process that was paused obeys from its first call', async () => {
  const redis = owned(await startRedis());
  const layout = { redis: [redis.url], timeout: 5000 };
  const [peer, operator] = [owned(await Peer.start(layout)), owned(layeredCache(layout))];
  await peer.run((cache) => cache.set('a', 'cached'));
  peer.pause();
  await operator.bypass('10m');
  await new Promise((resolve) => setTimeout(resolve, 500));
  const answer = peer.run((cache) => cache.getOrSet('a', () => 'loaded'));
  peer.resume();
  expect(await answer).toBe('loaded');
});

describe('with two Redis tiers', () => {
  async function setUp() {
    const [primary, standby] = [owned(await startRedis()), owned(await startRedis())];
    const proxy = owned(await FaultyProxy.before(primary));
    const open = () =>
      owned(layeredCache({ redis: [proxy.url, standby.url], timeout: 2000 }, { warnings: true }));
    const [operator, running] = [open(), open()];
    await Promise.all([running.set('a', 'cached'), operator.ready()]);
    return { primary, proxy, standby, open, operator, running };
  }

  it('a bypass outlasts the tier that is down, and its return', async () => {
    const { proxy, open, operator, running } = await setUp();
    proxy.cut();
    expect((await operator.bypass('10m')).warning.failures).toMatchObject([{ tier: 'primary' }]);
    await expect.poll(() => read(running)).toBe('loaded');
    proxy.heal();
    await Promise.all([operator, running].map(untilUp));
    expect([await read(running), await read(open())]).toEqual(['loaded', 'loaded']);
  });

  it('one that was ended while a tier was down does not return with it', async () => {
    const { proxy, open, operator, running } = await setUp();
    await operator.bypass('10m');
    await expect.poll(() => read(running)).toBe('loaded');
    proxy.cut();
    await operator.bypass(0);
    await expect.poll(() => read(running)).toBe('cached');
    await Promise.all([operator.close(), running.close()]);
    proxy.heal();
    const loader = vi.fn();
    expect([await open().getOrSet('a', loader), loader.mock.calls]).toEqual(['cached', []]);
  });

  it('its end reaches a cache that alone is cut off from a tier, and its next bypass does not bring it back', async () => {
    const { primary, proxy, standby, running } = await setUp();
    const operator = owned(layeredCache({ redis: [primary.url, standby.url], timeout: 2000 }));
    await operator.bypass('10m');
    await expect.poll(() => read(running)).toBe('loaded');
    proxy.cut();
    await expect.poll(() => stateOf(running, 'primary')).toBe('down');
    await operator.bypass(0);
    await expect.poll(() => read(running)).toBe('cached');
    await running.namespace('other').bypass('1m');
    expect(await read(running)).toBe('cached');
  });

  it('it fails if no tier takes it', async () => {
    const { proxy, standby, operator } = await setUp();
    proxy.cut();
    await standby.kill();
    await expect(operator.bypass('10m')).rejects.toMatchObject({ code: 'MULTI_CACHE_ERROR' });
    expect(operator.stats().bypasses).toEqual([]);
  });
});
