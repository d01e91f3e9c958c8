// A Redis at its maxmemory.
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { owned, someKeys, untilUp } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';

const LIMIT = 5_000_000;
const VALUE = 'x'.repeat(4000);
const HOUR = 3_600_000;
const tierOn = ({ url }, options?) => new RedisAdapter({ url, timeout: '10s', ...options });
const makeFull = (server) => server.send('config', 'set', 'maxmemory', 1);
const statOf = async (server, name) =>
  Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(await server.send('info'))[1]);

describe.each([
  ['', []],
  [' that forbids TIME', ['--user', 'default', 'on', 'nopass', '~*', '&*', '+@all', '-time']],
])('a full server%s', (_, args) => {
  it.each([
    ['a delete', (adapter, key) => adapter.delete(key)],
    ['a setTTL', (adapter) => adapter.setTTL('kept', '1h')],
  ])('keeps to its limit when each script starts with %s', async (_call, first) => {
    const server = owned(await startRedis('--maxmemory', `${LIMIT}`, ...args));
    const adapter = owned(tierOn(server));
    await adapter.set('kept', 1);
    for (let round = 0; round < 500; round++) {
      const sets = () => someKeys(9, `${round}`).map((key) => adapter.set(key, VALUE).catch(() => {}));
      await Promise.all([first(adapter, `gone:${round}`), ...sets()]);
    }
    expect(await statOf(server, 'used_memory')).toBeLessThan(1.1 * LIMIT);
  });

  it('takes the delete in a script whose sets it refuses, wherever that stands', async () => {
    const server = owned(await startRedis(...args));
    const adapter = owned(tierOn(server));
    await Promise.all(['a', 'b', 'c'].map((key) => adapter.set(key, 'old')));
    await makeFull(server);
    const set = (key) => adapter.set(key, 'new').catch(({ code }) => code);
    const calls = [adapter.delete('a'), set('a'), set('b'), adapter.delete('b'), set('x'), adapter.get('c')];
    const waiting = [adapter.get('a'), adapter.delete('c'), set('c')];
    const outcomes = await Promise.all([...calls, ...waiting]);
    expect([outcomes.filter((outcome) => outcome === 'REFUSED').length, await server.keys()]).toEqual([
      4,
      [],
    ]);
  });

  it('lets a value be taken, and keeps a counter that it cannot raise', async () => {
    const server = owned(await startRedis(...args));
    const { cache } = cacheOver([tierOn(server)]);
    await cache.setMany([
      ['code', 'secret'],
      ['count', 1],
    ]);
    await makeFull(server);
    await expect(cache.increment('count')).rejects.toThrow(/OOM/);
    expect([await cache.take('code'), await cache.getMany(['code', 'count'])]).toEqual([
      'secret',
      [undefined, 1],
    ]);
  });

  it('keeps an entry to which setTTL gives a longer life, and its tag', async () => {
    const server = owned(await startRedis(...args));
    const { cache, warnings } = cacheOver([tierOn(server)]);
    await cache.set('key', 'value', { ttl: '1m', tags: ['red'] });
    await makeFull(server);
    await cache.setTTL('key', '5h');
    expect([await cache.get('key'), warnings]).toEqual(['value', []]);
    for (const key of await server.keys()) expect(await server.send('pttl', key)).toBeGreaterThan(4 * HOUR);
  });
});

it('a key deleted while the primary is down and the standby is full stays deleted after the writer has closed', async () => {
  const { standby, proxy, open } = await twoRedis();
  const writer = open();
  await writer.set('key', 'old');
  await makeFull(standby);
  proxy.cut();
  await writer.delete('key');
  await writer.close();
  proxy.heal();
  expect(await open().get('key')).toBeUndefined();
});

it('a full standby keeps few debts, and one in the place of more', async () => {
  const { standby, proxy, open } = await twoRedis();
  const writer = open({ timeout: 10_000 });
  await writer.set('key:0', 'old');
  await makeFull(standby);
  proxy.cut();
  await writer.deleteMany(someKeys(12_000));
  await writer.close();
  expect(await standby.send('hlen', 'tierfall:~debts:primary')).toBeLessThanOrEqual(5000);
  proxy.heal();
  expect(await open().get('key:0')).toBeUndefined();
});

it('a lease is kept for as long as its entry would be, and for a day at the most', async () => {
  const server = owned(await startRedis());
  const { cache } = cacheOver([tierOn(server)]);
  const leaseTTL = (ttl) => cache.getOrSet(ttl, () => server.send('ttl', `tierfall:${ttl}`), ttl);
  expect(await Promise.all(['30d', '10s', '2h'].map(leaseTTL))).toEqual(
    [86_400, 60, 7200].map((seconds) => expect.closeTo(seconds, -1.5)),
  );
});

it('a lease that was taken before the server filled up is released', async () => {
  const server = owned(await startRedis());
  const { cache } = cacheOver([tierOn(server)]);
  await cache.set('key', 'kept');
  await cache.update('key', () => makeFull(server).then(() => undefined));
  expect(await server.send('get', 'tierfall:key')).toMatch(/^tf1 .*"kept"$/s);
});

async function filled(policy) {
  const server = owned(await startRedis('--maxmemory', `${LIMIT}`, '--maxmemory-policy', policy));
  const { cache } = cacheOver([tierOn(server)]);
  let round = 0;
  const press = (count) =>
    cache
      .setMany(
        someKeys(count, `${round++}`).map((key) => [key, VALUE]),
        '2h',
      )
      .catch(() => {});
  return { server, cache, press };
}

describe.each([
  'noeviction',
  ...['lru', 'lfu', 'random'].flatMap((way) => [`allkeys-${way}`, `volatile-${way}`]),
  'volatile-ttl',
])('at maxmemory under %s', (policy) => {
  it('no call gives an old value, and what removes works', async () => {
    const { server, cache, press } = await filled(policy);
    const ends = (call) => call.catch(() => 'refused');
    // Each ends in the values that its key may then have, beside none.
    const CALLS = {
      set: (key) => ends(cache.set(key, 2)).then(() => [2]),
      delete: (key) => cache.delete(key).then(() => []),
      deleteByTag: (key) => cache.deleteByTag(key).then(() => []),
      setTTL: (key) => cache.setTTL(key, '3h').then(() => [1]),
      getOrSet: (key) => cache.getOrSet(key, () => 1).then(() => [1]),
      force: (key) => cache.getOrSet(key, () => 2, { force: true }).then(() => [2]),
      take: (key) => cache.take(key).then(() => []),
      increment: (key) => ends(cache.increment(key)).then((sum) => [sum === 'refused' ? 1 : sum.value]),
      add: (key) => ends(cache.add(key, 2)).then(({ added }) => [added ? 2 : 1]),
      update: (key) => ends(cache.update(key, () => 2)).then((value) => [value === 'refused' ? 1 : 2]),
    };
    for (const name of Object.keys(CALLS)) await cache.set(name, 1, { tags: [name], ttl: '2h' });
    await cache.namespace('shelf').set('key', 1, '2h');
    for (const [name, call] of Object.entries(CALLS)) {
      await press(name === 'set' ? 1200 : 50);
      const allowed = await call(name);
      expect([undefined, ...allowed], name).toContain(await cache.get(name));
    }
    await cache.namespace('shelf').clear();
    expect(await cache.namespace('shelf').get('key')).toBeUndefined();
    expect(await statOf(server, 'used_memory')).toBeLessThan(1.1 * LIMIT);
  });
});

it('under volatile-ttl, leases outlast older entries, so loads are stored', async () => {
  const { server, cache, press } = await filled('volatile-ttl');
  await press(1500);
  const evicted = await statOf(server, 'evicted_keys');
  const keys = someKeys(50, 'loaded');
  let pressing: Promise<unknown>;
  const loader = () => {
    pressing ??= press(200);
    return pressing.then(() => 'value');
  };
  await Promise.all(keys.map((key) => cache.getOrSet(key, loader, '2h')));
  expect(await statOf(server, 'evicted_keys')).toBeGreaterThan(evicted + 100);
  // The server evicts by samples, so it can take a few of the youngest.
  expect((await cache.getMany(keys)).filter(Boolean).length).toBeGreaterThan(44);
});

describe('a primary that has evicted its marks', () => {
  async function withMarksEvicted() {
    const start = () => startRedis('--maxmemory', `${LIMIT}`, '--maxmemory-policy', 'allkeys-random');
    const { primary, open } = await twoRedis(start);
    const withWarnings = async () => {
      const codes = [];
      const onWarning = ({ failures }) => codes.push(failures[0].error.code);
      const cache = open({ timeout: 10_000 }, { onWarning });
      await cache.ready();
      await untilUp(cache);
      return { cache, codes };
    };
    const evictMarks = async () => {
      const adapter = owned(tierOn(primary));
      for (let round = 0; await primary.send('exists', 'tierfall:~debts:~marks'); round++)
        await Promise.all(someKeys(500, `${round}`).map((key) => adapter.set(key, VALUE)));
    };
    const { cache } = await withWarnings();
    await cache.set('key', 'old');
    await cache.close();
    await evictMarks();
    return { primary, withWarnings, evictMarks };
  }

  it('is not taken to have lost writes', async () => {
    const { primary, withWarnings } = await withMarksEvicted();
    expect((await withWarnings()).codes).toEqual([]);
    expect(await primary.size()).toBeGreaterThan(500);
  });

  it('is still found out if it then restarts from a snapshot', async () => {
    const { primary, withWarnings, evictMarks } = await withMarksEvicted();
    await owned(tierOn(primary)).set('key', 'old');
    await primary.send('save');
    const { cache } = await withWarnings();
    await cache.delete('key');
    await cache.close();
    await primary.restart();
    await evictMarks();
    const adapter = owned(tierOn(primary));
    await Promise.all(someKeys(300, 'more').map((key) => adapter.set(key, VALUE)));
    expect(await statOf(primary, 'evicted_keys')).toBeGreaterThan(0);
    const later = await withWarnings();
    expect([later.codes, await later.cache.get('key')]).toEqual([['WRITES_LOST'], undefined]);
  });
});
