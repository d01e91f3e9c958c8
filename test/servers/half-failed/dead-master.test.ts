import { RedisAdapter } from '@tierfall/redis';
import calculateSlot from 'cluster-key-slot';
import { describe, expect, it } from 'vitest';
import { owned, someKeys, stateOf, statesOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { masterOfSlot, startCluster } from '#support/redis-groups';
import { until } from '#support/until';

const KEYS = someKeys(600);
const masterOf = (key) => masterOfSlot(calculateSlot(key));
const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));
const partialCluster = () => startCluster('--cluster-require-full-coverage', 'no').then(owned);
const split = (dead) =>
  [true, false].map((is) => KEYS.filter((key) => (masterOf(`tierfall:${key}`) === dead) === is));
const sourcesOf = async (cache, keys) =>
  new Set(await Promise.all(keys.map(async (key) => (await cache.lookup(key)).tier)));

/** The master that a process is subscribed on. */
async function subscribedOn({ masters }) {
  const counts = await Promise.all(
    masters.map((master) => master.send('pubsub', 'numsub', 'tierfall:~sync:0')),
  );
  return counts.findIndex(([, count]) => count > 0);
}

describe.each([
  ['killed', (master) => master.kill(), (master) => master.start()],
  ['frozen', (master) => master.freeze(), (master) => master.thaw()],
])('with one master %s', (_, fail, revive) => {
  it('only its slots fail and gather debts, and they are paid when it returns', async () => {
    const [cluster, standby] = [await partialCluster(), owned(await startRedis())];
    const open = () =>
      owned(layeredCache({ redis: [{ cluster: cluster.nodes }, standby.url], memory: false }));
    const cache = open();
    await setAll(cache, 'old');
    const [states, dead] = [statesOf(cache), await subscribedOn(cluster)];
    const [lost, live] = split(dead);
    await cluster.masters[dead].send('save');
    await fail(cluster.masters[dead]);
    await until(async () => (await cache.lookup(lost[0])).tier === 'standby');

    for (const reader of [cache, open()]) {
      expect(await sourcesOf(reader, live)).toEqual(new Set(['primary']));
      expect(await sourcesOf(reader, lost)).toEqual(new Set(['standby']));
    }
    await setAll(cache, 'new');
    await expect.poll(() => cache.health()[0]).toMatchObject({ state: 'repairing', debts: lost.length });

    await revive(cluster.masters[dead]);
    await untilUp(cache);
    expect(new Set(await cache.getMany(KEYS))).toEqual(new Set(['new']));
    await expect.poll(() => sourcesOf(cache, lost)).toEqual(new Set(['primary']));
    expect(states).not.toContain('primary down');
  });

  it('sync goes on through the others, for its own keys too', async () => {
    const cluster = await partialCluster();
    const open = () => owned(layeredCache({ redis: [{ cluster: cluster.nodes }] }));
    const reader = open();
    await reader.get('key');
    const dead = await subscribedOn(cluster);
    const [[lost], [live]] = split(dead);
    await fail(cluster.masters[dead]);
    const others = { masters: cluster.masters.filter((_, index) => index !== dead) };
    await until(async () => (await subscribedOn(others)) >= 0);

    const writer = open();
    for (const key of [live, lost]) {
      await reader.set(key, 'old');
      expect(await reader.lookup(key)).toMatchObject({ tier: 'memory' });
      await writer.delete(key);
      await expect.poll(() => reader.get(key)).toBeUndefined();
    }
  });
});

it('an adapter alone serves the live masters, and finds the dead one again', async () => {
  const cluster = await partialCluster();
  const adapter = owned(new RedisAdapter({ cluster: cluster.nodes }));
  const [[lost], [live]] = split(0);
  await adapter.set(live, 'value');
  await cluster.masters[0].kill();
  await expect(adapter.get(lost)).rejects.toMatchObject({ code: 'UNREACHABLE' });
  expect(await adapter.get(live)).toBe('value');
  await cluster.masters[0].start();
  await until(() => adapter.set(lost, 'value'));
});

it('a clear is owed until the dead master has taken it', async () => {
  const cluster = await partialCluster();
  const cache = owned(layeredCache({ redis: [{ cluster: cluster.nodes }] }));
  await setAll(cache, 'old');
  cluster.masters[0].freeze();
  await cache.clear();
  expect(stateOf(cache, 'primary')).toBe('repairing');
  cluster.masters[0].thaw();
  await untilUp(cache);
  expect(await Promise.all(cluster.masters.map((master) => master.size()))).toEqual([0, 0, 0]);
});

it('with a hash tag in the prefix, only the master of that slot counts', async () => {
  const cluster = await partialCluster();
  const cache = owned(
    layeredCache({ redis: [{ cluster: cluster.nodes, prefix: '{app}:' }] }, { warnings: true }),
  );
  await cache.set('key', 'value');
  await cluster.masters[(masterOf('app') + 1) % 3].kill();
  expect(await cache.clear()).toEqual({});
  await cluster.masters[masterOf('app')].kill();
  await until(() => stateOf(cache, 'primary') === 'down');
});
