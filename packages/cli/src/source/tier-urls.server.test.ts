import { join } from 'node:path';
import { expect, test } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { tierfall } from '../test-host.ts';
import { splitTiers } from './tier-urls.ts';

const redis = forAllTests(() => startRedis('--unixsocket', 'redis.sock'));

async function namesOf(args: string[], env = {}) {
  const { code, stdout } = await tierfall(['status', '--json', ...args], { env });
  expect(code).toBe(0);
  return JSON.parse(stdout).tiers.map(({ name }) => name);
}

test('tiers keep their order, and one with no name is named by its address', async () => {
  const { url, address, folder } = redis();
  const args = ['--tier', `${url}?db=1`, '--tier', `socket=unix://${join(folder, 'redis.sock')}?db=2`];
  expect(await namesOf(args)).toEqual([`${address}/1`, 'socket']);
});

test('TIERFALL_TIERS gives the tiers, unless --tier does', async () => {
  const env = { TIERFALL_TIERS: `one=${redis().url}/1 two=${redis().url}/2` };
  expect(await namesOf([], env)).toEqual(['one', 'two']);
  expect(await namesOf(['--tier', `three=${redis().url}`], env)).toEqual(['three']);
});

test('an "=" in a password does not end a name', async () => {
  const guarded = owned(await startRedis('--requirepass', 'a=b'));
  expect(await namesOf(['--tier', `redis://:a=b@${guarded.address}`])).toEqual([guarded.address]);
});

test('a Valkey URL, and one in quotes, are taken as by RedisAdapter', async () => {
  const { address, url } = redis();
  expect(await namesOf(['--tier', `valkey://${address}/1`, '--tier', `two="${url}/2"`])).toEqual([
    `${address}/1`,
    'two',
  ]);
});

test('a list is parted at spaces and at commas, but not among the servers of one URL', () => {
  expect(splitTiers(' redis://a,b=redis://b, memcached://c:1,d:2,unix:///e\r\n')).toEqual([
    'redis://a',
    'b=redis://b',
    'memcached://c:1,d:2',
    'unix:///e',
  ]);
});

test('a wrong URL is named by its position', async () => {
  const { code, stderr } = await tierfall(['keys'], { env: { TIERFALL_TIERS: `${redis().url} nonsense` } });
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('tier 2 of TIERFALL_TIERS: url has no known scheme'),
  ]);
});
