import { beforeEach, expect, it, vi } from 'vitest';
import { cacheOver, HeldLoader } from '#support/in-process';

const MINUTE = 60_000;
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
const codeOf = (call: Promise<unknown>) => call.catch(({ code }) => code);

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

/** A cache in which a load of `key` has just begun, and ends when the test says. */
async function withHungLoad(options?) {
  const [{ cache }, hung] = [cacheOver(), new HeldLoader()];
  const first = cache.getOrSet('key', hung.load, options);
  await pass(0);
  return { cache, first, run: hung.runs[0] };
}

it.each([
  [1000, { loadTimeout: '1s' }],
  [1000, { loadTimeout: '1s', tags: ['red'] }],
  [MINUTE, {}],
])('after %i ms, one of the calls with %j takes over, and the old result loses', async (age, options) => {
  const { cache, first, run } = await withHungLoad({ tags: options.tags });
  const second = new HeldLoader();
  await pass(age);
  const later = [1, 2, 3].map(() => cache.getOrSet('key', second.load, options));
  await pass(0);
  expect(second.runs).toHaveLength(1);

  run.resolve('old');
  expect([await first, await cache.get('key')]).toEqual(['old', undefined]);
  second.runs[0].resolve('new');
  expect([...(await Promise.all(later)), await cache.get('key')]).toEqual(['new', 'new', 'new', 'new']);
});

it('a call that is waiting takes over at the moment that the load grows too old', async () => {
  const [{ cache, run }, loader] = [await withHungLoad(), vi.fn(() => 'new')];
  await pass(300);
  const later = cache.getOrSet('key', loader, { loadTimeout: '1s' });
  await pass(699);
  expect(loader).not.toHaveBeenCalled();
  await pass(1);
  expect(await later).toBe('new');
  run.resolve('old');
});

it('a call that takes over late still ends at its loadTimeout, and its load goes on for the others', async () => {
  const [{ cache, run }, second] = [await withHungLoad(), new HeldLoader()];
  const call = () => codeOf(cache.getOrSet('key', second.load, { loadTimeout: '1s' }));
  await pass(20);
  const early = call();
  await pass(880);
  const late = call();
  await pass(120);
  expect(await early).toBe('LOAD_TIMEOUT');
  second.runs[0].resolve('new');
  expect([await late, await cache.get('key'), second.runs.length]).toEqual(['new', 'new', 1]);
  run.resolve('old');
});

it('a call with a longer loadTimeout waits past the minute', async () => {
  const [{ cache, run }, loader] = [await withHungLoad(), vi.fn()];
  const patient = cache.getOrSet('key', loader, { loadTimeout: '5m' });
  await pass(4 * MINUTE);
  run.resolve('slow');
  expect([await patient, await cache.get('key'), loader.mock.calls.length]).toEqual(['slow', 'slow', 0]);
});

it('where every load takes over a minute, no caller waits for ever', async () => {
  const { cache } = cacheOver();
  const loader = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 1.5 * MINUTE, 'slow')));
  const calls = Array.from({ length: 20 }, () => cache.getOrSet('key', loader));
  // Two loads are taken over. By the third, the first has proved the loader slow.
  await pass(3.5 * MINUTE);
  expect(new Set(await Promise.all(calls))).toEqual(new Set(['slow']));
  expect(loader).toHaveBeenCalledTimes(3);
});

it('where every load takes over a minute, the key is stored all the same', async () => {
  const { cache } = cacheOver();
  const loader = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 63_000, 'slow')));
  const calls = [];
  for (let second = 0; second < 200; second++) {
    calls.push(cache.getOrSet('key', loader));
    await pass(1000);
  }
  expect(new Set([await cache.get('key'), ...(await Promise.all(calls))])).toEqual(new Set(['slow']));
  expect(loader).toHaveBeenCalledTimes(3);
});

it('a slow load that lost to a write gives the next one no more time', async () => {
  const [{ cache, first, run }, hung] = [await withHungLoad(), new HeldLoader()];
  await pass(30_000);
  await cache.delete('key');
  run.resolve('old');
  await first;
  cache.getOrSet('key', hung.load);
  await pass(1000);
  expect(await cache.getOrSet('key', () => 'new', { loadTimeout: '1s' })).toBe('new');
  hung.runs[0].resolve('old');
});

it('getOrSetMany takes over too, with one loader call', async () => {
  const [{ cache, run }, loader] = [await withHungLoad(), vi.fn((keys) => keys)];
  await pass(1000);
  expect(await cache.getOrSetMany(['key', 'other'], loader, { loadTimeout: '1s' })).toEqual(['key', 'other']);
  expect(loader).toHaveBeenCalledTimes(1);
  run.resolve('old');
});

it('a refresh that hangs is replaced after a minute, aborted, and reported', async () => {
  const [{ cache, warnings }, hung] = [cacheOver(), new HeldLoader()];
  const call = (loader) => cache.getOrSet('key', loader, { ttl: '10s', staleWhileRevalidate: '1h' });
  await call(() => 'stale');
  await pass(10_000);
  await call(hung.load);
  await pass(MINUTE);
  expect(await call(() => 'fresh')).toBe('stale');
  await pass(1000);
  expect([await cache.get('key'), hung.runs[0].signal.aborted]).toEqual(['fresh', true]);
  expect(warnings).toMatchObject([{ operation: 'refresh', failures: [{ error: { code: 'LOAD_TIMEOUT' } }] }]);
});

it('a schema that hangs ends at loadTimeout as a loader does', async () => {
  const { cache } = cacheOver();
  const schema = { '~standard': { validate: () => new Promise<never>(() => {}) } };
  const call = codeOf(cache.getOrSet('key', () => 1, { schema, loadTimeout: '1s' }));
  await pass(1000);
  expect([await call, await cache.getOrSet('key', () => 2)]).toEqual(['LOAD_TIMEOUT', 2]);
});
