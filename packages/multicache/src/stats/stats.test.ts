import { MemoryAdapter } from '@tierfall/memory';
import { expect, it, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver, MapTier, stopClock } from '#support/in-process';
import { seededRandom } from '#support/random';

const statsOf = (cache, ...names) =>
  cache.stats().namespaces.find(({ namespace }) => namespace.join() === names.join());
const seeded = () => {
  const spy = vi.spyOn(Math, 'random').mockImplementation(seededRandom(1));
  return { [Symbol.dispose]: () => spy.mockRestore() };
};

it('each kind of read counts once for each key, in its own namespace and by the tier that answered', async () => {
  const far = Object.assign(new MapTier(), { name: 'far' });
  const { cache } = cacheOver([new MemoryAdapter(), far]);
  await cacheOver([far]).cache.namespace('shop').set('below', 1);
  const shop = (await cache.openSession()).namespace('shop');
  await shop.set('a', 1);
  await Promise.all([
    shop.get('a'),
    shop.has('a'),
    shop.lookup('a'),
    shop.getOrSet('a', () => 2),
    shop.get('below'),
  ]);
  await shop.getMany(['a', 'none']);
  await shop.getOrSetMany(['a', 'b', 'c'], (keys) => keys);
  await shop.namespace('inner').get('a');

  expect(statsOf(cache, 'shop')).toMatchObject({
    reads: 10,
    hits: { memory: 6, far: 1 },
    misses: 3,
    loads: 2,
    stale: 0,
  });
  expect(statsOf(cache, 'shop', 'inner')).toMatchObject({ reads: 1, misses: 1, loads: 0 });
  expect(statsOf(cache)).toBeUndefined();
  expect(JSON.parse(JSON.stringify(cache.stats()))).toEqual(cache.stats());
});

it('loads are counted once however many calls share them, with their failures, times and stale answers', async () => {
  vi.useFakeTimers();
  using _timers = { [Symbol.dispose]: () => vi.useRealTimers() };
  const { cache } = cacheOver();
  const slow = (ms, outcome) => () => new Promise((resolve) => setTimeout(resolve, ms)).then(outcome);
  const options = { ttl: 100, staleIfError: '1h', loadTimeout: 50 };
  const answerTo = async (loader) => {
    const calls = Promise.all([1, 2].map(() => cache.getOrSet('a', loader, options)));
    await vi.advanceTimersByTimeAsync(200);
    return calls;
  };
  await answerTo(slow(10, () => 1));
  await answerTo(slow(30, () => Promise.reject(new Error('down'))));
  expect(await answerTo(slow(1000, () => 2))).toEqual([1, 1]);
  expect(statsOf(cache)).toMatchObject({
    reads: 6,
    misses: 6,
    stale: 4,
    loads: 3,
    loadFailures: 2,
    loadTime: { total: 90, mean: 30, max: 50 },
  });
});

it('a key with 2% of the reads is found among 50,000 others, and yields to the next one in time', async () => {
  using _random = seeded();
  const [{ cache }, pass] = [cacheOver(), stopClock()];
  const readWith = async (hot) => {
    await cache.getMany(someKeys(50_000).map((key, index) => (index % 50 === 0 ? hot : key)));
    return statsOf(cache).hotKeys[0];
  };
  const first = await readWith('first');
  expect(first.key).toBe('first');
  expect(first.share).toBeGreaterThan(0.008);
  expect(first.share).toBeLessThan(0.04);
  pass(60_000);
  expect((await readWith('second')).key).toBe('second');
});

it('a few reads are counted exactly, and long keys are cut and kept apart', async () => {
  const { cache } = cacheOver();
  await cache.getMany(['a', 'k'.repeat(300), 'a', 'k'.repeat(4000), 'a']);
  expect(statsOf(cache).hotKeys).toEqual([
    { key: 'a', reads: 3, share: 0.6 },
    { key: 'k'.repeat(200), reads: 1, share: 0.2 },
    { key: 'k'.repeat(200), reads: 1, share: 0.2 },
  ]);
});

it('among 40,000 namespaces the busy ones keep a place, one that comes late gets one, and no read is lost', async () => {
  using _random = seeded();
  const { cache } = cacheOver();
  const [early, late] = [cache.namespace('early'), cache.namespace('late')];
  await Promise.all([early.set('a', 1), late.set('a', 1)]);
  for (let index = 0; index < 40_000; index++) {
    await cache.namespace(`tenant ${index}`).get('a');
    if (index % 10 === 0) await early.get('a');
    if (index % 10 === 0 && index >= 20_000) await late.get('a');
  }
  const { namespaces, others } = cache.stats();
  expect(namespaces.length).toBeLessThanOrEqual(500);
  expect(namespaces.slice(0, 2)).toMatchObject([
    { namespace: ['early'], reads: 4000 },
    { namespace: ['late'] },
  ]);
  expect(namespaces.reduce((sum, { reads }) => sum + reads, others.reads)).toBe(46_000);
});
