// A lone Redis adds to a counter by itself. Each case must end as it does under the lock, which memory alone uses.

import { createCodec } from '@tierfall/core';
import { RedisAdapter } from '@tierfall/redis';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { forAllTests, gate, owned } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { masterOfSlot, startCluster } from '#support/redis-groups';
import { Resharding } from '#support/resharding';
import { until } from '#support/until';

const redis = forAllTests(startRedis);
let prefixes = 0;

/** Returns a function that opens one more cache on the same keys. */
function sharedKeys(tier = {}) {
  const prefix = `counting${prefixes++}:`;
  return (options, more) =>
    owned(
      layeredCache({ redis: [{ url: redis().url, prefix, ...tier, ...more }], timeout: 10_000 }, options),
    );
}

it('any calls end as they do in memory alone', async () => {
  stopClock();
  const number = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.maxSafeInteger(),
    fc.constantFrom(0.5, -0, 999_999_999_999_999),
  );
  const ttl = fc.constantFrom('1h', '2h', Infinity);
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constant('increment'), number, ttl) },
    fc.tuple(
      fc.constant('set'),
      fc.oneof(number, fc.constantFrom('5', null, [1])),
      fc.record({ ttl, tags: fc.constantFrom([], ['red']) }),
    ),
    fc.tuple(fc.constant('delete')),
  );
  const caches = [
    cacheOver([new RedisAdapter({ url: redis().url, timeout: '10s' })]).cache,
    cacheOver().cache,
  ];
  let runs = 0;
  const property = fc.asyncProperty(fc.array(fc.array(step)), async (bursts) => {
    const key = `key${++runs}`;
    const play = async (cache) => {
      const results = [];
      for (const burst of bursts) {
        results.push(
          await Promise.all(
            burst.map(([call, ...rest]) => cache[call](key, ...rest).catch(({ code }) => code)),
          ),
        );
        const { value, ttl } = await cache.lookup(key);
        results.push([value, ttl]);
      }
      return results;
    };
    expect(await play(caches[0])).toEqual(await play(caches[1]));
  });
  await fc.assert(property, { seed: 29, numRuns: 60 });
});

it('the key keeps its expiry on the server, and one that has expired starts anew', async () => {
  const moveClock = stopClock();
  const cache = sharedKeys({ prefix: 'expiry:' })();
  await cache.increment('n', 5, '1h');
  await cache.increment('n', 1, '5h');
  expect(await redis().send('pttl', 'expiry:n')).toBeGreaterThan(3_000_000);
  expect(await redis().send('pttl', 'expiry:n')).toBeLessThanOrEqual(3_600_000);
  moveClock(3_600_000);
  expect(await cache.increment('n', 1, '5h')).toEqual({ value: 1, ttl: 18_000_000 });
  expect(await redis().send('pttl', 'expiry:n')).toBeGreaterThan(17_000_000);
});

it('a counter from a process with no maxTTL is cut to this one’s', async () => {
  const open = sharedKeys();
  await open().increment('n', 1, '5h');
  expect((await open({}, { maxTTL: '1h' }).increment('n')).value).toBe(2);
  expect((await open().lookup('n')).ttl).toBeLessThanOrEqual(3_600_000);
});

it.each([
  ['encryption', createCodec({ encryption: { keys: [Buffer.alloc(32, 1)] } })],
  [
    'a codec of the user’s',
    { encode: (value) => value.toString(16), decode: (text) => Number.parseInt(text, 16) },
  ],
])('under %s it counts rightly', async (_codec, codec) => {
  const cache = sharedKeys()({ codec });
  for (let count = 1; count < 20; count++) expect((await cache.increment('n')).value).toBe(count);
});

it('it waits for another cache’s update, and voids a load', async () => {
  const open = sharedKeys();
  const [one, other] = [open(), open()];
  const [updated, loaded] = [gate(), gate()];
  const [change, loader] = [vi.fn(() => updated), vi.fn(() => loaded)];
  const calls = [one.update('updated', change), one.getOrSet('loaded', loader)];
  await until(() => change.mock.calls.length > 0 && loader.mock.calls.length > 0);

  const waiting = other.increment('updated');
  expect((await other.increment('loaded')).value).toBe(1);
  updated.open(10);
  loaded.open(10);
  await Promise.all(calls);
  expect([(await waiting).value, change.mock.calls.length, await open().get('loaded')]).toEqual([11, 1, 1]);
});

it('it reaches the memory of this cache and of others', async () => {
  const open = sharedKeys();
  const caches = [open(), open()];
  await caches[0].set('n', 1);
  await caches[1].get('n');
  await caches[0].increment('n');
  expect(await caches[0].get('n')).toBe(2);
  await expect.poll(() => caches[1].get('n')).toBe(2);
});

it('an entry that is kept as stale for ever counts as missing', async () => {
  const [moveClock, cache] = [stopClock(), sharedKeys()()];
  await cache.getOrSet('n', () => 100, { ttl: '1m', staleIfError: Infinity });
  moveClock(60_000);
  expect(await cache.increment('n', 1, '1h')).toEqual({ value: 1, ttl: 3_600_000 });
});

it.each(['tf1 - 0 t3\n007', 'tf1 -5 0 t1\n7', 'tf1 1-2 0 t1\n7', 'tf1 - 0 t2\n7'])(
  'the damaged entry %j rejects the call, and stays as it is',
  async (stored) => {
    await redis().send('set', 'damaged:n', stored);
    const counting = sharedKeys({ prefix: 'damaged:' })().increment('n');
    await expect(counting).rejects.toMatchObject({ failures: [{ error: { code: 'BAD_ENTRY' } }] });
    expect(await redis().send('get', 'damaged:n')).toBe(stored);
  },
);

it('on a cluster, a call whose mark cannot be raised is not counted twice', async () => {
  const { nodes, masters } = owned(await startCluster());
  const cache = owned(layeredCache({ redis: [{ cluster: { nodes } }], timeout: 10_000 }));
  await cache.increment('{a}warm');
  const at = masterOfSlot(await masters[0].send('cluster', 'keyslot', 'tierfall:{a}warm'));
  const [home, other] = [masters[at], masters[(at + 1) % 3]];
  // A move that was given up half way: each of the two masters sends the marks' slot on to the other.
  const [marks] = await home.send('keys', '*~marks*');
  const [slot, resharding] = [
    await home.send('cluster', 'keyslot', marks),
    owned(new Resharding(home, other)),
  ];
  await resharding.begin(slot);
  await resharding.moveKeys(slot);
  await other.send('cluster', 'setslot', slot, 'stable');

  const outcomes = await Promise.allSettled([cache.increment('{a}p'), cache.increment('{a}q')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  for (const key of 'pq') expect(await home.send('get', `tierfall:{a}${key}`)).toMatch(/\n1$/);
});
