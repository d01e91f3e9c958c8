import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { tierfall, tiersOn } from '../test-host.ts';

const redis = forAllTests(() => startRedis());
beforeEach(async () => void (await redis().send('flushall')));

const app = () => owned(layeredCache({ redis: [redis().url], memory: false, timeout: 5000 }));
const cli = (args, setting?) => tierfall([...tiersOn(redis()), ...args], setting);

test('set takes its value from an argument, a file or standard input, and prints nothing', async () => {
  writeFileSync(join(redis().folder, 'value.json'), '\ufeff"from a file"\r\n', 'utf16le');
  expect(await cli(['set', 'a', '--', '-1'])).toEqual({ code: 0, stdout: '', stderr: '' });
  await cli(['set', 'b', '--file', 'value.json'], { cwd: redis().folder });
  await cli(['set', 'c'], { input: '[3]' });
  await cli(['set', 'd', '-'], { input: 'null', terminal: true });
  expect(await app().getMany(['a', 'b', 'c', 'd'])).toEqual([-1, 'from a file', [3], null]);
});

test('set does not sit waiting for a value that was forgotten on a terminal', async () => {
  expect(await cli(['set', 'a'], { terminal: true })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no value'),
  });
});

test('a value with a flaw leaves the entry as it was', async () => {
  await cli(['set', 'a', '1']);
  expect((await cli(['set', 'a', '12345678901234567890'])).code).toBe(2);
  expect(await app().get('a')).toBe(1);
});

test('set keeps to --ttl and --prefix', async () => {
  await cli(['set', 'a', '1', '--ttl', '3d', '--prefix', 'shop:']);
  await cli(['set', 'b', '1', '--ttl', 'forever']);
  expect(await redis().send('ttl', 'shop:a')).toBeCloseTo(3 * 86_400, -2);
  expect(await redis().send('ttl', 'tierfall:b')).toBe(-1);
});

test('delete removes several keys, and a missing one is no error', async () => {
  const cache = app();
  await cache.setMany(Object.entries({ a: 1, b: 2, c: 3 }));
  expect(await cli(['delete', 'a'])).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await cli(['delete', 'a', 'b', 'missing'])).toEqual({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('"a" and 1 more had no entry to serve here: "tierfall namespaces"'),
  });
  expect(await cache.getMany(['a', 'b', 'c'])).toEqual([undefined, undefined, 3]);
});

test('delete-tag, clear and keys say so when they find nothing, as with a forgotten --namespace', async () => {
  await app()
    .namespace('shop')
    .set('a', 1, { tags: ['red'] });
  const noting = (text) => ({ code: 0, stdout: '', stderr: expect.stringContaining(text) });
  expect(await cli(['delete-tag', 'red'])).toEqual(
    noting('no entry outside the namespaces was being served with the tag "red"'),
  );
  expect(await cli(['keys'])).toEqual(noting('there is no key here'));
  expect(await cli(['clear', '--yes', '--namespace', 'shpo'])).toEqual(
    noting('the namespace shpo was empty'),
  );
  const { stdout } = await cli(['delete-tag', 'red', 'blue', '--namespace', 'shop', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ tags: ['red', 'blue'], missing: ['blue'] });

  const dead = owned(await startRedis());
  await dead.kill();
  expect((await tierfall(['delete-tag', 'green', ...tiersOn(redis(), dead)])).stderr).toContain(
    'was being served with the tag "green"',
  );
});

test('delete-tag makes a miss of the entries with that tag, in its namespace alone', async () => {
  const cache = app();
  await cache.set('a', 1, { tags: ['red'] });
  await cli(['set', 'a', '2', '--tag', 'big', '--tag', 'red', '--namespace', 'shop']);
  expect(await cache.namespace('shop').get('a')).toBe(2);
  await cli(['delete-tag', 'red', '--namespace', 'shop']);
  expect([await cache.get('a'), await cache.namespace('shop').get('a')]).toEqual([1, undefined]);
});

test.each([
  ['is refused with no terminal to ask on', [], { input: 'y\n' }, 2, 1],
  ['is declined by an empty answer', [], { input: '\ny\n', terminal: true }, 3, 1],
  ['is declined by the end of input', [], { input: '', terminal: true }, 3, 1],
  ['goes ahead on a yes', [], { input: 'Yes\r\n', terminal: true }, 0, undefined],
  ['goes ahead with --yes', ['--yes'], {}, 0, undefined],
])('clear %s', async (_name, args, setting, code, left) => {
  const cache = app();
  await cache.set('a', 1);
  expect([(await cli(['clear', ...args], setting)).code, await cache.get('a')]).toEqual([code, left]);
});

test('clear says what it will remove, and removes no more', async () => {
  const cache = app();
  await Promise.all([cache.set('a', 1), cache.namespace('shop').set('a', 2)]);
  const { stderr } = await cli(['clear', '--namespace', 'shop'], { input: 'y\n', terminal: true });
  expect(stderr).toBe('Clear the namespace shop on primary? [y/N] ');
  expect([await cache.get('a'), await cache.namespace('shop').get('a')]).toEqual([1, undefined]);
});

test('a delete that one tier missed is partial, and the application never reads the old value', async () => {
  const standby = { url: `${redis().url}/1` };
  const proxy = owned(await FaultyProxy.before(redis()));
  await tierfall(['set', 'a', '1', ...tiersOn(redis(), standby)]);
  proxy.cut();
  const { code, stderr } = await tierfall(['delete', 'a', ...tiersOn(proxy, standby)]);
  expect([code, stderr]).toEqual([4, expect.stringContaining('warning: primary')]);
  expect(await redis().send('exists', 'tierfall:a')).toBe(1);
  expect(
    await owned(layeredCache({ redis: [redis().url, standby.url], timeout: 5000 })).get('a'),
  ).toBeUndefined();
});
