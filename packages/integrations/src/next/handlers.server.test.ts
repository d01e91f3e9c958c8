import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { Folder } from '#support/folder';
import { cacheOver, MapTier } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';
import { createCacheHandler } from './cache-handler.ts';
import { localNow } from './revalidations.ts';
import { createUseCacheHandler } from './use-cache-handler.ts';

const PAGE = { kind: 'APP_PAGE' };
const FOR_EVER = { cacheControl: { revalidate: false } };
const pageOf = (html, tags) => ({ kind: 'APP_PAGE', html, headers: { 'x-next-cache-tags': tags } });

function buildOf(id = 'one', version = '16.4.0', files = {}) {
  const { path } = owned(new Folder());
  const all = {
    '.next/BUILD_ID': id,
    '.next/prerender-manifest.json': JSON.stringify({
      routes: { '/listed': { srcRoute: '/[closed]' }, '/other': { srcRoute: '/[open]' } },
      notFoundRoutes: [],
      dynamicRoutes: { '/[closed]': { fallback: false }, '/[open]': { fallback: null } },
    }),
    'node_modules/next/package.json': JSON.stringify({ version }),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  return join(path, '.next/server');
}

/** One instance of an app, which calls its handlers as Next.js does. */
function instanceOn(cache, { serverDistDir = buildOf(), ...options } = {}) {
  const Handler = createCacheHandler(cache, options);
  const useCache = createUseCacheHandler(cache, options);
  const request = () => new Handler({ serverDistDir });
  const app = {
    cache,
    request,
    useCache,
    revalidate: (tag, durations?) => request().revalidateTag(tag, durations),
    /** Begins a render, and resolves to the function that ends it. */
    async begin(key) {
      const handler = request();
      await handler.get(key, PAGE);
      return (html, tags) => handler.set(key, pageOf(html, tags), FOR_EVER);
    },
    render: async (key, html, tags) => (await app.begin(key))(html, tags),
    async page(key) {
      const item = await request().get(key, PAGE);
      return item?.cacheControl?.revalidate === 1 ? `stale ${item.value.html}` : item?.value.html;
    },
    async call(key, text, tags = []) {
      await useCache.get(key, []);
      await useCache.set(key, Promise.resolve(entryOf(text, tags)));
    },
    async result(key, softTags = []) {
      const entry = await useCache.get(key, softTags);
      return entry && `${entry.revalidate < 0 ? 'stale ' : ''}${await new Response(entry.value).text()}`;
    },
  };
  return app;
}

function entryOf(text, tags, timestamp = localNow()) {
  return { value: new Response(text).body, tags, timestamp, stale: 300, revalidate: 900, expire: 3600 };
}

/** Returns a function that moves the wall clock on. It keeps running, as the handlers compare it with another. */
function skippingClock() {
  const now = Date.now;
  let skipped = 0;
  Date.now = () => now() + skipped;
  onTestFinished(() => {
    Date.now = now;
  });
  return (ms) => {
    skipped += ms;
  };
}

const inMemory = (options?) => instanceOn(cacheOver().cache, options);

/** Two instances on one Redis. The first reaches it through a proxy. */
async function twoInstances({ sync = true, timeout = 5000 } = {}) {
  const redis = owned(await startRedis());
  const proxy = owned(await FaultyProxy.before(redis));
  const on = ({ url }) => instanceOn(owned(layeredCache({ redis: [url], timeout }, { sync })));
  return { redis, proxy, one: on(proxy), other: on(redis) };
}

describe('what is stored', () => {
  it('a page comes back from Redis with its Map of Buffers, and its lifetime', async () => {
    const { one, other } = await twoInstances();
    const bytes = Buffer.from([0, 255, 254]);
    const page = { ...pageOf('<p>', 'a'), rscData: bytes, segmentData: new Map([['/_tree', bytes]]) };
    const cacheControl = { revalidate: 60, expire: 600 };
    const handler = one.request();
    await handler.get('/a', PAGE);
    await handler.set('/a', page, { cacheControl });

    expect(await other.request().get('/a', PAGE)).toEqual({
      value: page,
      cacheControl,
      lastModified: expect.closeTo(Date.now(), -4),
    });
  });

  it("builds do not read each other's pages, and share their data and their tags", async () => {
    const { cache } = cacheOver();
    const [old, next] = ['old', 'next'].map((id) => instanceOn(cache, { serverDistDir: buildOf(id) }));
    const fetched = { kind: 'FETCH', data: { body: 'x' }, revalidate: 60 };
    await old.render('/a', 'old', 'tag');
    await old.request().set('hash', fetched, { fetchCache: true });

    expect([await old.page('/a'), await next.page('/a')]).toEqual(['old', undefined]);
    expect(await next.request().get('hash', { kind: 'FETCH' })).toMatchObject({ value: fetched });
    await next.revalidate('tag');
    expect(await old.page('/a')).toBeUndefined();
  });

  it('nor do two deployments that have the same BUILD_ID', async () => {
    const { cache } = cacheOver();
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('NEXT_DEPLOYMENT_ID', 'first');
    await instanceOn(cache).render('/a', 'first', 'tag');
    expect(await instanceOn(cache).page('/a')).toBe('first');

    vi.stubEnv('NEXT_DEPLOYMENT_ID', 'second');
    expect(await instanceOn(cache).page('/a')).toBeUndefined();
  });

  it('every key but the epoch expires, and a tag takes the same room for any number of pages', async () => {
    const { redis, one } = await twoInstances();
    const ofTags = async () => (await redis.keys()).filter((key) => key.includes('tags'));
    await one.render('/first', 'html', 'tag');
    const size = await redis.send('strlen', ...(await ofTags()));
    await Promise.all(someKeys(100).map((key) => one.render(key, 'html', 'tag')));

    expect(await redis.send('strlen', ...(await ofTags()))).toBe(size);
    const client = owned({ client: redis.client(), close: () => client.disconnect() }).client;
    const keys = await redis.keys();
    const ttls = await Promise.all(keys.map((key) => client.ttl(key)));
    expect(keys.filter((_, index) => ttls[index] < 0 || ttls[index] > 2 * 86_400)).toEqual([
      expect.stringMatching(/epoch$/),
    ]);
  });

  it('a tag lasts as long as the latest page that has it', async () => {
    const advance = skippingClock();
    const app = inMemory({ maxTTL: '1h' });
    await app.render('/first', 'first', 'tag');
    advance(100 * 60_000);
    await app.render('/later', 'later', 'tag');
    advance(59 * 60_000);

    expect([await app.page('/first'), await app.page('/later')]).toEqual([undefined, 'later']);
  });

  it("data is a miss past the reader's maxTTL, though its writer had a longer one", async () => {
    const advance = skippingClock();
    const { cache } = cacheOver();
    const [old, next] = ['7d', '1m'].map((maxTTL) => instanceOn(cache, { maxTTL }));
    await old.call('data', 'old');
    advance(61_000);

    expect([await old.result('data'), await next.result('data')]).toEqual(['old', undefined]);
  });

  it('images are cached by a handler that is older than maxTTL', async () => {
    const handler = inMemory({ maxTTL: '1h' }).request();
    const IMAGE = { kind: 'IMAGE' };
    await handler.get('hash', IMAGE);
    const { timeOrigin } = performance;
    const later = vi.spyOn(performance, 'timeOrigin', 'get').mockReturnValue(timeOrigin + 7_200_000);
    onTestFinished(() => later.mockRestore());

    await handler.set('hash', { ...IMAGE, buffer: Buffer.of(1) }, IMAGE);

    expect(await handler.get('hash', IMAGE)).toMatchObject({ value: { buffer: Buffer.of(1) } });
  });

  it('keys and tags of any length and content work', async () => {
    const app = inMemory();
    const [long, tag] = ['/'.repeat(5000), `a,${'b'.repeat(5000)}`];
    await app.render(long, 'long', tag);
    await app.call('\ud800', 'first');
    await app.call('\ud801', 'second');

    expect([await app.page(long), await app.result('\ud800')]).toEqual(['long', 'first']);
    await app.revalidate(tag);
    expect(await app.page(long)).toBeUndefined();
  });

  it('only a shell is read from the files of the build, and none from outside them', async () => {
    const meta = JSON.stringify({ postponed: '5:statedata' });
    const shell = (path, html) => ({ [`.next/${path}.html`]: html, [`.next/${path}.meta`]: meta });
    const files = { ...shell('server/app/[a]', ''), ...shell('server/app/[b]', '<p>'), ...shell('[c]', '') };
    const handler = inMemory({ serverDistDir: buildOf('one', '16.4.0', files) }).request();

    expect(await handler.get('/[a]', PAGE)).toMatchObject({ value: { postponed: '5:statenull' } });
    expect([await handler.get('/[b]', PAGE), await handler.get('/../../[c]', PAGE)]).toEqual([null, null]);
  });
});

it.each([
  ['16.3.8', expect.objectContaining({ lastModified: -1 })],
  ['16.4.0', null],
])(
  "on Next.js %s, a page with no dynamicParams has the build's copy only if a miss is a 404",
  async (version, item) => {
    const names = ['listed', 'other'].flatMap((page) =>
      ['html', 'meta', 'rsc'].map((end) => `.next/server/app/${page}.${end}`),
    );
    const files = Object.fromEntries(names.map((name) => [name, '{}']));
    const handler = inMemory({ serverDistDir: buildOf('one', version, files) }).request();

    expect([await handler.get('/listed', PAGE), await handler.get('/other', PAGE)]).toEqual([item, null]);
  },
);

describe('a render is not kept if', () => {
  it.each(['known', 'new'])(
    'it began before a revalidation of a %s tag on another instance',
    async (kind) => {
      const { one, other } = await twoInstances();
      if (kind === 'known') await other.render('/first', 'first', 'tag');
      const end = await other.begin('/a');
      await one.revalidate('tag');
      await end('old', 'tag');

      await expect.poll(() => other.page('/a')).toBeUndefined();
      expect(await one.page('/a')).toBeUndefined();
    },
  );

  it('it began after one, on an instance that had not heard of it yet', async () => {
    const { one, other: deaf } = await twoInstances({ sync: false });
    const states = deaf.cache.namespace('next').namespace('tags');
    await deaf.call('data', 'old', ['tag']);
    await until(async () => (await states.lookup('tag')).tier === 'memory');
    await one.revalidate('tag');
    const end = await deaf.begin('/a');
    const html = await deaf.result('data');
    // It hears at last.
    await states.update('tag', (state) => state);
    await end(html, 'tag');

    expect([html, await deaf.page('/a'), await one.page('/a')]).toEqual(['old', undefined, undefined]);
  });

  it.each(['tag', 'a,b'])("it joined a 'use cache' call that began before one of %s", async (tag) => {
    const app = inMemory();
    await app.useCache.get('data', []);
    const slow = entryOf('old', [tag]);
    await app.revalidate(tag);
    const end = await app.begin('/a');
    await app.useCache.set('data', Promise.resolve(slow));
    await end('old', tag);

    expect([await app.result('data'), await app.page('/a')]).toEqual([undefined, undefined]);
    await app.render('/a', 'new', tag);
    expect(await app.page('/a')).toBe('new');
  });

  it('it began before the one that is stored, as when res.revalidate has overtaken it', async () => {
    const app = inMemory();
    const end = await app.begin('/a');
    const begunAt = Date.now();
    await until(() => Date.now() > begunAt + 5);
    await app.render('/a', 'new');

    await end('old');

    expect(await app.page('/a')).toBe('new');
  });

  it('and the first render after a revalidation is, on any instance', async () => {
    const { one, other } = await twoInstances();
    await one.render('/a', 'old', 'tag');
    await one.revalidate('tag');

    await other.render('/a', 'new', 'tag');

    await expect.poll(() => one.page('/a')).toBe('new');
  });
});

describe('a revalidation with a profile', () => {
  it('makes entries stale until they are replaced, or its time is over', async () => {
    const advance = skippingClock();
    const app = inMemory();
    for (const key of ['/a', '/b']) await app.render(key, 'old', 'tag');
    await app.call('data', 'old', ['tag']);

    await app.revalidate('tag', { expire: 60 });
    await app.render('/b', 'new', 'tag');

    const read = () => Promise.all([app.page('/a'), app.result('data'), app.page('/b')]);
    expect(await read()).toEqual(['stale old', 'stale old', 'new']);
    advance(60_000);
    expect(await read()).toEqual([undefined, undefined, 'new']);
    await app.revalidate('tag', { expire: 60 });
    expect(await read()).toEqual([undefined, undefined, 'stale new']);
  });

  it('stands when Next.js stores the stale page again, after a render that failed', async () => {
    const app = inMemory();
    await app.render('/a', 'old', 'tag');
    await app.revalidate('tag', { expire: 60 });
    const handler = app.request();

    await handler.set('/a', (await handler.get('/a', PAGE)).value, { cacheControl: { revalidate: 3 } });

    expect(await app.page('/a')).toBe('stale old');
  });

  it('is written once though Next.js tells both handlers, and again if it is called later', async () => {
    const { redis, one } = await twoInstances();
    await one.render('/a', 'old', 'tag');
    const writesOf = async (work) => {
      const before = await redis.count('publish');
      await work();
      return (await redis.count('publish')) - before;
    };
    const revalidate = () => one.revalidate('tag', { expire: 60 });
    const once = await writesOf(revalidate);

    const both = await writesOf(() =>
      Promise.all([one.useCache.updateTags(['tag'], { expire: 60 }), revalidate()]),
    );
    const inTurn = await writesOf(() => revalidate().then(revalidate));

    expect(once).toBeGreaterThan(0);
    expect([both, inTurn]).toEqual([once, 2 * once]);
  });

  it('does not bring back what one without a profile has expired', async () => {
    const app = inMemory();
    await app.render('/a', 'old', 'tag');

    await Promise.all([app.revalidate('tag'), app.revalidate('tag', {})]);

    expect(await app.page('/a')).toBeUndefined();
  });

  it('makes a miss where Next.js cannot be told that a page is stale, or no tier can decide an update', async () => {
    const apps = [
      inMemory({ serverDistDir: buildOf('one', '16.3.8') }),
      instanceOn(cacheOver([new MapTier()]).cache),
    ];
    for (const app of apps) {
      await app.render('/a', 'old', 'tag');
      expect(await app.page('/a')).toBe('old');
      await app.revalidate('tag', {});
      expect(await app.page('/a')).toBeUndefined();
    }
  });
});

describe('when tiers fail', () => {
  it.each([undefined, { expire: 3600 }])(
    'a revalidation with %o that a lone Redis missed holds',
    async (durations) => {
      const { proxy, one, other } = await twoInstances({ timeout: 500 });
      await other.render('/a', 'old', 'tag');
      await other.call('data', 'old');
      const end = await other.begin('/slow');
      proxy.cut();
      await one.revalidate(['tag', 'new tag', '_N_T_/path'], durations);
      proxy.heal();
      await untilUp(one.cache);
      await until(async () => (await other.page('/a')) === undefined);
      await end('old', 'new tag');

      for (const app of [one, other]) {
        const read = [app.page('/a'), app.page('/slow'), app.result('data', ['_N_T_/path'])];
        expect(await Promise.all(read)).toEqual([undefined, undefined, undefined]);
      }
    },
  );

  it("a path's revalidation holds when the primary misses it, and later the standby fails", async () => {
    const { proxy, standby, open } = await twoRedis();
    const app = instanceOn(open({ memory: false }));
    await app.call('data', 'old');
    const storedAt = Date.now();
    await until(() => Date.now() > storedAt + 5);
    proxy.cut();
    await app.revalidate('_N_T_/path');
    proxy.heal();
    await untilUp(app.cache);
    await until(async () => (await app.cache.namespace('next').lookup('epoch')).tier === 'primary');

    await standby.kill();

    expect([await app.result('data'), await app.result('data', ['_N_T_/path'])]).toEqual(['old', undefined]);
  });

  it.each([undefined, { expire: 3600 }])(
    'a revalidation with %o starts a new epoch only if a tier has missed it',
    async (durations) => {
      const { standby, open } = await twoRedis();
      const app = instanceOn(open());
      const epoch = () => app.cache.namespace('next').get('epoch');
      await app.render('/a', 'old', 'tag');
      const first = await epoch();
      await until(() => Date.now() > first);

      await app.revalidate('tag', durations);
      expect(await epoch()).toBe(first);
      await standby.kill();
      await app.revalidate('tag', durations);
      expect(await epoch()).toBeGreaterThan(first);
    },
  );

  it("instances share their pages again after an outage in which each made a tag's state", async () => {
    const { redis, one, other } = await twoInstances();
    await Promise.all([one.cache.ready(), other.cache.ready()]);
    await redis.kill();
    for (const app of [one, other]) await app.render('/a', 'alone', 'tag');
    expect([await one.page('/a'), stateOf(one.cache, 'primary')]).toEqual(['alone', 'down']);
    await redis.start();
    await Promise.all([untilUp(one.cache), untilUp(other.cache)]);

    await until(async () => {
      await one.render('/a', 'shared', 'tag');
      return (await other.page('/a')) === 'shared';
    });
    expect(await one.page('/a')).toBe('shared');
  });

  it("a revalidation stands though its tag's state is evicted, and made anew", async () => {
    const app = inMemory();
    await app.render('/a', 'old', 'tag');
    await app.revalidate('tag');
    await app.cache.namespace('next').namespace('tags').clear();
    await app.render('/b', 'new', 'tag');

    expect([await app.page('/a'), await app.page('/b')]).toEqual([undefined, 'new']);
  });

  it('with no tier up, no call rejects, and each failure is reported', async () => {
    const tier = new FaultyAdapter();
    const onError = vi.fn();
    const app = instanceOn(cacheOver([tier]).cache, { onError });
    tier.fail();

    await app.render('/a', 'html', 'tag');
    await app.revalidate('tag');

    expect(await app.result('data')).toBeUndefined();
    expect(onError.mock.calls.map(([{ operation }]) => operation)).toEqual(['get', 'getMany', 'set', 'get']);
  });

  it('with no build on the disk, pages are not cached, and that is reported', async () => {
    const onError = vi.fn();
    const app = inMemory({ serverDistDir: join(owned(new Folder()).path, 'server'), onError });
    await app.render('/a', 'html', 'tag');

    expect(await app.page('/a')).toBeUndefined();
    expect(onError.mock.lastCall[0].message).toContain('BUILD_ID');
  });
});

describe("'use cache'", () => {
  it('a get waits for a set that is under way, and each get has a stream of its own', async () => {
    const app = instanceOn(cacheOver([new MemoryAdapter({ copy: false })]).cache);
    await app.useCache.get('data', []);
    const entry = gate();
    app.useCache.set('data', entry);
    const results = [app.result('data'), app.result('data')];
    entry.open(entryOf('text', []));

    expect(await Promise.all(results)).toEqual(['text', 'text']);
  });

  it('a result that breaks off, or expires at once, is not stored', async () => {
    const onError = vi.fn();
    const app = inMemory({ onError });
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('cut')) });
    await app.useCache.get('a', []);
    await app.useCache.set('a', Promise.resolve({ ...entryOf('', []), value: broken }));
    await app.useCache.set('b', Promise.reject(new Error('failed')));
    await app.useCache.set('c', Promise.resolve({ ...entryOf('text', []), expire: 0 }));

    expect(await Promise.all(['a', 'b', 'c'].map((key) => app.result(key)))).toEqual(
      Array(3).fill(undefined),
    );
    expect(onError).not.toHaveBeenCalled();
  });

  it("a path's revalidation reaches the results that its page reads, and new paths reach none", async () => {
    const app = inMemory();
    await app.call('data', 'old');
    await app.useCache.expireTags('_N_T_/a');

    expect([await app.result('data', ['_N_T_/a']), await app.result('data', ['_N_T_/b'])]).toEqual([
      undefined,
      'old',
    ]);
    await app.call('data', 'new');
    expect(await app.result('data', ['_N_T_/a'])).toBe('new');
  });
});

it.each([createCacheHandler, createUseCacheHandler])('a wrong cache or option is refused', (create) => {
  expect(() => create('redis://localhost')).toThrow('the cache must be a MultiCacheAdapter');
  expect(() => create(cacheOver().cache, { ttl: 1 })).toThrow(`${create.name} has no option "ttl"`);
});

it.each([3_600_000, -3_600_000])(
  "times reach Next.js on its own clock, though that is %i ms off the host's",
  async (ms) => {
    const { cache } = cacheOver();
    const [app, now] = [instanceOn(cache), performance.now.bind(performance)];
    const clock = vi.spyOn(performance, 'timeOrigin', 'get').mockReturnValue(Date.now() - now() + ms);
    onTestFinished(() => clock.mockRestore());
    await Promise.all([app.render('/page', 'html', 'tag'), app.call('key', 'text')]);

    // The second is as for another process, whose clock has not drifted.
    for (const off of [ms, 0]) {
      clock.mockReturnValue(Date.now() - now() + off);
      expect((await app.request().get('/page', PAGE)).lastModified).toBeCloseTo(localNow(), -4);
      expect((await app.useCache.get('key', [])).timestamp).toBeCloseTo(localNow(), -4);
    }
  },
);

describe("with serveBuildCopies, the build's copy", () => {
  const routes = { '/page': { srcRoute: '/page', initialExpireSeconds: 300 } };
  function appBuiltAgo(seconds, cache = cacheOver().cache) {
    const serverDistDir = buildOf('one', '16.4.0', {
      '.next/prerender-manifest.json': JSON.stringify({ routes, dynamicRoutes: {}, notFoundRoutes: [] }),
      '.next/server/app/page.meta': JSON.stringify({ headers: { 'x-next-cache-tags': 'built' } }),
      '.next/server/app/page.html': 'build',
      '.next/server/app/page.rsc': '',
    });
    const madeAt = Date.now() / 1000 - seconds;
    utimesSync(join(serverDistDir, '../BUILD_ID'), madeAt, madeAt);
    return instanceOn(cache, { serverDistDir, serveBuildCopies: true });
  }

  it('is served as stale, until its expire', async () => {
    expect([await appBuiltAgo(200).page('/page'), await appBuiltAgo(400).page('/page')]).toEqual([
      'stale build',
      undefined,
    ]);
  });

  it('is not served after a revalidation of its tag, unless the build is younger', async () => {
    const app = appBuiltAgo(200);
    await app.revalidate('built');

    expect([await app.page('/page'), await appBuiltAgo(-5, app.cache).page('/page')]).toEqual([
      undefined,
      'stale build',
    ]);
  });

  it('does not take the place of a later render whose own tag was revalidated', async () => {
    const app = appBuiltAgo(200);
    await app.render('/page', 'live', 'gained');
    await app.revalidate('gained');

    expect(await app.page('/page')).toBeUndefined();
  });
});
