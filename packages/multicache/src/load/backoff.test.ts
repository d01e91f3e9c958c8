import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { cacheOver } from '#support/in-process';

const [REVALIDATE, IF_ERROR] = [{ staleWhileRevalidate: '1h' }, { staleIfError: '1h' }];
const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const failing = () => vi.fn(() => Promise.reject(new Error('down')));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A cache in which the keys have just gone stale. */
async function withStale(keys = ['key'], options = {}) {
  const { cache, warnings } = cacheOver(undefined, options);
  await cache.getOrSetMany(keys, (all) => all.map(() => 'old'), { ttl: 10, tags: ['red'], ...IF_ERROR });
  await wait(10);
  return { cache, warnings };
}

async function readFor(ms, times, read) {
  for (let turn = 0; turn < times; turn++) {
    expect(await read(turn)).toBe('old');
    await wait(ms / times);
  }
}

describe.each([REVALIDATE, IF_ERROR])('a key whose loader fails, with %o', (window) => {
  it('makes 10 loads and 10 warnings at most in 200 reads of one second', async () => {
    const [{ cache, warnings }, loader] = [await withStale(), failing()];
    await readFor(1000, 200, () => cache.getOrSet('key', loader, window));
    expect(loader.mock.calls.length).toBeLessThanOrEqual(5);
    expect(warnings).toHaveLength(loader.mock.calls.length);
  });

  it('is tried again at once, twice', async () => {
    const [{ cache }, loader] = [await withStale(), failing()];
    await readFor(0, 10, () => cache.getOrSet('key', loader, window));
    expect(loader).toHaveBeenCalledTimes(3);
  });

  it('is tried every 2 to 4 s in the end, and is fresh within 4 s of the recovery', async () => {
    const [{ cache }, loader] = [await withStale(), failing()];
    await readFor(20_000, 200, () => cache.getOrSet('key', loader, window));
    loader.mockClear();
    await readFor(40_000, 400, () => cache.getOrSet('key', loader, window));
    expect(loader.mock.calls.length).toBeGreaterThanOrEqual(9);
    expect(loader.mock.calls.length).toBeLessThanOrEqual(20);

    await wait(4000);
    await cache.getOrSet('key', () => 'new', window);
    await wait(0);
    expect(await cache.get('key')).toBe('new');
  });

  it.each([
    ['the call', {}, { backoff: false }],
    ['the cache', { backoff: false }, {}],
  ])('is tried by every read with backoff: false on %s', async (_, ofCache, ofCall) => {
    const [{ cache }, loader] = [await withStale(['key'], ofCache), failing()];
    await readFor(100, 20, () => cache.getOrSet('key', loader, { ...window, ...ofCall }));
    expect(loader).toHaveBeenCalledTimes(20);
  });

  it.each([
    ['expire', (cache) => cache.expire('key')],
    ['expireByTag', (cache) => cache.expireByTag('red')],
  ])('gets its load after each %s', async (_, expire) => {
    const [{ cache }, loader] = [await withStale(), failing()];
    const read = () => cache.getOrSet('key', loader, { ...window, tags: ['red'] });
    await readFor(0, 10, read);
    for (let turn = 0; turn < 3; turn++) {
      loader.mockClear();
      await expire(cache);
      await readFor(0, 1, read);
      expect(loader).toHaveBeenCalledOnce();
      await readFor(0, 10, read);
      expect(loader.mock.calls.length).toBeLessThanOrEqual(2);
    }
  });
});

it.each([
  ['has no stale entry', (cache) => cache.delete('key'), IF_ERROR],
  ['asks for no window', () => {}, {}],
  ['is past its window', () => wait(50), { staleIfError: 50 }],
  ['is forced', () => {}, { ...IF_ERROR, force: true }],
])('a call that %s gets its load during a pause', async (_, prepare, options) => {
  const { cache } = await withStale();
  await readFor(0, 10, () => cache.getOrSet('key', failing(), IF_ERROR));
  await prepare(cache);
  expect(await cache.getOrSet('key', () => 'new', options)).toBe('new');
});

it('a load that times out counts as failed', async () => {
  const [{ cache }, loader] = [await withStale(), vi.fn(() => new Promise(() => {}))];
  for (let turn = 0; turn < 10; turn++) {
    const reading = cache.getOrSet('key', loader, { ...IF_ERROR, loadTimeout: 10 });
    await wait(10);
    expect(await reading).toBe('old');
  }
  expect(loader).toHaveBeenCalledTimes(3);
});

it('listeners hear why an entry was served, and why a load was skipped', async () => {
  const [{ cache }, heard] = [await withStale(), []];
  for (const name of ['stale', 'skip']) cache.on(name, ({ cause }) => heard.push(`${name} ${cause}`));
  await readFor(0, 4, () => cache.getOrSet('key', failing(), IF_ERROR));
  await cache.getOrSet('key', failing(), REVALIDATE);
  expect(heard.slice(2)).toEqual([
    'stale error',
    'skip key',
    'stale backoff',
    'stale staleWhileRevalidate',
    'skip key',
  ]);
});

describe('a namespace in which many keys fail', () => {
  const KEYS = someKeys(400);

  async function failingNamespace() {
    const [{ cache, warnings }, loader] = [await withStale([...KEYS, 'good']), failing()];
    await readFor(4000, 800, (turn) =>
      cache.getOrSet(KEYS[turn % 400], loader, { ...REVALIDATE, tags: ['red'] }),
    );
    return { cache, warnings, loader };
  }

  it('makes 80 loads at most in 800 reads of 400 keys in 4 s', async () => {
    const { loader, warnings } = await failingNamespace();
    expect(loader.mock.calls.length).toBeLessThanOrEqual(40);
    expect(warnings).toHaveLength(loader.mock.calls.length);
  });

  it('refreshes every key again after any success', async () => {
    const { cache } = await failingNamespace();
    await cache.getOrSet('missing', () => 'new');
    await cache.getOrSetMany(KEYS.slice(100, 200), (keys) => keys.map(() => 'new'), REVALIDATE);
    await wait(0);
    expect((await cache.getMany(KEYS.slice(100, 200))).filter(Boolean).length).toBeGreaterThan(95);
  });

  it('holds up no other namespace, and no call that waits for its load', async () => {
    const { cache } = await failingNamespace();
    const other = cache.namespace('other');
    await other.getOrSet('key', () => 'old', { ttl: 1, ...REVALIDATE });
    await wait(1);
    await other.getOrSet('key', () => 'new', REVALIDATE);
    await wait(0);
    expect([await other.get('key'), await cache.getOrSet('good', () => 'new', IF_ERROR)]).toEqual([
      'new',
      'new',
    ]);
  });

  it.each([3, 30])('lets a good key through beside %i bad ones that are read all the time', async (count) => {
    const { cache } = await withStale([...KEYS, 'good']);
    await readFor(10_000, 1000, (turn) => cache.getOrSet(KEYS[turn % count], failing(), REVALIDATE));
    await readFor(60_000, 1000, (turn) => cache.getOrSet(KEYS[turn % count], failing(), REVALIDATE));
    await cache.getOrSet('good', () => 'new', REVALIDATE);
    await wait(0);
    expect(await cache.get('good')).toBe('new');
  });

  it('drops the refreshes that have queued', async () => {
    const { cache } = await withStale(KEYS, { maxConcurrentLoads: 2 });
    const loader = vi.fn(() => new Promise((_, reject) => setTimeout(reject, 10, new Error('down'))));
    await Promise.all(KEYS.map((key) => cache.getOrSet(key, loader, REVALIDATE)));
    await wait(10_000);
    expect(loader.mock.calls.length).toBeLessThanOrEqual(20);
  });
});

it.each([REVALIDATE, IF_ERROR])('the keys of a batch back off together, with %o', async (window) => {
  const [{ cache }, loader] = [await withStale(someKeys(10)), failing()];
  await readFor(1000, 200, async () => (await cache.getOrSetMany(someKeys(10), loader, window))[9]);
  expect(loader.mock.calls.length).toBeLessThanOrEqual(5);
});

it('a short-lived entry under an expired tag does not cut the fallback of the others short', async () => {
  const { cache } = await withStale();
  await cache.expireByTag('red');
  await cache.getOrSet('brief', () => 1, { ttl: 1, tags: ['red'] });
  await wait(1_800_000);
  expect(await cache.getOrSet('key', failing(), IF_ERROR)).toBe('old');
});
