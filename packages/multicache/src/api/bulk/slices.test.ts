import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { until } from '#support/until';
import { isWaiting } from './backlog.ts';

/** A whole slice, so that the keys after these have to wait. */
const AHEAD = someKeys(1000, 'ahead');
const entriesOf = (keys, value) => keys.map((key) => [key, value]);
const sizesOf = (loader) => loader.mock.calls.map(([keys]) => keys.length);
const echo = () => vi.fn((keys) => keys);

describe('a key whose slice has not started', () => {
  /** Each makes a call, and gives what a Map says that it must resolve to. */
  const CALLS = {
    get: (cache, model) => [cache.get('k'), model.get('k')],
    set: (cache, model, value) => [cache.set('k', value), void model.set('k', value)],
    delete: (cache, model) => [cache.delete('k'), void model.delete('k')],
    expire: (cache, model) => [cache.setTTL('k', 0), void model.delete('k')],
    clear: (cache, model) => [cache.clear(), void model.clear()],
    getMany: (cache, model) => [cache.getMany([...AHEAD, 'k']).then((all) => all.at(-1)), model.get('k')],
    setMany: (cache, model, value) => [
      cache.setMany([...entriesOf([...AHEAD, 'k'], 'earlier'), ['k', value]]),
      void model.set('k', value),
    ],
    deleteMany: (cache, model) => [cache.deleteMany([...AHEAD, 'k']), void model.delete('k')],
  };

  it('keeps its place among calls that are not awaited', async () => {
    const names = fc.array(fc.constantFrom(...Object.keys(CALLS)), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(names, async (calls) => {
      const [{ cache }, model] = [cacheOver(), new Map([['k', 'first']])];
      await cache.set('k', 'first');
      const made = calls.map((name, index) => [name, ...CALLS[name](cache, model, index)]);
      for (const [name, result, expected] of made) {
        if (name.startsWith('get')) expect(await result).toBe(expected);
        else await result;
      }
      expect([await cache.get('k'), isWaiting('k')]).toEqual([model.get('k'), false]);
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it.each([
    ['increment', (cache) => cache.increment('k').then(({ value }) => value), 6],
    ['getOrSet', (cache) => cache.getOrSet('k', () => 'loaded'), 5],
    ['setTTL', (cache) => cache.setTTL('k', 5000).then(async () => (await cache.lookup('k')).ttl), 5000],
  ])('is set before a later %s', async (_, later, expected) => {
    stopClock();
    const { cache } = cacheOver();
    const [, result] = await Promise.all([cache.setMany(entriesOf([...AHEAD, 'k'], 5)), later(cache)]);
    expect(result).toBe(expected);
  });

  it('is set before a later delete through a nested cache', async () => {
    const inner = cacheOver().cache;
    const outer = cacheOver([inner, new FaultyAdapter()]).cache;
    await outer.ready();
    await Promise.all([outer.setMany(entriesOf([...AHEAD, 'k'], 5)), inner.delete('k')]);
    expect(await inner.get('k')).toBeUndefined();
  });

  it('goes with a later deleteByTag, and not with an earlier one', async () => {
    const { cache } = cacheOver([new MemoryAdapter(), new FaultyAdapter()]);
    const write = () => cache.setMany(entriesOf([...AHEAD, 'k'], 5), { tags: ['red'] });
    await Promise.all([write(), cache.deleteByTag('red')]);
    expect(await cache.get('k')).toBeUndefined();
    await cache.deleteByTag('red');
    await write();
    expect(await cache.get('k')).toBe(5);
  });

  it('goes with a later deleteByTag through a nested cache', async () => {
    const inner = cacheOver().cache;
    const outer = cacheOver([inner]).cache;
    await outer.set('other', 1, { tags: ['red'] });
    await Promise.all([
      outer.setMany(entriesOf([...AHEAD, 'k'], 5), { tags: ['red'] }),
      inner.deleteByTag('red'),
    ]);
    expect(await outer.get('k')).toBeUndefined();
  });

  it('is listed by a later keys()', async () => {
    const { cache } = cacheOver();
    const [writing, listed] = [cache.setMany(entriesOf([...AHEAD, 'k'], 5)), []];
    for await (const key of cache.keys()) listed.push(key);
    expect(listed).toContain('k');
    await writing;
  });

  it('loses its forced load to a later set', async () => {
    const { cache } = cacheOver();
    await Promise.all([
      cache.getOrSetMany([...AHEAD, 'k'], echo(), { force: true }),
      cache.set('k', 'later'),
    ]);
    expect(await cache.get('k')).toBe('later');
  });

  it('is stored as it was at the call', async () => {
    const [{ cache }, value] = [cacheOver(), { count: 1 }];
    const writing = cache.setMany([...entriesOf(AHEAD, 0), ['k', value]]);
    value.count++;
    await writing;
    expect(await cache.get('k')).toEqual({ count: 1 });
  });

  it('is still deleted after earlier keys have failed', async () => {
    const faulty = new FaultyAdapter();
    const { cache } = cacheOver([new MemoryAdapter(), faulty], { require: 'all' });
    await cache.set('k', 1);
    faulty.fail();
    await expect(cache.deleteMany([...AHEAD, 'k'])).rejects.toThrow('deleteMany');
    expect(await cache.get('k')).toBeUndefined();
  });
});

it.each([
  ['getMany', (cache, keys) => cache.getMany(keys)],
  ['setMany', (cache, keys) => cache.setMany(entriesOf(keys, 1))],
  ['deleteMany', (cache, keys) => cache.deleteMany(keys)],
  ['getOrSetMany', (cache, keys) => cache.getOrSetMany(keys, echo())],
])('%s lets the event loop turn after each 1,000 keys, even in memory alone', async (_, call) => {
  let [turns, isDone] = [0, false];
  const count = () => isDone || (++turns && setImmediate(count));
  setImmediate(count);
  await call(cacheOver().cache, someKeys(4000));
  isDone = true;
  expect(turns).toBeGreaterThanOrEqual(3);
});

describe('getOrSetMany on a long list', () => {
  const keys = someKeys(11_000);

  it('calls the loader for each 5,000 missing keys, and gives the values in order', async () => {
    const loader = echo();
    expect(await cacheOver().cache.getOrSetMany(keys, loader)).toEqual(keys);
    expect(sizesOf(loader)).toEqual([5000, 5000, 1000]);
  });

  it('calls the loader once if few are missing, however far apart', async () => {
    const [{ cache }, loader] = [cacheOver(), echo()];
    await cache.setMany(entriesOf(keys.slice(1, -1), 1));
    await cache.getOrSetMany(keys, loader);
    expect(loader.mock.calls.map(([missing]) => missing)).toEqual([[keys[0], keys.at(-1)]]);
  });

  it('calls the loader no more often if its later keys are read meanwhile', async () => {
    const { cache } = cacheOver();
    const loader = vi.fn(async (missing) => {
      for (const key of keys.slice(-3)) await cache.get(key);
      return missing;
    });
    await cache.getOrSetMany(keys, loader);
    expect(sizesOf(loader)).toEqual([5000, 5000, 1000]);
  });

  it('gives the loader at most 5,000 keys, also if a clear starts them all', async () => {
    const [{ cache }, loader] = [cacheOver(), echo()];
    await Promise.all([cache.getOrSetMany(keys, loader), cache.clear()]);
    expect(Math.max(...sizesOf(loader))).toBe(5000);
  });

  it('gives the loader a forced key once, though two slices hold it', async () => {
    const loader = echo();
    const values = await cacheOver().cache.getOrSetMany([...AHEAD, AHEAD[0]], loader, { force: true });
    expect([sizesOf(loader), values.at(-1)]).toEqual([[1000], AHEAD[0]]);
  });

  it('loads a missing key before the search for more has used up its loadTimeout', async () => {
    const [{ cache }, loader] = [cacheOver(), echo()];
    await cache.setMany(entriesOf(keys.slice(1, -1), 1));
    vi.useFakeTimers({ toFake: ['performance', 'setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    // Each slice takes 200 ms.
    cache.on('hit', ({ key }) => key.endsWith('500') && vi.advanceTimersByTime(200));
    expect((await cache.getOrSetMany(keys.slice(0, -1), loader, { loadTimeout: 1000 }))[0]).toBe(keys[0]);
  });

  it('stores the later keys though one value cannot be stored', async () => {
    const { cache } = cacheOver();
    const loader = (missing) => missing.map((key) => (key === keys[0] ? () => {} : key));
    await expect(cache.getOrSetMany(keys, loader)).rejects.toThrow('cannot be stored');
    expect(await cache.get(keys.at(-1))).toBe(keys.at(-1));
  });

  it('starts no loader once the cache has closed', async () => {
    const [pass, { cache }, options] = [stopClock(), cacheOver(), { ttl: 1000, staleIfError: '1h' }];
    await cache.getOrSetMany(keys, echo(), options);
    pass(2000);
    const hanging = vi.fn(() => new Promise(() => {}));
    const ended = cache.getOrSetMany(keys, hanging, options).catch(({ code }) => code);
    await until(() => hanging.mock.calls.length > 0);
    await cache.close();
    expect([await ended, sizesOf(hanging)]).toEqual(['CLOSED', [5000]]);
  });

  it('gives up the rest once the loader has failed', async () => {
    const loader = vi.fn(() => Promise.reject(new Error('down')));
    await expect(cacheOver().cache.getOrSetMany(keys, loader)).rejects.toThrow('down');
    expect([sizesOf(loader), isWaiting(keys.at(-1))]).toEqual([[5000], false]);
  });

  it('serves every stale key while 10,000 refreshes hang, and leaves the rest to a later call', async () => {
    const [pass, { cache }, options] = [stopClock(), cacheOver(), { ttl: 1000, staleWhileRevalidate: '1h' }];
    await cache.getOrSetMany(keys, echo(), options);
    pass(2000);
    const hanging = vi.fn(() => new Promise(() => {}));
    expect(await cache.getOrSetMany(keys, hanging, options)).toEqual(keys);
    await until(() => hanging.mock.calls.length === 2);
    expect(sizesOf(hanging)).toEqual([5000, 5000]);
    await cache.getOrSet(keys.at(-1), () => 'refreshed', options);
    await until(async () => (await cache.get(keys.at(-1))) === 'refreshed');
  });
});
