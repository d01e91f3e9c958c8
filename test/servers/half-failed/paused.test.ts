// A process that is stopped and continued, as on a serverless platform.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { owned, statesOf } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startMemcached } from '#support/memcached';
import { Peer } from '#support/peer';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startCluster } from '#support/redis-groups';
import { until } from '#support/until';

const PAUSE_MS = 1000;

/** Pauses a peer. The first thing that it does afterwards is the call, from a timer, before it reads its sockets. */
async function acrossPause(peer, meanwhile, method) {
  await peer.run((cache, method, notes) => {
    notes.states = [];
    cache.enableWarnings();
    cache.on('state', ({ state }) => notes.states.push(state));
    notes.result = new Promise((resolve) => {
      let last = Date.now();
      const timer = setInterval(() => {
        const gap = Date.now() - last;
        last += gap;
        if (gap < 900) return;
        clearInterval(timer);
        resolve(cache[method]('key'));
      }, 1);
    });
  }, method);
  peer.pause();
  await sleep(PAUSE_MS);
  await meanwhile();
  peer.resume();
  return peer.run(async (_cache, _input, notes) => ({ result: await notes.result, states: notes.states }));
}

async function setUp(delay = 0) {
  const server = owned(await startRedis());
  const proxy = owned(await FaultyProxy.before(server));
  proxy.delay(delay);
  const peer = owned(await Peer.start({ redis: [proxy.url] }));
  await peer.run((cache) => Promise.all([cache.set('key', 'old'), cache.set('kept', 'value')]));
  return { server, proxy, peer, other: owned(layeredCache({ redis: [server.url] })) };
}

describe.each([
  ['stood', () => {}, 'memory'],
  ['for commands was closed', ({ server }) => server.send('client', 'kill', 'type', 'normal'), 'memory'],
  ['for messages was closed', ({ server }) => server.send('client', 'kill', 'type', 'pubsub'), 'primary'],
  ['was forgotten by a router', ({ proxy }) => proxy.forgetConnections(), 'primary'],
])('after a pause in which the connection %s', (_, befall, keptIn) => {
  it('the first read gives the new value, with no outage', async () => {
    const stage = await setUp();
    const change = async () => {
      await befall(stage);
      await until(
        async () => !(await stage.other.set('key', 'new')).warning && stage.other.health()[1].state === 'up',
      );
    };
    expect(await acrossPause(stage.peer, change, 'get')).toEqual({ result: 'new', states: [] });
    expect(await stage.peer.run((cache) => cache.lookup('kept'))).toMatchObject({ tier: keptIn });
  });

  it('the first delete reaches the server', async () => {
    const stage = await setUp();
    expect(await acrossPause(stage.peer, () => befall(stage), 'delete')).toEqual({ result: {}, states: [] });
    expect(await stage.server.keys()).toEqual(['tierfall:kept']);
  });
});

it('a server that froze during the pause is an outage, and memory answers', async () => {
  const { server, peer } = await setUp();
  expect(await acrossPause(peer, () => server.freeze(), 'get')).toEqual({ result: 'old', states: ['down'] });
});

it('a server that was down before the pause is tried again before the first read', async () => {
  const { proxy, peer, other } = await setUp();
  proxy.swallow();
  await until(() => peer.run((cache) => cache.health()[1].state === 'down'));
  const change = () => other.set('key', 'new').then(() => proxy.heal());
  expect(await acrossPause(peer, change, 'get')).toEqual({ result: 'new', states: ['up'] });
});

it('a far server gets the time that it needs for the new connection', async () => {
  const { proxy, peer, other } = await setUp(70);
  const change = () => other.set('key', 'new').then(() => proxy.forgetConnections());
  expect(await acrossPause(peer, change, 'get')).toEqual({ result: 'new', states: [] });
});

/** Closes the clients of the servers from another process, while this one reads no socket. */
function closeUnnoticed(...servers) {
  for (const { port } of servers) execFileSync('redis-cli', ['-p', port, 'client', 'kill', 'type', 'normal']);
  block(150);
}

const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

it('a process that was blocked for a moment reads its messages before its memory', async () => {
  const server = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [server.url] }));
  await cache.setMany(['key', 'kept'].map((key) => [key, 'old']));
  execFileSync('redis-cli', ['-p', server.port, 'del', 'tierfall:key']);
  execFileSync('redis-cli', ['-p', server.port, 'publish', 'tierfall:~sync:0', 'tf1 other ["tierfall:key"]']);
  block(100);
  const [key, kept] = await Promise.all([cache.get('key'), cache.lookup('kept')]);
  expect([key, kept.tier]).toEqual([undefined, 'memory']);
});

describe('a request that never left is sent on a new connection', () => {
  it('by a cache', async () => {
    const server = owned(await startRedis());
    const cache = owned(layeredCache({ redis: [server.url] }, { warnings: true }));
    await cache.set('key', 'old');
    const states = statesOf(cache);
    closeUnnoticed(server);
    expect([await cache.delete('key'), await server.size(), states]).toEqual([{}, 0, []]);
  });

  it('by a RedisAdapter alone, in the order of the calls', async () => {
    const server = owned(await startRedis());
    const adapter = owned(new RedisAdapter({ url: server.url }));
    await adapter.set('key', 'old');
    closeUnnoticed(server);
    const results = await Promise.all([adapter.get('key'), adapter.delete('key'), adapter.get('key')]);
    expect(results).toEqual(['old', {}, undefined]);
  });

  it('to a cluster', async () => {
    const { masters, nodes } = owned(await startCluster());
    const adapter = owned(new RedisAdapter({ cluster: nodes }));
    await adapter.set('key', 'old');
    closeUnnoticed(...masters);
    await adapter.delete('key');
    expect(await adapter.get('key')).toBeUndefined();
  });

  it('to a Memcached', async () => {
    const server = owned(await startMemcached('-o', 'idle_timeout=1'));
    const adapter = owned(new MemcachedAdapter({ servers: [server.address] }));
    await adapter.set('key', 'old');
    block(4000);
    await adapter.delete('key');
    expect(await adapter.get('key')).toBeUndefined();
  });
});

it('a process that was blocked while more messages came than its socket holds reads no old value', async () => {
  const redis = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [redis.url], timeout: 5000 }));
  const other = `tf1 other ${JSON.stringify([`tierfall:${'x'.repeat(4000)}`])}`;
  // The script deletes the key as another process would, behind 8 MB of other messages.
  const script = `for _ = 1, 2000 do redis.call('PUBLISH', ARGV[1], ARGV[2]) end
    redis.call('DEL', 'tierfall:key') redis.call('PUBLISH', ARGV[1], 'tf1 other ["tierfall:key"]')`;
  await cache.set('key', 'old');
  await until(async () => (await cache.lookup('key')).tier === 'memory');
  execFileSync('redis-cli', ['-p', `${redis.port}`, 'eval', script, '0', 'tierfall:~sync:0', other]);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  expect(await cache.get('key')).toBeUndefined();
});
