// Each released version and today's code on the same servers, each way round.

import { createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { Inspector, MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { farStandby } from '#support/far-standby';
import { forAllTests, gate, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { HeldLoader, MapTier } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { Released } from '#support/released';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const RELEASES = ['0.1.0', '0.2.0'];
const builds = RELEASES.map((version) => [version, forAllTests(async () => new Released(version))]);
const VERSIONS = {
  ...Object.fromEntries(builds.map(([version, build]) => [version, () => build().names])),
  today: () => ({ createCodec, MemcachedAdapter, MemoryAdapter, MultiCacheAdapter, RedisAdapter }),
};
const KEYS = someKeys(20);
const MISSES = KEYS.map(() => undefined);

/** A cache of one version. Each place is a Redis URL, a Memcached address or a third-party tier. */
function cacheOf(version, places, { memory = true, codec = undefined, sync = true } = {}) {
  const names = VERSIONS[version]();
  const tiers = places.map((place, index) => {
    const name = ['primary', 'standby'][index];
    if (typeof place !== 'string') return place;
    return place.startsWith('redis:')
      ? new names.RedisAdapter({ name, url: place })
      : new names.MemcachedAdapter({ name, servers: [place] });
  });
  const options = { sync, codec: codec && names.createCodec(codec) };
  return owned(new names.MultiCacheAdapter([memory && new names.MemoryAdapter(), ...tiers], options));
}

const writeOld = (cache) =>
  cache.setMany(
    KEYS.map((key) => [key, 'old']),
    { tags: ['red'] },
  );

const INVALIDATIONS = [
  ['deleteMany', (cache) => cache.deleteMany(KEYS)],
  ['setTTL', (cache) => Promise.all(KEYS.map((key) => cache.setTTL(key, 1)))],
  ['deleteByTag', (cache) => cache.deleteByTag('red')],
  ['clear', (cache) => cache.clear()],
];

const PLACES = {
  'two Redis': () => twoRedis().then(({ primary, standby }) => [primary.url, standby.url]),
  'one Redis': async () => [owned(await startRedis()).url],
  Memcached: async () => [owned(await startMemcached()).address],
};

it('the released builds are neither today’s code nor each other’s', () => {
  const caches = Object.values(VERSIONS).map((names) => names().MultiCacheAdapter);
  expect(new Set(caches).size).toBe(3);
  expect(caches.map(({ prototype }) => 'increment' in prototype)).toEqual([false, true, true]);
});

describe.each(
  RELEASES.flatMap((released) => [
    [released, 'today'],
    ['today', released],
  ]),
)('what %s does, as %s sees it', (one, other) => {
  /** The writer reaches the primary through the proxy. The reader has the old values in memory. */
  async function withOldValues() {
    const servers = await twoRedis();
    const direct = [servers.primary.url, servers.standby.url];
    const writer = cacheOf(one, [servers.proxy.url, servers.standby.url]);
    await writeOld(writer);
    const reader = cacheOf(other, direct);
    await reader.getMany(KEYS);
    expect(await reader.lookup(KEYS[0])).toMatchObject({ value: 'old', tier: 'memory' });
    return { ...servers, direct, writer, reader };
  }

  it('a set replaces what memory holds', async () => {
    const { writer, reader } = await withOldValues();
    await writer.set(KEYS[0], 'new');
    await expect.poll(() => reader.get(KEYS[0])).toBe('new');
  });

  it.each(INVALIDATIONS)('a %s reaches memory', async (_call, invalidate) => {
    const { writer, reader } = await withOldValues();
    await invalidate(writer);
    await expect.poll(() => reader.getMany(KEYS)).toEqual(MISSES);
  });

  it.each(INVALIDATIONS)(
    'a %s that the primary missed is honoured, and its debts are paid',
    async (_call, invalidate) => {
      const { proxy, standby, direct, writer, reader } = await withOldValues();
      proxy.cut();
      await invalidate(writer);
      await expect.poll(() => reader.getMany(KEYS)).toEqual(MISSES);
      await expect.poll(() => standby.send('exists', 'tierfall:~debts:primary')).toBe(0);
      expect(await cacheOf(other, direct.slice(0, 1)).getMany(KEYS)).toEqual(MISSES);
    },
  );

  it('a cache that starts after the writer has gone finds its debts', async () => {
    const { proxy, standby, direct, writer, reader } = await withOldValues();
    await reader.close();
    proxy.cut();
    await writer.deleteMany(KEYS);
    await writer.close();
    expect(await standby.send('hlen', 'tierfall:~debts:primary')).toBe(KEYS.length);
    expect(await cacheOf(other, direct).getMany(KEYS)).toEqual(MISSES);
  });

  it('a delete during a gap is not served from memory after it', async () => {
    const { primary, proxy } = await twoRedis();
    const [writer, reader] = [cacheOf(one, [primary.url]), cacheOf(other, [proxy.url])];
    await writeOld(writer);
    await reader.getMany(KEYS);
    proxy.cut();
    await until(() => stateOf(reader, 'primary') === 'down');
    await writer.deleteMany(KEYS);
    proxy.heal();
    await untilUp(reader);
    expect(await reader.getMany(KEYS)).toEqual(MISSES);
  });

  it('a has-debts flag keeps a backfill out of Memcached', async () => {
    const [{ primary, proxy }, { address }] = [await twoRedis(), owned(await startMemcached())];
    const writer = cacheOf(one, [address, proxy.url], { memory: false });
    const reader = cacheOf(other, [address, primary.url], { memory: false });
    await writer.set('key', 'old');
    proxy.cut();
    await writer.delete('key');
    expect(await reader.get('key')).toBe('old');
    await reader.close();
    expect(await writer.get('key')).toBeUndefined();
  });

  describe.each(Object.entries(PLACES))('on %s', (_, start) => {
    it('a lease keeps a second loader waiting, and its tagged result is read', async () => {
      const [places, loader, second] = [await start(), new HeldLoader(), vi.fn()];
      const first = cacheOf(one, places).getOrSet('key', loader.load, { tags: ['red'] });
      const run = await loader.run(1);
      const waiter = cacheOf(other, places);
      const waiting = waiter.getOrSet('key', second, { tags: ['red'] });
      await until(() => waiter.health().every(({ misses }) => misses > 0));
      run.resolve('loaded');
      expect([await first, await waiting, second.mock.calls]).toEqual(['loaded', 'loaded', []]);
    });

    it.each(INVALIDATIONS)('a %s keeps an older load out', async (_call, invalidate) => {
      const [places, loader] = [await start(), new HeldLoader()];
      // It does not listen, so only the lease and the token can stop it.
      const loading = cacheOf(other, places, { memory: false, sync: false });
      const load = loading.getOrSet(KEYS[0], loader.load, { tags: ['red'] });
      const run = await loader.run(1);
      await invalidate(cacheOf(one, places));
      run.resolve('old');
      expect([await load, await loading.get(KEYS[0])]).toEqual(['old', undefined]);
    });
  });

  describe.each([...Object.entries(PLACES), ['a third party', async () => [new MapTier()]]])(
    'in %s',
    (_, start) => {
      const value = {
        at: new Date(0),
        ids: new Set([1n]),
        bytes: Buffer.from('é'),
        map: new Map([['a', -0]]),
      };

      it.each([
        ['the default codec', undefined],
        [
          'compression and encryption',
          { compression: { above: 1 }, encryption: { keys: [Buffer.alloc(32, 1)] } },
        ],
      ])('entries under %s open whole', async (_name, codec) => {
        const places = await start();
        const [writer, reader] = [one, other].map((version) => cacheOf(version, places, { codec }));
        await writer.set('plain', value, Infinity);
        await writer.namespace('users').set('~odd', value, { tags: ['red'] });
        await writer.getOrSet('loaded', () => value, { tags: ['red'], staleIfError: '1m' });
        const loaded = reader.getOrSet('loaded', () => 'a miss', { tags: ['red'] });
        const values = [reader.get('plain'), reader.namespace('users').get('~odd'), loaded];
        expect(await Promise.all(values)).toEqual([value, value, value]);
      });

      it('the fields of a stored error are read', async () => {
        const places = await start();
        await cacheOf(one, places).set('error', Object.assign(new Error('gone'), { status: 404 }));
        expect((await cacheOf(other, places).get('error')).status).toBe(404);
      });
    },
  );
});

it.each(RELEASES)(
  'a clear of %s leaves the marks, and it honours a loss that today’s code has found',
  async (released) => {
    const { primary, standby } = await twoRedis();
    const [writer, old] = ['today', released].map((version) => cacheOf(version, [primary.url, standby.url]));
    await writer.set('first', 1);
    await old.clear();
    expect(await primary.send('exists', 'tierfall:~debts:~marks')).toBe(1);
    await writeOld(writer);
    await primary.send('save');
    await writer.deleteMany(KEYS);
    await primary.restart();
    await expect.poll(() => primary.size()).toBe(0);
    await untilUp(old);
    expect(await old.getMany(KEYS)).toEqual(MISSES);
  },
);

it.each(RELEASES)(
  'beside %s, a write whose message from the primary was lost does not stay in memory',
  async (released) => {
    const { primary, standby, proxy } = await twoRedis();
    const held = owned(await FaultyProxy.before(primary));
    const [writer, reader] = [
      cacheOf(released, [held.url, standby.url]),
      cacheOf('today', [proxy.url, standby.url]),
    ];
    await writer.set('key', 'old');
    await reader.get('key');
    held.hold();
    const deleted = writer.delete('key');
    await until(async () => (await standby.send('exists', 'tierfall:key')) === 0);
    // Version 0.1.0 tells of the delete on the standby at once, so the reader gets the old value from the primary again.
    if (released === '0.1.0') await until(async () => (await reader.lookup('key')).tier === 'primary');
    proxy.swallowSubscriptions();
    held.heal();
    held.release();
    await deleted;
    await expect.poll(() => reader.get('key')).toBeUndefined();
  },
);

describe.each(Object.keys(VERSIONS))(
  'with a write of today’s code on its way up, a cache of %s',
  (version) => {
    /** Starts a set whose request to one of the servers is held. Resolves when the proxy has it. */
    async function heldSet(writer, proxy) {
      await writer.set('key', 'old');
      const isHeld = new Promise((resolve) => {
        proxy.onTraffic = (_, bytes) => bytes.includes('"new"') && resolve();
      });
      proxy.hold();
      const set = writer.set('key', 'new');
      await isHeld;
      return () => {
        proxy.heal();
        proxy.release();
        return set;
      };
    }

    it('drops the old value though it hears only the standby', async () => {
      const { primary, standby, proxy, open } = await twoRedis();
      const deaf = owned(await FaultyProxy.before(primary));
      const finish = await heldSet(open({ timeout: 10_000 }), proxy);
      // With this timeout it never finds out that it is deaf.
      const names = VERSIONS[version]();
      const redis = [deaf.url, standby.url].map((url) => new names.RedisAdapter({ url, timeout: '1m' }));
      const reader = owned(new names.MultiCacheAdapter([new names.MemoryAdapter(), ...redis]));
      expect(await reader.get('key')).toBe('old');
      deaf.swallowSubscriptions();
      await finish();
      await expect.poll(() => reader.get('key')).toBe('new');
    });

    it('does not backfill the old value for good where the primary has evicted the key', async () => {
      const { primary, standby, open } = await twoRedis();
      const proxy = owned(await FaultyProxy.before(standby));
      const finish = await heldSet(open({ redis: [primary.url, proxy.url], timeout: 10_000 }), proxy);
      await primary.send('del', 'tierfall:key');
      const reader = cacheOf(version, [primary.url, standby.url], { memory: false });
      await reader.get('key');
      await expect.poll(() => primary.send('get', 'tierfall:key')).toMatch(/^tf1.*"old"$/s);
      await finish();
      expect(await reader.get('key')).toBe('new');
    });
  },
);

describe.each(RELEASES.flatMap((released) => Object.keys(PLACES).map((kind) => [released, kind])))(
  'atomic calls and forced loads beside %s, on %s',
  (released, kind) => {
    async function both() {
      const places = await PLACES[kind]();
      return ['today', released].map((version) => cacheOf(version, places, { memory: kind !== 'Memcached' }));
    }

    it('it reads what they store, and they go on from what it stores', async () => {
      const [today, old] = await both();
      await old.set('count', 5, { tags: ['red'] });
      expect((await today.increment('count')).value).toBe(6);
      await expect.poll(() => old.get('count')).toBe(6);
      await today.getOrSet('count', () => 7, { force: true, tags: () => ['blue'] });
      await expect.poll(() => old.get('count')).toBe(7);
      await old.deleteByTag('blue');
      expect(await today.take('count')).toBeUndefined();
    });

    it('its write during an update is seen, and its load loses to an add', async () => {
      const [[today, old], loader] = [await both(), new HeldLoader()];
      const addOne = async (held) => (held === undefined ? old.set('key', 10).then(() => 1) : held + 1);
      expect(await today.update('key', addOne)).toEqual({ value: 11 });

      const loading = old.getOrSet('other', loader.load);
      const run = await loader.run(1);
      await today.add('other', 'added');
      run.resolve('loaded');
      expect([await loading, await old.get('other')]).toEqual(['loaded', 'added']);
    });
  },
);

it.each(RELEASES)(
  'an invalidation by %s wins over a load whose tags come from its value',
  async (released) => {
    const places = await PLACES['two Redis']();
    const [today, old] = [cacheOf('today', places), cacheOf(released, places)];
    await today.getOrSet('key', () => old.deleteByTag('red').then(() => 'old'), { tags: () => ['red'] });
    expect(await today.getOrSet('key', () => 'new', { tags: () => ['red'] })).toBe('new');
    expect(await old.get('key')).toBe('new');
  },
);

describe.each(Object.keys(PLACES))('with 0.2.0, on %s', (kind) => {
  it('both count as one, and only one takes a value', async () => {
    const places = await PLACES[kind]();
    const caches = ['today', '0.2.0'].map((version) => cacheOf(version, places, { memory: false }));
    const count = async (cache) => {
      const values = [];
      while (values.length < 30) values.push((await cache.increment('count')).value);
      return values;
    };

    expect(new Set((await Promise.all(caches.map(count))).flat()).size).toBe(60);
    expect((await Promise.all(caches.map((cache) => cache.take('count')))).filter(Boolean)).toEqual([60]);
  });

  it.each([
    ['0.2.0', 'today'],
    ['today', '0.2.0'],
  ])('what %s has memoized, %s finds and deletes', async (...versions) => {
    const [places, args] = [await PLACES[kind](), [1, { at: new Date(0), ids: new Set(['a']) }]];
    let runs = 0;
    const [one, other] = versions.map((version) =>
      cacheOf(version, places, { memory: false }).memoize('find', () => ++runs),
    );

    expect([await one(...args), await other(...args)]).toEqual([1, 1]);
    await other.delete(...args);
    expect(await one(...args)).toBe(2);
  });
});

describe.each(RELEASES)('beside %s, with a background standby', (released) => {
  async function both() {
    const servers = await farStandby();
    const old = cacheOf(released, [servers.primary.url, servers.standby.url]);
    await writeOld(old);
    return { ...servers, old, today: await servers.open() };
  }

  it.each(INVALIDATIONS)('it does not read what a %s has yet to remove there', async (_call, invalidate) => {
    const { primary, far, old, today } = await both();
    far.hold();
    await invalidate(today);
    await expect.poll(() => old.getMany(KEYS)).toEqual(MISSES);
    await primary.kill();
    expect(await old.getMany(KEYS)).toEqual(MISSES);
    far.heal();
    far.release();
  });

  it('the news of a payment does not empty its memory', async () => {
    const { primary, old, today } = await both();
    await today.set('other', 1);
    await until(async () => (await primary.send('exists', 'tierfall:~debts:standby')) === 0);
    await today.delete(KEYS[1]);
    await expect.poll(() => old.get(KEYS[1])).toBeUndefined();
    expect(await old.lookup(KEYS[0])).toMatchObject({ value: 'old', tier: 'memory' });
  });

  it('its delete is not undone by the copy of an earlier set', async () => {
    const { old, today, onStandby } = await both();
    await today.set('key', 1);
    await old.delete('key');
    await today.close();
    expect(await onStandby('key')).toBeUndefined();
  });
});

describe.each(RELEASES.flatMap((released) => Object.keys(PLACES).map((kind) => [released, kind])))(
  'expired entries beside %s, on %s',
  (released, kind) => {
    const options = { tags: ['red'], staleWhileRevalidate: '1h', staleIfError: '1h' };
    const orFail = (cache) =>
      cache.getOrSet('key', () => Promise.reject(new Error('down')), options).catch(() => 'failed');

    it.each(['expire', 'expireByTag'])(
      'after %s it misses and loads, and its invalidation ends the fallback',
      async (how) => {
        const places = await PLACES[kind]();
        const [today, old] = ['today', released].map((version) =>
          cacheOf(version, places, { memory: kind !== 'Memcached' }),
        );
        const expire = () => today[how](how === 'expire' ? 'key' : 'red');
        await old.getOrSet('key', () => 'first', options);

        await expire();
        expect(await orFail(today)).toBe('first');
        await expect.poll(() => old.get('key')).toBeUndefined();
        expect(await old.getOrSet('key', () => 'second', options)).toBe('second');
        await expect.poll(() => today.get('key')).toBe('second');

        await expire();
        await old.deleteByTag('red');
        await expect.poll(() => orFail(today)).toBe('failed');
      },
    );
  },
);

describe.each(RELEASES.flatMap((released) => Object.keys(PLACES).map((kind) => [released, kind])))(
  'a transaction beside %s, on %s',
  (released, kind) => {
    it('it neither waits on a hold, drops its memory nor lifts one, and what it has stored goes at the end', async () => {
      const places = await PLACES[kind]();
      const [today, reader, old] = ['today', 'today', released].map((version) =>
        cacheOf(version, places, { memory: kind !== 'Memcached' }),
      );
      const [held, commit] = [gate(), gate()];
      await old.set('bystander', 1);
      const ended = today.transaction(() =>
        today
          .deleteMany(['key', 'other'])
          .then(held.open)
          .then(() => commit),
      );
      await held;

      expect(await old.getOrSet('key', () => 'old', { loadTimeout: '1s' })).toBe('old');
      expect((await old.lookup('bystander')).tier).toBe(old.health()[0].name);
      await old.clear();
      expect([await reader.getOrSet('other', () => 'old'), await reader.has('other')]).toEqual([
        'old',
        false,
      ]);
      await old.getOrSet('key', () => 'old');
      commit.open();
      await ended;
      await expect.poll(() => old.get('key')).toBeUndefined();
    });
  },
);

it.each(RELEASES)(
  '%s keeps its memory through a bypass and a roll call, and its clear ends no bypass',
  async (released) => {
    const places = await PLACES['one Redis']();
    const [today, operator, old] = ['today', 'today', released].map((version) => cacheOf(version, places));
    await Promise.all([old.set('key', 'cached'), today.ready()]);
    await today.bypass('10m');
    expect((await new Inspector(operator).callRoll(500)).reports.size).toBe(1);
    expect(await old.lookup('key')).toMatchObject({ tier: 'memory' });
    await old.clear();
    await old.set('key', 'cached');
    expect(await cacheOf('today', places).getOrSet('key', () => 'loaded')).toBe('loaded');
  },
);
