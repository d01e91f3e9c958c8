import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { expect, it } from 'vitest';
import { farStandby } from '#support/far-standby';
import { owned, someKeys, stateOf, statesOf, untilUp } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { Peer } from '#support/peer';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const POLL = { timeout: 15_000 };

it('sets and fills reach the standby with their tags and times, and serve every process once the primary is dead', async () => {
  const { open, primary, standby, onStandby, warnings } = await farStandby();
  const [writer, reader] = [await open(), await open({ memory: false })];
  const states = statesOf(reader);
  const keys = ['set', 'tagged', 'loaded', 'forced', 'renewed'];

  await writer.set('set', 1, '30d');
  await writer.set('tagged', 2, { tags: ['red'] });
  await writer.getOrSet('loaded', () => 3, { tags: () => ['blue'] });
  await writer.getOrSet('forced', () => 4, { force: true });
  await writer.set('renewed', 5, '1m');
  await writer.setTTL('renewed', '2h');
  await expect.poll(() => Promise.all(keys.map(onStandby)), POLL).toEqual([1, 2, 3, 4, 5]);

  expect(await standby.send('pttl', 'tierfall:set')).toBeGreaterThan(29 * 86_400_000);
  expect(await standby.send('pttl', 'tierfall:renewed')).toBeGreaterThan(3_600_000);
  expect([warnings, states, await primary.send('hlen', 'tierfall:~debts:standby')]).toEqual([[], [], 0]);
  await primary.kill();
  expect(await reader.getMany(keys)).toEqual([1, 2, 3, 4, 5]);
});

it.each([
  ['delete', (cache) => cache.delete('key')],
  ['set', (cache) => cache.set('key', 'new')],
  ['deleteByTag', (cache) => cache.deleteByTag('red')],
  ['clear', (cache) => cache.clear()],
])('while a %s has yet to reach the standby, no process reads the old value there', async (_, write) => {
  const { open, primary, standby, far, onStandby } = await farStandby();
  const writer = await open();
  const reader = await open({ memory: false, redis: [primary.url, { url: standby.url, background: true }] });
  await writer.set('key', 'old', { tags: ['red'] });
  await expect.poll(() => onStandby('key'), POLL).toBe('old');
  far.hold();

  await write(writer);
  await until(() => reader.health()[1].debts > 0);
  expect(await onStandby('key')).toBe('old');
  await primary.kill();

  expect(await reader.get('key')).toBeUndefined();
  far.release();
  far.heal();
});

it('a delete reaches the standby though its writer is killed first', async () => {
  const { open, layout, far, primary, standby, onStandby } = await farStandby();
  const survivor = await open({ redis: [primary.url, { url: standby.url, background: true }] });
  await survivor.with({ require: 'all' }).set('key', 'old');
  const writer = owned(await Peer.start(layout));

  far.swallow();

  await writer.run((cache) => cache.delete('key'));
  await writer.close();

  await expect.poll(() => onStandby('key'), POLL).toBeUndefined();
});

it('of many writes by two processes, the standby ends with the last', async () => {
  const { open, onStandby } = await farStandby();
  const caches = [await open(), await open()];
  const keys = someKeys(20);
  const valuesOnStandby = () => Promise.all(keys.map(onStandby));

  for (let round = 0; round < 30; round++) {
    await caches[round % 2].setMany(keys.map((key) => [key, round]));
    if (round % 10 === 0) await until(async () => (await valuesOnStandby()).includes(round));
  }
  await caches[0].deleteMany(keys.slice(10));
  await Promise.all(caches.map((cache) => cache.close()));

  expect(await valuesOnStandby()).toEqual(keys.map((_, index) => (index < 10 ? 29 : undefined)));
});

it('close brings the standby up to date', async () => {
  const { open, standby, warnings } = await farStandby();
  const cache = await open();
  await cache.setMany(someKeys(3000).map((key) => [key, 1]));
  await cache.getOrSet('loaded', () => 1);

  await cache.close();

  expect([await standby.size(), warnings]).toEqual([3001, []]);
});

it('close ends at its timeout, and leaves the rest to the ledger', async () => {
  const { open, far, primary, warnings } = await farStandby();
  const cache = await open();
  far.swallow();
  await cache.delete('key');

  await cache.close({ timeout: 100 });

  expect(await primary.send('hkeys', 'tierfall:~debts:standby')).toEqual(['key']);
  expect(warnings.join()).not.toContain('missed');
});

it('with the primary down the standby serves, and the primary gets those writes when it is back', async () => {
  const { open, primary, far, layout, onStandby } = await farStandby();
  const near = owned(await FaultyProxy.before(primary));
  const cache = await open({ memory: false, redis: [near.url, layout.redis[1]] }, { require: 'shared' });
  far.hold();
  await cache.set('key', 'old');
  near.cut();
  far.release();
  far.heal();

  await cache.set('key', 'new');
  expect([await onStandby('key'), await cache.getOrSet('loaded', () => 1)]).toEqual(['new', 1]);
  expect((await cache.increment('count')).value).toBe(1);
  near.heal();
  await untilUp(cache);

  await expect.poll(() => cache.getMany(['key', 'loaded', 'count']), POLL).toEqual(['new', 1, 1]);
});

it('writes that meet a freezing primary reach the standby, in their order', async () => {
  const { open, primary, onStandby } = await farStandby();
  const cache = await open({}, { require: 'shared' });
  primary.freeze();

  await Promise.all([1, 2, 3].map((value) => cache.set('key', value)));
  primary.thaw();

  expect(await onStandby('key')).toBe(3);
});

it('a standby that was down gets what was set meanwhile', async () => {
  const { open, primary, standby, onStandby } = await farStandby();
  const cache = await open({ redis: [primary.url, { url: standby.url, background: true }] });
  await standby.kill();

  await cache.set('key', 1);
  await until(() => stateOf(cache, 'standby') === 'down');
  await standby.start();

  await expect.poll(() => onStandby('key'), POLL).toBe(1);
});

it('a value whose view leaves the standby out is not copied there', async () => {
  const { open, standby } = await farStandby();
  const cache = await open();
  const near = cache.with({ tiers: ['memory', 'primary'] });

  await cache.set('secret', 'public');
  await Promise.all([
    near.set('secret', 1),
    near.getOrSet('loaded', () => 1),
    near.increment('count'),
    cache.set('other', 1),
  ]);
  await cache.close();

  expect(await standby.keys()).toEqual(['tierfall:other']);
});

it.each([
  [
    'a Memcached',
    async () => {
      const servers = [owned(await startMemcached()).address];
      return [new MemcachedAdapter({ servers, background: true }), owned(new MemcachedAdapter({ servers }))];
    },
  ],
  [
    'a third-party tier',
    async () => {
      const tier = Object.assign(new FaultyAdapter(), { background: true });
      return [tier, tier];
    },
  ],
])('%s can be the background tier', async (_, make) => {
  const [tier, direct] = await make();
  const primary = new RedisAdapter({ url: owned(await startRedis()).url });
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), primary, tier]));

  await cache.set('set', 1);
  await cache.getOrSet('loaded', () => 2);
  await expect.poll(() => Promise.all([direct.get('set'), direct.get('loaded')]), POLL).toEqual([1, 2]);
  await cache.delete('set');

  await expect.poll(() => direct.get('set'), POLL).toBeUndefined();
  expect(cache.health().map(({ misses }) => misses)).toEqual([1, 1, 0]);
});

it.each(['its own, with require: all', 'a cache without the option'])(
  'no copy outlives a clear that scans the standby first: %s',
  async (whose) => {
    const { open, primary, standby, far } = await farStandby();
    await standby.send('eval', "for i = 1, 20000 do redis.call('set', 'other:' .. i, '') end", 0);
    const writer = await open();
    const clearer = whose.startsWith('its')
      ? writer.with({ require: 'all' })
      : await open({ redis: [primary.url, far.url] });
    await writer.setMany(someKeys(200).map((key) => [key, 'old']));

    await clearer.clear();
    await writer.close();

    expect(await standby.send('keys', 'tierfall:key:*')).toEqual([]);
  },
);

it('the copy of an earlier set does not take along a value that was to stay off the standby', async () => {
  const { open, onStandby } = await farStandby();
  const [one, other] = [await open(), await open()];
  await one.set('key', 'public');

  await other.with({ tiers: ['primary'] }).set('key', 'secret');
  await Promise.all([one.close(), other.close()]);

  expect(await onStandby('key')).toBeUndefined();
});

it.each([
  ['is silent, as the primary keeps the debt', false, []],
  ['warns if the primary is dead', true, ['DEBTS_LOST']],
])('a close that cuts a payment short %s', async (_, killsPrimary, expected) => {
  const { open, primary, far } = await farStandby();
  const codes = [];
  const onWarning = ({ failures }) => codes.push(...failures.map(({ error }) => error.code));
  const cache = await open({}, { onWarning });
  far.swallow();
  await cache.delete('key');
  if (killsPrimary) await primary.kill().then(() => until(() => stateOf(cache, 'primary') === 'down'));

  await cache.close({ timeout: 100 });

  expect(codes.filter((code) => code !== 'UNREACHABLE')).toEqual(expected);
});
