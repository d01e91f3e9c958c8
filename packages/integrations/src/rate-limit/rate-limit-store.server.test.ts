import { once } from 'node:events';
import { MemoryAdapter } from '@tierfall/memory';
import express from 'express';
import { rateLimit } from 'express-rate-limit';
import { describe, expect, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver, MapTier, stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { tierfallWarnings } from '#support/process-warnings';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { RateLimitStore } from './rate-limit-store.ts';

/** Returns a function that makes a request, and resolves to its status. */
async function serve(...limiters) {
  const app = express().use(limiters, (request, response) =>
    response.sendStatus(Number(request.query.status)),
  );
  const server = owned(app.set('env', 'test').listen(0, '127.0.0.1'));
  await once(server, 'listening');
  return async (status = 200) =>
    (await fetch(`http://127.0.0.1:${server.address().port}/?status=${status}`)).status;
}

const limiterOn = (cache, options?, storeOptions?) =>
  rateLimit({ limit: 10, windowMs: 60_000, store: new RateLimitStore(cache, storeOptions), ...options });
const times = (count, status) => Array(count).fill(status);

async function inTurn(count, request) {
  const statuses = [];
  for (let number = 1; number <= count; number++) statuses.push(await request(number));
  return statuses;
}

it.each(['kill', 'freeze'])(
  'with a limit of 10, and a %s of the primary after 5, 10 of 20 pass',
  async (fault) => {
    const { primary, standby, open } = await twoRedis();
    const redis = [primary.url, { url: standby.url, timeout: 5000 }];
    const apps = [await serve(limiterOn(open({ redis }))), await serve(limiterOn(open({ redis })))];

    const statuses = await inTurn(20, async (number) => {
      if (number === 6) await primary[fault]();
      return apps[number % 2]();
    });

    expect(statuses).toEqual([...times(10, 200), ...times(10, 429)]);
  },
);

it('of 60 requests that come to two instances at once, 10 pass', async () => {
  const { open } = await twoRedis();
  const apps = await Promise.all([1, 2].map(() => serve(limiterOn(open({ timeout: 5000 })))));

  const statuses = await Promise.all(times(60).map((_, index) => apps[index % 2]()));

  expect(statuses.sort()).toEqual([...times(10, 200), ...times(50, 429)]);
});

describe('while no shared tier is up', () => {
  async function withRedisDown(storeOptions) {
    const redis = owned(await startRedis());
    await redis.kill();
    return serve(limiterOn(owned(layeredCache({ redis: [redis.url] })), { limit: 1 }, storeOptions));
  }

  it('requests fail', async () => {
    expect(await (await withRedisDown({}))()).toBe(500);
  });

  it('with passWhenDown they pass, and that is reported', async () => {
    const onError = vi.fn();
    const request = await withRedisDown({ passWhenDown: true, onError });

    expect([await request(), await request()]).toEqual([200, 200]);
    expect(onError).toHaveBeenCalledTimes(2);
  });
});

it('passWhenDown does not hide a cache that can never count', async () => {
  const request = await serve(limiterOn(cacheOver([new MapTier()]).cache, {}, { passWhenDown: true }));

  expect(await request()).toBe(500);
});

it('a window ends on time, however many requests came in it', async () => {
  const advance = stopClock();
  const request = await serve(limiterOn(cacheOver().cache, { limit: 2 }));

  const statuses = await inTurn(5, () => request().finally(() => advance(15_000)));

  expect(statuses).toEqual([200, 200, 429, 429, 200]);
});

it('limiters count apart if their terms or their namespaces differ', async () => {
  const { cache } = cacheOver();
  const logger = { error: vi.fn(), warn: vi.fn() };
  const request = await serve(
    limiterOn(cache, { logger, limit: 2 }),
    limiterOn(cache, { logger, limit: 3 }),
    limiterOn(cache, { logger, limit: 2, windowMs: 30_000 }),
    limiterOn(cache, { logger, limit: 2 }, { namespace: 'login' }),
  );

  expect(await inTurn(3, () => request())).toEqual([200, 200, 429]);
  expect(logger.error).not.toHaveBeenCalled();
});

it('with skipSuccessfulRequests, only failures count', async () => {
  const limiter = limiterOn(cacheOver().cache, {
    limit: 1,
    skipSuccessfulRequests: true,
    keyGenerator: () => 'ada',
  });
  const request = await serve(limiter);
  await request();
  await expect.poll(() => limiter.getKey('ada')).toMatchObject({ totalHits: 0 });

  expect([await request(401), await request()]).toEqual([401, 429]);
});

it('get, decrement and the resets keep to their client, and start no window', async () => {
  stopClock();
  const redis = owned(await startRedis());
  const inner = layeredCache({ redis: [redis.url], memory: false, timeout: 5000 });
  const store = new RateLimitStore(cacheOver([new MemoryAdapter({ maxTTL: '1s' }), inner]).cache);
  store.init({ windowMs: 60_000 });
  const clients = ['', 'x'.repeat(5000), undefined, 7];
  for (const client of clients) await store.increment(client);
  const hits = () => Promise.all([...clients, 'none'].map(async (one) => (await store.get(one))?.totalHits));

  for (const client of ['', '', 'none']) await store.decrement(client);
  await store.resetKey(7);

  expect(await hits()).toEqual([0, 1, 1, undefined, undefined]);
  expect((await store.get('')).resetTime - Date.now()).toBeGreaterThan(50_000);
  await store.resetAll();
  expect(await hits()).toEqual(times(5, undefined));
});

it('a decrement that fails is reported, and does not reject', async () => {
  const { cache } = cacheOver();
  const onError = vi.fn();
  const store = new RateLimitStore(cache, { onError });
  store.init({ windowMs: 60_000 });
  await cache.close();

  await store.decrement('ada');

  expect(onError.mock.calls).toMatchObject([[{ code: 'CLOSED' }]]);
});

it('a wrong cache or option is refused, and so is a store that no limiter has', async () => {
  const { cache } = cacheOver();

  expect(() => new RateLimitStore({ cache })).toThrow('the cache must be a MultiCacheAdapter');
  expect(() => new RateLimitStore(cache, { prefix: 'a' })).toThrow('has no option "prefix"');
  await expect(new RateLimitStore(cache).increment('a')).rejects.toThrow('pass it to rateLimit');
});

describe('two stores on one cache', () => {
  it.each([
    ['equal', { windowMs: 1001 }, { windowMs: 1001 }],
    ['computed', { windowMs: 1002, limit: () => 1 }, { windowMs: 1002, limit: () => 2 }],
  ])('with no namespace and %s limits make one warning', async (_, one, other) => {
    const [warnings, { cache }] = [tierfallWarnings(), cacheOver()];
    for (const options of [one, other, other]) limiterOn(cache.namespace('app'), options);

    expect(await warnings()).toEqual([expect.stringMatching(`${one.windowMs}.*give each a namespace`)]);
  });

  it('make none if their terms, views or caches differ, or they name their namespace', async () => {
    const [warnings, { cache }] = [tierfallWarnings(), cacheOver()];
    const terms = { windowMs: 1003 };
    for (const view of [cache, cache.namespace('login'), cacheOver().cache]) limiterOn(view, terms);
    limiterOn(cache, { ...terms, limit: 11 });
    for (const namespace of ['both', 'both']) limiterOn(cache, terms, { namespace });

    expect(await warnings()).toEqual([]);
  });
});
