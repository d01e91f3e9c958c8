// A cluster that grows, shrinks and fails over.
import { RedisAdapter } from '@tierfall/redis';
import calculateSlot from 'cluster-key-slot';
import { Cluster } from 'ioredis';
import { Cluster as Cluster5 } from 'ioredis5';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { masterOfSlot, startCluster } from '#support/redis-groups';
import { Resharding } from '#support/resharding';
import { until } from '#support/until';

const KEYS = someKeys(150);
const NONE = KEYS.map(() => undefined);
const slotOf = (key) => calculateSlot(`tierfall:${key}`);
const slotsOn = (master, keys = KEYS) =>
  new Set(keys.map(slotOf).filter((slot) => masterOfSlot(slot) === master));
const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));

async function setUp(...args) {
  const cluster = owned(await startCluster(...args));
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning.message);
  const open = (layout?) =>
    owned(
      layeredCache(
        { redis: [{ cluster: cluster.nodes }], memory: false, timeout: 5000, ...layout },
        { onWarning },
      ),
    );
  return { cluster, open, warnings };
}

describe('after a master has joined', () => {
  it.each([
    ['has taken slots', (moves, slots) => moves.move(slots)],
    [
      'is in the middle of taking its first',
      async (moves, slots) => {
        for (const slot of slots) await moves.begin(slot).then(() => moves.moveKeys(slot));
      },
    ],
  ])('and %s, keys() and clear() reach it', async (_, move) => {
    const { cluster, open, warnings } = await setUp();
    const [lister, clearer] = [open(), open()];
    await Promise.all([setAll(lister, 'old'), clearer.ready()]);
    const added = await cluster.addMaster();
    await move(owned(new Resharding(cluster.masters[0], added)), slotsOn(0));
    expect(await added.size()).toBeGreaterThan(30);

    const listed = new Set();
    for await (const key of lister.keys()) listed.add(key);
    expect(listed).toEqual(new Set(KEYS));
    await clearer.clear();
    expect([await added.size(), await clearer.getMany(KEYS), warnings]).toEqual([0, NONE, []]);
  });

  it('clear() reaches it for a user who may not call CLUSTER NODES', async () => {
    const rights = ['--user', 'app', 'on', '>secret', '~*', '&*', '+@all', '-cluster', '+cluster|slots'];
    const { cluster, open, warnings } = await setUp(...rights);
    const cache = open({
      redis: [{ cluster: { nodes: cluster.nodes, username: 'app', password: 'secret' } }],
    });
    await setAll(cache, 'old');
    await owned(new Resharding(cluster.masters[0], await cluster.addMaster())).move(slotsOn(0));
    await cache.clear();
    expect([await cache.getMany(KEYS), warnings]).toEqual([NONE, []]);
  });
});

it('keys() finds every key though a master leaves in the middle of it', async () => {
  const { cluster, open, warnings } = await setUp();
  const added = await cluster.addMaster();
  const slots = [...slotsOn(2)];
  await owned(new Resharding(cluster.masters[2], added, cluster.masters.slice(0, 2))).move(slots);
  const cache = open();
  await setAll(cache, 'value');
  const listing = cache.keys();
  const listed = [(await listing.next()).value];

  await owned(new Resharding(added, cluster.masters[0], cluster.masters.slice(1))).move(slots);
  const clients = async () =>
    (await added.send('client', 'list'))
      .split('\n')
      .filter((line) => /cmd=(mget|eval|cluster\|slots)/.test(line));
  await until(async () => {
    await cache.getMany(KEYS);
    return (await clients()).length === 0;
  });
  for await (const key of listing) listed.push(key);
  expect([listed.sort(), warnings]).toEqual([KEYS.toSorted(), []]);
});

it('while its slot is being moved, a key takes any calls in one tick', async () => {
  const { cluster, open, warnings } = await setUp();
  const cache = open();
  const SERIES = [
    [(key) => [cache.delete(key), cache.set(key, 2)], 2],
    [(key) => [cache.set(key, 3), cache.delete(key), cache.set(key, 2), cache.setTTL(key, '1h')], 2],
    [(key) => [cache.delete(key), cache.setTTL(key, '1h'), cache.delete(key)], undefined],
    [(key) => [cache.set(key, 3), cache.get(key), cache.delete(key), cache.get(key), cache.set(key, 2)], 2],
    [(key) => [cache.set(key, 3), cache.get(key), cache.delete(key), cache.getOrSet(key, () => 2)], 2],
    [(key) => [cache.take(key), cache.increment(key, 2)], 2],
  ];
  const keys = someKeys(SERIES.length, '{moving}');
  const slot = slotOf(keys[0]);
  await cache.setMany(keys.map((key) => [key, 1]));
  const [from, to] = [0, 1].map((step) => cluster.masters[(masterOfSlot(slot) + step) % 3]);
  await owned(new Resharding(from, to)).begin(slot);
  for (const [index, [calls]] of SERIES.entries()) await Promise.all(calls(keys[index]));
  expect([await cache.getMany(keys), warnings]).toEqual([SERIES.map(([, value]) => value), []]);
});

it('a ledger that collapses while its slot is being moved keeps every debt', async () => {
  const [{ cluster }, primary] = [await setUp(), owned(await startRedis())];
  const proxy = owned(await FaultyProxy.before(primary));
  const open = () =>
    owned(layeredCache({ redis: [proxy.url, { cluster: cluster.nodes }], timeout: 5000 }, { maxDebts: 3 }));
  const [first, second] = [open(), open()];
  await setAll(first, 'old');
  proxy.cut();
  await first.deleteMany(KEYS.slice(0, 3));
  const slot = slotOf('~debts:primary');
  await owned(
    new Resharding(...[0, 1].map((step) => cluster.masters[(masterOfSlot(slot) + step) % 3])),
  ).begin(slot);
  await second.delete(KEYS[3]);
  await Promise.all([first.close(), second.close()]);
  proxy.heal();
  expect(await open().getMany(KEYS.slice(0, 4))).toEqual(NONE.slice(0, 4));
});

it('a master that is dropped and comes back leaves no socket open after close(), with ioredis 5 too', async () => {
  const { cluster, open } = await setUp();
  const added = await cluster.addMaster();
  const client = new Cluster5(cluster.nodes, { lazyConnect: true });
  onTestFinished(() => client.disconnect());
  const cache = open({ redis: [{ client }], timeout: 300 });
  const [first, second] = KEYS.filter((key) => masterOfSlot(slotOf(key)) === 0);
  const sockets = async () =>
    (await added.send('client', 'list')).split('\n').filter((line) => /cmd=(mget|eval)/.test(line)).length;
  const moves = owned(new Resharding(cluster.masters[0], added));
  await moves.begin(slotOf(first));
  await cache.get(first);
  await owned(new Resharding(cluster.masters[0], cluster.masters[1])).move([slotOf(second)]);
  await cache.get(second);
  await moves.end(slotOf(first));
  await until(() => cache.get(first).then(async () => (await sockets()) === 1));
  await cache.close();
  await expect.poll(sockets).toBe(0);
});

it('every call works while the cluster grows and shrinks, and memory stays in step', async () => {
  const { cluster, open, warnings } = await setUp();
  const [cache, readers] = [open({ memory: true }), [1, 2, 3, 4].map(() => open({ memory: true }))];
  const keys = KEYS.slice(0, 45);
  let rounds = 0;
  const useAll = async () => {
    const round = ++rounds;
    const shelf = cache.namespace('shelf');
    const use = async (key) => {
      await Promise.all([
        cache.delete(key),
        cache.set(key, round, { tags: ['red'] }),
        cache.setTTL(key, '1h'),
      ]);
      const seen = [await cache.get(key), await cache.increment(key), await cache.take(key)];
      seen.push(
        await cache.add(key, round),
        await cache.getOrSet(key, () => -1),
        await cache.update(key, (n) => n + 1),
      );
      const next = round + 1;
      expect(seen, warnings.join('\n')).toMatchObject([
        round,
        { value: next },
        next,
        { added: true },
        round,
        { value: next },
      ]);
      await shelf.set(key, round);
    };
    await Promise.all(keys.map(use));
    await Promise.all([cache.deleteByTag('red'), shelf.clear()]);
    expect(await shelf.getMany(keys)).toEqual(keys.map(() => undefined));
  };
  const during = async (change) => {
    let isOver = false;
    const changing = change.finally(() => {
      isOver = true;
    });
    while (!isOver) await useAll();
    await Promise.all([changing, useAll()]);
  };

  const added = await cluster.addMaster();
  const slots = slotsOn(0, [
    ...keys,
    ...keys.map((key) => `~n:shelf:${key}`),
    '~t:red',
    '~t:',
    '~debts:~marks',
  ]);
  await during(owned(new Resharding(cluster.masters[0], added, cluster.masters.slice(1))).move(slots));
  // Some of these subscribe on the master that is about to leave.
  readers.push(...someKeys(12).map(() => open({ memory: true })));
  await Promise.all(readers.map((reader) => reader.ready()));
  await during(owned(new Resharding(added, cluster.masters[0], cluster.masters.slice(1))).move(slots));
  const id = await added.send('cluster', 'myid');
  for (const master of cluster.masters) await master.send('cluster', 'forget', id);
  await added.send('flushall').catch(() => {});
  await added.send('cluster', 'reset');
  await useAll();
  expect(warnings.filter((message) => !message.startsWith('probe'))).toEqual([]);

  for (const value of ['old', 'new']) {
    await cache.set('news', value);
    for (const reader of readers) await expect.poll(() => reader.get('news')).toBe(value);
  }
  await expect
    .poll(() => [cache, ...readers].flatMap((one) => one.health()).filter(({ error }) => error))
    .toEqual([]);
}, 60_000);

it.each([
  ['as an option', (node) => ({ cluster: [node.address] })],
  [
    'in a client',
    (node) => {
      const client = new Cluster([node.address], { lazyConnect: true });
      onTestFinished(() => client.disconnect());
      return { client };
    },
  ],
])(
  'a cluster that was given by one node %s is used again when that node’s replica takes over',
  async (_, placeOf) => {
    const { cluster, open } = await setUp();
    const [master] = cluster.masters;
    const replica = await cluster.addReplica(master);
    // Until a replica has copied something, CLUSTER SLOTS leaves it out.
    await master.send('set', '{b}', 1);
    await until(async () =>
      JSON.stringify(await master.send('cluster', 'slots')).includes(`,${replica.port},`),
    );
    const [cache, adapter] = [
      open({ redis: [placeOf(master)], timeout: 500 }),
      owned(new RedisAdapter(placeOf(master))),
    ];
    await Promise.all([setAll(cache, 'old'), adapter.get('key')]);
    await master.kill();
    await until(async () => (await setAll(cache, 'new')).warning === undefined);
    await untilUp(cache);
    await until(async () =>
      (await Promise.all(KEYS.map((key) => adapter.get(key)))).every((value) => value === 'new'),
    );
  },
);

it('a clear() that misses a dead master leaves the others in use, and reaches it when it is back', async () => {
  const { cluster, open } = await setUp('--cluster-require-full-coverage', 'no');
  const standby = owned(await startRedis());
  const caches = [1, 2].map(() => open({ redis: [{ cluster: cluster.nodes }, standby.url], timeout: 500 }));
  await setAll(caches[0], 'old');
  await caches[1].ready();
  const [dead] = cluster.masters;
  dead.freeze();
  await caches[0].clear();
  const living = KEYS.filter((key) => masterOfSlot(slotOf(key)) !== 0);
  const loader = vi.fn(() => 'new');
  const tiersOf = async (cache) => {
    expect(await Promise.all(KEYS.map((key) => cache.getOrSet(key, loader)))).not.toContain('old');
    return new Set(await Promise.all(living.map(async (key) => (await cache.lookup(key)).tier)));
  };
  await until(() => stateOf(caches[1], 'primary') === 'repairing');
  for (const cache of caches) await expect.poll(() => tiersOf(cache)).toEqual(new Set(['primary']));

  dead.thaw();
  await Promise.all(caches.map(untilUp));
  expect(await caches[1].getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
});
