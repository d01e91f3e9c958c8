import { ClosedError, InvalidTTLError, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { FaultyAdapter } from '@tierfall/testing';
import { createCache } from 'cache-manager';
import { Keyv } from 'keyv';
import { describe, expect, test, vi } from 'vitest';
import { owned, someKeys, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { KeyvTierfall } from './keyv-tierfall.ts';

const inMemory = () => owned(new MultiCacheAdapter([new MemoryAdapter()]));
const keyvOn = (cache, options?) => new Keyv({ store: new KeyvTierfall(cache), ...options });

describe('under cache-manager', () => {
  test('every call works', async () => {
    const manager = createCache({ stores: [keyvOn(inMemory())], ttl: 60_000 });
    const load = vi.fn(async () => 'loaded');
    await manager.set('a', { n: 1 });
    await manager.mset([
      { key: 'b', value: 2 },
      { key: 'c', value: 3 },
    ]);

    expect(await manager.mget(['a', 'b', 'x'])).toEqual([{ n: 1 }, 2, undefined]);
    expect(await manager.ttl('a')).toBeGreaterThan(Date.now());
    expect([await manager.wrap('w', load), await manager.wrap('w', load)]).toEqual(['loaded', 'loaded']);
    expect(load).toHaveBeenCalledOnce();
    await manager.del('a');
    await manager.mdel(['b']);
    expect(await manager.mget(['a', 'b', 'c'])).toEqual([undefined, undefined, 3]);
    await manager.clear();
    expect(await manager.get('c')).toBeUndefined();
  });

  test('the standby serves while the primary is frozen, and no old value returns with it', async () => {
    const [primary, standby] = [owned(await startRedis()), owned(await startRedis())];
    const redis = [primary.url, { url: standby.url, timeout: 5000 }];
    const cache = owned(layeredCache({ redis, memory: false }));
    const manager = createCache({ stores: [keyvOn(cache)] });
    const keys = ['kept', 'changed', 'deleted'];
    await manager.mset(keys.map((key) => ({ key, value: 'old' })));

    primary.freeze();
    expect(await manager.get('kept')).toBe('old');
    await manager.set('changed', 'new');
    await manager.del('deleted');
    expect(cache.health()[0].state).toBe('down');
    primary.thaw();
    await untilUp(cache);

    expect(await manager.mget(keys)).toEqual(['old', 'new', undefined]);
  });

  test('disconnect leaves the cache open, unless closeCache is set', async () => {
    const cache = inMemory();
    await createCache({ stores: [keyvOn(cache)] }).disconnect();
    await expect(cache.get('a')).resolves.toBeUndefined();

    await createCache({ stores: [new Keyv(new KeyvTierfall(cache, { closeCache: true }))] }).disconnect();
    await expect(cache.get('a')).rejects.toThrow(ClosedError);
  });
});

test.each([undefined, 0])("a TTL of %s is for ever, and not the tier's default", async (ttl) => {
  const cache = inMemory();
  await keyvOn(cache).set('a', 1, ttl);
  await new KeyvTierfall(cache).set('b', 1, ttl);

  expect((await cache.namespace('keyv.keyv').lookup('keyv:a')).ttl).toBe(Infinity);
  expect((await cache.namespace('keyv').lookup('b')).ttl).toBe(Infinity);
});

test('a TTL reaches the tiers, a negative one removes the entry, and NaN is refused', async () => {
  const cache = inMemory();
  const keyv = new Keyv(new KeyvTierfall(cache, { onError() {} }), { throwOnErrors: true });
  await keyv.set('a', 1, 60_000);
  expect((await cache.namespace('keyv.keyv').lookup('keyv:a')).ttl).toBeCloseTo(60_000, -4);

  await keyv.set('a', 2, -1);
  expect(await keyv.has('a')).toBe(false);
  await expect(keyv.set('a', 1, Number.NaN)).rejects.toThrow(InvalidTTLError);
});

test("clear spares the cache's other entries, also with no Keyv namespace or key prefix", async () => {
  const cache = inMemory();
  const bare = keyvOn(cache, { namespace: undefined });
  const named = keyvOn(cache, { namespace: 'users', useKeyPrefix: false });
  await Promise.all([cache.set('a', 'own'), bare.set('a', 'bare'), named.set('a', 'named')]);

  await bare.clear();

  expect(await Promise.all([cache, bare, named].map((one) => one.get('a')))).toEqual([
    'own',
    undefined,
    'named',
  ]);
});

test('a set that is called after a delete wins, though the delete was not awaited', async () => {
  const server = owned(await startRedis());
  const keyv = keyvOn(owned(layeredCache({ redis: [server.url], memory: false, timeout: 5000 })));
  await keyv.set('a', 'old');

  expect(await Promise.all([keyv.delete('a'), keyv.set('a', 'new')])).toEqual([true, true]);
  expect(await keyv.get('a')).toBe('new');
});

test('deleteMany is true only if every key had an entry', async () => {
  const keyv = keyvOn(inMemory());
  await keyv.set('a', 1);

  expect(await keyv.hasMany(['a', 'b'])).toEqual([true, false]);
  expect(await keyv.deleteMany(['a', 'b'])).toBe(false);
  expect(await keyv.has('a')).toBe(false);
});

test('the iterator gives every entry of a large namespace', async () => {
  const keyv = keyvOn(inMemory());
  const entries = someKeys(1200).map((key, index) => [key, index]);
  await keyv.setMany(entries.map(([key, value]) => ({ key, value })));

  const found = new Map();
  for await (const [key, value] of keyv.iterator()) found.set(key, value);
  expect(found).toEqual(new Map(entries));
});

test("when every tier fails, a write is false and Keyv's error event tells why", async () => {
  const tier = new FaultyAdapter();
  const keyv = new Keyv(new KeyvTierfall(owned(new MultiCacheAdapter([tier])), { onError() {} }));
  const onError = vi.fn();
  keyv.on('error', onError);
  tier.fail();

  expect([await keyv.set('a', 1), await keyv.delete('a')]).toEqual([false, false]);
  expect(onError.mock.calls).toEqual([[expect.any(MultiCacheError)], [expect.any(MultiCacheError)]]);
});

test('a wrong cache or option is refused', () => {
  const cache = inMemory();

  expect(() => new KeyvTierfall('redis://localhost')).toThrow('the cache must be a MultiCacheAdapter');
  expect(() => new KeyvTierfall(cache, { ttl: 1 })).toThrow('KeyvTierfall has no option "ttl"');
  expect(() => new KeyvTierfall(cache.namespace('a'), { closeCache: true })).toThrow('cannot be closed');
});
