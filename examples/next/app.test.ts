import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { buildNext, startNext } from '#support/next-app';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const APP = import.meta.dirname;

beforeAll(() => buildNext(APP), 180_000);
const [primary, standby] = [forAllTests(startRedis), forAllTests(startRedis)];
const prices = forAllTests(async () => new Folder());
const start = () =>
  startNext(APP, {
    REDIS_URL: primary().url,
    REDIS_STANDBY_URL: standby().url,
    PRICES_FOLDER: prices().path,
  });
const [one, other] = [forAllTests(start), forAllTests(start)];

const setPrice = (id, price) => writeFileSync(join(prices().path, `${id}.price`), `${price}`);
const revalidate = (app, query) =>
  fetch(`${app.url}/api/revalidate?${new URLSearchParams(query)}`, { method: 'POST' });

async function visit(app, id) {
  const answer = await fetch(`${app.url}/products/${id}`);
  const html = await answer.text();
  const [, price, readAt] = /costs (\d+), read at ([\w:.-]+)/.exec(html);
  return { price: Number(price), readAt, html, isHit: answer.headers.get('x-nextjs-cache') === 'HIT' };
}

/** Resolves to the page once both instances serve that very one from the cache. */
async function shared(id, price) {
  let page = {};
  await until(async () => {
    page = await visit(one(), id);
    const others = await visit(other(), id);
    return page.price === price && page.isHit && others.isHit && others.html === page.html;
  });
  return page;
}

it('a page that one instance has rendered is a hit on the other, with its prefetches', async () => {
  const { readAt } = await visit(one(), 'tea');
  await until(async () => (await visit(one(), 'tea')).isHit);

  expect(await visit(other(), 'tea')).toMatchObject({ readAt, isHit: true });
  const headers = { rsc: '1', 'next-router-prefetch': '1', 'next-router-segment-prefetch': '/_tree' };
  const prefetch = await fetch(`${other().url}/products/tea`, { headers });
  expect([prefetch.status, prefetch.headers.get('content-type')]).toEqual([200, 'text/x-component']);
  expect(await prefetch.text()).toContain('products');
});

it.each([
  ['a tag', 'salt', { tag: 'product:salt' }],
  ['a path', 'rice', { path: '/products/rice' }],
])('%s that is revalidated on one instance is fresh on both', async (_, id, query) => {
  await shared(id, 10);
  setPrice(id, 11);
  expect(await visit(other(), id)).toMatchObject({ price: 10 });

  await revalidate(one(), query);

  await expect.poll(() => visit(other(), id)).toMatchObject({ price: 11 });
  await shared(id, 11);
});

it("a page that nobody has rendered has none of the build's data, also in a navigation", async () => {
  setPrice('shipping', 5);
  await revalidate(one(), { tag: 'shipping' });
  await expect.poll(async () => (await visit(other(), 'tea')).html).toContain('Shipping is 5');

  const navigation = await fetch(`${other().url}/products/oats`, { headers: { rsc: '1' } });

  for (const text of [await navigation.text(), (await visit(other(), 'corn')).html]) {
    expect(text).toMatch(/Shipping is 5/);
    expect(text).not.toMatch(/Shipping is 10/);
  }
});

it('with a profile, the other instance serves the old page while it refreshes it', async () => {
  await shared('milk', 10);
  setPrice('milk', 12);

  await revalidate(one(), { tag: 'product:milk', profile: 'max' });

  const seen = [];
  await until(async () => {
    const answer = await fetch(`${other().url}/products/milk`);
    seen.push(`${answer.headers.get('x-nextjs-cache')} ${/costs (\d+)/.exec(await answer.text())[1]}`);
    return seen.at(-1) === 'HIT 12';
  });
  expect([...new Set(seen)].filter((answer) => answer !== 'HIT 10')).toEqual(['STALE 10', 'HIT 12']);
});

it('a server action that calls updateTag shows its own write, and so does the other instance', async () => {
  const { html } = await shared('oil', 10);
  const body = new FormData();
  for (const [name, value] of [
    [/name="(\$ACTION_ID_\w+)"/.exec(html)[1], ''],
    ['id', 'oil'],
    ['price', '13'],
  ]) {
    body.set(name, value);
  }

  const answer = await fetch(`${one().url}/products/oil`, {
    method: 'POST',
    body,
    headers: { origin: one().url },
  });

  expect(await answer.text()).toContain('oil costs 13');
  await expect.poll(() => visit(other(), 'oil')).toMatchObject({ price: 13 });
});

describe('in an outage', () => {
  const hasPrimary = (app) => app.output.match(/primary is \w+/g).at(-1) === 'primary is up';

  it('a tag revalidated while the primary is frozen is fresh on the other instance, and stays so', async () => {
    const [, untouched] = [await shared('jam', 10), await shared('nuts', 10)];
    primary().freeze();
    expect(await visit(other(), 'jam')).toMatchObject({ price: 10, isHit: true });
    setPrice('jam', 14);

    await revalidate(one(), { tag: 'product:jam' });

    await expect.poll(() => visit(other(), 'jam')).toMatchObject({ price: 14 });
    const fresh = await shared('jam', 14);
    expect([one(), other()].map(hasPrimary)).toEqual([false, false]);
    primary().thaw();
    await until(() => [one(), other()].every(hasPrimary));
    // A new instance has nothing in its memory, and so asks the primary.
    for (const app of [one(), other(), owned(await start())]) {
      expect([await visit(app, 'jam'), await visit(app, 'nuts')]).toEqual([fresh, untouched]);
    }
  });

  it('with every Redis down the site still renders, and a revalidation reaches its own instance', async () => {
    await Promise.all([primary().kill(), standby().kill()]);
    expect(await visit(one(), 'figs')).toMatchObject({ price: 10 });
    setPrice('figs', 15);

    await revalidate(one(), { tag: 'product:figs' });

    await expect.poll(() => visit(one(), 'figs')).toMatchObject({ price: 15 });
    expect(one().output + other().output).not.toMatch(/error/i);
  });
});
