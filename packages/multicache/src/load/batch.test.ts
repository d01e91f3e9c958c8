import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { tierfallWarnings } from '#support/process-warnings';

describe("a loader's Map", () => {
  class RowId {
    constructor(readonly id) {}
    toString() {
      return `${this.id}`;
    }
  }

  it.each([Number, BigInt, (id) => new RowId(id)])('may have ids that are no strings: %s', async (toId) => {
    const { cache } = cacheOver();
    const rows = new Map([
      [toId(1), 'one'],
      [toId(2), 'not this'],
      ['2', 'two'],
      [toId(9), 'nine'],
      [{}, 0],
      [null, 0],
    ]);

    expect(await cache.getOrSetMany(['1', '2', '3'], () => rows)).toEqual(['one', 'two', undefined]);
    expect(await cache.getMany(['1', '9'])).toEqual(['one', undefined]);
  });

  it('may be of another realm', async () => {
    expect(await cacheOver().cache.getOrSetMany(['1'], () => runInNewContext('new Map([[1, 5]])'))).toEqual([
      5,
    ]);
  });

  it('makes one warning if none of its keys was asked for, and none if it is empty or one was', async () => {
    const [warnings, { cache }] = [tierfallWarnings(), cacheOver()];
    for (const rows of [
      [],
      [[1, undefined]],
      [
        ['user:1', 0],
        ['2', 2],
      ],
    ])
      await cache.getOrSetMany(['1', '2'], () => new Map(rows));
    expect(await warnings()).toEqual([]);

    const findUsers = () => new Map([[1, 'Ada']]);
    for (const _ of [1, 2]) expect(await cache.getOrSetMany(['user:1'], findUsers)).toEqual([undefined]);

    expect(await warnings()).toEqual([expect.stringMatching(/"findUsers".*none of the keys/)]);
  });
});

describe("an Error in a value's place", () => {
  const error = new RangeError('no such row');

  it.each([
    ['an array', ['one', error]],
    [
      'a Map',
      new Map([
        ['a', 'one'],
        ['b', error],
      ]),
    ],
  ])('in %s is returned, is not stored, and is that key’s failure to listeners', async (_, result) => {
    const { cache } = cacheOver();
    const [loads, ttl] = [[], vi.fn()];
    cache.on('load', ({ key, error }) => loads.push([key, error]));

    expect(await cache.getOrSetMany(['a', 'b'], () => result, { ttl })).toEqual(['one', error]);

    expect(await cache.getMany(['a', 'b'])).toEqual(['one', undefined]);
    expect(loads).toEqual([
      ['a', undefined],
      ['b', error],
    ]);
    expect(ttl.mock.calls).toEqual([['one', 'a']]);
  });

  it('rejects a getOrSet that has joined the load, and is returned to a getOrSetMany that has', async () => {
    const { cache } = cacheOver();
    const [begun, result] = [gate(), gate()];
    const first = cache.getOrSetMany(['b'], () => begun.open() ?? result);
    await begun;
    const joined = Promise.allSettled([cache.getOrSet('b', () => 1), cache.getOrSetMany(['b'], () => [1])]);
    await new Promise(setImmediate);

    result.open([error]);

    expect([await first, ...(await joined)]).toMatchObject([[error], { reason: error }, { value: [error] }]);
  });

  it.each([
    ['staleIfError', 'getOrSetMany'],
    ['staleWhileRevalidate', 'refresh'],
  ])('leaves the stale entry of %s, and is a warning', async (window, operation) => {
    const advance = stopClock();
    const { cache, warnings } = cacheOver();
    const options = { ttl: 1000, [window]: '1h' };
    await cache.getOrSetMany(['b'], () => ['old'], options);
    advance(1000);

    expect(await cache.getOrSetMany(['b'], () => [error], options)).toEqual(['old']);

    await expect.poll(() => warnings).toMatchObject([{ operation, failures: [{ tier: 'loader', error }] }]);
    expect(await cache.getOrSetMany(['b'], () => [error], options)).toEqual(['old']);
  });

  it('leaves the entry of a forced load, and is not put to the schema', async () => {
    const { cache } = cacheOver();
    const schema = { '~standard': { validate: () => ({ issues: [] }) } };
    await cache.set('b', 'old');

    expect(await cache.getOrSetMany(['b'], () => [error], { force: true, schema })).toEqual([error]);
    expect(await cache.get('b')).toBe('old');
  });
});
