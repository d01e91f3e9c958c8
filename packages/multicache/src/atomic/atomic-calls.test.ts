import { AsyncLocalStorage } from 'node:async_hooks';
import { MemoryAdapter } from '@tierfall/memory';
import { expect, it } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, MapTier, stopClock } from '#support/in-process';

it.each([
  ['INVALID_KEY', (cache) => cache.increment('')],
  ['INVALID_KEY', (cache) => cache.take(1)],
  ['INVALID_VALUE', (cache) => cache.increment('key', '1')],
  ['INVALID_VALUE', (cache) => cache.increment('key', Number.NaN)],
  ['INVALID_VALUE', (cache) => cache.increment('key', { ttl: '1m' })],
  ['INVALID_VALUE', (cache) => cache.increment('key', Number.MAX_SAFE_INTEGER)],
  ['INVALID_VALUE', (cache) => cache.add('key', undefined)],
  ['INVALID_VALUE', (cache) => cache.update('key', () => Symbol())],
  ['INVALID_TTL', (cache) => cache.increment('key', 1, { ttl: 0 })],
  ['INVALID_OPTION', (cache) => cache.increment('key', 1, { tags: ['red'] })],
  ['INVALID_OPTION', (cache) => cache.update('key', 2)],
])('bad input is an %s, and leaves the entry alone: %s', async (code, call) => {
  const { cache } = cacheOver();
  await cache.set('key', 1);
  await expect(call(cache)).rejects.toMatchObject({ code });
  expect(await cache.get('key')).toBe(1);
});

it('increment refuses a key that holds no number, and harms no call beside it', async () => {
  const { cache } = cacheOver();
  await cache.set('key', '1');
  const calls = await Promise.allSettled([cache.increment('key'), cache.take('key'), cache.increment('key')]);
  expect(calls).toMatchObject([
    { reason: { code: 'INVALID_VALUE' } },
    { value: '1' },
    { value: { value: 1 } },
  ]);
});

it.each([null, false, 0, ''])('%j is a value, for add and for take', async (value) => {
  const { cache } = cacheOver();
  await cache.add('key', value);
  expect([await cache.add('key', 1), await cache.take('key')]).toEqual([{ added: false }, value]);
});

it('a stale entry counts as missing, and take removes it', async () => {
  const advance = stopClock();
  const { cache } = cacheOver();
  const options = { ttl: 1000, staleWhileRevalidate: '1h' };
  await cache.getOrSet('key', () => 'old', options);
  advance(1000);
  expect([await cache.take('key'), await cache.getOrSet('key', () => 'new', options)]).toEqual([
    undefined,
    'new',
  ]);
});

it('update keeps the time unless it is given one, and changes nothing for undefined or an error', async () => {
  const advance = stopClock();
  const { cache } = cacheOver();
  await cache.update('key', () => [1], '1m');
  advance(1000);
  await cache.update('key', (list) => [...list, 2]);
  expect(await cache.update('key', (list) => void list.push('lost'))).toEqual({ value: [1, 2] });
  await expect(cache.update('key', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await cache.lookup('key')).toMatchObject({ value: [1, 2], ttl: 59_000 });
  await cache.update('key', (list) => list, { ttl: '1d' });
  expect((await cache.lookup('key')).ttl).toBe(86_400_000);
});

it.each([
  ['a longer time for its old tags', { ttl: '1s', tags: ['red'] }, { ttl: '30d' }],
  ['new tags for its old time', { ttl: '30d' }, { tags: ['red'] }],
])('an update that gives an entry %s makes them last', async (_name, first, second) => {
  const advance = stopClock();
  const { cache } = cacheOver();
  await cache.set('key', 1, first);
  await cache.update('key', () => 2, second);
  advance(29 * 86_400_000);
  expect(await cache.get('key')).toBe(2);
});

it('an entry that expires while the function runs is a change', async () => {
  const advance = stopClock();
  const { cache } = cacheOver();
  await cache.set('key', 5, 1000);
  expect(await cache.update('key', async (held = 0) => advance(1000) ?? held + 1)).toEqual({ value: 1 });
});

it('a function that hangs holds later updates of its key only for a while', async () => {
  const { cache } = cacheOver();
  const hung = gate();
  const updating = cache.update('key', (held) => (held ? held + 10 : hung));
  expect((await cache.update('key', () => 1)).value).toBe(1);
  hung.open(0);
  expect(await updating).toEqual({ value: 11 });
});

it('the ttl of a counter is what its tier will keep', async () => {
  stopClock();
  const { cache } = cacheOver([new MemoryAdapter({ maxTTL: '1m' })]);
  expect((await cache.increment('key', 1, '1h')).ttl).toBe(60_000);
});

it('sessions and namespaces have the calls, and each namespace its own keys', async () => {
  const { cache } = cacheOver();
  const session = await cache.openSession();
  const views = [cache, session, cache.namespace('a'), session.namespace('a')];
  expect(await Promise.all(views.map(async (view) => (await view.increment('key')).value))).toEqual([
    1, 2, 1, 2,
  ]);
});

it("update's function runs in its caller's async context", async () => {
  const { cache } = cacheOver();
  const tenant = new AsyncLocalStorage();
  const append = () => cache.update('key', async (text = '') => text + tenant.getStore());
  await Promise.all(['a', 'b', 'c'].map((name) => tenant.run(name, append)));
  expect(await cache.get('key')).toBe('abc');
});

it('memory does not decide in place of a third-party tier', async () => {
  const { cache } = cacheOver([new MemoryAdapter(), new MapTier()]);
  await expect(cache.increment('key')).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('"tier-1" cannot do atomic calls'),
  });
});
