import { beforeEach, expect, test } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { tierfall, tiersOn } from '../test-host.ts';

const redis = forAllTests(() => startRedis());
const down = forAllTests(async () => {
  const proxy = await FaultyProxy.before(redis());
  proxy.cut();
  return proxy;
});
beforeEach(async () => void (await redis().send('flushall')));

const app = () => owned(layeredCache({ redis: [redis().url], timeout: 5000 }));
const cli = (args, setting?) => tierfall([...args, ...tiersOn(redis())], setting);

test('get prints what the application stored as JSON, and null is a hit', async () => {
  await app().setMany(Object.entries({ user: { name: 'Ada' }, nothing: null }));
  expect(await cli(['get', 'user'])).toEqual({ code: 0, stdout: '{"name":"Ada"}\n', stderr: '' });
  expect(await cli(['get', 'nothing'])).toEqual({ code: 0, stdout: 'null\n', stderr: '' });
});

test('a miss has an exit code of its own and prints no value', async () => {
  expect(await cli(['get', 'a'])).toEqual({ code: 1, stdout: '', stderr: 'tierfall: "a" has no entry\n' });
  const { code, stdout } = await cli(['ttl', 'a', '--json']);
  expect([code, JSON.parse(stdout)]).toEqual([1, { key: 'a', hit: false, warnings: [] }]);
});

test('a value that JSON cannot hold is shown in full as what it is', async () => {
  await app().set('a', {
    at: new Date(0),
    big: 5n,
    map: new Map([[1, Number.NaN]]),
    bytes: Buffer.alloc(99, 1),
  });
  const { stdout } = await cli(['get', 'a']);
  for (const part of [
    'at: 1970-01-01T00:00:00.000Z',
    '5n',
    'Map(1) { 1 => NaN }',
    `<Buffer${' 01'.repeat(99)}>`,
  ]) {
    expect(stdout).toContain(part);
  }
  expect(JSON.parse((await cli(['get', 'a', '--json'])).stdout)).toMatchObject({
    value: { big: { $: ['bigint', '5'] } },
    inspected: stdout.trimEnd(),
  });
});

test('ttl prints the remaining time in a form that --ttl takes', async () => {
  await app().setMany([
    { key: 'short', value: 1, ttl: '90s' },
    { key: 'long', value: 1, ttl: Infinity },
  ]);
  expect((await cli(['ttl', 'short'])).stdout).toMatch(/^[6-9]\d(\.\d+)?s\n$/);
  expect((await cli(['ttl', 'long'])).stdout).toBe('forever\n');
  expect(JSON.parse((await cli(['ttl', 'long', '--json'])).stdout)).toMatchObject({
    ttl: 'forever',
    tier: 'primary',
  });
});

test('keys lists every key of one namespace', async () => {
  const [cache, keys] = [app(), someKeys(1200)];
  await cache.setMany(keys.map((key) => [key, 1]));
  await cache
    .namespace('a')
    .namespace('b')
    .set('inner', 1, { tags: ['tag'] });
  expect((await cli(['keys'])).stdout.trimEnd().split('\n').sort()).toEqual(keys.sort());
  expect(JSON.parse((await cli(['keys', '--json'])).stdout).keys.sort()).toEqual(keys);
  expect((await cli(['keys', '--namespace', 'a', '--namespace', 'b'])).stdout).toBe('inner\n');
});

test('no control character of a key or value reaches a terminal, and the escapes read back', async () => {
  const text = 'a\x1b[2J\x7f\x9b\u202e\u2066\r\n\ud800';
  const cache = app();
  await cache.set(text, { [text]: text });
  const print = async (...args) => {
    const { stdout } = await cli(args, { terminal: true });
    expect(stdout).toMatch(/^[ -~\n]+$/);
    return stdout;
  };
  expect(JSON.parse(await print('keys'))).toBe(text);
  expect(JSON.parse(await print('get', text))).toEqual({ [text]: text });
  expect(JSON.parse(await print('get', text, '--json')).key).toBe(text);
  await cache.set(text, new Set([text]));
  expect(await print('get', text)).toContain('Set(1)');
});

test('in a pipe a key is as it is, unless it would take two lines', async () => {
  await app().setMany(Object.entries({ 'a\tb': 1, 'c\nd': 1 }));
  expect((await cli(['keys'])).stdout.split('\n').sort()).toEqual(['', '"c\\nd"', 'a\tb']);
});

test('with one tier down a hit is done, and a miss or a list is partial', async () => {
  await app().set('a', 1);
  const run = (...args) => tierfall([...args, ...tiersOn(down(), redis())]);
  expect(await run('get', 'a')).toEqual({
    code: 0,
    stdout: '1\n',
    stderr: expect.stringContaining('warning: primary'),
  });
  expect(await run('get', 'b')).toMatchObject({ code: 4, stdout: '' });
  expect(await run('keys')).toMatchObject({ code: 4, stdout: 'a\n' });
});

test('with every tier down a read fails, and the error names each tier', async () => {
  const { code, stdout } = await tierfall(['get', 'a', '--json', ...tiersOn(down(), down())]);
  expect(code).toBe(3);
  expect(JSON.parse(stdout).error.failures).toMatchObject([
    { tier: 'primary', code: 'UNREACHABLE' },
    { tier: 'standby' },
  ]);
});

test('namespaces counts the live keys of each namespace, and its names lead to them', async () => {
  const cache = app();
  await cache.set('plain', 1, { tags: ['no key'] });
  await cache.namespace('keyv.keyv').setMany(Object.entries({ 'keyv:a': 1, '~b': 2 }));
  await cache.namespace('tenant:1').namespace('a > \u001b').set('c', 3);
  await cache.namespace('void').set('d', 4, { tags: ['red'] });
  await cache.namespace('void').deleteByTag('red');

  expect(await cli(['namespaces'])).toEqual({
    code: 0,
    stdout: 'KEYS  NAMESPACE\n1     (none)\n2     keyv.keyv\n1     tenant:1 > "a > \\u001b"\n',
    stderr: '',
  });
  const { namespaces } = JSON.parse((await cli(['namespaces', '--json', '--namespace', 'tenant:1'])).stdout);
  expect(namespaces).toEqual([{ names: ['tenant:1', 'a > \u001b'], keys: 1 }]);
  const flags = namespaces[0].names.flatMap((name) => ['--namespace', name]);
  expect((await cli(['keys', ...flags])).stdout).toBe('c\n');
});

test('namespaces is partial with one tier down, and fails with all', async () => {
  await app().namespace('users').set('a', 1);
  expect(await tierfall(['namespaces', ...tiersOn(redis(), down())])).toMatchObject({
    code: 4,
    stdout: expect.stringContaining('1     users'),
    stderr: expect.stringContaining('standby'),
  });
  expect(await tierfall(['namespaces', ...tiersOn(down())])).toMatchObject({ code: 3, stdout: '' });
});
