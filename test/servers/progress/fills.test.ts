// A fill is no write: where a tier cannot take it, nothing is deleted and nothing is owed.
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, vi } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const KEYS = someKeys(20);
const LARGE = 'x'.repeat(20_000);
const setRoom = (server, bytes) => server.send('config', 'set', 'maxmemory', bytes);
const debtsOf = (cache) => cache.health().reduce((sum, { debts }) => sum + debts, 0);

/** Each gives a function that makes one process's shared tier, which cannot keep the value. */
const CRAMPED = {
  async 'a full Redis'() {
    const { url } = owned(await startRedis('--maxmemory', '1'));
    return () => new RedisAdapter({ url, timeout: '10s' });
  },
  async 'a Redis for which the value is too large'() {
    const { url } = owned(await startRedis());
    return () => new RedisAdapter({ url, timeout: '10s', maxValueBytes: 1000 });
  },
  async 'a Memcached that refuses the value'() {
    const { address } = owned(await startMemcached('-I', '4k', '-o', 'slab_chunk_max=4096'));
    return () => new MemcachedAdapter({ servers: [address], timeout: '10s' });
  },
};

describe.each(Object.entries(CRAMPED))('above %s', (_, start) => {
  it.each([
    ['no tags', {}],
    ['a tag', { tags: ['red'] }],
    ['tags from the value', { tags: (_value, key) => [key] }],
  ])('four caches that make 2,000 reads of 20 keys with %s load each key once', async (_tags, options) => {
    const tier = await start();
    const caches = [1, 2, 3, 4].map(() => cacheOver([new MemoryAdapter(), tier()]).cache);
    await Promise.all(caches.map((cache) => cache.ready()));
    const loader = vi.fn(() => LARGE);
    for (let round = 0; round < 25; round++) {
      for (const cache of caches) await Promise.all(KEYS.map((key) => cache.getOrSet(key, loader, options)));
    }
    expect(loader).toHaveBeenCalledTimes(80);
  });
});

it.each([[['red']], [() => ['red']]])(
  'a value in memory alone outlasts the loss of the token of %s there',
  async (tags) => {
    const tier = await CRAMPED['a Redis for which the value is too large']();
    const [{ cache }, other] = [cacheOver([new MemoryAdapter(), tier()]), cacheOver([tier()]).cache];
    const loader = vi.fn(() => LARGE);
    await cache.set('sign', 1);
    await cache.getOrSet('key', loader, { tags });
    // A longer life for the tag is a message, and so is the delete behind it.
    await other.set('lasting', 1, { tags: ['red'], ttl: '30d' });
    await other.delete('sign');
    await until(async () => !(await cache.has('sign')));
    await cache.getOrSet('key', loader, { tags });
    expect(loader).toHaveBeenCalledTimes(1);
  },
);

describe('while the primary is down', () => {
  async function withPrimaryDown(prepare) {
    const servers = await twoRedis();
    const cache = servers.open({}, { maxDebts: 1000 });
    await prepare(cache, servers);
    const held = await servers.primary.keys();
    servers.proxy.cut();
    await until(() => stateOf(cache, 'primary') === 'down');
    const heal = () => servers.proxy.heal() ?? untilUp(cache);
    return { ...servers, cache, held, heal };
  }

  it.each([
    ['no tags', () => ({})],
    ['a new tag each', (key) => ({ tags: [key] })],
  ])('1,100 misses with %s leave no debt, and it keeps its 5,000 keys', async (_, optionsFor) => {
    const { cache, primary, held, heal } = await withPrimaryDown((cache) =>
      cache.setMany(someKeys(5000).map((key) => [key, 1])),
    );
    await Promise.all(someKeys(1100, 'new').map((key) => cache.getOrSet(key, () => 1, optionsFor(key))));
    expect(debtsOf(cache)).toBe(0);
    await heal();
    expect([held.length, await primary.keys()]).toEqual([5000, held]);
  });

  it('a loader that finds a stale entry’s row gone drops the entry, and leaves no debt', async () => {
    const options = { ttl: 1, staleIfError: '1h' };
    const { cache } = await withPrimaryDown((cache) => cache.getOrSet('key', () => 'stale', options));
    await until(async () => (await cache.getOrSet('key', () => undefined, options)) === undefined);
    await expect(cache.getOrSet('key', () => Promise.reject(new Error('db')), options)).rejects.toThrow('db');
    expect(debtsOf(cache)).toBe(0);
  });

  it('the stale entry that it keeps does not hide the standby’s newer one', async () => {
    const options = { ttl: 1, staleIfError: '1h' };
    const { cache, open, heal } = await withPrimaryDown((cache) =>
      cache.getOrSet('key', () => 'first', options),
    );
    await until(async () => (await cache.getOrSet('key', () => 'second', options)) === 'second');
    await heal();
    expect(await open().getOrSet('key', () => Promise.reject(new Error('db')), options)).toBe('second');
  });

  /** The primary has a token for the tag, which the standby and memory lack. */
  const withTokenOnPrimary = () =>
    withPrimaryDown(async (_cache, { primary, open }) =>
      open({ redis: [primary.url] }).set('early', 1, { tags: ['red'] }),
    );

  it('a token that a load makes on the standby gives way to the primary’s, so the caches agree', async () => {
    const { cache, open, heal } = await withTokenOnPrimary();
    const loader = vi.fn(() => 1);
    await cache.getOrSet('during', () => 1, { tags: ['red'] });
    await heal();
    for (const one of [cache, open()]) await one.getOrSet('later', loader, { tags: ['red'] });
    expect([loader.mock.calls.length, await cache.get('early')]).toEqual([1, 1]);
  });

  it('a tagged set is still read once the primary is back with another token', async () => {
    const { cache, open, heal } = await withTokenOnPrimary();
    await cache.getOrSet('during', () => 1, { tags: ['red'] });
    await cache.set('key', 'written', { tags: ['red'] });
    await heal();
    expect(await open().get('key')).toBe('written');
  });
});

it('caches that each made a token while Redis was full share their loads once it has room', async () => {
  const { primary, open } = await twoRedis();
  const caches = [open({ redis: [primary.url] }), open({ redis: [primary.url] })];
  const loadInEach = async (key) => {
    const loader = vi.fn(() => 1);
    for (const cache of [...caches, ...caches]) await cache.getOrSet(key, loader, { tags: ['red'] });
    return loader.mock.calls.length;
  };
  await Promise.all(caches.map((cache) => cache.ready()));
  await setRoom(primary, 1);
  expect(await loadInEach('early')).toBe(2);
  await setRoom(primary, 0);
  expect(await loadInEach('later')).toBe(1);
});

it('an invalidation reaches what another cache has loaded while Redis is full', async () => {
  const { primary, open } = await twoRedis();
  const [cache, other] = [open({ redis: [primary.url] }), open({ redis: [primary.url] })];
  await Promise.all([cache.ready(), other.ready()]);
  await setRoom(primary, 1);
  await cache.getOrSet('early', () => 'old', { tags: ['red'] });
  await cache.getOrSet('late', () => other.deleteByTag('red').then(() => 'old'), { tags: () => ['red'] });
  await expect.poll(() => cache.getMany(['early', 'late'])).toEqual([undefined, undefined]);
});

it('with no memory above a full Redis, tagged calls share a load until the tag is invalidated', async () => {
  const [{ cache }, loader] = [cacheOver([(await CRAMPED['a full Redis']())()]), new HeldLoader()];
  const tenCalls = async () => {
    const calls = [];
    while (calls.push(cache.getOrSet('key', loader.load, { tags: ['red'] })) < 10) await cache.get('none');
    for (let reads = 0; reads < 3; reads++) await cache.get('none');
    return calls;
  };
  const early = await tenCalls();
  await cache.deleteByTag('red');
  const late = await tenCalls();
  expect(loader.runs).toHaveLength(2);
  loader.runs[0].resolve('old');
  loader.runs[1].resolve('new');
  expect([new Set(await Promise.all(early)), new Set(await Promise.all(late))]).toEqual([
    new Set(['old']),
    new Set(['new']),
  ]);
});

it('a full standby records the primary’s debt', async () => {
  const { standby, proxy, open } = await twoRedis();
  const writer = open();
  await writer.set('key', 'old');
  await setRoom(standby, 1);
  proxy.cut();
  await writer.delete('key');
  await writer.close();
  proxy.heal();
  expect(await open().get('key')).toBeUndefined();
});

it('a third-party tier that rejects a fill owes nothing, and keeps what it had', async () => {
  const tier = new FaultyAdapter();
  const { cache } = cacheOver([new MemoryAdapter(), tier]);
  tier.fail('set');
  await cache.getOrSet('key', () => 1);
  expect([debtsOf(cache), tier.calls.filter(({ operation }) => operation === 'delete')]).toEqual([0, []]);
});

it('a forced load that Redis cannot take is a write, and removes the older entry there', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ redis: [primary.url] });
  await cache.set('key', 'old');
  await setRoom(primary, 1);
  await cache.getOrSet('key', () => 'new', { force: true });
  expect([await cache.get('key'), await primary.keys()]).toEqual(['new', []]);
});
