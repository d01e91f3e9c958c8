import { MultiCacheAdapter } from '@tierfall/multicache';
import { expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { RedisAdapter, type RedisAdapterOptions } from './redis-adapter.ts';

const redis = forAllTests(startRedis);
const open = (options?: RedisAdapterOptions) => owned(new RedisAdapter({ url: redis().url, ...options }));

it('an adapter opens one socket, on its first call, and 10,000 sessions open no more', async () => {
  const observer = redis().client();
  owned({ close: () => observer.disconnect() });
  const accepted = async () => Number(/total_connections_received:(\d+)/.exec(await observer.info())?.[1]);
  const before = await accepted();
  const cache = open({ timeout: '5s' });
  const sessions = await Promise.all(Array.from({ length: 10_000 }, () => cache.openSession()));
  expect(await accepted()).toBe(before);
  await Promise.all(sessions.map((session) => session.get('key')));
  await Promise.all(sessions.map((session) => session.close()));
  expect(await accepted()).toBe(before + 1);
});

it.each([
  ['foreign text', 'hello'],
  ['no bytes', ''],
  ['an entry that is cut short', 'tf1 - 0 t7\n"hel'],
  ['a payload that is no JSON', 'tf1 - 0 t2\n{]'],
  ['a lease line with no end', 'tfl token 1'],
])('a key that holds %s fails alone, and can be overwritten', async (_, stored) => {
  const cache = open();
  await cache.set('good', 1);
  await redis().send('set', 'tierfall:bad', stored);
  expect(await Promise.allSettled([cache.get('bad'), cache.get('good')])).toMatchObject([
    { reason: { code: 'BAD_ENTRY' } },
    { value: 1 },
  ]);
  await cache.set('bad', 2);
  expect(await cache.get('bad')).toBe(2);
});

it('a key of another Redis type is a miss, and can be overwritten', async () => {
  const cache = open();
  await redis().send('lpush', 'tierfall:list', 'item');
  await cache.setTTL('list', '1m');
  expect(await cache.get('list')).toBeUndefined();
  await cache.set('list', 1);
  expect(await cache.get('list')).toBe(1);
});

it('the key’s expiry on the server follows set and setTTL', async () => {
  const cache = open();
  const minutesLeft = async () => Math.ceil((await redis().send<number>('pttl', 'tierfall:timed')) / 60_000);
  await cache.set('timed', 1, '10m');
  expect(await minutesLeft()).toBe(10);
  await cache.setTTL('timed', Infinity);
  expect(await redis().send('pttl', 'tierfall:timed')).toBe(-1);
  await cache.setTTL('timed', '5m');
  expect(await minutesLeft()).toBe(5);
});

it.each([
  ['a*:', 'ab:'],
  ['b?:', 'bb:'],
  ['c[cd]:', 'cc:'],
  ['d\\d:', 'dd:'],
])('the prefix %s lists and clears its own keys, and none of %s', async (prefix, lookalike) => {
  const cache = owned(new MultiCacheAdapter([open({ prefix })]));
  const neighbour = open({ prefix: lookalike });
  await Promise.all([cache.set('mine', 1), neighbour.set('theirs', 2)]);
  const keys = [];
  for await (const key of cache.keys()) keys.push(key);
  expect(keys).toEqual(['mine']);
  await cache.clear();
  expect([await cache.get('mine'), await neighbour.get('theirs')]).toEqual([undefined, 2]);
});

it('a codec that encodes to a Buffer gets a Buffer back, as it does from memory', async () => {
  const cache = open({ codec: { encode: (value) => Buffer.from(String(value)), decode: String } });
  await cache.set('bytes', 'hi');
  expect(await cache.get('bytes')).toBe('hi');
});
