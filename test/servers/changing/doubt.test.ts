import { backendOf } from '@tierfall/core';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startRedis } from '#support/redis';

it('a read that is under way when its tier falls into doubt is a hit all the same', async () => {
  const tier = new RedisAdapter({ url: owned(await startRedis()).url, timeout: 5000 });
  const [{ cache }, loader] = [cacheOver([tier]), vi.fn(() => 'loaded')];
  await cache.set('a', 'cached', { tags: ['red'] });
  await cache.set('b', 'cached');
  const reads = [
    cache.get('a'),
    cache.getOrSet('a', loader),
    cache.getMany(['b']),
    cache.getOrSetMany(['b'], loader),
  ];
  backendOf(tier).store.breaker.doubt();
  expect([await Promise.all(reads), loader.mock.calls]).toEqual([
    ['cached', 'cached', ['cached'], ['cached']],
    [],
  ]);
  expect(cache.stats().namespaces).toMatchObject([{ reads: 4, misses: 0 }]);
});
