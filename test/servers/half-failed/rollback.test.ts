// A server that has gone back in time.
import { setTimeout as sleep } from 'node:timers/promises';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { startCluster, startSentinels } from '#support/redis-groups';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const KEYS = someKeys(100);
const CHANGED = KEYS.map((_, index) => (index % 2 ? 'new' : undefined));

const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));
const change = (cache) =>
  Promise.all(KEYS.map((key, at) => (at % 2 ? cache.set(key, 'new') : cache.delete(key))));

async function changeAfterSnapshot(cache, server) {
  await setAll(cache, 'old');
  await server.send('save');
  await change(cache);
}

/** Options for a cache, and the warnings of lost writes that it makes. */
function listening() {
  const losses = [];
  const onWarning = ({ failures }) =>
    losses.push(...failures.filter(({ error }) => error.code === 'WRITES_LOST'));
  return { losses, options: { onWarning } };
}

async function restart(server, cache, tier) {
  await server.kill();
  await until(() => stateOf(cache, tier) === 'down');
  await server.start();
  await untilUp(cache);
}

describe.each(['primary', 'standby'])('a %s that restarts from a snapshot', (tier) => {
  it('serves no old value, is cleared, and is named in one warning', async () => {
    const servers = await twoRedis();
    const { losses, options } = listening();
    const cache = servers.open({ memory: false }, options);
    await changeAfterSnapshot(cache, servers[tier]);
    await servers[tier].restart();
    await until(async () => {
      expect.soft(await cache.getMany(KEYS)).toEqual(CHANGED);
      return losses.length > 0 && stateOf(cache, tier) === 'up';
    });
    expect(await cache.getMany(KEYS)).toEqual(CHANGED);
    expect(losses).toMatchObject([{ tier }]);
  });

  it('serves no old value to a process that starts after the writer was killed', async () => {
    const servers = await twoRedis();
    const writer = await servers.spawn();
    await writer.run((cache, keys) => cache.setMany(keys.map((key) => [key, 'old'])), KEYS);
    await servers[tier].send('save');
    await writer.run((cache, keys) => cache.deleteMany(keys), KEYS);
    await writer.close();
    await servers[tier].restart();
    expect(new Set(await servers.open().getMany(KEYS))).toEqual(new Set([undefined]));
  });

  it('empties no memory', async () => {
    const servers = await twoRedis();
    const [writer, reader] = [servers.open({ memory: false }), servers.open()];
    await changeAfterSnapshot(writer, servers[tier]);
    await reader.set('held', 1);
    await restart(servers[tier], reader, tier);
    await untilUp(writer);
    expect(await reader.lookup('held')).toMatchObject({ tier: 'memory' });
  });
});

it('a loss is made up for once, however many processes start later', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ memory: false });
  await changeAfterSnapshot(cache, primary);
  await restart(primary, cache, 'primary');
  await cache.set('later', 1);
  const { losses, options } = listening();
  expect(await open({}, options).lookup('later')).toMatchObject({ tier: 'primary' });
  expect(losses).toEqual([]);
});

it('a second restart from the same snapshot is noticed too', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ memory: false });
  await changeAfterSnapshot(cache, primary);
  await restart(primary, cache, 'primary');
  await cache.close();
  await primary.restart();
  expect(await open().getMany(KEYS)).toEqual(CHANGED);
});

it('the payment of a debt is a write like any other', async () => {
  const { primary, proxy, open } = await twoRedis();
  const cache = open({ memory: false });
  await setAll(cache, 'old');
  await primary.send('save');
  proxy.cut();
  await change(cache);
  proxy.heal();
  await untilUp(cache);
  await cache.close();
  await primary.restart();
  expect(await open().getMany(KEYS)).toEqual(CHANGED);
});

it('a delete that a full server took is marked too', async () => {
  const { primary, open } = await twoRedis();
  const first = open();
  await setAll(first, 'old');
  await primary.send('save');
  await primary.send('config', 'set', 'maxmemory', 1);
  const second = open();
  await second.deleteMany(KEYS);
  await Promise.all([first.close(), second.close()]);
  await primary.restart();
  expect(new Set(await open().getMany(KEYS))).toEqual(new Set([undefined]));
});

it('a server that goes back in time under a live connection is noticed', async () => {
  const [primary, standby] = [
    owned(await startRedis('--enable-debug-command', 'yes')),
    owned(await startRedis()),
  ];
  const cache = owned(layeredCache({ redis: [primary.url, standby.url], memory: false }));
  await changeAfterSnapshot(cache, primary);
  await primary.send('debug', 'reload', 'nosave');
  await cache.set('other', 1);
  await untilUp(cache);
  expect(await cache.getMany(KEYS)).toEqual(CHANGED);
});

it('a lone Redis keeps its data, and the process warns once', async () => {
  const server = owned(await startRedis());
  const { losses, options } = listening();
  const cache = owned(layeredCache({ redis: [server.url], memory: false }, options));
  await changeAfterSnapshot(cache, server);
  await restart(server, cache, 'primary');
  expect(new Set(await cache.getMany(KEYS))).toEqual(new Set(['old']));
  await server.send('client', 'kill', 'type', 'pubsub');
  await until(async () => (await server.count('subscribe')) > 1);
  await untilUp(cache);
  expect(losses).toMatchObject([{ error: { message: expect.stringContaining('call clear()') } }]);
});

it.each([
  ['restarts with all its writes', (server) => server.send('save').then(() => server.restart())],
  ['restarts empty', (server) => server.restart()],
  ['is flushed', (server) => server.send('flushall')],
  ['evicts the marks', (server) => server.send('del', 'tierfall:~debts:~marks')],
])('a server that %s is not cleared', async (_, befall) => {
  const { primary, open } = await twoRedis();
  const { losses, options } = listening();
  const cache = open({ memory: false }, options);
  await setAll(cache, 'old');
  await befall(primary);
  // A try that the primary misses leaves a debt, which a new cache may find before it is struck off. So use another key.
  await until(async () => !(await cache.set('try', 1)).warning);
  await cache.set('later', 1);
  expect(await open({}, options).lookup('later')).toMatchObject({ tier: 'primary' });
  expect(losses).toEqual([]);
});

it('the marks of past connections do not pile up, and the latest still prove a loss', async () => {
  const { primary, standby, open } = await twoRedis();
  const past = someKeys(3000, 'writer').flatMap((writer, index) => [`${writer}x`, index + 1]);
  await open().get('key');
  await primary.send('hset', 'tierfall:~debts:~marks', 'floor', 0, ...past);
  await standby.send('hset', 'tierfall:~debts:~marks-of:primary', ...past);
  const { losses, options } = listening();
  const cache = open({}, options);
  await changeAfterSnapshot(cache, primary);
  await cache.close();
  expect(losses).toEqual([]);
  expect(await primary.send('hlen', 'tierfall:~debts:~marks')).toBeLessThan(2048);
  expect(await standby.send('hlen', 'tierfall:~debts:~marks-of:primary')).toBeLessThan(200);
  await primary.restart();
  expect(await open().getMany(KEYS)).toEqual(CHANGED);
});

it('a planned Sentinel failover under writes brings back no old value', async () => {
  const [group, standby] = [owned(await startSentinels()), owned(await startRedis())];
  const open = () =>
    owned(layeredCache({ redis: [{ sentinel: group.options }, standby.url], memory: false }));
  const [cache, keys] = [open(), someKeys(3000)];
  await cache.setMany(keys.map((key) => [key, 'old']));
  await until(async () => (await group.replica.size()) === keys.length);

  await until(() => group.sentinels[0].send('sentinel', 'failover', 'main'));
  const isReplaced = async () =>
    (await cache.set('other', 1)) && group.replica.send('exists', 'tierfall:other');
  await until(async () => /role:master/.test(await group.replica.send('info', 'replication')));
  for (const key of keys) await cache.delete(key);
  await until(isReplaced).then(() => untilUp(cache));
  for (const reader of [cache, open()])
    expect(new Set(await reader.getMany(keys))).toEqual(new Set([undefined]));
});

it('one master of a cluster that restarts from a snapshot serves no old value', async () => {
  const [cluster, standby] = [owned(await startCluster()), owned(await startRedis())];
  const open = () => owned(layeredCache({ redis: [{ cluster: cluster.nodes }, standby.url], memory: false }));
  const [cache, master] = [open(), cluster.masters[1]];
  await changeAfterSnapshot(cache, master);
  await cache.close();
  await master.restart();
  const later = open();
  await until(async () => {
    expect.soft(await later.getMany(KEYS)).toEqual(CHANGED);
    await sleep(20);
    return /state:ok/.test(await master.send('cluster', 'info')) && !(await later.setTTL('none', 1)).warning;
  });
  await until(async () => !(await later.setMany(someKeys(30, 'other').map((key) => [key, 1]))).warning);
  await untilUp(later);
  expect(await later.getMany(KEYS)).toEqual(CHANGED);
});

it('a nested cache that has only that server hides the loss from nobody', async () => {
  const { primary, standby, open } = await twoRedis();
  const inner = layeredCache({ redis: [primary.url], memory: false });
  const outer = owned(
    new MultiCacheAdapter([inner, new RedisAdapter({ name: 'standby', url: standby.url })]),
  );
  await changeAfterSnapshot(outer, primary);
  await restart(primary, outer, 'primary');
  await untilUp(inner);
  expect(await inner.getMany(KEYS)).not.toContain('old');
  for (const reader of [outer, open()]) expect(await reader.getMany(KEYS)).toEqual(CHANGED);
});

it('beside a Memcached, the writer clears the server, and only once', async () => {
  const [server, { address }] = [owned(await startRedis()), owned(await startMemcached())];
  const tiers = [
    new RedisAdapter({ name: 'redis', url: server.url }),
    new MemcachedAdapter({ servers: [address] }),
  ];
  const cache = owned(new MultiCacheAdapter(tiers));
  await changeAfterSnapshot(cache, server);
  await restart(server, cache, 'redis');
  expect(await server.size()).toBe(0);
  await setAll(cache, 'later');
  await server.send('client', 'kill', 'type', 'pubsub');
  await until(async () => (await server.count('subscribe')) > 1);
  await untilUp(cache);
  expect(await server.size()).toBe(KEYS.length);
});
