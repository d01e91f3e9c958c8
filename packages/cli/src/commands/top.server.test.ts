import { hostname } from 'node:os';
import { PassThrough } from 'node:stream';
import { MemoryAdapter } from '@tierfall/memory';
import { PostgresAdapter } from '@tierfall/postgres';
import { SqliteAdapter } from '@tierfall/sqlite';
import { expect, test } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { cacheOver } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { startMemcached } from '#support/memcached';
import { Peer } from '#support/peer';
import { startPostgres } from '#support/postgres';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { tierfall, tiersOn } from '../test-host.ts';

const once = async (...args) => JSON.parse((await tierfall(['top', '--once', '--json', ...args])).stdout);
const ESCAPE = '\x1b';

/** Runs `top` until the test hangs up on it. */
function watch(args, terminal = {}) {
  const stdout = Object.assign(new PassThrough(), terminal);
  const frames = [];
  stdout.on('data', (chunk) => frames.push(String(chunk)));
  const ended = tierfall(['top', ...args], { stdout });
  const hangUp = () => {
    stdout._write = (_chunk, _encoding, done) => done(Object.assign(new Error('gone'), { code: 'EPIPE' }));
    return ended;
  };
  return { frames, hangUp };
}

test('top adds up the processes of a fleet, shows their tiers and debts, and no value', async () => {
  const [primary, standby] = [owned(await startRedis()), owned(await startRedis())];
  const layout = { redis: [primary.url, standby.url], timeout: 5000 };
  const peers = (await Promise.all([Peer.start(layout), Peer.start(layout)])).map(owned);
  for (const peer of peers) {
    await peer.run(async (cache) => {
      const shop = cache.namespace('shop');
      for (let round = 0; round < 10; round++) await shop.getOrSet('hot\x1b[2J', () => 'secret value');
      await shop.getOrSet('broken', () => Promise.reject(new Error('secret value'))).catch(() => {});
    });
  }
  await standby.kill();
  await peers[0].run((cache) => cache.delete('owed'));
  await peers[0].run((cache) => cache.namespace('prices').bypass('10m'));
  await peers[1].run((cache) => void setInterval(() => cache.namespace('busy').get('a'), 5));

  const tiers = tiersOn(primary, standby);
  const [reading, { stdout, code }] = await Promise.all([
    once(...tiers),
    tierfall(['top', '--once', ...tiers]),
  ]);
  const [busy, shop] = ['busy', 'shop'].map((name) =>
    reading.namespaces.find(({ namespace }) => namespace[0] === name),
  );
  expect(shop).toMatchObject({ reads: 22, misses: 3, loads: 3, loadFailures: 2, perSecond: { reads: 0 } });
  expect(shop.hits.memory + shop.hits.primary).toBe(19);
  expect(shop.hotKeys[0].key).toBe('hot\x1b[2J');
  expect([reading.namespaces[0], busy.perSecond.misses > 10]).toEqual([busy, true]);
  expect(reading.processes.map(({ pid }) => pid)).toEqual(
    (await Promise.all(peers.map((peer) => peer.run(() => process.pid)))).sort((a, b) => a - b),
  );
  expect(reading.processes[0].tiers[2]).toMatchObject({
    name: 'standby',
    state: 'down',
    debts: 2,
    error: 'UNREACHABLE',
  });
  expect(reading).toMatchObject({ bypasses: [{ namespace: ['prices'] }], warnings: [{ tier: 'standby' }] });

  expect(code).toBe(4);
  expect(stdout).toMatch(
    /^2 processes: .*\nBYPASS of the namespace prices: 9m \d+s left, in force in 2 of 2\n/,
  );
  expect(stdout).toMatch(/^shop +█+░* +22 /m);
  expect(stdout).toContain('"hot\\u001b[2J"');
  expect(stdout).toContain('standby down (UNREACHABLE), owes 2');
  expect(stdout).not.toContain(ESCAPE);
  expect(stdout + JSON.stringify(reading)).not.toContain('secret');
  expect((await once(...tiers, '--namespace', 'shop')).namespaces).toMatchObject([{ namespace: ['shop'] }]);
  expect((await tierfall(['top', '--once', ...tiers, '--namespace', 'shpo'])).stderr).toContain(
    'no process has counts for the namespace shpo',
  );
});

test('top names a process that has stopped answering, and counts it among those that may not obey a bypass', async () => {
  const redis = owned(await startRedis());
  const layout = { redis: [redis.url], timeout: 5000 };
  const [running, stuck] = (await Promise.all([Peer.start(layout), Peer.start(layout)])).map(owned);
  await running.run((cache) => cache.bypass('10m'));
  const pid = await stuck.run((cache) => cache.get('a').then(() => process.pid));
  const watchers = [watch(tiersOn(redis)), watch([...tiersOn(redis), '--json'])];
  const [text, json] = watchers.map(({ frames }) => frames);
  await until(() => text.at(-1)?.includes('in force in 2 of 2'));

  stuck.pause();
  const row = new RegExp(`^PROCESS .*\\n\\S+:${pid} .* stopped answering$`, 'm');
  await expect.poll(() => text.at(-1)).toMatch(row);
  await expect.poll(() => text.at(-1)).toMatch(/1 more stopped answering.*\n.* in force in 1 of 2/);
  await expect.poll(() => JSON.parse(json.at(-1)).silent).toEqual([{ host: hostname(), pid }]);
  await Promise.all(watchers.map(({ hangUp }) => hangUp()));
});

test('a process sends nothing until top asks, and answers on a full server with the documented rights', async () => {
  const rights =
    '~tierfall:* &tierfall:* +ping +select +time +eval +evalsha +get +mget +set +unlink +pttl +scan +hset +hget +hmget +hdel +hlen +hscan +publish +subscribe';
  const redis = owned(await startRedis('--user', 'app', 'on', '>password', ...rights.split(' ')));
  const url = `redis://app:password@${redis.address}`;
  const cache = owned(layeredCache({ redis: [url], timeout: 5000 }));
  await cache.get('a');
  expect(await redis.keys()).toEqual([]);
  await redis.send('config', 'set', 'maxmemory', 1);
  expect(await once('--tier', url)).toMatchObject({ namespaces: [{ misses: 1 }], warnings: [] });
  expect((await tierfall(['bypass', '--for', '1m', '--tier', url])).code).toBe(0);
  expect((await tierfall(['inspect', 'a', '--tier', url])).code).toBe(0);
});

test.each([
  [
    'PostgreSQL',
    async () => {
      const { url } = owned(await startPostgres());
      return [url, new PostgresAdapter({ url, timeout: 5000 })];
    },
  ],
  [
    'SQLite',
    () => {
      const path = `${owned(new Folder()).path}/cache.db`;
      return [`sqlite:${path}`, new SqliteAdapter({ path, timeout: 5000 })];
    },
  ],
])('top works on %s', async (_, start) => {
  const [url, tier] = await start();
  await cacheOver([new MemoryAdapter(), tier], { name: 'shop' }).cache.getOrSet('a', () => 1);
  expect(await once('--tier', url)).toMatchObject({
    processes: [{ cache: 'shop' }],
    namespaces: [{ loads: 1 }],
  });
});

test('top says what is missing: a tier that broadcasts, the right to, or any process', async () => {
  const noChannel = ['--user', 'app', 'on', '>password', '~*', 'resetchannels', '+@all'];
  const [memcached, redis] = [owned(await startMemcached()), owned(await startRedis(...noChannel))];
  const urls = [`memcached://${memcached.address}`, `redis://app:password@${redis.address}`, redis.url];
  expect(await Promise.all(urls.map((url) => tierfall(['top', '--once', '--tier', url])))).toMatchObject([
    { code: 3, stderr: expect.stringContaining('cannot broadcast') },
    { code: 3, stderr: expect.stringContaining('+publish') },
    { code: 0, stderr: expect.stringContaining('no process has answered') },
  ]);
});

test('top redraws a terminal within its height, prints plain text to a pipe, and outlasts an outage', async () => {
  const redis = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [redis.url], timeout: 5000 }));
  for (let index = 0; index < 50; index++) await cache.namespace(`shelf-${index}`).getMany(['a', 'b']);
  await cache.namespace('search').getOrSet('a', () => 1);
  const watchers = [
    watch(tiersOn(redis), { isTTY: true, rows: 20 }),
    watch(tiersOn(redis)),
    watch([...tiersOn(redis), '--json']),
  ];
  const [terminal, pipe, json] = watchers.map(({ frames }) => frames);
  await until(() => watchers.every(({ frames }) => frames.length > 0));
  expect([terminal[0].startsWith(`${ESCAPE}[H`), terminal[0].split('\n').length <= 20]).toEqual([true, true]);
  expect(terminal[0]).toMatch(/SINCE THE START.*\n.*search [\s\S]*and \d+ more[\s\S]*primary up/);
  expect([pipe[0].includes(ESCAPE), pipe[0].match(/^shelf-\d+ .* 0 +2 +0 +0 +- +-$/gm).length]).toEqual([
    false,
    50,
  ]);
  expect(JSON.parse(json[0]).namespaces).toHaveLength(51);

  await redis.kill();
  await until(() => pipe.at(-1).includes('warning: primary'));
  await redis.start();
  await until(async () => {
    await cache.get('a');
    return pipe.at(-1).startsWith('1 process');
  });
  expect(await Promise.all(watchers.map(({ hangUp }) => hangUp()))).toMatchObject([
    { code: 0 },
    { code: 0 },
    { code: 0 },
  ]);
});
