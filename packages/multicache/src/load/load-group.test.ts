import { InvalidValueError, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, someKeys } from '#support/fixtures';
import { cacheOver, HeldLoader, stopClock } from '#support/in-process';
import { until } from '#support/until';

const upperCase = () => vi.fn((keys: string[]) => keys.map((key) => key.toUpperCase()));
const keysOf = (loader: { mock: { calls: unknown[][] } }) => loader.mock.calls.map(([keys]) => keys);

describe('getMany, setMany and deleteMany', () => {
  it('values come in the keys’ order, and each tier is asked only for what is still missing', async () => {
    const [upper, lower] = [new FaultyAdapter(), new FaultyAdapter()];
    const { cache } = cacheOver([upper, lower]);
    await Promise.all([upper.set('a', 1), lower.set('b', 2)]);
    lower.forgetCalls();
    expect(await cache.getMany(['b', 'none', 'a', 'a'])).toEqual([2, undefined, 1, 1]);
    expect(lower.calls.map(({ args }) => args[0])).toEqual(['b', 'none']);
  });

  it('any iterable serves, an empty one too', async () => {
    const { cache } = cacheOver();
    const entries = new Map(Object.entries({ a: 1, b: 2, c: 3 }));
    await cache.setMany(entries);
    await cache.deleteMany(new Set(['a', 'c']));
    expect(await cache.getMany(entries.keys())).toEqual([undefined, 2, undefined]);
    expect(await Promise.all([cache.getMany([]), cache.setMany([]), cache.deleteMany([])])).toEqual([
      [],
      {},
      {},
    ]);
  });

  it('an entry’s own options win over the common ones, one by one', async () => {
    stopClock();
    const { cache } = cacheOver();
    const entries = [
      { key: 'a', value: 1, ttl: 5 },
      { key: 'b', value: 1, ttl: undefined },
      ['c', 1] as const,
    ];
    await cache.setMany(entries, { ttl: 9, tags: ['red'] });
    const ttls = ['a', 'b', 'c'].map(async (key) => (await cache.lookup(key)).ttl);
    expect(await Promise.all(ttls)).toEqual([5, 9, 9]);
    await cache.deleteByTag('red');
    expect(await cache.get('a')).toBeUndefined();
  });

  it('of two entries for one key the later wins, though the earlier has tags', async () => {
    const { cache } = cacheOver();
    await cache.setMany([{ key: 'key', value: 1, tags: ['red'] }, ['key', 2]]);
    expect(await cache.get('key')).toBe(2);
  });

  it('a tier that fails for many keys is one failure in one warning, which names no key', async () => {
    const lower = new FaultyAdapter({ name: 'lower' });
    const { cache, warnings } = cacheOver([new MemoryAdapter(), lower]);
    lower.fail();
    await cache.getMany(someKeys(10));
    expect(warnings).toMatchObject([{ operation: 'getMany', key: undefined, failures: [{ tier: 'lower' }] }]);
  });

  it('getMany rejects when no tier answers', async () => {
    const tier = new FaultyAdapter();
    tier.fail();
    await expect(cacheOver([tier]).cache.getMany(['a', 'b'])).rejects.toThrow(MultiCacheError);
  });
});

describe('getOrSetMany', () => {
  it('needs no timer, so it works under a test’s fake ones', async () => {
    const { cache } = cacheOver();
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    expect(await cache.getOrSetMany(['a', 'b'], (keys) => keys)).toEqual(['a', 'b']);
  });

  it.each([{}, { tags: ['red'] }])(
    'with %j calls the loader once, with each missing key once',
    async (options) => {
      const [{ cache }, loader] = [cacheOver([new MemoryAdapter(), new FaultyAdapter()]), upperCase()];
      await cache.set('b', 'cached');
      expect(await cache.getOrSetMany(['c', 'b', 'a', 'c'], loader, options)).toEqual([
        'C',
        'cached',
        'A',
        'C',
      ]);
      expect(await cache.getOrSetMany(['a', 'c'], loader, options)).toEqual(['A', 'C']);
      expect(await cache.getOrSetMany([], loader, options)).toEqual([]);
      expect(keysOf(loader)).toEqual([['c', 'a']]);
    },
  );

  it('takes a Map, and caches nothing for the keys that it leaves out or adds', async () => {
    const view = cacheOver().cache.namespace('inner');
    const values = new Map(Object.entries({ extra: 1, b: null }));
    expect(await view.getOrSetMany(['a', 'b'], () => values)).toEqual([undefined, null]);
    expect(await view.getOrSetMany(['a', 'b', 'extra'], upperCase())).toEqual(['A', null, 'EXTRA']);
  });

  it.each([[[1]], [[1, 2, 3]], [{ a: 1, b: 2 }], [undefined]])(
    'refuses the result %j for two keys, and stores none of it',
    async (result) => {
      const { cache } = cacheOver();
      await expect(cache.getOrSetMany(['a', 'b'], () => result as never)).rejects.toThrow(InvalidValueError);
      expect(await cache.getMany(['a', 'b'])).toEqual([undefined, undefined]);
    },
  );

  it('keeps values with their keys when the loader sorts its argument and gives a Map', async () => {
    const loader = (keys: string[]) => new Map(keys.sort().map((key) => [key, key]));
    expect(await cacheOver().cache.getOrSetMany(['b', 'a'], loader)).toEqual(['b', 'a']);
  });

  it('joins a load that is under way, and loads the rest without waiting for it', async () => {
    const [{ cache }, single, loader] = [cacheOver(), new HeldLoader(), upperCase()];
    const first = cache.getOrSet('a', single.load);
    const many = cache.getOrSetMany(['a', 'b'], loader);
    await until(() => loader.mock.calls.length > 0);
    (await single.run(1)).resolve('joined');
    expect([await first, await many, keysOf(loader)]).toEqual(['joined', ['joined', 'B'], [['b']]]);
  });

  it('loads each key once for two calls that overlap in opposite orders', async () => {
    const [{ cache }, loader] = [cacheOver([new FaultyAdapter()]), upperCase()];
    const calls = ['abc', 'dcba'].map((keys) => cache.getOrSetMany([...keys], loader, { tags: ['red'] }));
    expect((await Promise.all(calls)).map((values) => values.join(''))).toEqual(['ABC', 'DCBA']);
    expect(keysOf(loader).flat().sort()).toEqual([...'abcd']);
  });

  it('passes the loader’s error to the call, and to one that joined a key', async () => {
    const [{ cache }, error] = [cacheOver(), new Error('db')];
    const calls = [cache.getOrSetMany(['a', 'b'], () => Promise.reject(error)), cache.getOrSet('b', () => 1)];
    expect(await Promise.all(calls.map((call) => call.catch((thrown) => thrown)))).toEqual([error, error]);
  });

  it('stores all but the key that was deleted during the load', async () => {
    const [{ cache }, result] = [cacheOver(), gate<number[]>()];
    const loader = vi.fn(() => result);
    const loaded = cache.getOrSetMany(['a', 'b'], loader);
    await until(() => loader.mock.calls.length > 0);
    await cache.delete('a');
    result.open([1, 2]);
    await loaded;
    expect(await cache.getMany(['a', 'b'])).toEqual([undefined, 2]);
  });

  it('aborts the loader’s signal at loadTimeout', async () => {
    const [{ cache }, loader] = [cacheOver(), new HeldLoader()];
    const call = cache.getOrSetMany(['a', 'b'], (_keys, signal) => loader.load(signal) as never, {
      loadTimeout: 200,
    });
    await expect(call).rejects.toMatchObject({ code: 'LOAD_TIMEOUT' });
    expect(loader.runs.map(({ signal }) => signal.aborted)).toEqual([true]);
  });

  it('refreshes stale keys in the same loader call as the missing ones', async () => {
    const advance = stopClock();
    const [{ cache }, loader, options] = [cacheOver(), upperCase(), { ttl: 10, staleWhileRevalidate: '1m' }];
    await cache.getOrSet('a', () => 'stale', options);
    advance(10);
    expect(await cache.getOrSetMany(['a', 'b'], loader, options)).toEqual(['stale', 'B']);
    await expect.poll(() => cache.get('a')).toBe('A');
    expect(keysOf(loader)).toEqual([['a', 'b']]);
  });
});
