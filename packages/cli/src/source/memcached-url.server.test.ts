import { MemcachedAdapter } from '@tierfall/memcached';
import { expect, test } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startMemcached, startSASLMemcached, whyNoSASL } from '#support/memcached';
import { startRedis } from '#support/redis';
import { tierfall, tiersOn } from '../test-host.ts';
import { parseMemcachedURL } from './memcached-url.ts';

const one = forAllTests(() => startMemcached());
const other = forAllTests(() => startMemcached());

const servers = () => [one().address, other().address];
const pool = () => ({ url: `memcached://${servers()}` });
const app = () => owned(new MemcachedAdapter({ servers: servers(), timeout: 5000 }));

test('a URL gives the servers, and credentials with their escapes undone', () => {
  expect(parseMemcachedURL('memcached://me:p@s:s%2F@a:1,[::1]:2/')).toEqual({
    servers: ['a:1', '[::1]:2'],
    username: 'me',
    password: 'p@s:s/',
  });
});

test.each([
  ['memcached://', 'is no address'],
  ['memcached://me:hunter2', 'is no address'],
  ['memcached://me:hunter2%@', 'starts no escape'],
])('%s is refused without being repeated', async (url, message) => {
  const { code, stderr } = await tierfall(['status', '--tier', url]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
});

test('the command and the application agree on the entries and on the name of the tier', async () => {
  const cache = app();
  await tierfall(['set', 'a', '[1]', ...tiersOn(pool())]);
  expect(await cache.get('a')).toEqual([1]);
  await tierfall(['delete', 'a', ...tiersOn(pool())]);
  expect(await cache.get('a')).toBeUndefined();
  const { stdout } = await tierfall(['status', '--json', '--tier', pool().url]);
  expect(JSON.parse(stdout).tiers).toMatchObject([{ name: cache.name, state: 'up' }]);
});

test('Memcached can be the target of a copy, but cannot be its source or list its keys', async () => {
  const redis = owned(await startRedis());
  const keys = someKeys(50);
  await owned(layeredCache({ redis: [redis.url], timeout: 5000 })).setMany(
    keys.map((key) => [key, key]),
    '3d',
  );
  const tiers = tiersOn(redis, pool());
  expect((await tierfall(['copy', 'primary', 'standby', ...tiers])).stdout).toContain('50 copied');
  const cache = app();
  expect(await Promise.all(keys.map((key) => cache.get(key)))).toEqual(keys);
  expect((await cache.lookup('key:0')).ttl).toBeCloseTo(3 * 86_400_000, -5);

  const cannotList = expect.stringContaining('cannot list');
  expect(await tierfall(['copy', 'standby', 'primary', ...tiers])).toMatchObject({
    code: 2,
    stderr: cannotList,
  });
  expect(await tierfall(['keys', ...tiersOn(pool())])).toMatchObject({ code: 3, stderr: cannotList });
});

test('the credentials of a URL open a server that asks for them', async ({ skip }) => {
  skip(whyNoSASL() !== undefined, whyNoSASL());
  const { address } = owned(await startSASLMemcached('me', 'hunter/2'));
  expect((await tierfall(['status', '--tier', `memcached://me:hunter%2F2@${address}`])).code).toBe(0);
  const refused = await tierfall(['status', '--tier', `memcached://me:hunter3@${address}`]);
  expect(refused.code).toBe(3);
  expect(refused.stdout + refused.stderr).not.toContain('hunter');
});
