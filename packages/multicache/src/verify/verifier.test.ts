import { AsyncLocalStorage } from 'node:async_hooks';
import { InvalidOptionError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { seededRandom } from '#support/random';

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().restoreAllMocks());

/** The cache holds the row as it was at first. */
async function setUp(options = {}) {
  const { cache, warnings } = cacheOver(undefined, { verify: 1, ...options });
  const [db, mismatches, shop] = [{ row: { price: 1, name: 'secret' } }, [], cache.namespace('shop')];
  const loader = vi.fn(async () => db.row);
  cache.on('mismatch', (event) => mismatches.push(event));
  const read = (own?) => shop.getOrSet('row', loader, own);
  await read();
  loader.mockClear();
  return { cache, shop, db, loader, read, mismatches, warnings };
}

it('a forgotten delete is found, told by its paths alone, and leaves the entry as it is', async () => {
  const { cache, db, read, mismatches, loader } = await setUp();
  db.row = { price: 2, name: 'secret' };
  expect(await read()).toMatchObject({ price: 1 });
  expect(loader).not.toHaveBeenCalled();
  await wait(2000);
  expect(mismatches).toEqual([{ key: 'row', namespace: ['shop'], paths: ['price'] }]);
  expect(cache.stats().namespaces[0]).toMatchObject({ verified: 1, mismatches: 1, loads: 1 });
  expect(await read({ verify: 0 })).toMatchObject({ price: 1 });
});

it('an entry that agrees costs one load, also where the codec drops a class', async () => {
  const { db, read, mismatches, loader } = await setUp();
  db.row = Object.assign(new (class Row {})(), db.row);
  await Promise.all([read(), read(), read()]);
  await wait(5000);
  expect([mismatches, loader.mock.calls.length]).toEqual([[], 1]);
});

it('a row that is gone is a mismatch of the whole value', async () => {
  const { db, read, mismatches } = await setUp();
  db.row = undefined;
  await read();
  await wait(2000);
  expect(mismatches).toMatchObject([{ paths: [''] }]);
});

it.each([
  ['a delete', ({ shop }) => shop.delete('row')],
  ['a set', ({ shop, db }) => shop.set('row', db.row)],
  ['an expiry', ({ shop }) => shop.expire('row')],
  ['a clear', ({ cache }) => cache.clear()],
  ['a rollback', ({ db }) => Object.assign(db, { row: { price: 1, name: 'secret' } })],
])('a write in flight is no mismatch, if %s follows within a second', async (_, end) => {
  const parts = await setUp();
  parts.db.row = { price: 2 };
  await parts.read();
  await wait(900);
  await end(parts);
  await wait(5000);
  expect([parts.mismatches, parts.loader.mock.calls.length > 0]).toEqual([[], true]);
});

it('a delete during the second load is no mismatch either', async () => {
  const [{ shop, mismatches }, held] = [await setUp(), new HeldLoader()];
  await shop.getOrSet('row', held.load);
  await wait(10);
  held.runs[0].resolve('new');
  await wait(1100);
  await shop.delete('row');
  held.runs[1].resolve('new');
  await wait(5000);
  expect(mismatches).toEqual([]);
});

it('no loader runs with verify: 0, in a transaction, under a hold or under a bypass', async () => {
  const { cache, shop, db, read, loader } = await setUp({ replicaLag: '1m' });
  await read({ verify: 0 });
  await cache.transaction(() => read());
  await wait(100);
  await read();
  await shop.bypass(50);
  await wait(100);
  await shop.delete('row');
  await shop.set('row', db.row);
  await read();
  await wait(100);
  expect(loader).not.toHaveBeenCalled();
  await wait(60_000);
  await read();
  await wait(100);
  expect(loader).toHaveBeenCalledTimes(1);
});

it.each([
  ['getOrSet', (cache, fn) => (id) => cache.getOrSet(id, () => fn(id), { verify: 0.1 })],
  ['getOrSetMany', (cache, fn) => (id) => cache.getOrSetMany([id], (ids) => ids.map(fn), { verify: 0.1 })],
  ['memoize', (cache, fn) => cache.memoize('fn', fn, { verify: 0.1 })],
  [
    'memoize with a key',
    (cache, fn) => (id) =>
      cache.memoize('fn', ({ id }) => fn(id), { verify: 0.1, key: ({ id }) => id })({ id }),
  ],
])('%s checks the share of its hits that it was given', async (_, make) => {
  vi.spyOn(Math, 'random').mockImplementation(seededRandom(1));
  const [{ cache }, keys] = [cacheOver(), someKeys(2000)];
  const call = make(cache, (id) => id);
  for (const key of keys) await call(key);
  for (const [index, key] of keys.entries()) {
    await call(key);
    if (index % 200 === 199) await wait(2000);
  }
  const { verified, mismatches } = cache.stats().namespaces[0];
  expect([verified > 160 && verified < 240, mismatches]).toEqual([true, 0]);
});

it('checks run one at a time, in their caller’s context, and a flood of hits queues only a hundred', async () => {
  const [{ cache }, keys, tenant] = [
    cacheOver(undefined, { verify: 1 }),
    someKeys(1000),
    new AsyncLocalStorage(),
  ];
  await cache.setMany(keys.map((key) => [key, key]));
  const state = { running: 0, most: 0 };
  const loader = async () => {
    state.most = Math.max(state.most, ++state.running);
    await new Promise((resolve) => setTimeout(resolve, 20));
    state.running--;
    return tenant.getStore();
  };
  await Promise.all(keys.map((key) => tenant.run(key, () => cache.getOrSet(key, loader))));
  await wait(60_000);
  expect([state.most, cache.stats().namespaces[0]]).toMatchObject([1, { verified: 100, mismatches: 0 }]);
});

it('a check never takes the last slot of several, and gives up the only one', async () => {
  const [two, one, held] = [
    await setUp({ maxConcurrentLoads: 2 }),
    await setUp({ maxConcurrentLoads: 1 }),
    new HeldLoader(),
  ];
  const real = two.cache.getOrSet('real', held.load);
  await wait(1);
  await two.read();
  await wait(100);
  expect(two.loader).not.toHaveBeenCalled();
  held.runs[0].resolve(1);
  await real;

  await one.shop.getOrSet('row', held.load);
  await wait(100);
  expect([await one.cache.getOrSet('real', () => 1), one.warnings, held.runs[1].signal.aborted]).toEqual([
    1,
    [],
    true,
  ]);
});

it('a loader that fails is a warning, one that hangs is given up, and closing waits for neither', async () => {
  const [{ cache, shop, mismatches, warnings }, held] = [await setUp(), new HeldLoader()];
  await shop.getOrSet('row', () => Promise.reject(new Error('down')));
  await wait(100);
  expect(warnings).toMatchObject([
    { operation: 'verify', key: 'row', namespace: ['shop'], failures: [{ tier: 'loader' }] },
  ]);
  for (const ms of [2000, 1500]) {
    await shop.getOrSet('row', held.load, { loadTimeout: 500 });
    await wait(ms);
  }
  expect(held.runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await cache.close();
  expect([held.runs[1].signal.aborted, mismatches]).toEqual([true, []]);
});

it.each([
  ['fails', () => Promise.reject(new Error('down'))],
  ['hangs', () => new Promise(() => {})],
])('a loader that %s is tried less and less often', async (_, trouble) => {
  const [{ shop }, loader] = [await setUp(), vi.fn(trouble)];
  for (let ms = 0; ms < 60_000; ms += 100) {
    await shop.getOrSet('row', loader, { loadTimeout: 100 });
    await wait(100);
  }
  expect(loader).toHaveBeenCalledTimes(6);
});

it('one failure costs one pause, also where the checks after it find their entries gone', async () => {
  const [{ cache, shop, db, read, mismatches }, keys] = [await setUp(), someKeys(50)];
  await cache.setMany(keys.map((key) => [key, 1]));
  await shop.getOrSet('row', () => Promise.reject(new Error('down')));
  await cache.getOrSetMany(keys, () => []);
  await cache.deleteMany(keys);
  await wait(100);
  db.row = 2;
  await read();
  await wait(3000);
  expect(mismatches).toHaveLength(1);
});

it('no check starts beside one that has given up its slot and runs on', async () => {
  const [{ cache }, held, keys] = [await setUp({ maxConcurrentLoads: 1 }), new HeldLoader(), someKeys(20)];
  await cache.setMany(keys.map((key) => [key, 1]));
  for (const key of keys) {
    await cache.getOrSet(key, held.load);
    await wait(20);
    await cache.getOrSet(`new ${key}`, () => 1);
  }
  expect(held.runs).toHaveLength(1);
});

it('what the codec of a lower tier has changed is no mismatch, and hides none', async () => {
  const lower = new MemoryAdapter({
    codec: { encode: (value) => JSON.stringify(value), decode: (text) => JSON.parse(text) },
  });
  const loader = () => ({ at: new Date(0) });
  await cacheOver([lower]).cache.getOrSet('row', loader);
  const { cache } = cacheOver([new MemoryAdapter(), lower], { verify: 1 });
  await cache.getOrSet('row', loader);
  await wait(2000);
  expect(cache.stats().namespaces).toMatchObject([{ verified: 1, mismatches: 0 }]);

  await cache.set('roles', new Set(['admin']));
  await cache.getOrSet('roles', () => new Set(['guest']));
  await wait(2000);
  expect(cache.stats().namespaces).toMatchObject([{ verified: 2, mismatches: 1 }]);
});

it.each([-0.1, 1.1, '1', Number.NaN, true])('verify: %s is refused', async (verify) => {
  expect(() => cacheOver(undefined, { verify })).toThrow(InvalidOptionError);
  await expect(cacheOver().cache.getOrSet('a', () => 1, { verify })).rejects.toThrow('a number from 0 to 1');
});
