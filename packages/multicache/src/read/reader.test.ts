import { isWarning, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { expect, it } from 'vitest';
import { cacheOver, failedTiers, MapTier, stopClock } from '#support/in-process';

function threeTiers() {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => new FaultyAdapter({ name }));
  return { a, b, c, ...cacheOver([a, b, c]) };
}

it('the first hit answers, and the tiers below it are not asked', async () => {
  const { cache, b, c, warnings } = threeTiers();
  await Promise.all([b.set('key', 'from b'), c.set('key', 'from c')]);
  expect(await cache.get('key')).toBe('from b');
  expect(c.count('get')).toBe(0);
  expect(warnings).toEqual([]);
});

it.each([null, 0, false, ''])('%j is a hit that ends the walk', async (value) => {
  const { cache, a, b } = threeTiers();
  await Promise.all([a.set('key', value), b.set('key', 'lower')]);
  expect(await cache.lookup('key')).toMatchObject({ hit: true, value, tier: 'a' });
});

it('the walk goes past a failure and a miss, and warns of the failure alone', async () => {
  const { cache, a, c, warnings } = threeTiers();
  const error = new Error('broken');
  await c.set('key', 1);
  a.fail('get', error);
  const { value, tier, warning } = await cache.lookup('key');
  expect([value, tier]).toEqual([1, 'c']);
  expect(warning).toMatchObject({ operation: 'lookup', key: 'key', failures: [{ tier: 'a', error }] });
  expect(warnings[0]).toBe(warning);
});

it('a miss on the one tier that works is a miss, with a warning', async () => {
  const { cache, a, c } = threeTiers();
  a.fail();
  c.fail();
  const { hit, warning } = await cache.lookup('key');
  expect([hit, failedTiers(warning)]).toEqual([false, ['a', 'c']]);
});

it('a read that every tier fails rejects, and makes no warning', async () => {
  const { cache, a, b, c, warnings } = threeTiers();
  for (const tier of [a, b, c]) tier.fail();
  const error = await cache.get('key').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MultiCacheError);
  expect(error).toMatchObject({ code: 'MULTI_CACHE_ERROR', operation: 'get', key: 'key' });
  expect(failedTiers(error)).toEqual(['a', 'b', 'c']);
  expect(isWarning(error)).toBe(false);
  expect(warnings).toEqual([]);
});

it('lookup tells the tier and the remaining time, and of a miss only that', async () => {
  const advance = stopClock();
  const { cache } = cacheOver();
  await cache.set('key', 1, '10s');
  advance(9999);
  expect(await cache.lookup('key')).toStrictEqual({ hit: true, value: 1, tier: 'memory', ttl: 1 });
  advance(1);
  expect(await cache.lookup('key')).toStrictEqual({ hit: false });
  expect(await cache.get('key')).toBeUndefined();
});

it('lookup gives Infinity for an entry that never expires, and no time from a tier that cannot tell', async () => {
  const [timed, untimed] = [cacheOver().cache, cacheOver([new MapTier()]).cache];
  await Promise.all([timed.set('key', 1, Infinity), untimed.set('key', 1, '1m')]);
  expect((await timed.lookup('key')).ttl).toBe(Infinity);
  expect(await untimed.lookup('key')).toStrictEqual({ hit: true, value: 1, tier: 'tier-0', ttl: undefined });
});

it('health counts the hits, misses and failures of each tier', async () => {
  const lower = new FaultyAdapter({ name: 'lower' });
  const { cache } = cacheOver([new MemoryAdapter(), lower]);
  await lower.set('key', 1);
  for (const key of ['key', 'key', 'key', 'missing']) await cache.get(key);
  lower.fail('set');
  await cache.set('other', 1);
  expect(cache.health()).toEqual([
    { name: 'memory', state: 'up', debts: 0, hits: 2, misses: 2, failures: 0 },
    { name: 'lower', state: 'up', debts: 0, hits: 1, misses: 1, failures: 1 },
  ]);
});

it('a tier that was closed behind the cache’s back is down, and the others serve', async () => {
  const upper = new MemoryAdapter({ name: 'upper' });
  const { cache } = cacheOver([upper, new MemoryAdapter()]);
  await cache.set('key', 1);
  await upper.close();
  const { value, warning } = await cache.lookup('key');
  expect(value).toBe(1);
  expect(warning?.failures).toMatchObject([{ tier: 'upper', error: { code: 'CLOSED' } }]);
  expect(cache.health()[0]?.state).toBe('down');
});
