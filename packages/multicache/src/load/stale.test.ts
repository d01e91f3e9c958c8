import { setImmediate as nextTick } from 'node:timers/promises';
import { MemoryAdapter } from '@tierfall/memory';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver, HeldLoader, stopClock } from '#support/in-process';
import type { CacheView, LoadOptions } from '../index.ts';

const error = new Error('db');
const failing = () => Promise.reject(error);

/** A cache whose `key` has just passed its TTL. Its tiers are memory, so one tick ends all background work. */
async function withStaleEntry(windows: LoadOptions, tiers = [new MemoryAdapter()]) {
  const advance = stopClock();
  const { cache, warnings } = cacheOver(tiers);
  const options = { ttl: 1000, tags: ['red'], ...windows };
  const load = (loader: (signal: AbortSignal) => unknown) => cache.getOrSet('key', loader, options);
  await load(() => 'stale');
  advance(1000);
  return { cache, warnings, advance, load, loader: new HeldLoader() };
}

const INVALIDATIONS: [string, (cache: CacheView) => Promise<unknown>][] = [
  ['delete', (cache) => cache.delete('key')],
  ['deleteByTag', (cache) => cache.deleteByTag('red')],
  ['clear', (cache) => cache.clear()],
];

it('a stale entry is a miss for every call that asks for no window', async () => {
  const { cache } = await withStaleEntry({ staleWhileRevalidate: '1m', staleIfError: '1m' });
  expect([await cache.get('key'), await cache.getMany(['key'])]).toEqual([undefined, [undefined]]);
  expect((await cache.keys().next()).done).toBe(true);
  await expect(cache.getOrSet('key', failing)).rejects.toBe(error);
});

describe('staleWhileRevalidate', () => {
  const window = { staleWhileRevalidate: 5000 };

  it('serves the stale entry to all while one refresh runs', async () => {
    const { cache, load, loader } = await withStaleEntry(window);
    expect(await Promise.all([load(loader.load), load(loader.load)])).toEqual(['stale', 'stale']);
    const run = await loader.run(1);
    expect(await load(loader.load)).toBe('stale');
    run.resolve('fresh');
    await expect.poll(() => cache.get('key')).toBe('fresh');
    expect(loader.runs).toHaveLength(1);
  });

  it.each([
    [4999, 'stale'],
    [5000, 'fresh'],
  ])('%i ms into a window of 5,000 gives the %s value', async (ms, expected) => {
    const { load, advance } = await withStaleEntry({ ...window, staleIfError: '1h' });
    advance(ms);
    expect(await load(() => 'fresh')).toBe(expected);
  });

  it('reports a failed refresh under the name loader, and goes on serving', async () => {
    const { load, warnings } = await withStaleEntry(window);
    await load(failing);
    await expect
      .poll(() => warnings)
      .toMatchObject([{ operation: 'refresh', key: 'key', failures: [{ tier: 'loader', error }] }]);
    expect(await load(failing)).toBe('stale');
  });

  it('prefers a fresh entry in a lower tier to a stale one above', async () => {
    const tiers = [new MemoryAdapter(), new MemoryAdapter()];
    const { load, loader } = await withStaleEntry(window, tiers);
    await tiers[1]?.set('key', 'fresh');
    expect(await load(loader.load)).toBe('fresh');
  });

  it.each(INVALIDATIONS)('serves nothing stale after a %s', async (_name, invalidate) => {
    const { cache, load } = await withStaleEntry(window);
    await invalidate(cache);
    expect(await load(() => 'fresh')).toBe('fresh');
  });

  it('drops the entry when the refresh finds no value', async () => {
    const { load } = await withStaleEntry(window);
    await load(() => undefined);
    await nextTick();
    expect(await load(() => 'fresh')).toBe('fresh');
  });

  async function setDuringRefresh(result: unknown): Promise<unknown> {
    const { cache, load, loader } = await withStaleEntry(window);
    await load(loader.load);
    const run = await loader.run(1);
    await cache.set('key', 'new');
    run.resolve(result);
    await nextTick();
    return cache.get('key');
  }

  it('does not store a refresh over a later set', async () => {
    expect(await setDuringRefresh('old')).toBe('new');
  });

  it('does not delete a later set when the refresh finds no value', async () => {
    expect(await setDuringRefresh(undefined)).toBe('new');
  });

  it('aborts a refresh when the cache closes, with no warning', async () => {
    const { cache, load, loader, warnings } = await withStaleEntry(window);
    await load(loader.load);
    const { signal } = await loader.run(1);
    await cache.close();
    expect([signal.aborted, warnings]).toEqual([true, []]);
  });
});

describe('staleIfError', () => {
  const window = { staleIfError: 5000 };

  it('waits for the loader, and gives its result', async () => {
    expect(await (await withStaleEntry(window)).load(async () => 'fresh')).toBe('fresh');
  });

  it('serves the stale entry when the loader fails, and reports that', async () => {
    const { load, warnings } = await withStaleEntry(window);
    expect(await load(failing)).toBe('stale');
    expect(warnings).toMatchObject([{ operation: 'getOrSet', failures: [{ tier: 'loader', error }] }]);
  });

  it('serves the stale entry when the loader times out', async () => {
    const { load, loader, warnings } = await withStaleEntry({ ...window, loadTimeout: 10 });
    expect(await load(loader.load)).toBe('stale');
    expect(warnings[0]?.failures).toMatchObject([{ tier: 'loader', error: { code: 'LOAD_TIMEOUT' } }]);
  });

  it('rejects past its window, though the other window keeps the entry', async () => {
    const { cache, advance } = await withStaleEntry({ staleWhileRevalidate: '1h' });
    advance(5000);
    await expect(cache.getOrSet('key', failing, window)).rejects.toBe(error);
  });

  it.each(INVALIDATIONS)('serves nothing stale after a %s during the load', async (_name, invalidate) => {
    const { cache, load, loader } = await withStaleEntry(window);
    const loaded = load(loader.load);
    const run = await loader.run(1);
    await invalidate(cache);
    run.reject(error);
    await expect(loaded).rejects.toBe(error);
  });

  it('does not bring back a value that a loader has since found gone', async () => {
    const { load } = await withStaleEntry(window);
    await load(() => undefined);
    await expect(load(failing)).rejects.toBe(error);
  });

  it('ends with the tier’s maxTTL', async () => {
    const { load, advance } = await withStaleEntry(window, [new MemoryAdapter({ maxTTL: 1500 })]);
    expect(await load(failing)).toBe('stale');
    advance(500);
    await expect(load(failing)).rejects.toBe(error);
  });

  it('is dropped by setTTL', async () => {
    const { cache, load, advance } = await withStaleEntry(window);
    await load(() => 'fresh');
    await cache.setTTL('key', 100);
    advance(100);
    await expect(load(failing)).rejects.toBe(error);
  });

  it('is not made fresh by setTTL', async () => {
    const { cache } = await withStaleEntry(window);
    await cache.setTTL('key', '1h');
    expect(await cache.get('key')).toBeUndefined();
  });
});

describe('jitter', () => {
  it('takes at most its share off the TTL, and the same on every tier', async () => {
    stopClock();
    const tiers = [new MemoryAdapter(), new MemoryAdapter()];
    const [{ cache }, keys] = [cacheOver(tiers), someKeys(100)];
    await cache.getOrSetMany(keys, () => keys, { ttl: 100_000, jitter: 0.2 });
    const [upper, lower] = await Promise.all(
      tiers.map((tier) => Promise.all(keys.map(async (key) => (await tier.lookup(key)).ttl as number))),
    );
    expect(upper).toEqual(lower);
    expect(upper.filter((ttl) => ttl >= 80_000 && ttl <= 100_000)).toHaveLength(100);
    expect(new Set(upper).size).toBeGreaterThan(50);
  });

  it.each([
    [undefined, 2_700_000],
    [Infinity, Infinity],
    [1, 1],
  ])('of 0.5, at half its reach, turns a TTL of %s into %s', async (ttl, expected) => {
    stopClock();
    const random = vi.spyOn(Math, 'random').mockReturnValue(0.5);
    onTestFinished(() => random.mockRestore());
    const { cache } = cacheOver();
    await cache.set('key', 1, { ttl, jitter: 0.5 });
    expect((await cache.lookup('key')).ttl).toBe(expected);
  });
});
