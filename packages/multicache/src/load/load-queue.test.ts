import { ClosedError } from '@tierfall/core';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver } from '#support/in-process';

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const hang = () => new Promise(() => {});
const REVALIDATE = { ttl: 1, staleWhileRevalidate: '1h' };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** `slow(name)` is a loader that takes 10 ms, and notes its start. */
function limitedTo(maxConcurrentLoads) {
  const { cache, warnings } = cacheOver(undefined, { maxConcurrentLoads });
  const state = { started: [], running: 0, most: 0 };
  const slow = (name) => async () => {
    state.started.push(name);
    state.most = Math.max(state.most, ++state.running);
    await new Promise((resolve) => setTimeout(resolve, 10));
    state.running--;
    return name;
  };
  return { cache, warnings, state, slow };
}

it('700 misses run 5 loaders at a time, in order, and each tells of its wait', async () => {
  const [{ cache, state, slow }, keys, waits] = [limitedTo(5), someKeys(700), []];
  cache.on('queue', ({ duration }) => waits.push(duration));
  const loading = Promise.all(keys.map((key) => cache.getOrSet(key, slow(key), { tags: [key] })));
  await wait(1400);
  expect([await loading, state.started, state.most]).toEqual([keys, keys, 5]);
  expect([waits.length, waits[0], waits.at(-1)]).toEqual([695, 10, 1390]);
});

it('callers go before refreshes, and a refresh that a caller joins is a caller’s', async () => {
  const { cache, state, slow } = limitedTo(1);
  await cache.getOrSetMany(['a', 'b'], (keys) => keys, REVALIDATE);
  await wait(1);
  for (const key of ['first', 'a', 'b', 'b', 'caller']) {
    cache.getOrSet(key, slow(key), REVALIDATE);
    await wait(0);
  }
  cache.getOrSet('b', slow('b'));
  await wait(100);
  expect(state.started).toEqual(['first', 'caller', 'b', 'a']);
});

it('a batch counts as one, and is still one call of its loader after the queue', async () => {
  const { cache, state, slow } = limitedTo(1);
  const many = (keys) =>
    cache.getOrSetMany(keys, (missing) => slow(missing.length)().then(() => missing), { tags: ['red'] });
  const loading = Promise.all([many(someKeys(50, 'a')), many(someKeys(1500, 'b')), many(someKeys(30, 'c'))]);
  await wait(100);
  await loading;
  expect([state.started.toSorted(), state.most]).toEqual([[1500, 30, 50], 1]);
});

it('calls for one key take one place, and the queue refuses the 10,001st load', async () => {
  const { cache } = limitedTo(1);
  const loading = Promise.allSettled([...someKeys(10_001), 'key:7'].map((key) => cache.getOrSet(key, hang)));
  await wait(0);
  await expect(cache.getOrSet('more', hang)).rejects.toMatchObject({ code: 'LOAD_QUEUE_FULL' });

  const closing = cache.close({ timeout: 0 });
  await wait(1000);
  await closing;
  expect((await loading).every(({ reason }) => reason instanceof ClosedError)).toBe(true);
});

it('in a full queue a refresh is skipped, and makes way for a caller', async () => {
  const [{ cache, slow, warnings }, keys, skipped] = [limitedTo(1), someKeys(10_002), []];
  cache.on('skip', ({ key, cause }) => skipped.push(`${key} ${cause}`));
  const warming = cache.getOrSetMany(keys, (all) => all, REVALIDATE);
  await wait(100);
  await warming;
  await wait(1);
  for (const key of keys) await cache.getOrSet(key, slow(key), REVALIDATE);
  await wait(0);

  const calling = cache.getOrSet('caller', slow('caller'));
  await wait(20);
  expect([await calling, skipped, warnings]).toEqual(['caller', ['key:10001 queue', 'key:1 queue'], []]);
});

it('loadTimeout includes the time in the queue, and a call that has left starts no load', async () => {
  const { cache, state, slow } = limitedTo(1);
  cache.getOrSet('first', slow('first'));
  const late = cache.getOrSet('late', slow('late'), { loadTimeout: 5 }).catch(({ code }) => code);
  await wait(100);
  expect([await late, state.started]).toEqual(['LOAD_TIMEOUT', ['first']]);
});

it('a loader’s own loads run at once, also of a key that is queued, and from a batch', async () => {
  const { cache, state, slow } = limitedTo(1);
  const inner = async () => [
    await cache.getOrSet('queued', slow('inner')),
    ...(await cache.getOrSetMany(['x'], (keys) => keys)),
  ];
  const outer = cache.getOrSetMany(['outer'], async () => [await slow('outer')().then(inner)]);
  await wait(0);
  const queued = cache.getOrSet('queued', slow('queued'));
  await wait(20);
  expect([await outer, await queued, state.started]).toEqual([[['inner', 'x']], 'inner', ['outer', 'inner']]);
});

it('work that outlives its loader queues', async () => {
  const { cache, state, slow } = limitedTo(1);
  await cache.getOrSet('outer', () => Boolean(setTimeout(() => cache.getOrSet('late', slow('late')), 5)));
  cache.getOrSet('other', slow('other'));
  await wait(100);
  expect([state.started, state.most]).toEqual([['other', 'late'], 1]);
});

it.each([
  [{}, 60_000],
  [{ loadTimeout: 300 }, 300],
])('a hung loader with %o gives up its slot after %i ms', async (options, ms) => {
  const { cache, state, slow } = limitedTo(1);
  const controller = new AbortController();
  cache.getOrSet('hung', hang, { ...options, signal: controller.signal }).catch(() => {});
  cache.getOrSet('next', slow('next'));
  await wait(1);
  controller.abort();
  await wait(ms - 2);
  expect(state.started).toEqual([]);
  await wait(20);
  expect(state.started).toEqual(['next']);
});

it('a loader that fails frees its slot, and so does a queued key that was set meanwhile', async () => {
  const { cache, state, slow } = limitedTo(1);
  const failing = cache
    .getOrSet('a', () => slow('a')().then(() => Promise.reject(new Error('down'))))
    .catch(() => 'failed');
  const others = ['b', 'c'].map((key) => cache.getOrSet(key, slow(key)));
  await wait(1);
  await cache.set('b', 'set');
  await wait(20);
  expect([await Promise.all([failing, ...others]), state.started]).toEqual([
    ['failed', 'set', 'c'],
    ['a', 'c'],
  ]);
});

it('under steady overload, every load that starts is stored, though its caller has timed out', async () => {
  const [{ cache, state, slow }, keys] = [limitedTo(1), someKeys(100)];
  for (const key of keys) {
    cache.getOrSet(key, slow(key), { loadTimeout: 52 }).catch(() => {});
    await wait(5);
  }
  await wait(100);
  expect((await cache.getMany(keys)).filter(Boolean)).toEqual(state.started);
});

it('a loader that joins a load of a cache with no limit does not deadlock', async () => {
  const [{ cache, slow }, free] = [limitedTo(1), cacheOver().cache];
  const inner = () =>
    free.getOrSet('middle', () => slow('middle')().then(() => cache.getOrSet('inner', () => 1)));
  const loading = Promise.all([inner(), cache.getOrSet('outer', inner)]);
  await wait(20);
  expect(await loading).toEqual([1, 1]);
});
