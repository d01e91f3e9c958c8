import { randomBytes } from 'node:crypto';
import { createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { describe, expect, test } from 'vitest';
import { forAllTests, gate, owned } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startMemcached } from '#support/memcached';
import { Peer } from '#support/peer';
import { startRedis } from '#support/redis';
import { tierfall, tiersOn } from '../test-host.ts';

const [redis, memcached] = [forAllTests(() => startRedis()), forAllTests(() => startMemcached())];
const onRedis = (options?) => owned(layeredCache({ redis: [redis().url], timeout: 5000 }, options));
const json = async (...args) => JSON.parse((await tierfall([...args, '--json'])).stdout);
const WINDOWS = { ttl: '1h', staleIfError: '10m', tags: ['red'] };

describe.each([
  ['Redis', onRedis, () => redis().url],
  [
    'Memcached',
    () => cacheOver([new MemcachedAdapter({ servers: [memcached().address], timeout: 5000 })]).cache,
    () => `memcached://${memcached().address}`,
  ],
])('on %s', (_, open, url) => {
  const inspect = (key) => json('inspect', key, '--namespace', 'shop', '--tier', url());

  test('inspect follows an entry from missing through loading, fresh and stale to invalidated', async () => {
    const [shop, held] = [open().namespace('shop'), new HeldLoader()];
    expect(await inspect('a')).toMatchObject({ state: 'missing' });
    const loading = shop.getOrSet('a', held.load, WINDOWS);
    await held.run(1);
    expect(await inspect('a')).toMatchObject({ state: 'loading' });
    held.runs[0].resolve('value');
    await loading;
    const entry = { ttl: expect.closeTo(3_600_000, -5), staleWindow: 600_000, bytes: 7, debt: false };
    expect(await inspect('a')).toMatchObject({
      state: 'fresh',
      tiers: [{ ...entry, tags: [{ name: 'red', state: 'current' }] }],
    });

    const stale = { state: 'stale', tiers: [{ ttl: 0, staleWindow: expect.closeTo(600_000, -5) }] };
    await shop.expireByTag('red');
    expect(await inspect('a')).toMatchObject(stale);
    await shop.expire('a');
    expect(await inspect('a')).toMatchObject(stale);
    await shop.deleteByTag('red');
    expect(await inspect('a')).toMatchObject({
      state: 'invalidated',
      tiers: [{ tags: [{ state: 'deleted' }] }],
    });
  });

  test('inspect shows a key as held while a transaction has deleted it or its tag', async () => {
    const [shop, commit, begun] = [open().namespace('shop'), gate(), gate()];
    await shop.set('tagged', 1, { tags: ['blue'] });
    const transaction = shop.transaction(async () => {
      await Promise.all([shop.delete('b'), shop.deleteByTag('blue')]);
      begun.open();
      await commit;
    });
    await begun;
    expect([await inspect('b'), await inspect('tagged')]).toMatchObject([
      { state: 'held' },
      { state: 'held' },
    ]);
    commit.open();
    await transaction;
    expect([await inspect('b'), await inspect('tagged')]).toMatchObject([
      { state: 'missing' },
      { state: 'invalidated' },
    ]);
  });
});

test('get, keys and inspect all tell of an entry that a process serves as stale', async () => {
  const peer = owned(await Peer.start({ redis: [redis().url], timeout: 5000 }));
  const options = { ttl: 1, staleWhileRevalidate: '1h', tags: ['\x1b[31m'] };
  await peer.run(
    (cache, options) => cache.namespace('old').getOrSet('a\x1b', () => 'secret', options),
    options,
  );
  const cli = (...args) => tierfall([...args, '--namespace', 'old', ...tiersOn(redis())]);
  expect(await cli('get', 'a\x1b')).toMatchObject({ code: 1, stderr: expect.stringContaining('is stale') });
  expect(await cli('keys')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('1 key has only a stale entry'),
  });
  const { stdout, code } = await cli('inspect', 'a\x1b');
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(
      /^"a\\u001b" is stale: [\s\S]*\nprimary +stale +- +59m \d+s +8 B +"\\u001b\[31m"\n$/,
    ),
  ]);
});

test('inspect shows the debt of a tier that is down, and fails if all are', async () => {
  const standby = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [redis().url, standby.url], timeout: 5000 }));
  await cache.ready();
  await standby.kill();
  await cache.set('owed', 1, Infinity);
  const { code, stdout } = await tierfall(['inspect', 'owed', '--json', ...tiersOn(redis(), standby)]);
  const tiers = [
    { state: 'fresh', ttl: 'forever' },
    { state: null, debt: true, error: { code: 'UNREACHABLE' } },
  ];
  expect([code, JSON.parse(stdout)]).toMatchObject([4, { state: 'fresh', tiers }]);
  expect((await tierfall(['inspect', 'owed', '--tier', standby.url])).code).toBe(3);
});

test('an encrypted entry is inspected without its key, and its tags count as unknown', async () => {
  await onRedis({ codec: createCodec({ encryption: { keys: [randomBytes(32)] } }) }).set('sealed', 1, {
    tags: ['green'],
  });
  expect(await tierfall(['inspect', 'sealed', ...tiersOn(redis())])).toMatchObject({
    stdout: expect.stringMatching(/is fresh[\s\S]*green \(unknown\)/),
    stderr: expect.stringContaining('pass --config'),
  });
});

test('the versions of a memoized function count as its key, for every command', async () => {
  const cache = onRedis();
  for (const version of ['1', 'a"b']) await cache.memoize('price', (id) => id, { version })(7);
  const cli = (...args) => json(...args, '--namespace', 'memoize.price', ...tiersOn(redis()));
  expect(await cli('inspect', '[7]')).toMatchObject({
    state: 'fresh',
    tiers: [{ version: '1' }, { version: 'a"b' }],
  });
  expect([(await cli('keys')).keys, (await cli('namespaces')).namespaces]).toEqual([
    ['[7]'],
    [{ names: ['memoize.price'], keys: 1 }],
  ]);
  expect(
    (await tierfall(['get', '[7]', '--namespace', 'memoize.price', ...tiersOn(redis())])).stderr,
  ).toContain('only in versions');
  expect((await cli('delete', '[7]')).missing).toEqual([]);
  expect([(await cli('keys')).keys, (await cli('inspect', '[7]')).state]).toEqual([[], 'invalidated']);
});
