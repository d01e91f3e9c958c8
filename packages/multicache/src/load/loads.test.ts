import { InvalidValueError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, failedTiers, HeldLoader, MapTier, stopClock } from '#support/in-process';
import { until } from '#support/until';
import type { CacheView } from '../index.ts';

const times = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

it('a miss is loaded into every tier for its TTL, and a hit loads nothing', async () => {
  stopClock();
  const tiers = [new MemoryAdapter(), new FaultyAdapter()];
  const { cache } = cacheOver(tiers);
  const loader = vi.fn(() => 'value');
  expect([await cache.getOrSet('key', loader, '5s'), await cache.getOrSet('key', loader)]).toEqual([
    'value',
    'value',
  ]);
  expect(loader.mock.calls).toEqual([[expect.any(AbortSignal)]]);
  for (const tier of tiers) expect(await tier.lookup('key')).toMatchObject({ value: 'value', ttl: 5000 });
});

it('concurrent misses of an adapter and its sessions run one loader, with the first one’s options', async () => {
  stopClock();
  const { cache } = cacheOver([new MemoryAdapter(), new FaultyAdapter()]);
  const [session, first, second] = [await cache.openSession(), new HeldLoader(), vi.fn()];
  const calls = [
    cache.getOrSet('key', first.load, '5s'),
    ...times(50, () => session.getOrSet('key', second, { ttl: '1h' })),
  ];
  (await first.run(1)).resolve('value');
  expect(await Promise.all(calls)).toEqual(times(51, () => 'value'));
  expect(second).not.toHaveBeenCalled();
  expect((await cache.lookup('key')).ttl).toBe(5000);
});

it('each waiter gets an object of its own, which is not the loader’s', async () => {
  const { cache } = cacheOver();
  const loaded = { list: [1] };
  const values = await Promise.all(times(3, () => cache.getOrSet('key', async () => loaded)));
  loaded.list.push(2);
  values[0]?.list.push(3);
  expect([values[1], values[2], await cache.get('key')]).toEqual(times(3, () => ({ list: [1] })));
});

it('a miss gives the value as a hit would, not as the loader made it', async () => {
  const { cache } = cacheOver();
  expect(await cache.getOrSet('key', () => new URL('https://example.com'))).toBe('https://example.com/');
});

it('a loader’s error reaches every waiter, and is not cached', async () => {
  const [{ cache, warnings }, loader, error] = [cacheOver(), new HeldLoader(), new Error('db')];
  const outcomes = Promise.all(times(3, () => cache.getOrSet('key', loader.load).catch((thrown) => thrown)));
  (await loader.run(1)).reject(error);
  for (const outcome of await outcomes) expect(outcome).toBe(error);
  expect(await cache.getOrSet('key', () => 'later')).toBe('later');
  expect(warnings).toEqual([]);
});

it('a loader that throws with no promise is a rejection', async () => {
  await expect(cacheOver().cache.getOrSet('key', () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
});

it.each([
  [null, 1],
  [undefined, 2],
])('a result of %s takes %i loads for two calls', async (value, loads) => {
  const [{ cache }, loader] = [cacheOver(), vi.fn(() => value)];
  expect([await cache.getOrSet('key', loader), await cache.getOrSet('key', loader)]).toEqual([value, value]);
  expect(loader).toHaveBeenCalledTimes(loads);
});

it('a result that cannot be stored rejects, naming the place', async () => {
  const call = cacheOver().cache.getOrSet('key', () => ({ run() {} }));
  await expect(call).rejects.toThrow(InvalidValueError);
  await expect(call).rejects.toThrow('value.run');
});

it.each([{}, { tags: ['red'] }])(
  'with every tier down and the options %j, one load answers all, each with a warning',
  async (options) => {
    const tiers = ['a', 'b'].map((name) => new FaultyAdapter({ name }));
    const [{ cache, warnings }, loader] = [cacheOver(tiers, { require: 'all' }), new HeldLoader()];
    for (const tier of tiers) tier.fail();
    const calls = times(2, () => cache.getOrSet('key', loader.load, options));
    (await loader.run(1)).resolve('value');
    expect(await Promise.all(calls)).toEqual(['value', 'value']);
    expect(warnings.map(failedTiers)).toEqual(times(2, () => ['a', 'b']));
  },
);

it('a loader may load another key', async () => {
  const { cache } = cacheOver();
  expect(await cache.getOrSet('outer', async () => 1 + (await cache.getOrSet('inner', () => 1)))).toBe(2);
});

describe.each<[string, (view: CacheView, parent: CacheView) => Promise<unknown>]>([
  ['delete', (view) => view.delete('key')],
  ['deleteMany', (view) => view.deleteMany(['key'])],
  ['deleteByTag', (view) => view.deleteByTag('red')],
  ['clear', (view) => view.clear()],
  ['clear of the whole cache', (_view, parent) => parent.clear()],
])('after a %s in the middle of a load', (_name, invalidate) => {
  async function interrupted() {
    const { cache } = cacheOver([new MemoryAdapter(), new FaultyAdapter()]);
    const [view, loader] = [cache.namespace('inner'), new HeldLoader()];
    const load = () => view.getOrSet('key', loader.load, { tags: ['red'] });
    const early = load();
    const run = await loader.run(1);
    await invalidate(view, cache);
    return { view, loader, load, early, run };
  }

  it('the result goes to its caller and is not stored', async () => {
    const { view, early, run } = await interrupted();
    run.resolve('old');
    expect(await early).toBe('old');
    expect(await view.get('key')).toBeUndefined();
  });

  it('a new call loads for itself, and the older result does not replace its own', async () => {
    const { view, loader, load, early, run } = await interrupted();
    const late = load();
    (await loader.run(2)).resolve('new');
    expect(await late).toBe('new');
    run.resolve('old');
    await early;
    expect(await view.get('key')).toBe('new');
  });
});

it('a result is not stored over a set that was made during the load', async () => {
  const [{ cache }, loader] = [cacheOver(), new HeldLoader()];
  const loaded = cache.getOrSet('key', loader.load);
  const run = await loader.run(1);
  await cache.set('key', 'new');
  run.resolve('old');
  await loaded;
  expect(await cache.get('key')).toBe('new');
});

describe('loadTimeout', () => {
  function onFakeTimers() {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    return { ...cacheOver(), loader: new HeldLoader() };
  }

  it('aborts the signal when it fails the last waiter, and the late result is not stored', async () => {
    const { cache, loader } = onFakeTimers();
    const calls = [{ loadTimeout: 100 }, { loadTimeout: '1s' }].map((options) =>
      cache.getOrSet('key', loader.load, options).catch((error) => error.code),
    );
    await vi.advanceTimersByTimeAsync(999);
    expect(loader.runs[0]?.signal.aborted).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    expect(await Promise.all(calls)).toEqual(['LOAD_TIMEOUT', 'LOAD_TIMEOUT']);
    expect(loader.runs[0]?.signal.reason).toMatchObject({ code: 'LOAD_TIMEOUT' });
    loader.runs[0]?.resolve('late');
    await vi.advanceTimersByTimeAsync(1);
    expect(await cache.getOrSet('key', () => 'next')).toBe('next');
  });

  it('of a call that joined a load ends its own wait alone', async () => {
    const { cache, loader } = onFakeTimers();
    const patient = cache.getOrSet('key', loader.load);
    const hasty = cache.getOrSet('key', loader.load, { loadTimeout: 10 }).catch((error) => error.code);
    await vi.advanceTimersByTimeAsync(10);
    expect([await hasty, loader.runs[0]?.signal.aborted]).toEqual(['LOAD_TIMEOUT', false]);
    loader.runs[0]?.resolve('value');
    expect(await patient).toBe('value');
  });

  it('leaves no timer after a load in time', async () => {
    const { cache } = onFakeTimers();
    await Promise.all(times(2, () => cache.getOrSet('key', async () => 1, { loadTimeout: '1m' })));
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('on a tier whose answers are late', () => {
  /** Reads `key` at once, and answers when the test opens that read's gate. */
  function withLateAnswers() {
    const [tier, answers] = [new MapTier(), []];
    tier.get = async (key) => {
      const value = tier.entries.get(key);
      if (key === 'key') await answers[answers.push(gate()) - 1];
      return value;
    };
    const read = (number) => until(() => answers.length >= number).then(() => answers[number - 1]?.open);
    return { ...cacheOver([new MemoryAdapter(), tier]), read };
  }

  it('a set during the read of a getOrSet is not replaced', async () => {
    const [{ cache, read }, loader] = [withLateAnswers(), vi.fn(() => 'loaded')];
    const call = cache.getOrSet('key', loader);
    const answer = await read(1);
    await cache.set('key', 'new');
    answer();
    expect([await call, await cache.get('key'), loader.mock.calls]).toEqual(['new', 'new', []]);
  });

  it('a key that is deleted during every read is still loaded', async () => {
    const { cache, read } = withLateAnswers();
    const call = cache.getOrSet('key', () => 'loaded');
    for (const number of [1, 2, 3]) {
      const answer = await read(number);
      await cache.delete('key');
      answer();
    }
    expect(await call).toBe('loaded');
  });

  it.each([
    ['fails', () => Promise.reject('db'), 'db'],
    ['finds nothing', () => undefined, undefined],
  ])(
    'a load that %s answers the calls that were still reading, and no later one',
    async (_how, load, result) => {
      const [{ cache, read }, loader] = [withLateAnswers(), vi.fn(load)];
      const call = () => cache.getOrSet('key', loader).catch((thrown) => thrown);
      const [first, second] = [call(), call()];
      (await read(1))();
      await first;
      const third = call();
      (await read(2))();
      expect([await first, await second, loader.mock.calls.length]).toEqual([result, result, 1]);
      (await read(3))();
      expect([await third, loader.mock.calls.length]).toEqual([result, 2]);
    },
  );
});

it.each([
  ['a parameter', (signal) => signal],
  ['a rest parameter', (...args) => args[0]],
  ['a default', (signal = undefined) => signal],
  ['arguments', new Function('return arguments[0]')],
  ['a bound function', ((...args) => args[0]).bind(null)],
])('a loader gets its signal by %s', async (_, loader) => {
  // A signal cannot be stored, which tells that the loader gave one back.
  await expect(cacheOver().cache.getOrSet('key', loader)).rejects.toThrow('AbortSignal');
});
