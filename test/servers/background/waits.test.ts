// The standby's link holds all traffic, and has no timeout to speak of. So a call that ends has not waited for it.
import { InvalidOptionError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it, onTestFinished } from 'vitest';
import { farStandby } from '#support/far-standby';
import { owned, someKeys, statesOf } from '#support/fixtures';
import { until } from '#support/until';
import { engineBehind } from '../../../packages/multicache/src/operator/operator.ts';

function hold(far) {
  const release = () => {
    far.release();
    far.heal();
  };
  far.hold();
  onTestFinished(release);
  return release;
}

const CALLS = {
  'a miss': (cache) => cache.get('none'),
  'a hit': (cache) => cache.get('old'),
  getMany: (cache) => cache.getMany(['old', 'none']),
  keys: async (cache) => {
    for await (const key of cache.keys()) expect(key).toBeTypeOf('string');
  },
  'a load': (cache) => cache.getOrSet('loaded', () => 1),
  'a load with a new tag': (cache) => cache.getOrSet('tagged', () => 1, { tags: ['new'] }),
  'a load with tags from its value': (cache) => cache.getOrSet('late', () => 1, { tags: () => ['late'] }),
  'a load of many': (cache) => cache.getOrSetMany(['one', 'two'], (keys) => keys),
  'a forced load': (cache) => cache.getOrSet('old', () => 2, { force: true }),
  set: (cache) => cache.set('set', 1),
  'a set that outlives its tag': (cache) => cache.set('long', 1, { tags: ['red'], ttl: '30d' }),
  setMany: (cache) => cache.setMany(someKeys(10).map((key) => [key, 1])),
  setTTL: (cache) => cache.setTTL('old', '2h'),
  delete: (cache) => cache.delete('set'),
  deleteByTag: (cache) => cache.deleteByTag('red'),
  'a miss of an invalidated entry': (cache) => cache.getOrSet('long', () => 2, { tags: ['red'] }),
  'a write that requires a shared tier': (cache) => cache.with({ require: 'shared' }).set('shared', 1),
  'a write to memory alone': (cache) => cache.with({ tiers: [cache.health()[0].name] }).set('own', 1),
  clear: (cache) => cache.namespace('other').clear(),
};

it.each([true, false])(
  'no read, load, write or invalidation waits for the standby (memory: %s)',
  async (memory) => {
    const { open, far, warnings } = await farStandby();
    const cache = await open({ memory });
    const states = statesOf(cache);
    await cache.set('old', 1, { tags: ['red'] });
    hold(far);

    for (const call of Object.values(CALLS)) await call(cache);

    expect(await cache.getMany(['old', 'set', 'loaded', 'long'])).toEqual([2, undefined, 1, 2]);
    expect([warnings, states]).toEqual([[], []]);
  },
);

it('the first call after an idle time does not wait for it, though it has closed its connection', async () => {
  const { open, far } = await farStandby();
  const cache = await open({ timing: { idleMs: 200 } });
  await cache.get('key');
  await far.closeIdle();
  await until(() => engineBehind(cache).isIdle);
  hold(far);

  await cache.set('key', 1);

  expect(await cache.getOrSet('other', () => 2)).toBe(2);
});

it.each([
  ['an atomic call', (cache) => cache.increment('key', 7)],
  ["a write that requires 'all'", (cache) => cache.with({ require: 'all' }).set('key', 7)],
  ['a write that chooses it alone', (cache) => cache.with({ tiers: ['standby'] }).set('key', 7)],
])('%s has reached the standby when it resolves', async (_, call) => {
  const { open, onStandby } = await farStandby();

  await call(await open());

  expect(await onStandby('key')).toBe(7);
});

it('writes wait for a standby that is too far behind, and none of its other keys is lost', async () => {
  const { open, far, onStandby, warnings } = await farStandby();
  const cache = await open({ timeout: 60_000 }, { maxDebts: 100 });
  await cache.with({ require: 'all' }).setMany([
    ['bystander', 1],
    ['key:24999', 'old'],
  ]);
  const release = hold(far);

  let isDone = false;
  const deleted = cache.deleteMany(someKeys(25_000)).then(() => (isDone = true));
  await until(() => cache.health()[2].debts >= 20_000);
  expect(cache.health()[2].debts).toBeLessThanOrEqual(21_000);
  expect(isDone).toBe(false);
  release();
  await deleted;
  await cache.close();

  expect([await onStandby('bystander'), await onStandby('key:24999'), warnings]).toEqual([1, undefined, []]);
});

it.each([
  ['alone', (far) => [far]],
  ['below memory alone', (far) => [new MemoryAdapter(), far]],
  ['above the primary', (far) => [far, owned(new RedisAdapter({ url: 'redis://127.0.0.1:2' }))]],
])('a background tier that stands %s is refused', (_, tiersAround) => {
  const far = owned(new RedisAdapter({ name: 'far', url: 'redis://127.0.0.1:1', background: true }));
  const make = () => new MultiCacheAdapter(tiersAround(far));

  expect(make).toThrow(InvalidOptionError);
  expect(make).toThrow('"far" has background: true, and no shared tier stands above it');
});
