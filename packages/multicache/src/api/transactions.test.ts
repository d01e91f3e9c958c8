import { ClosedError } from '@tierfall/core';
import { describe, expect, it, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { apartFromTransactions } from './transactions.ts';

const isStored = (cache) => cache.getOrSet('key', () => 'loaded').then(() => cache.has('key'));

it('gives its function’s result or error, and refuses what is no function, or a closed cache', async () => {
  const [{ cache }, error] = [cacheOver(), new Error('rolled back')];
  expect(await cache.transaction(() => 7)).toBe(7);
  await expect(cache.transaction(() => cache.delete('key').then(() => Promise.reject(error)))).rejects.toBe(
    error,
  );
  expect(await isStored(cache)).toBe(true);
  await expect(cache.transaction(Promise.resolve())).rejects.toThrow(
    'the function of transaction must be a function',
  );
  await cache.close();
  await expect(cache.transaction(() => 7)).rejects.toThrow(ClosedError);
});

it('follows the async context into every view of its cache, and into no other cache', async () => {
  const [{ cache }, other] = [cacheOver(), cacheOver().cache];
  const views = [
    cache,
    cache.namespace('a'),
    cache.namespace('b').with({ tiers: ['memory'] }),
    (await cache.openSession()).namespace('c'),
  ];
  const [load, apart] = [vi.fn(() => 1), apartFromTransactions(cache).namespace('d')];
  const find = cache.memoize('find', load);
  const lazily = {
    // biome-ignore lint/suspicious/noThenProperty: an ORM's query starts when it is awaited
    then: (done) =>
      Promise.all([...[...views, other, apart].map((view) => view.set('key', 1)), find()]).then(done),
  };

  await cache.namespace('any').transaction(() => lazily);

  expect(await Promise.all([...views, other, apart].map((view) => view.has('key')))).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  await find();
  expect(load).toHaveBeenCalledTimes(2);
});

it('frees its keys when the outermost scope ends, and work that outlives that is outside', async () => {
  const [{ cache }, inner, later] = [cacheOver(), gate(), gate()];
  let late = Promise.resolve();
  const outer = cache.transaction(async () => {
    await cache.transaction(() => cache.delete('key'));
    inner.open();
    late = later.then(() => outer).then(() => cache.set('late', 1));
    await later;
  });
  await inner;
  expect(await isStored(cache)).toBe(false);
  later.open();
  await late;
  expect([await isStored(cache), await cache.get('late')]).toEqual([true, 1]);
});

describe('inside', () => {
  it('untouched keys are read from the cache, and touched ones are not, whatever outsiders set', async () => {
    const [{ cache }, touched, set] = [cacheOver(), gate(), gate()];
    const entries = [['free', 1], ['key', 1], { key: 'tagged', value: 1, tags: ['red'] }];
    const reading = cache.transaction(async () => {
      await Promise.all([cache.delete('key'), cache.deleteByTag('red'), cache.namespace('a').clear()]).then(
        touched.open,
      );
      await set;
      const keys = [];
      for await (const key of cache.keys()) keys.push(key);
      const reads = [
        cache.get('free'),
        cache.get('key'),
        cache.get('tagged'),
        cache.namespace('a').get('key'),
        cache.getOrSet('key', () => 'own'),
      ];
      return [keys, ...(await Promise.all(reads))];
    });
    await touched
      .then(() => Promise.all([cache.setMany(entries), cache.namespace('a').set('key', 1)]))
      .then(set.open);
    expect(await reading).toEqual([['free'], 1, undefined, undefined, undefined, 'own']);
  });

  it('a load is shared with no outsider, either way, and takes no slot', async () => {
    const [{ cache }, loader] = [cacheOver(undefined, { maxConcurrentLoads: 1 }), new HeldLoader()];
    const first = cache.transaction(() => cache.getOrSet('key', loader.load));
    await loader.run(1);
    const outside = cache.getOrSet('key', loader.load);
    await loader.run(2);
    const second = cache.transaction(() => cache.getOrSetMany(['key'], (_, signal) => loader.load(signal)));
    await loader.run(3);
    loader.runs.forEach((run, index) => void run.resolve(['first', 'outside', ['second']][index]));
    expect([await first, await outside, await second, await cache.get('key')]).toEqual([
      'first',
      'outside',
      ['second'],
      'outside',
    ]);
  });

  it('nothing is refreshed in the background, or left to go on after a softTimeout', async () => {
    const [{ cache }, loader] = [
      cacheOver(),
      vi.fn(() => new Promise((resolve) => setTimeout(resolve, 20, 'own'))),
    ];
    await cache.getOrSet('key', () => 'old', { staleIfError: '1h' });
    await cache.expire('key');
    const read = (options) => cache.transaction(() => cache.getOrSet('key', loader, options));
    expect([await read({ staleWhileRevalidate: '1h' }), loader.mock.calls.length]).toEqual(['old', 0]);
    expect([await read({ staleIfError: '1h', softTimeout: 1 }), await cache.get('key')]).toEqual([
      'own',
      undefined,
    ]);
  });

  it('atomic calls act at once and are not undone, and a bad value is still refused', async () => {
    const { cache } = cacheOver();
    const work = async () => {
      await Promise.all([cache.increment('count'), cache.add('code', 1, { tags: ['red'] })]);
      await cache.set('key', () => {});
    };
    await expect(cache.transaction(work)).rejects.toMatchObject({ code: 'INVALID_VALUE' });
    expect(await cache.getMany(['count', 'code'])).toEqual([1, 1]);
  });

  it('an expire keeps its fallback through the end', async () => {
    const [{ cache }, options] = [cacheOver(), { staleIfError: '1h', tags: ['red'] }];
    await cache.getOrSet('key', () => 'old', options);
    await cache.transaction(() => Promise.all([cache.expire('key'), cache.expireByTag('red')]));
    expect(await cache.getOrSet('key', () => Promise.reject(new Error('down')), options)).toBe('old');
  });
});

it('a version’s entry is held, and expired, by code that has none', async () => {
  const [{ cache }, load] = [cacheOver(), vi.fn(() => 'row')];
  const [versioned, plain] = [2, undefined].map((version) =>
    cache.memoize('find', load, { version, staleIfError: '1h' }),
  );
  const [held, commit] = [gate(), gate()];
  const ended = cache.transaction(() =>
    plain
      .delete()
      .then(held.open)
      .then(() => commit),
  );
  await held.then(() => versioned()).then(() => versioned());
  commit.open();
  await ended.then(() => versioned()).then(() => versioned());
  expect(load).toHaveBeenCalledTimes(3);

  await plain.expire();
  load.mockRejectedValue(new Error('down'));
  expect([await versioned(), load.mock.calls.length]).toEqual(['row', 4]);
});

it('a wrong replicaLag or version is refused', () => {
  for (const replicaLag of [-1, Infinity, 'soon'])
    expect(() => cacheOver(undefined, { replicaLag })).toThrow(/replicaLag/);
  for (const version of ['', Number.NaN, {}])
    expect(() => cacheOver().cache.memoize('find', () => 1, { version })).toThrow(/version must be/);
});
