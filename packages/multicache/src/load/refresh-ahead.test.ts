import { MemoryAdapter } from '@tierfall/memory';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cacheOver, MapTier } from '#support/in-process';

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Reads a key every 10 ms, and counts the calls that had to wait for its loader, which takes 50 ms. */
async function readFor(ms, cache, options) {
  const loader = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 50, 'value')));
  let waited = 0;
  for (let passed = 0; passed < ms; passed += 10) {
    const startedAt = Date.now();
    cache
      .getOrSet('key', loader, options)
      .then(() => (waited += Number(startedAt < Date.now() && passed > 100)));
    await wait(10);
  }
  await wait(100);
  return { loads: loader.mock.calls.length, waited };
}

it('a key that is read all the time is loaded once in each TTL, and no caller waits', async () => {
  expect(await readFor(10_000, cacheOver().cache, { ttl: 1000, refreshAhead: 200 })).toEqual({
    loads: 12,
    waited: 0,
  });
});

it('the same holds over a third-party tier that cannot tell the time', async () => {
  const { cache } = cacheOver([new MemoryAdapter(), new MapTier()]);
  expect(await readFor(10_000, cache, { ttl: 1000, refreshAhead: 200 })).toEqual({ loads: 12, waited: 0 });
});

it('memory’s maxTTL starts no refresh', async () => {
  const { cache } = cacheOver([new MemoryAdapter({ maxTTL: 1000 })]);
  expect((await readFor(900, cache, { ttl: '1h', refreshAhead: '1m' })).loads).toBe(1);
});

it('an entry whose TTL function leaves it less than refreshAhead is not refreshed without pause', async () => {
  expect(await readFor(5000, cacheOver().cache, { ttl: () => 1000, refreshAhead: '1m' })).toEqual({
    loads: 10,
    waited: 0,
  });
});

it('a refresh that fails leaves the entry, and backs off', async () => {
  const [{ cache }, loader] = [cacheOver(), vi.fn(() => Promise.reject(new Error('down')))];
  await cache.set('key', 'old', 1000);
  for (let turn = 0; turn < 99; turn++, await wait(10))
    expect(await cache.getOrSet('key', loader, { ttl: '1h', refreshAhead: '1m' })).toBe('old');
  expect(loader.mock.calls.length).toBeLessThanOrEqual(5);
});

it.each([
  [{ ttl: '1m', refreshAhead: '1m' }, 'it must be below the TTL, which is 60000 ms'],
  [{ refreshAhead: '2h' }, 'it must be below the TTL, which is 3600000 ms'],
  [{ refreshAhead: 0 }, 'it must be above zero'],
  [{ softTimeout: 10 }, 'give staleIfError too'],
  [{ softTimeout: 10, staleIfError: '1m', loadTimeout: 10 }, 'it must be below loadTimeout'],
  [{ backoff: 'no' }, 'must be true or false'],
  [{ signal: new AbortController() }, 'must be an AbortSignal'],
  [{ reload: 'etag' }, 'must be a function'],
])('%o is refused', async (options, advice) => {
  const refusal = { code: 'INVALID_OPTION', message: expect.stringContaining(advice) };
  await expect(cacheOver().cache.getOrSet('key', () => 1, options)).rejects.toMatchObject(refusal);
});

it('reload and signal are refused where they have no meaning, and so is a limit of 0', async () => {
  const { cache } = cacheOver();
  await expect(cache.getOrSetMany(['key'], (keys) => keys, { reload: () => 1 })).rejects.toThrow(
    'has no option "reload"',
  );
  expect(() => cache.memoize('find', () => 1, { signal: AbortSignal.abort() })).toThrow(
    'has no option "signal"',
  );
  expect(() => cacheOver(undefined, { maxConcurrentLoads: 0 })).toThrow('a whole number above zero');
});
