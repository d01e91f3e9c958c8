import { createCodec } from '@tierfall/core';
import { describe, expect, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';

/** A cache whose every Redis stands behind a proxy. A busy machine times none of them out. */
async function behindProxies(count, memory, options = {}) {
  const servers = await Promise.all(Array.from({ length: count }, () => startRedis().then(owned)));
  const proxies = await Promise.all(servers.map((server) => FaultyProxy.before(server).then(owned)));
  const open = (places) =>
    owned(layeredCache({ redis: places.map(({ url }) => url), memory, timeout: 10_000 }, options));
  const cache = open(proxies);
  // The first use of a script takes a round trip more.
  await cache.getOrSet('warm', () => 1);

  /** The longest chain of requests in which each was sent after the answer to the one before. */
  async function chainOf(call) {
    let answered = 0;
    for (const proxy of proxies) {
      let asked = 0;
      proxy.onTraffic = (isRequest, bytes) => {
        if (!isRequest) answered = Math.max(answered, asked);
        else if (!/~probe|hscan/.test(bytes.toString()) || /key:/.test(bytes.toString()))
          asked = answered + 1;
      };
    }
    await call();
    return answered;
  }

  /** A heartbeat or a slow server can lengthen a chain, and nothing shortens one. So the least of some is exact. */
  async function roundTrips(call, prepare = (_key) => {}) {
    const counts = [];
    for (const key of ['key:1', 'key:2', 'key:3', 'key:4']) {
      await prepare(key);
      counts.push(await chainOf(() => call(key)));
    }
    return Math.min(...counts);
  }
  return { cache, servers, roundTrips, other: () => open(servers) };
}

describe.each([
  ['one Redis', 1, false, 2],
  ['memory over one Redis', 1, true, 2],
  ['two Redis', 2, false, 3],
  ['memory over two Redis', 2, true, 3],
])('on %s', (_layout, count, memory, expected) => {
  const tagOf = (key) => ({ tags: [`tag of ${key}`] });

  it.each([
    ['no tags', () => {}, () => ({})],
    ['a new tag', () => {}, tagOf],
    ['a tag in use', (cache, key) => cache.set('another', 1, tagOf(key)), tagOf],
    [
      'an entry whose tag was invalidated',
      async (cache, key) => {
        await cache.set(key, 'old', tagOf(key));
        await cache.deleteByTag(...tagOf(key).tags);
      },
      tagOf,
    ],
    [
      'an entry whose tag was invalidated and used again',
      async (cache, key) => {
        await cache.set(key, 'old', tagOf(key));
        await cache.deleteByTag(...tagOf(key).tags);
        await cache.set('another', 1, tagOf(key));
      },
      tagOf,
    ],
  ])(`a miss with %s takes ${expected} round trips, and is stored`, async (_case, prepare, optionsFor) => {
    const { cache, roundTrips, other } = await behindProxies(count, memory);
    const miss = (key) => cache.getOrSet(key, () => 'loaded', optionsFor(key));
    expect(await roundTrips(miss, (key) => prepare(cache, key))).toBe(expected);
    expect(await other().getMany(['key:1', 'key:4'])).toEqual(['loaded', 'loaded']);
  });

  it(`ten callers who miss together, on ten keys with a new tag, take ${expected} too`, async () => {
    const { cache, roundTrips } = await behindProxies(count, memory);
    const loader = vi.fn((keys) => keys);
    const keysOf = (key) => Array.from({ length: 10 }, (_, index) => `${key}:${index}`);
    const misses = (key) =>
      Promise.all(keysOf(key).map(() => cache.getOrSetMany(keysOf(key), loader, tagOf(key))));
    expect(await roundTrips(misses)).toBe(expected);
    expect(loader).toHaveBeenCalledTimes(4);
  });

  it.each([
    ['a hit', () => ({})],
    ['a tagged hit', tagOf],
  ])('%s in Redis takes one', async (_case, optionsFor) => {
    const { cache, roundTrips, other } = await behindProxies(count, memory);
    const writer = other();
    const hit = async (key) =>
      expect(await cache.getOrSet(key, () => 'loaded', optionsFor(key))).toBe('stored');
    expect(await roundTrips(hit, (key) => writer.set(key, 'stored', optionsFor(key)))).toBe(1);
  });
});

it.each([
  [1, 1],
  [2, 3],
])('a set on %i Redis takes %i, and so do thirty on one key', async (count, expected) => {
  const { cache, roundTrips } = await behindProxies(count, false);
  expect(await roundTrips((key) => cache.set(key, 1))).toBe(expected);
  const many = (key) => Promise.all(Array.from({ length: 30 }, (_, value) => cache.set(key, value)));
  expect(await roundTrips(many)).toBe(expected);
  expect(await cache.get('key:1')).toBe(29);
});

it('hits on a large value skip the script, and once it is gone it is loaded again', async () => {
  const { cache, servers } = await behindProxies(1, false);
  const [large, loader] = ['x'.repeat(100_000), vi.fn(() => large)];
  for (const _ of ['a miss', 'the first hit']) await cache.getOrSet('key', loader);
  await servers[0].send('config', 'resetstat');
  for (let hits = 0; hits < 50; hits++) expect(await cache.getOrSet('key', loader)).toBe(large);
  expect(await servers[0].count('evalsha')).toBeLessThan(25);
  await servers[0].send('del', 'tierfall:key');
  await cache.getOrSet('key', loader);
  expect([await cache.get('key'), loader.mock.calls.length]).toEqual([large, 2]);
});

it('a server that is out of memory answers a hit with no warning, and a miss from the loader', async () => {
  const warnings = [];
  const { cache, servers } = await behindProxies(1, false, {
    onWarning: (warning) => warnings.push(warning),
  });
  await cache.set('plain', 'stored');
  await cache.set('tagged', 'stored', { tags: ['red'] });
  await servers[0].send('config', 'set', 'maxmemory', 1);
  const call = (key, tags) => cache.getOrSet(key, () => 'loaded', { tags });
  const results = await Promise.all([call('missing'), call('plain'), call('tagged', ['red'])]);
  expect(results).toEqual(['loaded', 'stored', 'stored']);
  expect(warnings).toMatchObject([{ key: 'missing', failures: [{ error: { code: 'REFUSED' } }] }]);
});

it('where Redis cannot read a tag, an invalidated entry is loaded anew all the same, in one round trip more', async () => {
  const codec = createCodec({ encryption: { keys: [Buffer.alloc(32, 1)] } });
  const { cache, roundTrips } = await behindProxies(1, false, { codec });
  const prepare = async (key) => {
    await cache.set(key, 'old', { tags: ['red'] });
    await cache.deleteByTag('red');
    await cache.set('another', 1, { tags: ['red'] });
  };
  expect(await roundTrips((key) => cache.getOrSet(key, () => 'loaded', { tags: ['red'] }), prepare)).toBe(3);
  expect(await cache.get('key:4')).toBe('loaded');
});

it.each([
  [1, 1],
  [2, 5],
])('an increment on %i Redis takes %i', async (count, expected) => {
  const { cache, roundTrips } = await behindProxies(count, true);
  expect(await roundTrips((key) => cache.increment(key))).toBe(expected);
});

it('four caches that count on one Redis together never wait for each other', async () => {
  const { servers, other } = await behindProxies(1, true);
  const caches = [other(), other(), other(), other()];
  await Promise.all(caches.map((cache) => cache.increment('warm')));
  const before = await servers[0].count('set');
  const counts = [];
  const count = async (cache) => {
    for (let call = 0; call < 100; call++) counts.push((await cache.increment('key')).value);
  };
  await Promise.all(caches.map(count));
  expect(counts.sort((one, another) => one - another)).toEqual(
    Array.from({ length: 400 }, (_, at) => at + 1),
  );
  // A lock would be a second write for each.
  expect((await servers[0].count('set')) - before).toBe(400);
});
