import { InvalidValueError, MultiCacheError, TTL_EXPIRED } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it } from 'vitest';
import { stateOf, untilUp } from '#support/fixtures';
import { cacheOver, failedTiers, stopClock } from '#support/in-process';
import { until } from '#support/until';
import type { MultiCacheAdapter, TierStateChange } from '../index.ts';

const ttlsIn = (tiers: MemoryAdapter[]) =>
  Promise.all(tiers.map(async (tier) => (await tier.lookup('key')).ttl));

it('a write with no TTL takes each tier’s default, and maxTTL caps a set and a setTTL', async () => {
  stopClock();
  const tiers = [{ defaultTTL: 100 }, { maxTTL: 5000 }, {}].map((options) => new MemoryAdapter(options));
  const { cache } = cacheOver(tiers);
  await cache.set('key', 1);
  expect(await ttlsIn(tiers)).toEqual([100, 5000, 3_600_000]);
  await cache.set('key', 1, '10s');
  expect(await ttlsIn(tiers)).toEqual([10_000, 5000, 10_000]);
  await cache.setTTL('key', Infinity);
  expect(await ttlsIn(tiers)).toEqual([Infinity, 5000, Infinity]);
});

it('the cache’s defaultTTL serves the tiers that have none, and its maxTTL caps them all', async () => {
  stopClock();
  const tiers = [{ defaultTTL: 100, maxTTL: 9000 }, { maxTTL: 300 }, {}].map((own) => new MemoryAdapter(own));
  const { cache } = cacheOver(tiers, { defaultTTL: 200, maxTTL: 1000 });
  await cache.set('key', 1);
  expect(await ttlsIn(tiers)).toEqual([100, 200, 200]);
  await cache.set('key', 1, '1h');
  expect(await ttlsIn(tiers)).toEqual([1000, 300, 1000]);
});

it.each([TTL_EXPIRED, -1, '-5s'])('setTTL with %j deletes from every tier', async (ttl) => {
  const tiers = [new MemoryAdapter(), new FaultyAdapter()];
  const { cache } = cacheOver(tiers);
  await cache.set('key', 1);
  await cache.setTTL('key', ttl);
  expect(await Promise.all(tiers.map((tier) => tier.get('key')))).toEqual([undefined, undefined]);
});

it('a value too large for one tier is that tier’s failure, and its older value goes', async () => {
  const { cache } = cacheOver([new MemoryAdapter({ name: 'small', maxValueBytes: 10 }), new MemoryAdapter()]);
  await cache.set('key', 'old');
  const { warning } = await cache.set('key', 'x'.repeat(100));
  expect(warning?.failures).toMatchObject([{ tier: 'small', error: { code: 'TOO_LARGE' } }]);
  expect(await cache.get('key')).toHaveLength(100);
});

it('a value too large for every tier is refused, and the older one stays', async () => {
  const { cache } = cacheOver([new MemoryAdapter(), new FaultyAdapter()], { maxValueBytes: 10 });
  await cache.set('key', 'old');
  await expect(cache.set('key', 'x'.repeat(100))).rejects.toThrow(InvalidValueError);
  expect(await cache.get('key')).toBe('old');
});

describe.each<[string, (cache: MultiCacheAdapter) => Promise<unknown>]>([
  ['set', (cache) => cache.set('key', 1)],
  ['setTTL', (cache) => cache.setTTL('key', '1m')],
  ['delete', (cache) => cache.delete('key')],
  ['setMany', (cache) => cache.setMany([['key', 1]])],
  ['deleteMany', (cache) => cache.deleteMany(['key'])],
  ['deleteByTag', (cache) => cache.deleteByTag('red')],
  ['clear', (cache) => cache.clear()],
])('%s', (operation, write) => {
  function attempt(require: 'any' | 'shared' | 'all' | undefined, failing: string[]) {
    const shared = ['a', 'b'].map((name) => new FaultyAdapter({ name }));
    for (const tier of shared) if (failing.includes(tier.name as string)) tier.fail();
    return write(cacheOver([new MemoryAdapter(), ...shared], { require }).cache);
  }

  it.each([
    [undefined, ['a', 'b']],
    ['shared', ['a']],
  ] as const)('succeeds with a warning when require is %s and %j fail', async (require, failing) => {
    const failures = failing.map((tier) => ({ tier }));
    expect(await attempt(require, [...failing])).toMatchObject({ warning: { operation, failures } });
  });

  it.each([
    ['shared', ['a', 'b']],
    ['all', ['b']],
  ] as const)('rejects when require is %s and %j fail', async (require, failing) => {
    const failures = failing.map((tier) => ({ tier }));
    await expect(attempt(require, [...failing])).rejects.toMatchObject({
      name: 'MultiCacheError',
      operation,
      failures,
    });
  });
});

it('a write that falls short of require stays on the tiers that took it', async () => {
  const lower = new FaultyAdapter();
  const { cache } = cacheOver([new MemoryAdapter(), lower], { require: 'all' });
  lower.fail('set');
  await expect(cache.set('key', 1)).rejects.toThrow(MultiCacheError);
  expect(await cache.get('key')).toBe(1);
});

it('a tier that cannot pay a debt is repairing: it serves every key but that one', async () => {
  const upper = new FaultyAdapter({ name: 'upper' });
  const { cache } = cacheOver([upper, new MemoryAdapter()]);
  await Promise.all([cache.set('key', 'old'), cache.set('other', 1)]);
  upper.fail(['set', 'delete']);
  await cache.set('key', 'new');
  expect(cache.health()[0]).toMatchObject({ state: 'repairing', debts: 1 });
  expect(await cache.lookup('key')).toMatchObject({ value: 'new', tier: 'memory' });
  expect((await cache.lookup('other')).tier).toBe('upper');
});

describe('state events', () => {
  async function withTierDown(listen: (cache: MultiCacheAdapter) => void) {
    const [upper, error] = [new FaultyAdapter({ name: 'upper' }), new Error('gone')];
    const { cache } = cacheOver([upper, new MemoryAdapter()]);
    listen(cache);
    upper.fail(undefined, error);
    await cache.get('key');
    await until(() => stateOf(cache, 'upper') === 'down');
    return { cache, upper, error };
  }

  it('follow a tier down, through its repair, and up', async () => {
    const changes: TierStateChange[] = [];
    const { cache, upper, error } = await withTierDown((it) => it.on('state', (one) => changes.push(one)));
    expect(failedTiers((await cache.delete('key')).warning)).toEqual(['upper']);
    expect(upper.count('delete')).toBe(0);
    expect(cache.health()[0]).toMatchObject({ state: 'down', debts: 1, error });
    upper.recover();
    await untilUp(cache);
    expect(changes).toStrictEqual([
      { tier: 'upper', previous: 'up', state: 'down', error },
      { tier: 'upper', previous: 'down', state: 'repairing' },
      { tier: 'upper', previous: 'repairing', state: 'up' },
    ]);
  });

  it('go on past a listener that throws or rejects, and skip one that was removed', async () => {
    const heard: string[] = [];
    const removed = () => heard.push('removed');
    await withTierDown((cache) =>
      cache
        .on('state', () => JSON.parse('{'))
        .on('state', () => Promise.reject(new Error('listener')))
        .on('state', removed)
        .on('state', ({ state }) => heard.push(state))
        .off('state', removed),
    );
    expect(heard).toEqual(['down']);
  });
});
