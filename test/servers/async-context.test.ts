import { AsyncLocalStorage } from 'node:async_hooks';
import { createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it } from 'vitest';
import { forAllTests, gate, owned, someKeys } from '#support/fixtures';
import { cacheOver, MapTier, stopClock } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const context = new AsyncLocalStorage<string>();
const current = () => context.getStore();
const TENANTS = ['acme', 'globex', 'initech'];
const asEachTenant = (call, tenants = TENANTS) =>
  Promise.all(tenants.map((tenant) => context.run(tenant, call, tenant)));
const schemaOf = (validate) => ({ '~standard': { validate: (value) => ({ value: validate(value) }) } });

const redis = forAllTests(startRedis);
const memcached = forAllTests(startMemcached);
let prefixes = 0;

describe.each([
  ['Redis', (prefix) => new RedisAdapter({ url: redis().url, prefix })],
  ['Memcached', (prefix) => new MemcachedAdapter({ servers: [memcached().address], prefix })],
])('on a cache that is still connecting to %s', (_, makeTier) => {
  /** Returns a function that opens one more cache on the same entries. */
  function opener(options?) {
    const prefix = `${prefixes++}:`;
    return (...more) => cacheOver([makeTier(prefix), ...more], options).cache;
  }

  it.each([{}, { tags: ['red'] }])('each loader runs in its own call’s context, with %j', async (options) => {
    const open = opener();
    const cache = open();
    expect(await asEachTenant((tenant) => cache.getOrSet(tenant, current, options))).toEqual(TENANTS);
    expect(await open().getMany(TENANTS)).toEqual(TENANTS);
  });

  it('so does each loader of many keys', async () => {
    const cache = opener()();
    const results = await asEachTenant((tenant) =>
      cache.getOrSetMany(someKeys(2, tenant), (keys) => keys.map(current)),
    );
    expect(results).toEqual(TENANTS.map((tenant) => [tenant, tenant]));
  });

  it('so does each schema, of a read and of a call that joins a load', async () => {
    const [open, schema] = [opener(), schemaOf(current)];
    const loading = open();
    expect(await asEachTenant(() => loading.getOrSet('key', () => 1, { schema }))).toEqual(TENANTS);
    const reading = open();
    expect(await asEachTenant(() => reading.get('key', { schema }))).toEqual(TENANTS);
  });

  it('so does each type of the codec', async () => {
    class Stamp {}
    const types = { Stamp: { class: Stamp, encode: current, decode: (writer) => [writer, current()] } };
    const open = opener({ codec: createCodec({ types }) });
    const expected = TENANTS.map((tenant) => [tenant, tenant]);
    const writing = open();
    expect(await asEachTenant((tenant) => writing.getOrSet(tenant, () => new Stamp()))).toEqual(expected);
    const reading = open();
    expect(await asEachTenant((tenant) => reading.get(tenant))).toEqual(expected);
  });

  it('so does each call’s warning handler', async () => {
    const [heard, failing] = [[], new FaultyAdapter()];
    failing.fail('set');
    const cache = opener({ onWarning: ({ key }) => heard.push([key, current()]) })(failing);
    await asEachTenant((tenant) => cache.set(tenant, 1, { tags: ['red'] }));
    expect(heard.filter(([key]) => key).sort()).toEqual(TENANTS.map((tenant) => [tenant, tenant]));
  });
});

it('a load that waits behind another call’s tagged set runs in its own context', async () => {
  const { cache } = cacheOver();
  context.run('writer', () => [cache.set('key', 1, { tags: ['red'] }), cache.delete('key')]);
  expect(await context.run('reader', () => cache.getOrSet('key', current))).toBe('reader');
});

it('a third-party tier is called in the context of each call, also in a burst that has to queue', async () => {
  const tier = Object.assign(new MapTier(), {
    get: async (key) => (key.startsWith('~') ? undefined : current()),
  });
  const [{ cache }, tenants] = [cacheOver([tier]), someKeys(600)];
  await cache.get('first');
  expect(await asEachTenant((tenant) => cache.get(tenant), tenants)).toEqual(tenants);
});

it('a refresh runs in the context of the call that found the entry stale', async () => {
  const [advance, { cache }] = [stopClock(), cacheOver()];
  const load = () => cache.getOrSet('key', current, { ttl: 10, staleWhileRevalidate: '1h' });
  await context.run('first', load);
  advance(10);
  expect(await context.run('second', load)).toBe('first');
  await until(() => cache.get('key'));
  expect(await cache.get('key')).toBe('second');
});

it('a loader’s signal aborts in the loader’s context, whoever closes the cache', async () => {
  const [{ cache }, started, aborted] = [cacheOver(), gate(), gate<string>()];
  const advance = stopClock();
  await cache.getOrSet('key', () => 1, { ttl: 10, staleWhileRevalidate: '1h' });
  advance(10);
  const loader = (signal) => {
    signal.addEventListener('abort', () => aborted.open(current()));
    started.open();
    return new Promise(() => {});
  };
  await context.run('loader', () => cache.getOrSet('key', loader, { staleWhileRevalidate: '1h' }));
  await started;
  await context.run('closer', () => cache.close());
  expect(await aborted).toBe('loader');
});

it('changes of state, and repairs, are in no request’s context', async () => {
  const tier = new FaultyAdapter();
  const contexts = { state: new Set(), repair: new Set() };
  const onWarning = ({ operation }) => contexts[operation]?.add(current());
  await context.run('request', async () => {
    const { cache } = cacheOver([new MemoryAdapter(), tier], { onWarning });
    cache.on('state', () => contexts.state.add(current()));
    tier.fail(['set', 'delete']);
    await cache.set('key', 1);
  });
  await until(() => contexts.repair.size > 0);
  expect(contexts).toEqual({ state: new Set([undefined]), repair: new Set([undefined]) });
});

it('background work is outside even the request that first loaded Tierfall', async () => {
  const seen = await runProgram(async (require) => {
    const context = new (require('node:async_hooks').AsyncLocalStorage)();
    const load = () => ({ ...require('tierfall'), ...require('tierfall/testing') });
    const { MultiCacheAdapter, FaultyAdapter } = context.run('importer', load);
    const tier = new FaultyAdapter();
    const cache = new MultiCacheAdapter([tier]);
    const heard = new Promise((resolve) => cache.on('state', () => resolve(context.getStore() ?? 'none')));
    tier.fail();
    await cache.get('key').catch(() => {});
    return heard;
  });
  expect(seen).toBe('none');
});

it('nothing keeps a request alive: not the one that made the cache, connected it, or met an outage', async () => {
  const dead = owned(await startRedis());
  await dead.kill();
  const places = { url: redis().url, deadURL: dead.url, servers: [memcached().address] };
  const alive = await runProgram(async (require, { url, deadURL, servers }) => {
    const context = new (require('node:async_hooks').AsyncLocalStorage)();
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const { RedisAdapter } = require('tierfall/redis');
    const { MemcachedAdapter } = require('tierfall/memcached');
    const { FaultyAdapter } = require('tierfall/testing');
    const { sentryReporter } = require('tierfall/sentry');
    const requests = [];
    const request = (name, work) => {
      const store = { name };
      requests.push(new WeakRef(store));
      return new Promise((resolve) =>
        setImmediate(() => context.run(store, () => void work().then(resolve))),
      );
    };
    let [cache, alone] = [undefined, []];
    const finishers = new Map();
    const load = (key) => cache.getOrSet(key, () => new Promise((resolve) => finishers.set(key, resolve)));
    await request('start', async () => {
      const thirdParty = new FaultyAdapter();
      const tiers = [
        new MemoryAdapter({ copy: false }),
        new MemcachedAdapter({ servers }),
        new RedisAdapter({ url }),
      ];
      const onWarning = sentryReporter({ captureException() {} });
      cache = new MultiCacheAdapter([...tiers, new RedisAdapter({ url: deadURL }), thirdParty], {
        onWarning,
      });
      alone = [new RedisAdapter({ url }), new MemcachedAdapter({ servers })];
      thirdParty.calls.push = () => 0;
    });
    await request('alone', () => Promise.all(alone.map((adapter) => adapter.set('key', 1))));
    await request('clear', () => cache.namespace('inner').clear());
    await request('set', () => cache.set('key', {}, { tags: ['red'] }));
    await request('hit', () => cache.set('plain', {}).then(() => cache.get('plain')));
    // This load starts the renewals, and the next one keeps them going.
    const [first, second] = [
      request('load', () => load('first')),
      new Promise(setImmediate).then(() => load('second')),
    ];
    while (finishers.size < 2) await new Promise(setImmediate);
    finishers.get('first')(1);
    finishers.delete('first');
    await first;

    const names = () => requests.flatMap((request) => request.deref()?.name ?? []);
    for (let tries = 0; tries < 40 && names().length > 0; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 25));
      gc();
    }
    const alive = names();
    finishers.get('second')(2);
    await second;
    await Promise.all([cache, ...alone].map((adapter) => adapter.close()));
    return alive;
  }, places);
  expect(alive).toEqual([]);
});

it('a third-party tier that works only inside a request stays up, also after it rejects one key', async () => {
  const tier = new MapTier();
  const get = tier.get.bind(tier);
  tier.get = async (key) => {
    if (current() === undefined || key === 'bad') throw new Error('no database');
    return get(key);
  };
  const { cache } = cacheOver([tier]);
  await context.run('acme', async () => {
    await cache.set('key', 1);
    await expect(cache.get('bad')).rejects.toThrow('no database');
    await new Promise(setImmediate);
    expect(await cache.get('key')).toBe(1);
  });
});

it('a hung load keeps none of the requests alive that have stopped waiting for it', async () => {
  const isAlive = await runProgram(async (require) => {
    const context = new (require('node:async_hooks').AsyncLocalStorage)();
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const cache = new MultiCacheAdapter([new MemoryAdapter()]);
    const never = new Promise(() => {});
    cache.getOrSet('key', () => never);
    const request = await new Promise((resolve) =>
      setImmediate(() => {
        const store = {};
        const end = () => resolve(new WeakRef(store));
        context.run(store, () => cache.getOrSet('key', () => 1, { loadTimeout: 20 }).then(end, end));
      }),
    );
    for (let tries = 0; tries < 40 && request.deref(); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 25));
      gc();
    }
    globalThis.kept = [cache, never];
    return request.deref() !== undefined;
  });
  expect(isAlive).toBe(false);
});
