import { deepStrictEqual } from 'node:assert';
import { expect, it, vi } from 'vitest';
import { cacheOver, stopClock } from '#support/in-process';

it('names and namespaces keep results apart', async () => {
  const { cache } = cacheOver();
  const functions = [
    cache.memoize('a', () => 1),
    cache.memoize('b', () => 2),
    cache.namespace('n').memoize('a', () => 3),
  ];
  expect(await Promise.all(functions.map((memoized) => memoized()))).toEqual([1, 2, 3]);
});

it('its tags are those of the view that made it, and its functions get the arguments', async () => {
  const advance = stopClock();
  const view = cacheOver().cache.namespace('tenant');
  const fn = vi.fn((id, _life) => ({ id }));
  const find = view.memoize('find', fn, {
    ttl: (_row, _id, life) => life,
    tags: (row, id) => [`${row.id}=${id}`],
  });
  const runsAfterCall = () => find(1, 1000).then(() => fn.mock.calls.length);
  expect([await runsAfterCall(), await runsAfterCall()]).toEqual([1, 1]);
  await view.deleteByTag('1=1');
  expect(await runsAfterCall()).toBe(2);
  advance(1000);
  expect(await runsAfterCall()).toBe(3);
});

it('a bare TTL stands for the options', async () => {
  const advance = stopClock();
  const now = cacheOver().cache.memoize('now', Date.now, '1s');
  const first = await now();
  expect([advance(999) ?? (await now()), advance(1) ?? (await now())]).toEqual([first, first + 1000]);
});

it('an argument that cannot be a key rejects before the function runs, unless there is a key option', async () => {
  const { cache } = cacheOver();
  const fn = vi.fn((id, _signal) => id);
  const [strict, keyed] = [cache.memoize('a', fn), cache.memoize('b', fn, { key: (id) => `${id}` })];
  const { signal } = new AbortController();
  for (const call of [strict, strict.delete, strict.refresh]) {
    await expect(call(1, signal)).rejects.toMatchObject({ code: 'INVALID_KEY' });
  }
  expect([await keyed(1, signal), await keyed('1', signal), fn.mock.calls.length]).toEqual([1, 1, 1]);
});

it.each([
  ['INVALID_KEY', ['', () => 1]],
  ['INVALID_KEY', [() => 1]],
  ['INVALID_OPTION', ['name']],
  ['INVALID_OPTION', ['name', () => 1, { key: 'id' }]],
  ['INVALID_OPTION', ['name', () => 1, { tll: 1 }]],
  ['INVALID_TTL', ['name', () => 1, 0]],
])('a mistake throws %s at once', (code, args) => {
  expect(() => cacheOver().cache.memoize(...args)).toThrow(expect.objectContaining({ code }));
});

it('the function gets the arguments as they were at the call', async () => {
  const make = () => [
    { page: [1], at: new Date(1), ids: new Set([{}]), by: new Map([[{}, [2]]]), like: /a/g },
    [
      new URL('http://a/'),
      Buffer.of(1),
      Uint8Array.of(1),
      Object.create(null),
      JSON.parse('{"__proto__":{"a":1}}'),
    ],
  ];
  const [fn, args] = [vi.fn(() => 1), make()];
  const result = cacheOver().cache.memoize('name', fn)(...args);
  const [filter, [url, buffer, bytes]] = args;
  filter.page.push(2);
  filter.at.setTime(2);
  filter.ids.clear();
  filter.by.clear();
  url.pathname = '/b';
  buffer.fill(2);
  bytes.fill(2);
  await result;
  deepStrictEqual(fn.mock.calls, [make()]);
});
