import { expect, it, vi } from 'vitest';
import { cacheOver, stopClock } from '#support/in-process';

it.each([
  ['INVALID_TTL', { ttl: () => Number.NaN }],
  ['INVALID_TTL', { ttl: async () => 1 }],
  ['INVALID_OPTION', { tags: () => 'red' }],
  ['INVALID_KEY', { tags: () => [1] }],
  [
    'MINE',
    {
      ttl: () => {
        throw Object.assign(new Error(), { code: 'MINE' });
      },
    },
  ],
])('a function that gives no option rejects with %s, and stores nothing', async (code, options) => {
  const { cache } = cacheOver();
  await expect(cache.getOrSet('key', () => 1, options)).rejects.toMatchObject({ code });
  expect(await cache.has('key')).toBe(false);
});

it('the functions are not asked about undefined, and may give the default TTL and no tags', async () => {
  stopClock();
  const { cache } = cacheOver();
  const options = { ttl: vi.fn(), tags: vi.fn(() => []) };
  await cache.getOrSet('key', () => undefined, options);
  await cache.getOrSet('key', () => null, options);
  expect([options.ttl.mock.calls, options.tags.mock.calls]).toEqual([[[null, 'key']], [[null, 'key']]]);
  expect((await cache.lookup('key')).ttl).toBe(3_600_000);
});

it.each([[['red']], [() => ['red']]])('the tags %s outlive a TTL that comes from the value', async (tags) => {
  const advance = stopClock();
  const { cache } = cacheOver();
  await cache.set('short', 1, { ttl: 1, tags: ['red'] });
  await cache.getOrSet('key', () => '30d', { ttl: (value) => value, tags });
  await new Promise(setImmediate);
  advance(29 * 86_400_000);
  expect(await cache.get('key')).toBe('30d');
});

it('only calls that load take functions and force', async () => {
  const { cache } = cacheOver();
  await expect(cache.set('key', 1, { ttl: () => 1 })).rejects.toMatchObject({ code: 'INVALID_TTL' });
  await expect(cache.set('key', 1, { force: true })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});
