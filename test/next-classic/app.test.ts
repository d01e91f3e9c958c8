import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { forAllTests, gate } from '#support/fixtures';
import { buildNext, startNext } from '#support/next-app';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

/** `npm run smoke` names a copy of the app that has an older Next.js. */
const APP = process.env.NEXT_APP ?? import.meta.dirname;
const version = Number.parseFloat(createRequire(join(APP, 'any.js'))('next/package.json').version);

/** What the origin answers for each name: a text, or a function that gives one. */
const values = {};
const DOWN = Symbol('down');
const origin = forAllTests(async () => {
  const server = createServer(async ({ url }, response) => {
    const value = values[decodeURIComponent(url.slice(1))] ?? 'old';
    if (value === DOWN) return response.destroy();
    response.end(typeof value === 'function' ? await value() : value);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
});
beforeAll(() => buildNext(APP), 180_000);
const redis = forAllTests(startRedis);
const start = (env) =>
  startNext(APP, { REDIS_URL: redis().url, ORIGIN: `http://127.0.0.1:${origin().address().port}`, ...env });
const [one, other] = [forAllTests(() => start()), forAllTests(() => start())];

async function visit(app, path) {
  const answer = await fetch(app.url + path);
  const [, value, render] = /\[\[(\S+) ([\w-]+)\]\]/.exec(await answer.text()) ?? [];
  return { value, render, status: answer.status };
}

/** Next.js answers before it revalidates. This resolves when Redis has the revalidation, which is dated a second ahead. */
async function revalidate(query, route = 'revalidate') {
  const soon = Date.now() + 1000;
  const { status } = await fetch(`${one().url}/${route}?${new URLSearchParams(query)}`, { method: 'POST' });
  expect(status).toBe(204);
  const key = `tierfall:~n:next:~n:tags:${query.tag ?? `_N_T_${query.path}`}`;
  await until(async () =>
    (await redis().send('get', key)).match(/(?<="knownAt":)\d+/g).some((at) => at >= soon),
  );
}

it.each(['/isr/a', '/route', '/legacy/built'])('%s is rendered once for both instances', async (path) => {
  const first = await visit(one(), path);

  expect(first).toMatchObject({ status: 200, render: expect.any(String) });
  expect(await visit(other(), path)).toEqual(first);
});

it('a page with dynamicParams off is found at once, and rendered anew after a revalidation', async () => {
  const before = await visit(one(), '/listed/known');
  expect(before).toMatchObject({ status: 200, value: 'known' });
  const seen = new Set([before.render, (await visit(other(), '/listed/known')).render]);

  await revalidate({ path: '/listed/known' });

  await until(async () => {
    const [{ render }, others] = [await visit(one(), '/listed/known'), await visit(other(), '/listed/known')];
    return others.value === 'known' && others.render === render && !seen.has(render);
  });
});

it('a page with a fallback gets that first, and pages that do not exist stay so', async () => {
  for (const id of ['new', 'gone']) {
    expect(await visit(one(), `/legacy/${id}`)).toMatchObject({ status: 200, value: undefined });
    // As the browser does, once it has the fallback.
    await fetch(`${one().url}/_next/data/${readFileSync(join(APP, '.next/BUILD_ID'))}/legacy/${id}.json`);
  }

  expect(await visit(other(), '/legacy/new')).toMatchObject({ status: 200, value: 'new' });
  expect(await visit(other(), '/legacy/gone')).toMatchObject({ status: 404 });
  expect(await visit(other(), '/listed/unknown')).toMatchObject({ status: 404 });
});

it.each([
  ["a page's tag", '/isr/b', 'b', { tag: 'b' }],
  ["a page's path", '/isr/c', 'c', { path: '/isr/c' }],
  ['the tag of a fetch', '/dynamic?id=d', 'd', { tag: 'd' }],
  ['a tag of unstable_cache', '/dynamic?id=e&memo=1', 'e', { tag: 'e' }],
  ...(version < 16
    ? [
        ["the tag of a 'use cache'", '/use-cache?id=i', 'i', { tag: 'i' }],
        ["the path of a page with a 'use cache'", '/use-cache?id=j', 'j', { path: '/use-cache' }],
      ]
    : []),
  ['the path of a page that fetches', '/dynamic?id=f', 'f', { path: '/dynamic' }],
])('%s that is revalidated on one instance is fresh on the other', async (_, path, name, query) => {
  const entries = async () => (await redis().keys()).filter((key) => /data|use-cache:/.test(key)).length;
  const before = await entries();
  await visit(one(), path);
  await until(async () => (await entries()) > before);
  values[name] = 'new';
  expect(await visit(other(), path)).toMatchObject({ value: 'old' });

  await revalidate(query);

  await expect.poll(() => visit(other(), path)).toMatchObject({ value: 'new' });
});

it.runIf(version >= 16).each([
  ['a fetch', '/dynamic?id=g', 'g', true],
  ['a page', '/isr/h', 'h', version >= 16.4],
])('with a profile, %s is refreshed on the other instance', async (_, path, name, servesStale) => {
  await visit(one(), `/isr/${name}`);
  const [asked, answer] = [gate(), gate()];
  values[name] = () => asked.open() ?? answer;

  await revalidate({ tag: name, profile: 'max' });

  if (servesStale) {
    // The origin has not answered yet, so none of these visits waits for it.
    let isAsked = false;
    asked.then(() => (isAsked = true));
    await until(async () => (await visit(other(), path)).value === 'old' && isAsked);
  }
  answer.open('new');
  await expect.poll(() => visit(other(), path)).toMatchObject({ value: 'new' });
});

it('a render that began before a revalidation does not outlive it', async () => {
  const [asked, answer] = [gate(), gate()];
  values.slow = () => asked.open() ?? answer;
  const slow = visit(other(), '/isr/slow');
  await asked;
  values.slow = 'new';

  await revalidate({ tag: 'slow' });
  answer.open('old');

  expect(await slow).toMatchObject({ value: 'old' });
  for (const app of [one(), other()]) expect(await visit(app, '/isr/slow')).toMatchObject({ value: 'new' });
});

it('res.revalidate of the Pages Router replaces the page on the other instance', async () => {
  const { render } = await visit(other(), '/legacy/built');

  await fetch(`${one().url}/api/renew?path=/legacy/built`);

  await expect.poll(async () => (await visit(other(), '/legacy/built')).render).not.toBe(render);
});

it.runIf(version >= 16)(
  'a route on the edge runtime works, and its revalidation reaches the other instance',
  async () => {
    await visit(other(), '/isr/k');
    values.k = 'new';

    await revalidate({ tag: 'k' }, 'edge');

    await expect.poll(() => visit(other(), '/isr/k')).toMatchObject({ value: 'new' });
  },
);

it('a page that the build did not find is looked for again', async () => {
  await expect.poll(() => visit(one(), '/legacy/draft')).toMatchObject({ status: 200, value: 'draft' });
});

it('requests open no connections to Redis', async () => {
  const connections = async () =>
    /total_connections_received:(\d+)/.exec(await redis().send('info', 'stats'))[1];
  const before = await connections();

  for (let number = 0; number < 10; number++) await visit(one(), `/isr/${number}`);

  // The one more is this test's own.
  expect((await connections()) - before).toBe(1);
});

describe('with an empty cache and the data source down', () => {
  const lenient = forAllTests(() => start({ BUILD_COPIES: 'yes' }));

  it.each(['built', 'built-route', 'built-legacy'])(
    "/%s fails, and with serveBuildCopies is the build's copy until a render succeeds",
    async (name) => {
      values[name] = DOWN;
      expect(await visit(one(), `/${name}`)).toMatchObject({ status: 500 });

      for (const _ of [1, 2])
        expect(await visit(lenient(), `/${name}`)).toMatchObject({ status: 200, value: 'build' });

      values[name] = 'new';
      if (version === 16.3) await fetch(`${lenient().url}/api/renew?path=/${name}`);
      await expect
        .poll(() => visit(lenient(), `/${name}`), { interval: 100 })
        .toMatchObject({ value: 'new' });
    },
  );

  it("the build's copy is not served after a revalidation that the cache remembers", async () => {
    values.built = 'newer';

    await revalidate({ path: '/built' });

    const seen = new Set();
    await until(async () => seen.add((await visit(lenient(), '/built')).value).has('newer'));
    expect(seen).not.toContain('build');
  });
});
