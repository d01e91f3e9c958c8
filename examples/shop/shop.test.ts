import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { expect, test } from 'vitest';
import { owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { Catalogue } from './catalogue.ts';
import { Database } from './database.ts';
import { serve } from './server.ts';

async function openShop(ttl = '1h') {
  const warnings: string[] = [];
  const onWarning = ({ message }) => void warnings.push(message);
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter()], { onWarning }));
  const database = new Database(50);
  const { url } = owned(await serve((shop) => new Catalogue(cache, database, shop, ttl), 0));
  return {
    database,
    warnings,
    get: async (path: string) => (await fetch(url + path)).json(),
    send: async (method: string, path: string) => (await fetch(url + path, { method })).status,
    untilExpired: (key: string) => until(async () => (await cache.namespace('north').get(key)) === undefined),
  };
}

test('concurrent requests for a product make one query', async () => {
  const { database, get } = await openShop();

  const products = await Promise.all(Array.from({ length: 20 }, () => get('/north/products/tea')));

  expect(products).toEqual(Array(20).fill({ id: 'tea', price: 4 }));
  expect(database.queries).toBe(1);
});

test('that a product does not exist is cached too', async () => {
  const { database, send } = await openShop();

  expect(await send('GET', '/north/products/gin')).toBe(404);
  expect(await send('GET', '/north/products/gin')).toBe(404);
  expect(database.queries).toBe(1);
});

test("a new price shows at once in the product and the list, and spares the shop's other products and other shops", async () => {
  const { database, get, send } = await openShop();
  const spared = ['/north/products/coffee', '/south/products/tea', '/south/products'];
  await Promise.all(['/north/products', '/north/products/tea', ...spared].map(get));

  expect(await send('PUT', '/north/products/tea?price=6')).toBe(204);

  expect(await get('/north/products/tea')).toEqual({ id: 'tea', price: 6 });
  expect(await get('/north/products')).toContainEqual({ id: 'tea', price: 6 });
  database.queries = 0;
  await Promise.all(spared.map(get));
  expect(database.queries).toBe(0);
});

test("clearing one shop's cache leaves another's", async () => {
  const { database, get, send } = await openShop();
  await Promise.all(['/north/products', '/south/products'].map(get));

  await send('DELETE', '/north/cache');

  await get('/south/products');
  expect(database.queries).toBe(2);
  await get('/north/products');
  expect(database.queries).toBe(3);
});

test('an expired list is served as it was, and refreshed behind the request', async () => {
  const { database, get, untilExpired } = await openShop('50ms');
  await get('/north/products');
  await database.setPrice('north', 'tea', 6);
  await untilExpired('products');

  expect(await get('/north/products')).toContainEqual({ id: 'tea', price: 4 });
  await expect.poll(() => get('/north/products')).toContainEqual({ id: 'tea', price: 6 });
});

test('while the database is down, an expired product is served with a warning, and an unseen one fails', async () => {
  const { database, get, send, untilExpired, warnings } = await openShop('50ms');
  await get('/north/products/tea');
  await untilExpired('product:tea');
  database.isDown = true;

  expect(await get('/north/products/tea')).toEqual({ id: 'tea', price: 4 });
  expect(warnings).toEqual([expect.stringContaining('the database is down')]);
  expect(await send('GET', '/north/products/coffee')).toBe(503);
});

test.each([
  ['PUT', '/north/products/tea', 400],
  ['PUT', '/north/products/tea?price=free', 400],
  ['PUT', '/north/products/gin?price=6', 404],
  ['POST', '/north/products', 404],
  ['GET', '/', 404],
])('%s %s is refused with %i', async (method, path, status) => {
  expect(await (await openShop()).send(method, path)).toBe(status);
});

test('the program caches in the Redis of REDIS_URL, and exits by itself when told to stop', async () => {
  const redis = owned(await startRedis());
  const env = { ...process.env, REDIS_URL: redis.url, PORT: '0' };
  const child = spawn(process.execPath, ['--import', 'tsx', 'main.ts'], { cwd: import.meta.dirname, env });
  owned({ close: () => child.kill('SIGKILL') });
  const [url] = /http:\S+\d/.exec(await once(child.stdout, 'data').then(String)) ?? [];

  expect(await (await fetch(`${url}/north/products/tea`)).json()).toEqual({ id: 'tea', price: 4 });
  expect(await redis.send('keys', 'example-shop:*')).toContain('example-shop:~n:north:product:tea');

  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
