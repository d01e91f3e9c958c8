import { once } from 'node:events';
import { promisify } from 'node:util';
import { InvalidOptionError, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import express from 'express';
import session from 'express-session';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gate, owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { TierfallStore } from './tierfall-store.ts';

const MINUTE = 60_000;
const sessionFor = (originalMaxAge, left = originalMaxAge) => ({
  cookie: { originalMaxAge, expires: new Date(Date.now() + left) },
});

/** An app with one visitor. `/slow` waits, with its session loaded, until the test lets it end. */
async function startApp(cache, { cookie = { maxAge: MINUTE }, store: given, ...options } = {}) {
  const store = given ?? new TierfallStore(cache, options);
  const slow = { arrived: gate(), released: gate() };
  const errors = [];
  const then = (res, next) => (error) => (error ? next(error) : res.send('done'));
  const server = express()
    .use(session({ store, cookie, secret: 'test', resave: false, saveUninitialized: false }))
    .get('/login', (req, res, next) => Object.assign(req.session, { user: 'ada' }).save(then(res, next)))
    .get('/logout', (req, res, next) => req.session.destroy(then(res, next)))
    .get('/me', (req, res) => res.send(req.session.user ?? 'nobody'))
    .get('/left', (req, res) => res.json(req.session.cookie.maxAge))
    .get('/remember', (req, res) => {
      req.session.cookie.maxAge = Number(req.query.ms) || null;
      res.send('done');
    })
    .get('/slow', async (req, res) => {
      slow.arrived.open();
      await slow.released;
      Object.assign(req.session, req.query);
      res.send('done');
    })
    .use((error, _req, res, _next) => {
      errors.push(error);
      if (!res.headersSent) res.status(500).send('error');
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());

  const jar = { cookie: '' };
  const visit = async (path, headers = jar) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers });
    jar.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? jar.cookie;
    return response.text();
  };
  const call = (method, ...args) => promisify(store[method]).apply(store, args);
  return { visit, call, jar, slow, errors, store };
}

async function ttlOfOnlySession(cache) {
  const sessions = cache.namespace('sessions');
  return (await sessions.lookup((await sessions.keys().next()).value)).ttl;
}

describe('in time', () => {
  async function start(options?) {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const cache = owned(new MultiCacheAdapter([new MemoryAdapter({ copy: false })]));
    const app = await startApp(cache, { require: 'any', ...options });
    await app.visit('/login');
    return { ...app, cache };
  }

  test('a session ends when its cookie does', async () => {
    const { visit, cache } = await start();
    expect(await ttlOfOnlySession(cache)).toBe(MINUTE);

    vi.advanceTimersByTime(MINUTE + 1);
    expect(await visit('/me')).toBe('nobody');
  });

  test("each request restarts the session's time, and a save past the first expiry keeps it", async () => {
    const { visit, cache } = await start();
    for (const path of ['/me', '/me', '/login']) {
      vi.advanceTimersByTime(0.75 * MINUTE);
      await visit(path);
      expect(await ttlOfOnlySession(cache)).toBe(MINUTE);
    }
    expect(await visit('/me')).toBe('ada');
  });

  describe.each([
    ["express-session's MemoryStore", () => ({ store: new session.MemoryStore() })],
    ['TierfallStore', () => ({})],
  ])('on %s', (_, optionsOf) => {
    test('a session that is kept alive past its maxAge has the expiry of its last request', async () => {
      const { visit, call } = await start(optionsOf());
      for (let round = 0; round < 3; round++) {
        vi.advanceTimersByTime(0.75 * MINUTE);
        expect(await visit('/left')).toBe(`${0.25 * MINUTE}`);
      }
      const [[id, listed]] = Object.entries(await call('all'));
      expect(listed.cookie.expires).toBe(new Date(Date.now() + MINUTE).toISOString());

      await call('touch', id, await call('get', id));
      vi.advanceTimersByTime(MINUTE - 1);

      expect(await visit('/me')).toBe('ada');
    });

    test.each([10 * MINUTE, 0.1 * MINUTE, null])(
      'a request that changes only maxAge, to %s, changes it for good',
      async (ms) => {
        const { visit } = await start(optionsOf());
        await visit(`/remember?ms=${ms}`);

        expect([await visit('/left'), await visit('/left'), await visit('/me')]).toEqual([
          `${ms}`,
          `${ms}`,
          'ada',
        ]);
      },
    );

    test('a touch changes the cookie alone, and brings back no session', async () => {
      const { call } = await start(optionsOf());
      const cookieFor = (ms, path) => ({ expires: new Date(Date.now() + ms).toISOString(), path });
      await call('set', 'id', { cookie: cookieFor(MINUTE, '/'), user: 'ada' });

      for (const cookie of [cookieFor(2 * MINUTE, '/'), cookieFor(5000, '/'), cookieFor(5000, '/shop')]) {
        await Promise.all(['id', 'gone'].map((id) => call('touch', id, { cookie, user: 'grace' })));
        expect(await call('get', 'id')).toEqual({ cookie, user: 'ada' });
      }
      expect(await call('get', 'gone')).toBeFalsy();
    });
  });

  test('a call with no callback returns a promise, and one with a callback nothing', async () => {
    const { store } = await start();
    const data = { cookie: {}, user: 'grace' };

    await store.set('id', data);
    await store.touch('id', data);
    expect([await store.get('id'), (await store.all()).id, await store.length()]).toEqual([data, data, 2]);
    await store.destroy('id');
    expect([await store.get('id'), await store.length()]).toEqual([null, 1]);
    await store.clear();
    expect([await store.length(), store.length(() => {})]).toEqual([0, undefined]);
  });

  test('a failure rejects the promise, and is no unhandled rejection if nobody waits', async () => {
    const { store } = await start();

    store.destroy('');

    await expect(store.get('')).rejects.toThrow('key is empty');
  });

  test.each([
    ['a day', undefined, 24 * 60 * MINUTE],
    ['the ttl option', '5m', 5 * MINUTE],
  ])('a cookie with no expiry gives the session %s', async (_, ttl, ms) => {
    const { cache } = await start({ cookie: {}, ttl });

    expect(await ttlOfOnlySession(cache)).toBe(ms);
  });

  test('saving a session whose cookie has expired removes it', async () => {
    const { call } = await start();
    await call('set', 'id', { cookie: {} });
    await call('set', 'id', { cookie: { expires: new Date(Date.now() - 1).toISOString() } });

    expect(await call('get', 'id')).toBeNull();
  });
});

describe('on two Redis servers', () => {
  async function start() {
    const [primary, standby] = (await Promise.all([startRedis(), startRedis()])).map(owned);
    const redis = [primary.url, { url: standby.url, timeout: 5000 }];
    const newCache = () => owned(layeredCache({ redis }));
    const cache = newCache();
    const app = await startApp(cache);
    await app.visit('/login');
    return { ...app, primary, cache, newCache };
  }

  test('a session outlives the primary, in another process too', async () => {
    const { primary, jar, newCache } = await start();
    await primary.kill();
    const other = await startApp(newCache());

    expect(await other.visit('/me', jar)).toBe('ada');
    expect(other.errors).toEqual([]);
  });

  test.each([
    ['touches', '/slow'],
    ['saves', '/slow?theme=dark'],
  ])('a logout while the primary is down stays one, though a slower request %s', async (_, path) => {
    const { visit, jar, slow, primary, cache, newCache, errors } = await start();
    const loggedIn = { ...jar };
    const slowRequest = visit(path);
    await slow.arrived;

    primary.freeze();
    expect(await visit('/logout')).toBe('done');
    expect(stateOf(cache, 'primary')).toBe('down');
    slow.released.open();
    await slowRequest;
    primary.thaw();
    const other = await startApp(newCache());

    expect(await other.visit('/me', loggedIn)).toBe('nobody');
    await untilUp(cache);
    expect(await visit('/me', loggedIn)).toBe('nobody');
    expect(errors).toEqual([]);
  });

  test.each([{}, { maxTTL: 1000 }, { defaultTTL: 1000 }])(
    'another process, whose memory has %o, sees the expiry of the last touch',
    async (limits) => {
      const { store, primary } = await start();
      const tiers = [new MemoryAdapter(limits), new RedisAdapter({ url: primary.url, timeout: 5000 })];
      const other = new TierfallStore(owned(new MultiCacheAdapter(tiers)));
      const saved = sessionFor(9 * MINUTE, MINUTE);
      await store.set('id', saved);
      expect(await store.get('id')).toEqual(JSON.parse(JSON.stringify(saved)));

      await store.touch('id', sessionFor(9 * MINUTE));

      for (const _tier of ['Redis', 'memory']) {
        const { cookie } = await other.get('id');
        expect(new Date(cookie.expires) - Date.now()).toBeCloseTo(9 * MINUTE, -4);
      }
    },
  );

  test('a touch that changes the cookie undoes no logout', async () => {
    const { store, newCache } = await start();
    const other = new TierfallStore(newCache());
    for (let round = 0; round < 10; round++) {
      await store.set('id', sessionFor(MINUTE));
      await other.get('id');

      await Promise.all([other.touch('id', sessionFor(9 * MINUTE)), store.destroy('id')]);

      expect(await new TierfallStore(newCache()).get('id')).toBeNull();
    }
  });

  test("a primary's maxTTL does not shorten a session that the standby keeps", async () => {
    const [primary, standby] = (await Promise.all([startRedis(), startRedis()])).map(owned);
    const redis = [{ url: primary.url, maxTTL: MINUTE }, standby.url];
    const store = new TierfallStore(owned(layeredCache({ redis, memory: false, timeout: 5000 })));
    await store.set('id', sessionFor(9 * MINUTE, MINUTE));

    await store.touch('id', sessionFor(9 * MINUTE));

    expect(new Date((await store.get('id')).cookie.expires) - Date.now()).toBeCloseTo(9 * MINUTE, -4);
  });

  test('all, length and clear see the sessions and nothing else', async () => {
    const { call, cache } = await start();
    await cache.set('other', 1);

    expect(Object.values(await call('all'))).toMatchObject([{ user: 'ada' }]);
    expect(await call('length')).toBe(1);
    await call('clear');
    expect(await call('length')).toBe(0);
    expect(await cache.get('other')).toBe(1);
  });
});

describe('with memory alone left', () => {
  async function start() {
    const server = owned(await startRedis());
    const cache = owned(layeredCache({ redis: [server.url] }));
    await cache.get('connected');
    return { ...(await startApp(cache)), server, cache };
  }

  test('a login is an error', async () => {
    const { visit, server, errors } = await start();
    server.freeze();

    expect(await visit('/login')).toBe('error');
    expect(errors[0]).toBeInstanceOf(MultiCacheError);
    server.thaw();
  });

  test('a logout is an error, and holds once Redis is back', async () => {
    const { visit, server, cache } = await start();
    await visit('/login');
    server.freeze();
    expect(await visit('/logout')).toBe('error');

    server.thaw();
    await untilUp(cache);
    expect(await visit('/me')).toBe('nobody');
  });

  test('a request at the start of a stall logs nobody out', async () => {
    const { visit, server, cache, errors } = await start();
    await visit('/login');
    server.freeze();
    expect(await visit('/me')).toBe('ada');
    await expect.poll(() => errors).toEqual([expect.any(MultiCacheError)]);

    server.thaw();
    await untilUp(cache);
    expect(await visit('/me')).toBe('ada');
  });

  test('an unknown session is an error, and requests meanwhile log nobody out', async () => {
    const { visit, call, server, cache, errors } = await start();
    await visit('/login');
    server.freeze();
    await expect(call('get', 'unknown')).rejects.toThrow(MultiCacheError);
    expect(await visit('/me')).toBe('ada');
    await expect.poll(() => errors).toEqual([expect.any(MultiCacheError)]);

    server.thaw();
    await untilUp(cache);
    expect(await visit('/me')).toBe('ada');
  });
});

test('a wrong cache or option is refused', () => {
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter()]));

  expect(() => new TierfallStore({ client: cache })).toThrow(InvalidOptionError);
  expect(() => new TierfallStore(cache)).toThrow('no tier is shared');
  expect(() => new TierfallStore(cache, { prefix: 'a' })).toThrow('TierfallStore has no option "prefix"');
  expect(() => new TierfallStore(cache, { ttl: '60' })).toThrow('has no unit');
});
