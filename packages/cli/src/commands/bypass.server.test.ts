import { expect, test } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { Peer } from '#support/peer';
import { startRedis } from '#support/redis';
import { tierfall, tiersOn } from '../test-host.ts';

const redis = forAllTests(() => startRedis());
const cli = (line) => tierfall([...line.split(' '), ...tiersOn(redis())]);

test('bypass switches a namespace off in running and later processes, and on again', async () => {
  const start = async () => owned(await Peer.start({ redis: [redis().url], timeout: 5000 }));
  const read = (peer) => peer.run((cache) => cache.namespace('shop').getOrSet('a', () => 'loaded'));
  const running = await start();
  await running.run((cache) => cache.namespace('shop').set('a', 'cached'));

  expect(await cli('bypass --namespace shop --for 10m')).toEqual({
    code: 0,
    stdout: 'the namespace shop is bypassed for 10m\n',
    stderr: '',
  });
  await expect.poll(() => read(running)).toBe('loaded');
  expect(await read(await start())).toBe('loaded');
  expect((await cli('inspect a --namespace shop')).stdout).toContain('the namespace shop is bypassed for');

  expect((await cli('bypass --off')).stdout).toMatch(
    /^the whole cache had no bypass of its own\nthe namespace shop is bypassed for 9m/,
  );
  expect((await cli('bypass --namespace shop --off')).stdout).toBe(
    'the namespace shop is no longer bypassed\n',
  );
  await expect.poll(() => read(running)).toBe('cached');
});

test.each([
  [['--namespace', 'shpo'], 'the namespace shpo has no entries, so check its name'],
  [['--prefix', 'typo:'], 'the whole cache has no entries, so check the tiers, and --prefix'],
  [['--namespace', 'shop > eu'], 'repeat --namespace with each of its names'],
])('bypass %j says that it has found no entries, as after a typo', async (args, advice) => {
  expect(await tierfall(['bypass', '--for', '1ms', ...args, ...tiersOn(redis())])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(advice),
  });
});

test.each([
  ['bypass', 'either --for TIME or --off'],
  ['bypass --for 1m --off', 'either --for TIME or --off'],
  ['bypass shop --for 1m', 'write tierfall bypass [--namespace NAME]'],
  ['bypass --for forever', 'always lapses'],
  ['bypass --for 10', 'has no unit'],
  ['bypass --for 100d', 'under 24 days'],
])('%s is refused', async (line, advice) => {
  expect(await cli(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
});

test('without a tier that broadcasts, bypass says what that means', async () => {
  const { address } = owned(await startMemcached());
  expect(await tierfall(['bypass', '--for', '1m', '--tier', `memcached://${address}`])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('no tier broadcasts'),
  });
});
