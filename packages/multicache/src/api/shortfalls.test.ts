import { MemoryAdapter } from '@tierfall/memory';
import { expect, it } from 'vitest';
import { cacheOver, MapTier } from '#support/in-process';
import { tierfallWarnings } from '#support/process-warnings';

it('a tier that keeps no stale entries says so once, when a call first asks for a window', async () => {
  const warnings = tierfallWarnings();
  const { cache } = cacheOver([new MemoryAdapter(), Object.assign(new MapTier(), { name: 'plain table' })]);
  await cache.getOrSet('a', () => 1, { ttl: '1m' });
  expect(await warnings()).toEqual([]);

  await cache.getOrSet('b', () => 1, { staleIfError: '1m' });
  await cache.getOrSetMany(['c'], () => [1], { staleWhileRevalidate: '1m' });

  expect(await warnings()).toEqual([
    expect.stringMatching(/"plain table" keeps no stale entries.*defineStore/),
  ]);
});

it('a cache that is told to sync says so if no tier can', async () => {
  const warnings = tierfallWarnings();
  cacheOver([new MemoryAdapter(), new MapTier()]);
  expect(await warnings()).toEqual([]);

  cacheOver([new MemoryAdapter(), new MapTier()], { sync: true });

  expect(await warnings()).toEqual([expect.stringMatching(/sync is true, and no tier tells/)]);
});
