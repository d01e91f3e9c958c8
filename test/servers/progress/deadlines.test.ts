// Each caller's own `loadTimeout`, and the timeout of `close`.

import { setTimeout as sleep } from 'node:timers/promises';
import { backendOf } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { runProgram } from '#support/program';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { sharedServers } from '#support/shared-servers';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const codeOf = (call) => call.catch(({ code }) => code);

it('a load that fails after its last caller has timed out does not end the process', async () => {
  const { url } = owned(await startRedis());
  const codes = await runProgram(async (require, url) => {
    const { MultiCacheAdapter } = require('tierfall');
    const { RedisAdapter } = require('tierfall/redis');
    const { setTimeout: sleep } = require('node:timers/promises');
    const caches = [1, 2].map(() => new MultiCacheAdapter([new RedisAdapter({ url, timeout: '10s' })]));
    await Promise.all(caches.map((cache) => cache.ready()));
    const loads = [];
    const loader = (signal) => loads[loads.push(sleep(2000, 'late', { signal })) - 1];
    const call = (cache) => cache.getOrSet('key', loader, { loadTimeout: 300 }).catch(({ code }) => code);
    const codes = await Promise.all([call(caches[0]), sleep(100, caches[1]).then(call)]);
    await Promise.allSettled(loads);
    await Promise.all(caches.map((cache) => cache.close()));
    return codes;
  }, url);
  expect(codes).toEqual(['LOAD_TIMEOUT', 'LOAD_TIMEOUT']);
});

describe.each(sharedServers())('on %s', (_, fresh) => {
  it.each([{ loadTimeout: '20s' }, {}])(
    'a call with %j outlasts the one whose load it joined',
    async (options) => {
      const [tiers, loader] = [fresh(), new HeldLoader()];
      const { cache } = cacheOver(tiers());
      const calls = [{ loadTimeout: 300 }, options].map((own) =>
        codeOf(cache.getOrSet('key', loader.load, own)),
      );
      const run = await loader.run(1);
      expect([await calls[0], run.signal.aborted]).toEqual(['LOAD_TIMEOUT', false]);
      run.resolve('value');
      expect([await calls[1], await cacheOver(tiers()).cache.get('key')]).toEqual(['value', 'value']);
      expect(loader.runs).toHaveLength(1);
    },
  );

  it('a call outlasts one that waits with it for another cache, and then loads', async () => {
    const [tiers, loader] = [fresh(), new HeldLoader()];
    const [holder, cache] = [cacheOver(tiers()).cache, cacheOver(tiers()).cache];
    const held = holder.getOrSet('key', loader.load);
    const run = await loader.run(1);
    const calls = [200, '20s'].map((loadTimeout) =>
      codeOf(cache.getOrSet('key', loader.load, { loadTimeout })),
    );
    expect(await calls[0]).toBe('LOAD_TIMEOUT');
    await until(() => {
      for (const one of loader.runs) one.resolve('value');
      return Promise.race([calls[1], sleep(5)]);
    });
    expect([await calls[1], await held, run.signal.aborted]).toEqual(['value', 'value', false]);
  });

  it('a call outlasts the getOrSetMany whose load of its key it joined', async () => {
    const [{ cache }, loader] = [cacheOver(fresh()()), new HeldLoader()];
    const many = codeOf(
      cache.getOrSetMany(['a', 'b'], (_keys, signal) => loader.load(signal), { loadTimeout: 500 }),
    );
    const run = await loader.run(1);
    const one = cache.getOrSet('b', () => 'its own');
    expect([await many, run.signal.aborted]).toEqual(['LOAD_TIMEOUT', false]);
    run.resolve([1, 2]);
    expect(await one).toBe(2);
  });

  it('calls that time out together have run one loader, whose signal aborts', async () => {
    const [{ cache }, loader] = [cacheOver(fresh()()), new HeldLoader()];
    const calls = Array.from({ length: 200 }, () =>
      codeOf(cache.getOrSet('key', loader.load, { loadTimeout: 200 })),
    );
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['LOAD_TIMEOUT']));
    expect(loader.runs.map(({ signal }) => signal.aborted)).toEqual([true]);
  });
});

it('a call ends at its deadline though the server froze while it waited', async () => {
  const { proxy, open } = await twoRedis();
  const [holder, cache] = [open({ timeout: 60_000 }), open({ timeout: 60_000 })];
  const loader = new HeldLoader();
  const held = holder.getOrSet('key', loader.load);
  const run = await loader.run(1);
  const missed = new Promise((resolve) => cache.on('miss', resolve));
  const waiting = codeOf(cache.getOrSet('key', loader.load, { loadTimeout: 500 }));
  await missed;
  proxy.hold();
  expect(await waiting).toBe('LOAD_TIMEOUT');
  proxy.heal();
  proxy.release();
  run.resolve('value');
  await held;
});

describe('close with a timeout', () => {
  it.each([
    ['the cache', (cache) => cache],
    ['a cache around it', (cache) => cacheOver([cache]).cache],
  ])('of %s lets a load of 3 s end, and be stored', async (_, closedThrough) => {
    const { open } = await twoRedis();
    const cache = open();
    const loading = cache.getOrSet('key', () => sleep(3000, 'slow'));
    await closedThrough(cache).close({ timeout: '20s' });
    expect([await loading, await open().get('key')]).toEqual(['slow', 'slow']);
  });

  it('aborts a loader that runs longer, and frees its lease', async () => {
    const { primary, open } = await twoRedis();
    const [cache, loader] = [open(), new HeldLoader()];
    const loading = codeOf(cache.getOrSet('key', loader.load));
    const run = await loader.run(1);
    await cache.close({ timeout: 50 });
    expect([await loading, run.signal.aborted, await primary.keys()]).toEqual(['CLOSED', true, []]);
  });

  it('of zero loses no delete that is under way', async () => {
    const { open } = await twoRedis();
    const cache = open();
    await cache.set('key', 'old');
    await Promise.all([cache.delete('key'), cache.close({ timeout: 0 })]);
    expect(await open().get('key')).toBeUndefined();
  });

  it('of an adapter alone waits for a call that takes over 2 s', async () => {
    const proxy = owned(await FaultyProxy.before(owned(await startRedis())));
    const adapter = new RedisAdapter({ url: proxy.url, timeout: '20s' });
    await adapter.set('key', 1);
    proxy.delay(1200);
    expect((await Promise.all([adapter.get('key'), adapter.close({ timeout: '20s' })]))[0]).toBe(1);
  });

  it('does not outwait a write that was lost with its connection, however long the tier’s timeout', async () => {
    const redis = owned(await startRedis());
    const proxy = owned(await FaultyProxy.before(redis));
    const adapter = new RedisAdapter({ url: proxy.url, timeout: '10m' });
    await adapter.set('key', 1);
    proxy.hold();
    const lost = adapter.set('key', 2).catch(() => 'lost');
    await new Promise(setImmediate);
    proxy.cut();
    await until(() => backendOf(adapter).store.breaker.error);
    expect(await Promise.race([lost, adapter.close({ timeout: 0 }).then(() => 'closed')])).toBe('closed');
  });

  it('gives a third-party tier no options', async () => {
    const tier = new FaultyAdapter();
    await cacheOver([tier]).cache.close({ timeout: 100 });
    expect(tier.calls.at(-1)).toMatchObject({ operation: 'close', args: [] });
  });

  it.each([{ timeout: -1 }, { timeout: 'soon' }, { timeOut: 1 }])(
    'refuses %j, and stays open',
    async (options) => {
      for (const adapter of [cacheOver().cache, owned(new MemoryAdapter())]) {
        await expect(adapter.close(options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
        expect(await adapter.set('key', 1)).toEqual({});
      }
    },
  );

  it.each(['SIGTERM', 0, new Event('abort'), new Error('failed'), { reason: 'done' }, null])(
    'is not read from %s, which a listener gets',
    async (given) => {
      const { cache } = cacheOver();
      expect(cache.close).toHaveLength(0);
      await cache.close(given);
      await expect(cache.get('key')).rejects.toMatchObject({ code: 'CLOSED' });
    },
  );
});
