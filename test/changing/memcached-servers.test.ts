// A Memcached tier whose servers die, fill up with connections, and change.
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startMemcached } from '#support/memcached';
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

it('the documented change of the list gives no old value and no code twice, at any step', async () => {
  const servers = await startThree();
  const old = (options?) => tierOn(servers.slice(0, 2), options);
  const next = (options?) => tierOn(servers, { name: 'memcached-2', prefix: 'tierfall-2:', ...options });
  const DEPLOYS = [
    () => [old()],
    () => [old(), next({ maxTTL: 1 })],
    () => [old({ maxTTL: 1 }), next()],
    () => [next()],
  ];
  const keys = KEYS.slice(0, 60);
  const write = (cache, value) => cache.setMany(keys.map((key) => [key, value]));

  for (const step of [1, 2, 3]) {
    const processes = [cacheOver(DEPLOYS[step - 1]()), cacheOver(DEPLOYS[step]())];
    const [before, after] = processes.map(({ cache }) => cache);
    if (step === 3) {
      await cacheOver([old()]).cache.clear();
      expect(await before.getMany(keys)).not.toContain('left by step 1');
    }
    for (const [one, other] of [
      [before, after],
      [after, before],
    ]) {
      for (const change of [() => one.deleteMany(keys), () => write(one, 'new'), () => one.clear()]) {
        await write(other, 'old');
        await change();
        await expect
          .poll(async () => [...(await one.getMany(keys)), ...(await other.getMany(keys))], { timeout: 100 })
          .not.toContain('old');
      }
      await write(one, 'code');
      const takers = await Promise.all(keys.map((key) => Promise.all([one.take(key), other.take(key)])));
      expect(takers.filter((pair) => pair.every(Boolean))).toEqual([]);
      expect(takers.flat().filter(Boolean).length).toBe(keys.length);
    }
    await write(before, `left by step ${step - 1}`);
    expect(processes.flatMap(({ warnings }) => warnings)).toEqual([]);
    await Promise.all([before.close(), after.close()]);
  }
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
