// The entries of the handlers for Next.js, which are called here as Next.js calls them. See stored-format.test.ts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { atTimeOfWriting, dump, expectWritten, plant, WRITTEN_AT } from '#support/stored-format';
import { createCacheHandler, createUseCacheHandler } from '../../src/next.ts';
import fixture from './stored-format.json' with { type: 'json' };

const RENDERED_AT = WRITTEN_AT + 60_000;
const STALE_AT = WRITTEN_AT + 120_000;
const bytes = Buffer.from([0, 255]);
const cacheControl = { revalidate: 900, expire: 3600 };
const LIFETIME = { stale: 300, ...cacheControl };

const PAGE = {
  key: '/news',
  value: {
    kind: 'APP_PAGE',
    html: '<p>',
    rscData: bytes,
    segmentData: new Map([['/_tree', bytes]]),
    headers: { 'x-next-cache-tags': 'news' },
  },
  context: { kind: 'APP_PAGE', cacheControl },
};
const DATA = {
  key: 'feed',
  value: { kind: 'FETCH', data: { body: 'aGk=' }, revalidate: 900 },
  context: { kind: 'FETCH', fetchCache: true, tags: ['news'] },
};
const ITEMS = {
  page: PAGE,
  'fetched data': DATA,
  'data with a key of over 4 KiB': { ...DATA, key: 'k'.repeat(4097) },
  image: { key: 'logo', value: { kind: 'IMAGE', buffer: bytes }, context: { kind: 'IMAGE', cacheControl } },
};

const redis = forAllTests(startRedis);

atTimeOfWriting();
beforeEach(async () => void (await redis().send('flushall')));

/** One instance of an application whose build is `one`. */
function startApp() {
  const { path } = owned(new Folder());
  writeFileSync(join(path, 'BUILD_ID'), 'one');
  writeFileSync(
    join(path, 'prerender-manifest.json'),
    '{"routes":{},"dynamicRoutes":{},"notFoundRoutes":[]}',
  );
  const cache = owned(layeredCache({ redis: [redis().url], memory: false, timeout: 10_000 }));
  const Handler = createCacheHandler(cache);
  const request = () => new Handler({ serverDistDir: join(path, 'server') });
  return { request, useCache: createUseCacheHandler(cache) };
}

/** Leaves out tokens, the lengths that vary with them, and what is measured by a clock that `Date` does not stop. */
function mask(text: string): string {
  return text
    .replace(/(?<="(token|id)":"|"heard":\["|\["(news|sport)",")[\w-]{13,}(?=")/g, (word) =>
      /^\d+$/.test(word) ? word : '<word>',
    )
    .replace(/(?<="(at|timestamp)":)\d{13}(\.\d+)?(?=,)/g, '<time>')
    .replace(/ t\d+\n/, ' t<length>\n');
}

describe('for Next.js, the fixture’s', () => {
  beforeEach(async () => {
    await plant(redis(), fixture.next);
    vi.setSystemTime(STALE_AT);
  });

  it.each(Object.entries(ITEMS))('%s is read by the cache handler', async (_, { key, value, context }) => {
    const clock = vi
      .spyOn(performance, 'timeOrigin', 'get')
      .mockImplementation(() => Date.now() - performance.now());
    onTestFinished(() => clock.mockRestore());
    expect(await startApp().request().get(key, context)).toEqual({
      value,
      lastModified: RENDERED_AT,
      cacheControl: context.cacheControl,
    });
  });

  it('result of a "use cache" function is read by its handler', async () => {
    const { value, ...rest } = await startApp().useCache.get('fresh', []);
    expect(await new Response(value).text()).toBe('héllo');
    expect(rest).toEqual({ tags: ['news'], timestamp: expect.any(Number), ...LIFETIME });
  });

  it('stale tag makes its entry stale, and a miss from the time that it names', async () => {
    const { useCache } = startApp();
    vi.setSystemTime(STALE_AT + 59_999);
    expect(await useCache.get('stale', [])).toMatchObject({ tags: ['sport'], revalidate: -1 });
    vi.setSystemTime(STALE_AT + 60_000);
    expect(await useCache.get('stale', [])).toBeUndefined();
  });

  it('entries go with their tag, in both handlers', async () => {
    const { request, useCache } = startApp();
    await request().revalidateTag('news');
    expect(await request().get(PAGE.key, PAGE.context)).toBeNull();
    expect(await request().get(DATA.key, DATA.context)).toBeNull();
    expect(await useCache.get('fresh', [])).toBeUndefined();
  });

  it('epoch lets an entry serve a reader whose tag has no state', async () => {
    expect(await startApp().useCache.get('fresh', ['unknown'])).toBeDefined();
    await redis().send('del', 'tierfall:~n:next:epoch');
    expect(await startApp().useCache.get('fresh', ['another'])).toBeUndefined();
  });
});

it('for Next.js, both handlers write their entries, tags and epoch as in the fixture', async () => {
  const { request, useCache } = startApp();
  await useCache.get('fresh', []);

  vi.setSystemTime(RENDERED_AT);
  await request().revalidateTag('news');
  for (const { key, value, context } of Object.values(ITEMS)) {
    const handler = request();
    await handler.get(key, context);
    await handler.set(key, value, context);
  }
  for (const [key, tag] of Object.entries({ fresh: 'news', stale: 'sport' })) {
    const timestamp = performance.timeOrigin + performance.now();
    const entry = { value: new Response('héllo').body, tags: [tag], timestamp, ...LIFETIME };
    await useCache.set(key, Promise.resolve(entry));
  }

  vi.setSystemTime(STALE_AT);
  await useCache.updateTags(['sport'], { expire: 60 });
  await expectWritten(() => dump(redis()), fixture.next, mask);
});
