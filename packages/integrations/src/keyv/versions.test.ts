import { MultiCacheError } from '@tierfall/core';
import { FaultyAdapter } from '@tierfall/testing';
import { Keyv as Keyv5 } from 'keyv';
import { Keyv as Keyv6 } from 'keyv6';
import { describe, expect, it, vi } from 'vitest';
import { cacheOver, stopClock } from '#support/in-process';
import { tierfallWarnings } from '#support/process-warnings';
import { runProgram } from '#support/program';
import { KeyvTierfall } from './keyv-tierfall.ts';

const entriesOf = async (keyv) => {
  const found = {};
  for await (const [key, value] of keyv.iterator()) found[key] = value;
  return found;
};

it('a store under Keyvs with different namespaces makes one warning, and one under twins none', async () => {
  const program = async (require) => {
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const { KeyvTierfall } = require('tierfall/keyv');
    const { Keyv } = require('../packages/integrations/node_modules/keyv');
    const [cache, heard] = [new MultiCacheAdapter([new MemoryAdapter()]), []];
    process.removeAllListeners('warning').on('warning', ({ code }) => heard.push(code));
    for (const namespaces of ['aa', 'abc']) {
      const store = new KeyvTierfall(cache);
      await Promise.all(
        [...namespaces].map((namespace) => new Keyv(store, { namespace })).map((keyv) => keyv.get('key')),
      );
      await new Promise(setImmediate);
      heard.push(namespaces);
    }
    return heard;
  };

  expect(await runProgram(program)).toEqual(['aa', 'TIERFALL_SHARED_STORE', 'abc']);
});

describe.each([
  [5, Keyv5],
  [6, Keyv6],
])('on Keyv %i', (version, Keyv) => {
  it("clear and the iterator keep to one Keyv's entries, also with no namespace", async () => {
    const { cache } = cacheOver();
    const keyvs = [{}, { namespace: 'a' }, { namespace: 'b' }].map(
      (options) => new Keyv(new KeyvTierfall(cache), options),
    );
    await Promise.all([cache, ...keyvs].map((one, index) => one.set('key', index)));
    expect(await Promise.all(keyvs.map(entriesOf))).toEqual([{ key: 1 }, { key: 2 }, { key: 3 }]);

    await keyvs[0].clear();
    await keyvs[1].clear();

    expect(await Promise.all([cache, ...keyvs].map((one) => one.get('key')))).toEqual([
      0,
      undefined,
      undefined,
      3,
    ]);
  });

  it('keys of any length work in every call', async () => {
    const keyv = new Keyv(new KeyvTierfall(cacheOver().cache));
    const keys = ['short', `${'é'.repeat(3000)}1`, `${'é'.repeat(3000)}2`, 'x'.repeat(100_000)];
    await keyv.setMany(keys.map((key, value) => ({ key, value })));

    expect(await keyv.getMany(keys)).toEqual([0, 1, 2, 3]);
    expect(await entriesOf(keyv)).toEqual(Object.fromEntries(keys.map((key, value) => [key, value])));
    expect([await keyv.has(keys[1]), await keyv.delete(keys[1]), await keyv.get(keys[1])]).toEqual([
      true,
      true,
      undefined,
    ]);
    await keyv.deleteMany([keys[0], keys[2]]);
    expect(await keyv.hasMany(keys)).toEqual([false, false, false, true]);
    await keyv.clear();
    expect(await keyv.has(keys[3])).toBe(false);
  });

  it.each([
    [{ namespace: 'a' }, { namespace: 'b' }],
    [{}, { namespace: 'b' }],
    [{ namespace: 'a' }, {}],
    [{ namespace: undefined }, { namespace: 'b' }],
  ])('a store under Keyvs with %o and %o refuses to clear', async (...options) => {
    tierfallWarnings();
    const onError = vi.fn();
    const store = new KeyvTierfall(cacheOver().cache, { onError });
    const [one, other] = options.map((own) => new Keyv(store, own));
    await other.set('key', 1);

    await Promise.allSettled([one.clear()]);

    expect(await other.get('key')).toBe(1);
    const refusal = { code: 'INVALID_OPTION', message: expect.stringContaining('give each Keyv its own') };
    expect(onError.mock.calls).toMatchObject([[refusal]]);
  });

  it('a store whose Keyvs have one namespace, or whose Keyv is renamed, clears', async () => {
    const stores = [1, 2].map(() => new KeyvTierfall(cacheOver().cache).on('error', () => {}));
    const twins = [1, 2].map(() => new Keyv(stores[0], { namespace: 'a' }));
    const renamed = new Keyv(stores[1]);
    stores[1].on('error', () => {});
    renamed.namespace = 'b';

    for (const keyv of [...twins, renamed]) {
      await keyv.set('key', 1);
      await keyv.clear();
      expect(await keyv.has('key')).toBe(false);
    }
  });

  it('calls on many keys work, and a TTL reaches the tiers', async () => {
    const advance = stopClock();
    const { cache } = cacheOver();
    const keyv = new Keyv({ store: new KeyvTierfall(cache) });
    const entries = [
      { key: 'a', value: 1, ttl: 60_000 },
      { key: 'b', value: 2 },
    ];

    expect(await keyv.setMany(entries)).toEqual([true, true]);
    expect((await cache.namespace('keyv.keyv').lookup('keyv:a')).ttl).toBe(60_000);
    advance(86_400_000);
    expect(await keyv.getMany(['a', 'b'])).toEqual([undefined, 2]);
    expect(await keyv.hasMany(['a', 'b'])).toEqual([false, true]);
    expect(await keyv.deleteMany(['a', 'b'])).toEqual(version === 5 ? false : [false, true]);
    expect(await keyv.has('b')).toBe(false);
  });

  it.each([
    ['get', 'a'],
    ['getMany', ['a']],
    ['has', 'a'],
    ['hasMany', ['a']],
    ['set', 'a'],
    ['setMany', [{ key: 'a', value: 1 }]],
    ['delete', 'a'],
    ['deleteMany', ['a']],
    ['clear', undefined],
    ['iterator', undefined],
  ])('a failed %s reaches onError, and the caller or the error event', async (call, argument) => {
    const tier = new FaultyAdapter();
    const [onError, told] = [vi.fn(), vi.fn()];
    const { cache } = cacheOver([tier], { require: 'all' });
    const keyv = new Keyv(new KeyvTierfall(cache, { onError }));
    keyv.on('error', told);
    tier.fail();

    const result =
      call === 'iterator' ? entriesOf(keyv) : keyv[call](argument, call === 'set' ? 1 : undefined);
    await result.catch(told);

    expect(onError).toHaveBeenCalledExactlyOnceWith(
      expect.any(call === 'iterator' ? Error : MultiCacheError),
    );
    expect(told).toHaveBeenCalledOnce();
  });
});

it.each([
  ['the defaults', {}, {}, {}],
  ['a namespace', { namespace: 'users' }, { namespace: 'users' }, {}],
  [
    'no key prefix',
    { namespace: 'users', useKeyPrefix: false },
    { namespace: 'users' },
    { useKeyPrefix: false },
  ],
  ['no key prefix or namespace', { useKeyPrefix: false }, { namespace: 'keyv' }, { useKeyPrefix: false }],
  ['no namespace', { namespace: undefined }, {}, { useKeyPrefix: false }],
])(
  "with %s, Keyv 5 and 6 read and delete each other's entries",
  async (_, options5, options6, storeOptions) => {
    const { cache } = cacheOver();
    const five = new Keyv5(new KeyvTierfall(cache), options5);
    const six = new Keyv6(new KeyvTierfall(cache, storeOptions), options6);
    const value = { bytes: Buffer.from([0, 255]), text: ':colon' };

    for (const [writer, reader] of [
      [five, six],
      [six, five],
    ]) {
      for (const key of ['1', 'users:2', 'keyv:3']) {
        await writer.set(key, value);
        expect(await reader.get(key)).toEqual(value);
        await reader.delete(key);
        expect(await writer.get(key)).toBeUndefined();
      }
    }
  },
);
