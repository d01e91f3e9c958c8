import calculateSlot from 'cluster-key-slot';
import { Cluster } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { forAllTests, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { masterOfSlot, startCluster } from '#support/redis-groups';
import { until } from '#support/until';

const KEYS = someKeys(300);
const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));

describe('on a cluster', () => {
  const cluster = forAllTests(startCluster);
  const open = (layout, options) =>
    owned(layeredCache({ redis: [{ cluster: cluster().nodes }], ...layout }, options));

  it('keys and clear reach every master', async () => {
    const cache = open({ memory: false });
    const sizes = () => Promise.all(cluster().masters.map((master) => master.size()));
    await setAll(cache, 1);
    expect(await sizes()).not.toContain(0);
    const listed = [];
    for await (const key of cache.keys()) listed.push(key);
    expect(listed.sort()).toEqual(KEYS.toSorted());
    await cache.clear();
    expect(await sizes()).toEqual([0, 0, 0]);
  });

  it('writes to any slot reach the memory of another process', async () => {
    const [writer, reader] = [open(), open()];
    await setAll(reader, 'old');
    await setAll(writer, 'new');
    await expect.poll(() => reader.getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
  });

  it('the user’s own Cluster client serves, with its keyPrefix', async () => {
    const client = new Cluster(cluster().nodes, { keyPrefix: 'app:' });
    onTestFinished(() => client.disconnect());
    await open({ redis: [{ client }] }).set('key', 'value');
    expect(await client.get('tierfall:key')).toContain('"value"');
  });

  it('a node of the user’s Cluster client keeps a password of its own', async () => {
    const { masters } = owned(await startCluster());
    for (const [at, master] of masters.entries())
      await master.send('config', 'set', 'requirepass', at ? 'common' : 'own');
    const nodes = masters.map(({ port }, at) => ({
      host: '127.0.0.1',
      port,
      ...(at === 0 && { password: 'own' }),
    }));
    const client = new Cluster(nodes, { lazyConnect: true, redisOptions: { password: 'common' } });
    // Each subscribes on a master of its choice.
    for (let count = 0; count < 8; count++)
      await setAll(open({ redis: [{ client }] }, { require: 'all' }), 1);
  });

  it('a cluster holds the debts of another tier', async () => {
    const single = owned(await startRedis());
    const layout = { redis: [single.url, { cluster: cluster().nodes }], memory: false };
    const writer = open(layout);
    await setAll(writer, 'old');
    single.freeze();
    await setAll(writer, 'new');
    await writer.close();
    single.thaw();
    expect(await open(layout).getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
  });

  it('a slot that moves under load fails no call and loses no write', async () => {
    const cache = open({ memory: false });
    const keys = someKeys(40, '{moving}');
    const slot = calculateSlot('moving');
    const { masters } = cluster();
    const from = masters[masterOfSlot(slot)];
    const to = masters.find((master) => master !== from);
    const [fromId, toId] = await Promise.all([from, to].map((node) => node.send('cluster', 'myid')));

    let round = 0;
    const writeAndRead = async () => {
      await cache.setMany(keys.map((key) => [key, round]));
      expect(await cache.getMany(keys)).toEqual(keys.map(() => round));
      round++;
    };
    await writeAndRead();
    await to.send('cluster', 'setslot', slot, 'importing', fromId);
    await from.send('cluster', 'setslot', slot, 'migrating', toId);
    for (const key of await from.send('cluster', 'getkeysinslot', slot, 100)) {
      await Promise.all([writeAndRead(), from.send('migrate', '127.0.0.1', to.port, key, 0, 5000)]);
    }
    for (const node of [to, ...masters]) {
      await Promise.all([writeAndRead(), node.send('cluster', 'setslot', slot, 'node', toId)]);
    }
    expect(await to.send('cluster', 'countkeysinslot', slot)).toBe(40);
    expect(cache.health()).toMatchObject([{ state: 'up', failures: 0 }]);
  });

  it('a master’s failover brings back no old value', async () => {
    const [master] = cluster().masters;
    const replica = await cluster().addReplica(master);
    const standby = owned(await startRedis());
    const cache = open({ redis: [{ cluster: cluster().nodes }, standby.url], memory: false });
    await setAll(cache, 'old');
    await until(async () => (await replica.size()) === (await master.size()));

    await master.kill();
    await setAll(cache, 'new');
    expect(stateOf(cache, 'primary')).toBe('repairing');
    await untilUp(cache);
    expect(await cache.getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
    await expect.poll(async () => (await cache.lookup(KEYS[0])).tier).toBe('primary');
  });
});
