// A lone Redis adds to a counter by itself. Each case must end as it does under the lock, which memory alone uses.

import { createCodec } from '@tierfall/core';
import { RedisAdapter } from '@tierfall/redis';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { forAllTests, gate, owned } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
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
