import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { cacheOver, HeldLoader, stopClock } from '#support/in-process';
import { tierfallWarnings } from '#support/process-warnings';
import { runProgram } from '#support/program';

describe.each(everyBackend())('on %s', (_, fresh) => {
  const tagged = (...tags) => ({ tags });

  it('an entry goes with a tag that a later call has listed', async () => {
    const open = fresh();
    const [cache, other] = [open(), open()];
    await cache.getOrSet('k', () => 'old', tagged('a'));
    await cache.getOrSet('k', () => 'old', tagged('a', 'b'));

    await cache.deleteByTag('b');

    expect([await cache.get('k'), await other.get('k')]).toEqual([undefined, undefined]);
  });

  it('a tag that was invalidated before any call listed it counts, in each kind of call', async () => {
    const cache = fresh()();
    const memoized = (value, ...tags) => cache.memoize('m', () => value, { tags })();
    await Promise.all([
      cache.getOrSetMany(['k', 'l', 'e'], () => ['old', 'old', 'old'], tagged('a')),
      memoized('old', 'a'),
    ]);
    await cache.deleteByTag('b');

    expect(await cache.getOrSet('k', () => 'new', tagged('a', 'b'))).toBe('new');
    expect(await cache.getOrSetMany(['l'], () => ['new'], tagged('b'))).toEqual(['new']);
    expect(await memoized('new', 'b', 'a')).toBe('new');
    const failing = () => Promise.reject(new Error('down'));
    await expect(cache.getOrSet('e', failing, { tags: ['b'], staleIfError: '1h' })).rejects.toThrow('down');
  });

  it('calls with different tags come to share one entry, which goes with either tag', async () => {
    const open = fresh();
    const [one, other, loader] = [open(), open(), vi.fn(() => 'value')];
    for (let round = 0; round < 5; round++) {
      await one.getOrSet('k', loader, tagged('a'));
      await other.getOrSet('k', loader, tagged('b'));
      await one.getOrSet('k', loader);
    }
    expect(loader).toHaveBeenCalledTimes(2);

    await other.deleteByTag('a');

    expect(await other.get('k')).toBeUndefined();
  });

  it('a call takes nothing from an earlier load that lacks its tag', async () => {
    const [cache, loader] = [fresh()(), new HeldLoader()];
    const first = cache.getOrSet('k', loader.load, tagged('a'));
    const run = await loader.run(1);
    await cache.deleteByTag('b');
    const second = cache.getOrSet('k', () => 'new', tagged('b'));
    await cache.has('k');

    run.resolve('old');

    expect(await Promise.all([first, second])).toEqual(['old', 'new']);
  });
});

it('an entry with no tags serves a call that lists some, with one warning', async () => {
  const outcome = await runProgram(async (require) => {
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const [cache, heard] = [new MultiCacheAdapter([new MemoryAdapter()]), []];
    process.removeAllListeners('warning').on('warning', ({ code }) => heard.push(code));
    await cache.set('k', 'set');
    for (const tags of [[], () => ['a'], ['a'], ['b']]) {
      const value = await cache.getOrSet('k', () => 'loaded', { tags });
      await new Promise(setImmediate);
      heard.push(value);
    }
    return heard;
  });

  expect(outcome).toEqual(['set', 'set', 'TIERFALL_MISSING_TAG', 'set', 'set']);
});

it('a refresh keeps the tags that other calls have listed', async () => {
  const [advance, { cache }, loader] = [stopClock(), cacheOver(), vi.fn(() => loader.mock.calls.length)];
  const load = (tag) => cache.getOrSet('k', loader, { ttl: 1000, staleWhileRevalidate: '1h', tags: [tag] });
  await load('a').then(() => load('b'));
  advance(1000);

  await expect.poll(() => load('a')).toBe(3);

  expect(await load('b')).toBe(3);
});

it('calls that each list a new tag stop loading at 100 tags', async () => {
  tierfallWarnings();
  const [{ cache }, loader] = [cacheOver(), vi.fn(() => 1)];

  for (let call = 0; call < 450; call++) await cache.getOrSet('k', loader, { tags: [`user:${call % 150}`] });

  expect(loader).toHaveBeenCalledTimes(100);
});
