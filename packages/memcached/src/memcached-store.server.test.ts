import { randomUUID } from 'node:crypto';
import { backendOf, defaultCodec, encodeValue, LEASE_MS, newEntry } from '@tierfall/core';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, gate, owned, someKeys } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { MemcachedAdapter } from './index.ts';

const server = forAllTests(startMemcached);
const redis = forAllTests(startRedis);

let prefix = '';
beforeEach(() => {
  prefix = `${randomUUID()}:`;
});

const newAdapter = () =>
  owned(new MemcachedAdapter({ name: 'memcached', servers: [server().address], prefix }));
const newCache = (...below) => owned(new MultiCacheAdapter([newAdapter(), ...below], { warnings: true }));
const newRedis = () => new RedisAdapter({ name: 'redis', url: redis().url, prefix });
const newStore = () => backendOf(newAdapter()).store;
const entryOf = (value) => newEntry(encodeValue(defaultCodec, 'key', value), 60_000, Infinity);
const valueIn = async (store) => (await store.read('key'))?.value('key', defaultCodec);

describe('clear', () => {
  it('reaches other processes at once, and spares what is not under the prefix', async () => {
    const [one, other] = [newCache(), newCache()];
    await server().send('set bystander 0 0 2', 'hi');
    await one.set('key', 1);
    await one.namespace('users').set('key', 2);
    await other.clear();

    expect([await one.get('key'), await one.namespace('users').get('key')]).toEqual([undefined, undefined]);
    expect(await server().send('get bystander')).toContain('hi');
    await one.set('key', 3);
    expect(await other.get('key')).toBe(3);
  });

  it('of a namespace takes the ones inside it, and no other', async () => {
    const cache = newCache();
    const users = cache.namespace('all users');
    const views = [cache, users, users.namespace('admins'), cache.namespace('posts')];
    for (const view of views) await view.set('key', 1);
    await users.clear();
    expect(await Promise.all(views.map((view) => view.get('key')))).toEqual([1, undefined, undefined, 1]);
  });

  it('of any number of namespaces leaves the rest alone', async () => {
    const cache = newCache();
    await cache.set('key', 1);
    await Promise.all(someKeys(300).map((name) => cache.namespace(name).clear()));
    expect(await cache.get('key')).toBe(1);
  });

  it('is not undone by an evicted generation, nor by setTTL', async () => {
    const cache = newCache();
    await cache.set('cleared', 1);
    await cache.clear();
    await cache.set('later', 2);
    await cache.setTTL('cleared', '1h');
    expect(await server().send(`delete ${prefix}~cleared`)).toBe('DELETED\r\n');
    expect(await cache.getMany(['cleared', 'later'])).toEqual([undefined, undefined]);
    await cache.set('last', 3);
    expect(await cache.getMany(['cleared', 'later', 'last'])).toEqual([undefined, undefined, 3]);
  });

  it('keeps its place among the calls of one tick', async () => {
    const store = newStore();
    store.write('key', entryOf(1));
    const reads = [valueIn(store)];
    store.clear('');
    reads.push(valueIn(store));
    store.write('key', entryOf(2));
    expect(await Promise.all([...reads, valueIn(store)])).toEqual([1, undefined, 2]);
  });
});

describe('a lease', () => {
  /** Resolves to the lease's holder. */
  const take = async (leases, id, token) =>
    (await leases.take(id, { token, freshAt: Infinity, takeOverFrom: '' })).holder;

  it('goes to one of many processes, and to the next after its release', async () => {
    const stores = someKeys(5).map(newStore);
    const granted = await Promise.all(stores.map(({ leases }, index) => take(leases, 'key', `t${index}`)));
    expect(granted).toEqual(stores.map(() => granted[0]));
    await stores[0].leases.release('key', granted[0]);
    expect(await take(stores[0].leases, 'key', 'next')).toBe('next');
  });

  it('is asked for once, however many calls of a process miss together', async () => {
    const proxy = owned(await FaultyProxy.before(server()));
    const adapter = new MemcachedAdapter({ servers: [proxy.address], prefix, timeout: '10s' });
    const [cache, loader] = [owned(new MultiCacheAdapter([adapter])), vi.fn(() => 1)];
    await cache.get('key');
    let [roundTrips, wasRequest] = [0, false];
    proxy.onTraffic = (isRequest) => {
      if (isRequest && !wasRequest) roundTrips++;
      wasRequest = isRequest;
    };
    await Promise.all(someKeys(300).map(() => cache.getOrSet('key', loader, { tags: ['red'] })));
    expect(loader).toHaveBeenCalledOnce();
    expect(roundTrips).toBeLessThan(100);
  });

  it('hides no entry, and leaves it in place', async () => {
    const store = newStore();
    await store.write('key', entryOf(1));
    await take(store.leases, 'key', 'mine');
    expect(await valueIn(store)).toBe(1);
    await store.leases.release('key', 'mine');
    expect(await valueIn(store)).toBe(1);
  });

  it('lasts while it is renewed, and can be committed late unless another took it', async () => {
    onTestFinished(() => vi.useRealTimers());
    vi.useFakeTimers({ toFake: ['Date'] });
    const { leases } = newStore();
    await Promise.all([take(leases, 'key', 'mine'), take(leases, 'idle', 'mine')]);
    vi.advanceTimersByTime(LEASE_MS - 1);
    expect(await leases.renew('key', 'mine')).toBe(true);
    vi.advanceTimersByTime(LEASE_MS - 1);
    expect(await take(leases, 'key', 'other')).toBe('mine');
    vi.advanceTimersByTime(1);
    expect(await take(leases, 'key', 'other')).toBe('other');
    expect(await leases.commit('key', 'mine', entryOf(1))).toBe(false);
    expect(await leases.commit('idle', 'mine', entryOf(1))).toBe(true);
  });

  it.each([
    ['write', (store) => store.write('key', entryOf('newer')), 'newer'],
    ['expire', (store) => store.expire('key', 1000), undefined],
    ['remove', (store) => store.remove('key'), undefined],
    ['clear', (store) => store.clear(''), undefined],
  ])("is voided by another process's %s", async (_, change, left) => {
    const store = newStore();
    expect(await take(store.leases, 'key', 'mine')).toBe('mine');
    await change(newStore());
    expect(await store.leases.renew('key', 'mine')).toBe(false);
    expect(await store.leases.commit('key', 'mine', entryOf('late'))).toBe(false);
    expect(await valueIn(store)).toBe(left);
  });
});

describe('as a tier', () => {
  it('it lets one process load for all', async () => {
    const loader = vi.fn(async () => 'loaded');
    const values = await Promise.all(someKeys(4).map(() => newCache().getOrSet('key', loader)));
    expect(values).toEqual(Array(4).fill('loaded'));
    expect(loader).toHaveBeenCalledTimes(1);
  });

  it("it refuses a load that began before another process's delete", async () => {
    const [one, other, started, result] = [newCache(), newCache(), gate(), gate()];
    const load = one.getOrSet('key', () => {
      started.open();
      return result;
    });
    await started;
    await other.delete('key');
    result.open('late');
    expect([await load, await other.get('key')]).toEqual(['late', undefined]);
  });

  it('it invalidates by tag across processes', async () => {
    const [one, other] = [newCache(), newCache()];
    await one.set('red', 1, { tags: ['red'] });
    await one.set('blue', 2, { tags: ['blue'] });
    await other.deleteByTag('red');
    expect(await one.getMany(['red', 'blue'])).toEqual([undefined, 2]);
  });

  it('it is backfilled from Redis', async () => {
    await owned(newRedis()).set('key', 1);
    const cache = newCache(newRedis());
    await expect.poll(() => cache.lookup('key')).toMatchObject({ value: 1, tier: 'memcached' });
  });

  it('it alone misses a value over its item limit', async () => {
    const cache = newCache(newRedis());
    await cache.set('key', 'older');
    const { warning } = await cache.set('key', 'x'.repeat(2_000_000));
    expect(warning.failures).toMatchObject([{ tier: 'memcached', error: { code: 'TOO_LARGE' } }]);
    expect(await cache.get('key')).toHaveLength(2_000_000);
  });

  it('it makes keys() say that it cannot list', async () => {
    await expect(newCache().keys().next()).rejects.toThrow('"memcached" cannot list keys');
  });
});
