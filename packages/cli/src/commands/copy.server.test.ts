import { randomBytes } from 'node:crypto';
import { backendOf, createCodec, scopeOf, scopeTarget } from '@tierfall/core';
import { RedisAdapter } from '@tierfall/redis';
import { beforeEach, expect, test } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { tierfall, tiersOn } from '../test-host.ts';

const source = forAllTests(() => startRedis());
const target = forAllTests(() => startRedis());
beforeEach(async () => void (await Promise.all([source().send('flushall'), target().send('flushall')])));

const cacheOn = (servers, options?) =>
  owned(layeredCache({ redis: servers.map(({ url }) => url), memory: false, timeout: 10_000 }, options));
const copy = (...args) => tierfall(['copy', 'primary', 'standby', ...tiersOn(source(), target()), ...args]);
const untilLeased = (key) =>
  until(async () => (await target().send('get', `tierfall:${key}`))?.startsWith('tfl '));

test('entries arrive with their TTLs, tags and namespaces, and progress is shown', async () => {
  const [old, fresh] = [cacheOn([source()]), cacheOn([target()])];
  await old.setMany(
    someKeys(600).map((key) => [key, key]),
    '3d',
  );
  await old.set('lasting', new Date(0), Infinity);
  await old.namespace('shop').set('tagged', 1, { tags: ['red'] });
  await old.getOrSet('lenient', () => 1, { ttl: '1h', staleIfError: '1h' });

  expect(await copy()).toEqual({
    code: 0,
    stdout: '603 entries: 603 copied, 0 kept, 0 skipped, 0 failed\n',
    stderr: expect.stringMatching(/^copying: 0 of 603.*603 of 603 entries\n$/s),
  });
  expect(await fresh.getMany(someKeys(600))).toEqual(someKeys(600));
  expect((await fresh.lookup('key:0')).ttl).toBeCloseTo((await old.lookup('key:0')).ttl, -4);
  expect(await fresh.lookup('lasting')).toMatchObject({ value: new Date(0), ttl: Infinity });
  expect(await target().send('ttl', 'tierfall:lenient')).toBeCloseTo(7200, -2);
  expect(await fresh.namespace('shop').get('tagged')).toBe(1);
  await fresh.namespace('shop').deleteByTag('red');
  expect(await fresh.namespace('shop').get('tagged')).toBeUndefined();
});

test('one namespace is copied alone, and encrypted entries need no key', async () => {
  const codec = createCodec({ encryption: { keys: [randomBytes(32)] } });
  const [old, fresh] = [cacheOn([source()], { codec }), cacheOn([target()], { codec })];
  await Promise.all([old.set('a', 1), old.namespace('shop').set('a', 2, { tags: ['red'] })]);
  expect(JSON.parse((await copy('--namespace', 'shop', '--json')).stdout)).toMatchObject({
    total: 1,
    copied: 1,
  });
  expect([await fresh.get('a'), await fresh.namespace('shop').get('a')]).toEqual([undefined, 2]);
});

test('what the target holds is kept, and an entry that cannot be read makes the copy partial', async () => {
  await cacheOn([source()]).setMany(Object.entries({ held: 'old', missing: 'old' }));
  await source().send('set', 'tierfall:damaged', 'nonsense');
  const fresh = cacheOn([target()]);
  await fresh.set('held', 'new');
  expect(await copy()).toMatchObject({
    code: 4,
    stdout: '3 entries: 1 copied, 1 kept, 0 skipped, 1 failed\n',
  });
  expect(await fresh.getMany(['held', 'missing'])).toEqual(['new', 'old']);
  expect(await target().size()).toBe(2);
});

test('a write or delete on the target during the copy wins', async () => {
  await cacheOn([source()]).setMany(Object.entries({ a: 'old', b: 'old' }));
  const fresh = cacheOn([target()]);
  const copying = copy();
  await Promise.all([untilLeased('a'), untilLeased('b')]);
  await Promise.all([fresh.set('a', 'new'), fresh.delete('b')]);
  await copying;
  expect(await fresh.getMany(['a', 'b'])).toEqual(['new', undefined]);
});

test('a delete that reached the target before the copy, and the source only after it began, stays a delete', async () => {
  const proxy = owned(await FaultyProxy.before(source()));
  const app = cacheOn([proxy, target()]);
  await app.set('a', 1);
  proxy.hold();
  const deleting = app.delete('a');
  await until(async () => (await target().size()) === 0);
  const copying = copy();
  await untilLeased('a');
  proxy.heal();
  proxy.release();
  await Promise.all([deleting, copying]);
  expect(await target().size()).toBe(0);
});

test('an entry that the source owes is not copied, even if nothing told of the debt', async () => {
  await cacheOn([source()]).setMany(Object.entries({ early: 1, late: 1 }));
  await target().send('hset', 'tierfall:~debts:primary', 'early', 'v1');
  const copying = copy();
  await untilLeased('late');
  await target().send('hset', 'tierfall:~debts:primary', 'late', 'v1');
  expect((await copying).stdout).toContain(' 0 copied');
  expect(await target().send('exists', 'tierfall:early', 'tierfall:late')).toBe(0);
});

test('a clear that has passed the target, and not yet the source, is not undone', async () => {
  await cacheOn([source()]).set('a', 1);
  await cacheOn([source()]).namespace('shop').set('a', 1);
  const fresh = cacheOn([target()]);
  const copying = copy();
  await untilLeased('a');
  // What the end of a clear sends, with the leases left standing as if they were taken behind its scan.
  const elsewhere = owned(new RedisAdapter({ url: target().url, timeout: 10_000 }));
  await elsewhere.get('ready');
  await backendOf(elsewhere).store.broadcast.announce(scopeTarget(scopeOf('', 'shop')), 'elsewhere');
  await copying;
  expect([await fresh.get('a'), await fresh.namespace('shop').get('a')]).toEqual([1, undefined]);
});

test('a tier that goes down ends the copy as a failure', async () => {
  await cacheOn([source()]).set('a', 1);
  const proxy = owned(await FaultyProxy.before(source()));
  const copying = tierfall(['copy', 'primary', 'standby', ...tiersOn(proxy, target())]);
  await untilLeased('a');
  proxy.cut();
  expect(await copying).toMatchObject({ code: 3, stderr: expect.stringContaining('copy failed [primary') });
  expect(await target().size()).toBe(0);
});

test.each([
  ['primary', 'spare', 'which are "primary", "standby"'],
  ['primary', 'primary', 'both source and target'],
])('a copy from %s to %s is refused', async (from, to, message) => {
  const { code, stderr } = await tierfall(['copy', from, to, ...tiersOn(source(), target())]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
