// A Memcached tier whose servers die, fill up with connections, and change.
import { randomUUID } from 'node:crypto';
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { forAllTests, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { cacheOver, stall } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const KEYS = someKeys(300);
const startThree = () => Promise.all([1, 2, 3].map(() => startMemcached().then(owned)));
const tierOn = (servers, options?) =>
  new MemcachedAdapter({
    name: 'memcached',
    servers: servers.map(({ address }) => address),
    timeout: '10s',
    ...options,
  });
const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));

describe('after a clear() that missed one of three servers', () => {
  it('only that server’s keys are loaded again and again', async () => {
    const servers = await startThree();
    const caches = [1, 2].map(() => cacheOver([tierOn(servers)]).cache);
    await setAll(caches[0], 'old');
    await servers[0].kill();
    const share = (await Promise.allSettled(KEYS.map((key) => caches[1].get(key)))).filter(
      ({ reason }) => reason,
    ).length;
    await caches[0].clear().catch(() => {});
    const loadsOf = async (cache) => {
      const loader = vi.fn(() => 'new');
      expect(await Promise.all(KEYS.map((key) => cache.getOrSet(key, loader)))).not.toContain('old');
      return loader.mock.calls.length;
    };
    expect(await loadsOf(caches[0])).toBe(KEYS.length);

    // Each second, the caches probe their servers, and try to pay their debts.
    const probes = await servers[1].count('get_misses');
    await until(async () => (await servers[1].count('get_misses')) >= probes + 4);
    expect([await loadsOf(caches[0]), await loadsOf(caches[1])]).toEqual([share, share]);
    expect(stateOf(caches[0], 'memcached')).toBe('repairing');
  });

  it('every process uses the others, and none reads an old value when it is back', async () => {
    const [servers, { url }] = [await startThree(), owned(await startRedis())];
    const open = () =>
      cacheOver([tierOn(servers, { timeout: 500 }), new RedisAdapter({ url, timeout: '10s' })]).cache;
    const writer = open();
    await setAll(writer, 'old');
    servers[0].freeze();
    await writer.clear();
    await writer.close();

    const cache = open();
    const servedByMemcached = async () => {
      expect(await Promise.all(KEYS.map((key) => cache.getOrSet(key, () => 'new')))).not.toContain('old');
      return (await Promise.all(KEYS.map((key) => cache.lookup(key)))).filter(
        ({ tier }) => tier === 'memcached',
      ).length;
    };
    await expect.poll(servedByMemcached).toBeGreaterThan(150);
    servers[0].thaw();
    await until(async () => (await servedByMemcached()) > 0 && stateOf(cache, 'memcached') === 'up');
    await untilUp(cache);
    expect(await open().getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
  });
});

describe('processes with one prefix', () => {
  const codesOf = ({ warnings }) => warnings.map(({ failures }) => failures[0].error.code);

  it('all warn once while their lists differ, and show that in health() until it is over', async () => {
    const servers = await startThree();
    const olds = [1, 2, 3].map(() => cacheOver([tierOn(servers.slice(0, 2))]));
    await Promise.all(olds.map(({ cache }) => cache.get('key')));
    const fresh = cacheOver([tierOn(servers)]);
    await fresh.cache.get('key');
    await expect.poll(() => [...olds, fresh].map(codesOf)).toEqual(Array(4).fill(['SERVERS_DIFFER']));
    expect(fresh.cache.health()).toMatchObject([{ state: 'up', error: { code: 'SERVERS_DIFFER' } }]);

    await Promise.all(olds.map(({ cache }) => cache.close()));
    await until(() => fresh.cache.get('key').then(() => !fresh.cache.health()[0].error));
    expect(codesOf(fresh)).toEqual(['SERVERS_DIFFER']);
  });

  it('do not warn of one server under two names', async () => {
    const server = owned(await startMemcached());
    const caches = [server, { address: `localhost:${server.port}` }].map((one) => cacheOver([tierOn([one])]));
    await Promise.all(caches.map(({ cache }) => cache.ready()));
    await until(async () => (await server.count('get_hits')) >= 4);
    expect(caches.flatMap(codesOf)).toEqual([]);
  });

  it('do not warn of a list in another order, or of one with another prefix', async () => {
    const servers = await startThree();
    const tiers = [
      tierOn(servers),
      tierOn(servers.toReversed()),
      tierOn(servers.slice(1), { prefix: 'other:' }),
    ];
    const caches = tiers.map((tier) => cacheOver([tier]));
    await Promise.all(caches.map(({ cache }) => cache.ready()));
    await until(async () => (await servers[1].count('get_hits')) >= 6);
    expect(caches.flatMap(codesOf)).toEqual([]);
  });
});

describe.each([1, 2, 3, 4])('while deploy %i of the documented change of the list rolls out', (step) => {
  const keys = KEYS.slice(0, 30);
  const write = (cache, value, options?) =>
    cache.setMany(
      keys.map((key) => [key, value]),
      options,
    );
  const onEach = (call) => Promise.all(keys.map(call));
  const three = forAllTests(async () => {
    const servers = await Promise.all([1, 2, 3].map(() => startMemcached()));
    return Object.assign(servers, { close: () => Promise.all(servers.map((server) => server.close())) });
  });

  /** Runs the work with an old process and a new one, each way round. */
  async function eachWay(work) {
    const prefix = randomUUID();
    const old = (deleteOnly?) => tierOn(three().slice(0, 2), { prefix: `${prefix}:`, deleteOnly });
    const next = (deleteOnly?) =>
      tierOn(three(), { name: 'memcached-2', prefix: `${prefix}-2:`, deleteOnly });
    const deploys = [
      () => [old()],
      () => [old(), next(true)],
      () => [old(), next()],
      () => [old(true), next()],
      () => [next()],
    ];
    const processes = [step - 1, step].map((one) => cacheOver(deploys[one]()));
    const caches = processes.map(({ cache }) => cache);
    await work(...caches);
    await work(...caches.toReversed());
    expect(processes.flatMap(({ warnings }) => warnings)).toEqual([]);
  }

  it.each([
    ['delete', (cache) => cache.deleteMany(keys), undefined],
    ['set', (cache) => write(cache, 'new'), 'new'],
    ['deleteByTag', (cache) => cache.deleteByTag('red'), undefined],
    ['clear', (cache) => cache.clear(), undefined],
    ['setTTL', (cache) => onEach((key) => cache.setTTL(key, '9h')), 'old'],
  ])('each process sees the other’s %s', (_, change, value) =>
    eachWay(async (one, other) => {
      await write(other, 'old', { tags: ['red'] });
      await change(one);
      expect([await other.getMany(keys), await one.getMany(keys)]).toEqual(
        Array(2).fill(keys.map(() => value)),
      );
    }),
  );

  it('a code is taken once, and a counter neither loses a step nor repeats one', () =>
    eachWay(async (one, other) => {
      await write(one, 'code');
      const takers = await onEach(async (key) => [
        ...(await Promise.all([other.take(key), one.take(key)])),
        await one.take(key),
      ]);
      expect(takers.map((taken) => taken.filter(Boolean))).toEqual(keys.map(() => ['code']));

      const counts = [];
      for (const cache of [one, other, one]) counts.push((await cache.increment('count')).value);
      expect([counts, await other.take('count')]).toEqual([[1, 2, 3], 3]);
    }));
});

it('a tag that only the old list holds is agreed on while deploy 3 rolls out', async () => {
  const [first, second] = await startThree();
  const old = (deleteOnly?) => tierOn([first], { deleteOnly });
  const next = () => tierOn([second], { name: 'memcached-2' });
  await cacheOver([old()]).cache.set('first', 1, { tags: ['red'], ttl: '9h' });
  const caches = [cacheOver([old(), next()]).cache, cacheOver([old(true), next()]).cache];
  const wins = [];
  for (const turn of [1, 0, 1, 0]) wins.push((await caches[turn].add('once', 1, { tags: ['red'] })).added);
  expect(wins).toEqual([true, false, false, false]);
});

describe('a delete-only tier stands in for no other', () => {
  async function besideDeleteOnly(...args) {
    const [old, next] = [owned(await startMemcached()), owned(await startMemcached(...args))];
    const proxy = owned(await FaultyProxy.before(next));
    return { proxy, ...cacheOver([tierOn([old], { deleteOnly: true }), tierOn([proxy], { name: 'next' })]) };
  }

  it('a write that it alone took has failed', async () => {
    const { cache } = await besideDeleteOnly('-I', '4k', '-o', 'slab_chunk_max=4096');
    await expect(cache.set('key', 'x'.repeat(5000))).rejects.toMatchObject({ failures: [{ tier: 'next' }] });
  });

  it('the other stays in use when it is slow', async () => {
    const { cache, proxy } = await besideDeleteOnly();
    await cache.set('key', 'value');
    proxy.delay(60);
    // A tier that has a stand-in is out within 3 s, and these reads take longer.
    for (let reads = 0; reads < 30; reads++) expect(await cache.get('key')).toBe('value');
  });
});

it('the look at the list, after a pause, does not take a closed connection for an outage', async () => {
  const server = owned(await startMemcached('-o', 'idle_timeout=1'));
  const adapter = owned(tierOn([server]));
  await adapter.set('key', 'value');
  stall(3500);
  await until(async () => (await server.count('idle_kicks')) > 0);
  expect(await adapter.get('key')).toBe('value');
});

it.each([
  ['Memcached', () => startMemcached('-c', '40'), (server) => tierOn([server]), /too many connections/],
  [
    'Redis',
    () => startRedis('--maxclients', '4'),
    ({ url }) => new RedisAdapter({ url }),
    /max number of clients/,
  ],
])('at the connection limit of %s, the error says so', async (_, start, adapterOn, message) => {
  const server = owned(await start());
  let error: Error | undefined;
  while (error === undefined)
    error = await owned(adapterOn(server))
      .get('key')
      .catch((thrown) => thrown);
  expect(error.message).toMatch(message);
});
