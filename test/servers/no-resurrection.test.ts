import { describe, expect, it } from 'vitest';
import { owned, someKeys, startedAhead, stateOf, untilUp } from '#support/fixtures';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startOneNodeCluster } from '#support/redis-groups';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const KEYS = someKeys(100);
const writeOld = (cache, keys) => cache.setMany(keys.map((key) => [key, 'old']));
const change = (cache, keys) =>
  Promise.all(keys.map((key, index) => (index % 2 ? cache.delete(key) : cache.set(key, 'new'))));
const CHANGED = KEYS.map((_, index) => (index % 2 ? undefined : 'new'));

const SERVERS = [
  ['plain servers', startRedis],
  ['servers that enforce slots', startedAhead(startOneNodeCluster)],
];

it.each([...SERVERS, ['servers without TIME', () => startRedis('--rename-command', 'time', '')]])(
  'a write that timed out and arrives after the repair is refused, on %s',
  async (_servers, start) => {
    const { primary, proxy, open } = await twoRedis(start);
    const cache = open({ memory: false });
    await cache.get('key');
    proxy.hold();
    await cache.set('key', 'late');
    await cache.delete('key');
    proxy.heal();
    await untilUp(cache);
    await cache.close();

    const scripts = await primary.count('evalsha');
    proxy.release();
    await until(async () => (await primary.count('evalsha')) > scripts);
    expect(await primary.send('get', 'tierfall:key')).toBe(null);
    expect(await primary.keys()).toEqual([]);
  },
);

describe.each(SERVERS)('on %s', (_servers, start) => {
  it('100 keys changed while the primary was cut off keep their changes when it returns', async () => {
    const { primary, standby, proxy, open } = await twoRedis(start);
    const cache = open({ memory: false });
    const states = [];
    cache.on('state', ({ state }) => states.push(state));
    await writeOld(cache, [...KEYS, 'untouched']);
    proxy.cut();
    await change(cache, KEYS);
    expect(cache.health()[0]).toMatchObject({ state: 'down', debts: 100 });

    proxy.heal();
    await until(() => stateOf(cache, 'primary') !== 'down');
    expect(await cache.getMany(KEYS)).toEqual(CHANGED);
    await untilUp(cache);
    expect(await cache.lookup('untouched')).toMatchObject({ value: 'old', tier: 'primary' });
    expect(await primary.send('get', 'tierfall:key:1')).toBe(null);
    await expect.poll(() => standby.send('exists', 'tierfall:~debts:primary')).toBe(0);
    await expect.poll(() => states).toEqual(['down', 'repairing', 'up']);
  });

  it('a new process reads none of the old values, though the writer was killed', async () => {
    const { proxy, spawn } = await twoRedis(start);
    const writer = await spawn({ memory: false });
    await writer.run(writeOld, KEYS);
    proxy.cut();
    await writer.run(change, KEYS);
    await writer.close();
    proxy.heal();
    const reader = await spawn({ memory: false });
    expect(await reader.run((cache, keys) => cache.getMany(keys), KEYS)).toEqual(CHANGED);
  });

  it('the very first read of a new cache already knows of the debts', async () => {
    const { primary, standby, proxy, open } = await twoRedis(start);
    const writer = open();
    await writeOld(writer, KEYS);
    proxy.cut();
    await change(writer, KEYS);
    expect(await open({ redis: [primary.url, standby.url] }).getMany(KEYS)).toEqual(CHANGED);
  });

  it('a tier that returns is handed the debts that arose without it, before it serves', async () => {
    const { primary, standby, proxy, open } = await twoRedis(start);
    const standbyProxy = owned(await FaultyProxy.before(standby));
    const cache = open({ redis: [proxy.url, standbyProxy.url] });
    await writeOld(cache, KEYS);
    proxy.cut();
    standbyProxy.cut();
    await change(cache, KEYS);
    proxy.heal();
    await until(() => stateOf(cache, 'primary') !== 'down');
    expect(await primary.send('hlen', 'tierfall:~debts:standby')).toBe(100);
    await until(() => stateOf(cache, 'primary') === 'up');
    expect(await open({ redis: [primary.url, standby.url] }).getMany(KEYS)).not.toContain('old');
  });

  it('a write that was sent to a frozen primary does not outlive a later delete', async () => {
    const { primary, open } = await twoRedis(start);
    const cache = open({ memory: false });
    await cache.get('key');
    primary.freeze();
    await cache.set('key', 'late');
    await cache.delete('key');
    primary.thaw();
    await untilUp(cache);
    expect(await cache.get('key')).toBeUndefined();
  });

  it('a primary that only the writer cannot reach is repaired by the others', async () => {
    const { primary, standby, proxy, open } = await twoRedis(start);
    const writer = open();
    const others = [1, 2, 3].map(() => open({ redis: [primary.url, standby.url] }));
    await writeOld(writer, KEYS);
    await Promise.all(others.map((other) => other.getMany(KEYS)));
    proxy.cut();
    await change(writer, KEYS);
    for (const other of others) await expect.poll(() => other.getMany(KEYS)).toEqual(CHANGED);
    await expect.poll(() => standby.send('exists', 'tierfall:~debts:primary')).toBe(0);
  });

  it('a primary that flaps never serves a value older than the last write', async () => {
    const { proxy, open } = await twoRedis(start);
    const cache = open({ memory: false });
    for (let round = 0; round < 6; round++) {
      proxy.cut();
      await cache.setMany(KEYS.map((key) => [key, round]));
      proxy.heal();
      await until(() => stateOf(cache, 'primary') !== 'down');
      expect(await cache.getMany(KEYS)).toEqual(KEYS.map(() => round));
    }
  });

  it.each([
    ['is out of memory', ['config', 'set', 'maxmemory', 1], ['config', 'set', 'maxmemory', 0]],
    [
      'lacks a replica',
      ['config', 'set', 'min-replicas-to-write', 1],
      ['config', 'set', 'min-replicas-to-write', 0],
    ],
    // A node of a cluster has no REPLICAOF.
    ...(start === startRedis
      ? [['is read-only', ['replicaof', '127.0.0.1', 'STANDBY'], ['replicaof', 'no', 'one']]]
      : []),
  ])(
    'a primary that %s and refuses the new value does not serve the old one',
    async (_fault, fail, recover) => {
      const { primary, standby, open } = await twoRedis(start);
      const unreachable = owned(await FaultyProxy.before(standby));
      unreachable.cut();
      const cache = open({ memory: false }, { warnings: true });
      await cache.set('key', 'old');
      await primary.send(...fail.map((arg) => (arg === 'STANDBY' ? unreachable.address.split(':')[1] : arg)));
      expect((await cache.set('key', 'new')).warning.failures).toMatchObject([{ tier: 'primary' }]);
      expect(await cache.get('key')).toBe('new');
      await primary.send(...recover);
      await untilUp(cache);
      expect(await cache.get('key')).toBe('new');
    },
  );

  it('a value that is too large for the primary leaves no older one there', async () => {
    const { primary, standby, open } = await twoRedis(start);
    const redis = [{ url: primary.url, maxValueBytes: 100 }, standby.url];
    const cache = open({ redis, memory: false }, { warnings: true });
    await cache.set('key', 'small');
    const { warning } = await cache.set('key', 'x'.repeat(200));
    expect(warning.failures).toMatchObject([{ tier: 'primary', error: { code: 'TOO_LARGE' } }]);
    expect(await primary.send('get', 'tierfall:key')).toBe(null);
    expect(await cache.lookup('key')).toMatchObject({ tier: 'standby' });
  });

  it('past maxDebts the primary is cleared, of this cache’s keys alone', async () => {
    const { primary, standby, proxy, open } = await twoRedis(start);
    const cache = open({ memory: false }, { maxDebts: 10 });
    for (const key of ['other:key', 'tierfall']) await primary.send('set', key, 1);
    await writeOld(cache, [...KEYS, 'untouched']);
    proxy.cut();
    await change(cache, KEYS);
    expect(cache.health()[0].debts).toBeLessThanOrEqual(10);
    expect(await standby.send('hlen', 'tierfall:~debts:primary')).toBeLessThanOrEqual(10);
    proxy.heal();
    await untilUp(cache);
    expect(await primary.keys()).toEqual(['other:key', 'tierfall']);
    expect(await cache.getMany(KEYS)).toEqual(CHANGED);
  });

  it.each([
    ['a tag', (cache) => cache.deleteByTag('red')],
    ['a namespace', (cache) => cache.clear()],
  ])(
    '%s invalidated while the primary is cut off stays so, for a new process too',
    async (_what, invalidate) => {
      const { proxy, open, spawn } = await twoRedis(start);
      const cache = open();
      await cache.namespace('users').set('key', 'old', { tags: ['red'] });
      await cache.set('key', 'kept', { tags: ['red'] });
      proxy.cut();
      await invalidate(cache.namespace('users'));
      await cache.close();
      proxy.heal();
      const reader = await spawn();
      const read = (peer) => Promise.all([peer.namespace('users').get('key'), peer.get('key')]);
      expect(await reader.run(read)).toEqual([undefined, 'kept']);
    },
  );

  it('close warns of debts that it could neither pay nor hand over, and only of those', async () => {
    const { proxy, open } = await twoRedis(start);
    const codes = { alone: [], withStandby: [] };
    const noteIn = (list) => ({
      onWarning: ({ operation, failures }) => operation === 'close' && list.push(failures[0].error.code),
    });
    const caches = [open({ redis: [proxy.url] }, noteIn(codes.alone)), open({}, noteIn(codes.withStandby))];
    proxy.cut();
    for (const cache of caches) await cache.delete('key').then(() => cache.close());
    expect(codes).toEqual({ alone: ['DEBTS_LOST'], withStandby: [] });
  });

  it.each(['primary', 'standby'])(
    'a delete that hangs on the %s is not lost when its cache closes',
    async (name) => {
      const servers = await twoRedis(start);
      const layout = { redis: [servers.primary.url, servers.standby.url], timeout: 60_000 };
      const cache = servers.open(layout);
      await cache.set('key', 'old');
      // The hung server never runs the delete: it loses it with the connection.
      await servers[name].send('client', 'pause', 60_000, 'write');
      const deleted = cache.delete('key');
      await cache.close();
      await deleted;
      await servers[name].send('client', 'unpause');
      expect(await servers.open(layout).get('key')).toBeUndefined();
    },
  );

  it('a cache that does not listen learns of new debts of a tier that cannot pay its old ones', async () => {
    const { primary, open } = await twoRedis(start);
    const [writer, reader] = [open({ memory: false }), open({ memory: false }, { sync: false })];
    await writeOld(writer, ['first', 'second']);
    // The probe still passes, so the tier stays in.
    await primary.send('acl', 'setuser', 'default', '-unlink', '(+unlink ~*~probe*)');
    for (const key of ['first', 'second']) {
      await writer.delete(key);
      await expect.poll(() => reader.get(key), { timeout: 10_000 }).toBeUndefined();
    }
    expect(stateOf(reader, 'primary')).toBe('repairing');
  });

  it('a standby that takes a write and cannot announce it counts as having missed it', async () => {
    const { primary: lower, standby: upper, proxy, open } = await twoRedis(start);
    const cache = open({ redis: [upper.url, proxy.url] }, { require: 'all' });
    await cache.set('key', 'old');
    proxy.onTraffic = (isRequest, bytes) => isRequest && bytes.includes('\r\npublish\r\n') && proxy.cut();
    await expect(cache.set('key', 'new')).rejects.toMatchObject({ failures: [{ tier: 'standby' }] });
    expect(await lower.send('get', 'tierfall:key')).toContain('new');
  });
});

// Either number is far past maxDebts, and past what the memory tier holds.
it.for([
  [1_000_000, ...SERVERS[0]],
  [400_000, ...SERVERS[1]],
])(
  '%i distinct writes in one outage of %s leave memory flat, and the primary comes back clean',
  {
    timeout: 150_000,
  },
  async ([count, , start]) => {
    const { primary, proxy, spawn } = await twoRedis(start);
    const writer = await spawn({ redis: [proxy.url] });
    await writer.run(writeOld, ['0', `${count - 1}`]);
    proxy.cut();
    const heaps = await writer.run(async (cache, count) => {
      const sizes = [];
      for (let number = 0; number < count; number++) {
        await cache.set(`${number}`, 'new');
        if (number % 200_000 < 199_999) continue;
        globalThis.gc();
        sizes.push(process.memoryUsage().heapUsed);
      }
      return sizes;
    }, count);
    expect(Math.max(...heaps) / heaps[0]).toBeLessThan(1.25);
    proxy.heal();
    await until(() => writer.run((cache) => cache.health()[1].state === 'up'));
    expect(await primary.size()).toBe(0);
  },
);
