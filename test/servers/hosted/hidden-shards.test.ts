// One address with several shards behind it.
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { forAllTests, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { HeldLoader } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startOneNodeCluster } from '#support/redis-groups';
import { ShardingProxy } from '#support/sharding-proxy';
import { until } from '#support/until';

const KEYS = [...someKeys(100), '{tagged}:1', '{tagged}:2', '{}', '}{'];
const all = (value) => KEYS.map(() => value);
const setAll = (cache, value) =>
  cache.setMany(
    KEYS.map((key) => [key, value]),
    { tags: ['red'] },
  );

describe.each([
  ['Redis Enterprise', ShardingProxy.likeEnterprise, ({ url }) => ({ url })],
  ['ElastiCache Serverless through url', ShardingProxy.likeServerless, ({ url }) => ({ url })],
  [
    'ElastiCache Serverless through cluster',
    ShardingProxy.likeServerless,
    ({ address }) => ({ cluster: [address] }),
  ],
])('on a stand-in for %s', (_, start, optionsFor) => {
  const service = forAllTests(start);
  let tests = 0;

  /** Each test has a prefix of its own. A cache has the service, or else the places that it is given. */
  function caches() {
    const [prefix, warnings] = [`test${tests++}:`, []];
    const open = ({ places = [optionsFor(service())], memory = true } = {}) => {
      const redis = places.map((place) => ({ prefix, ...place }));
      return owned(layeredCache({ redis, memory }, { onWarning: (warning) => warnings.push(warning) }));
    };
    return { open, warnings };
  }

  it.each([
    ['deleteMany', (cache) => cache.deleteMany(KEYS)],
    ['deleteByTag', (cache) => cache.deleteByTag('red')],
    ['clear', (cache) => cache.clear()],
  ])(
    'a %s reaches every shard and the memory of another process, with no warning',
    async (_call, invalidate) => {
      const { open, warnings } = caches();
      const [writer, reader] = [open(), open()];
      await setAll(writer, 'old');
      await until(
        async () => (await reader.getMany(KEYS)) && (await reader.lookup(KEYS[0])).tier === 'memory',
      );
      await invalidate(writer);
      await expect.poll(() => reader.getMany(KEYS)).toEqual(all(undefined));
      expect(await open().getMany(KEYS)).toEqual(all(undefined));
      expect(warnings).toEqual([]);
    },
  );

  it('keys lists every shard’s keys, and none of the tier’s own', async () => {
    const cache = caches().open({ memory: false });
    await setAll(cache, 1);
    const listed = [];
    for await (const key of cache.keys()) listed.push(key);
    expect(listed.sort()).toEqual(KEYS.toSorted());
  });

  it('one loader runs across processes', async () => {
    const { open } = caches();
    const [first, second, loader, unused] = [open(), open(), new HeldLoader(), vi.fn()];
    const loading = first.getOrSet('key', loader.load);
    const run = await loader.run(1);
    const waiting = second.getOrSet('key', unused);
    await until(() => second.health().every(({ misses }) => misses > 0));
    run.resolve('loaded');
    expect([await loading, await waiting, unused.mock.calls]).toEqual(['loaded', 'loaded', []]);
  });

  it('other processes hear of the debts that it holds, and pay them', async () => {
    const { open } = caches();
    const single = owned(await startRedis());
    const proxy = owned(await FaultyProxy.before(single));
    const [writer, reader] = [proxy, single].map(({ url }) =>
      open({ places: [{ url }, optionsFor(service())] }),
    );
    await setAll(writer, 'old');
    await reader.getMany(KEYS);
    proxy.cut();
    await writer.deleteMany(KEYS);
    await expect.poll(() => reader.getMany(KEYS)).toEqual(all(undefined));
    await expect.poll(() => single.keys()).toEqual([expect.stringContaining('~t:red')]);
  });

  describe.each([0, 1, 2])('when shard %d alone goes back in time', (index) => {
    async function deleteAfterSnapshot() {
      const { open, warnings } = caches();
      const places = [optionsFor(service()), { url: owned(await startRedis()).url }];
      const [cache, shard] = [open({ places, memory: false }), service().shards[index]];
      await setAll(cache, 'old');
      await shard.send('save');
      await cache.deleteMany(KEYS);
      const rollBack = () => shard.send('debug', 'reload', 'nosave');
      return { cache, warnings, rollBack, openAnother: () => open({ places }) };
    }

    it('the writer notices, though no connection was lost', async () => {
      const { cache, warnings, rollBack } = await deleteAfterSnapshot();
      await rollBack();
      await until(async () => (await cache.getMany(KEYS)).every((value) => value === undefined));
      await untilUp(cache);
      expect(await cache.getMany(KEYS)).toEqual(all(undefined));
      expect(warnings.flatMap(({ failures }) => failures.map(({ error }) => error.code))).toContain(
        'WRITES_LOST',
      );
    });

    it('a process that starts after the writer has gone reads no old value', async () => {
      const { cache, rollBack, openAnother } = await deleteAfterSnapshot();
      await cache.close();
      await rollBack();
      expect(await openAnother().getMany(KEYS)).toEqual(all(undefined));
    });
  });

  it('a plain node of the cluster behind it is refused, with the option to pass', async () => {
    const cache = owned(new RedisAdapter({ url: service().shards[0].url }));
    await expect(cache.get('key')).rejects.toThrow('pass cluster: { nodes: ["host:port"] } instead of url');
  });
});

it('a server that is split into shards while it is in use fails no call', async () => {
  const [single, node] = await Promise.all([startRedis().then(owned), startOneNodeCluster().then(owned)]);
  const proxy = owned(await FaultyProxy.before(single));
  const cache = owned(layeredCache({ redis: [{ url: proxy.url, sync: false }], memory: false }));
  await setAll(cache, 'before');
  proxy.swap(node);
  await setAll(cache, 'after');
  expect(await cache.getMany(KEYS)).toEqual(all('after'));
  expect(await node.size()).toBe(KEYS.length + 1);
});

it('a full server is still found to hide shards, and takes deletes', async () => {
  const node = owned(await startOneNodeCluster());
  await setAll(owned(layeredCache({ redis: [node.url] })), 'old');
  await node.send('config', 'set', 'maxmemory', 1);
  const cache = owned(layeredCache({ redis: [node.url] }));
  await cache.deleteMany(KEYS);
  expect([stateOf(cache, 'primary'), await node.keys()]).toEqual(['up', ['tierfall:~t:red']]);
});
