import { setTimeout as sleep } from 'node:timers/promises';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it } from 'vitest';
import { owned, stateOf, statesOf } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { startCluster } from '#support/redis-groups';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

/** Every command that a server runs from now on, those inside scripts too. */
async function commandsOf(server) {
  const client = server.client({ lazyConnect: true });
  const monitor = await client.monitor();
  owned({ close: () => monitor.disconnect() });
  const commands = [];
  monitor.on('monitor', (_time, [name]) => commands.push(name));
  return commands;
}

// One test for all layouts, as the 20 s are its subject and cannot be cut short.
it('after 15 idle seconds a cache sends nothing for 5 s, and its next call is right', {
  timeout: 60_000,
}, async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  const [closing, cluster] = [owned(await startRedis('--timeout', '2')), owned(await startCluster())];
  const layouts = [
    { redis: [proxy.url, standby.url] },
    { redis: [closing.url] },
    { redis: [{ cluster: cluster.nodes }] },
  ];
  const caches = layouts.map((layout) => open(layout, { warnings: true }));
  const deaf = open({ redis: [primary.url, standby.url], memory: false }, { sync: false });
  for (const cache of [...caches, deaf]) await cache.setMany(['key', 'kept'].map((key) => [key, 'old']));
  await deaf.set('owed', 'old');
  await caches[0].getMany(['key', 'kept']);
  await owned(new RedisAdapter({ url: primary.url })).get('key');
  const states = caches.map(statesOf);

  const [refusing, dying] = [
    owned(await startRedis('--min-replicas-to-write', '1')),
    owned(await startRedis()),
  ];
  const [refused, bereft] = [refusing, dying].map(({ url }) => open({ redis: [url] }));

  await sleep(15_000);
  const commands = await Promise.all(
    [primary, standby, closing, refusing, ...cluster.masters].map(commandsOf),
  );
  await sleep(5000);
  expect(commands.flat()).toEqual([]);

  await dying.kill();
  await until(() => stateOf(bereft, 'primary') === 'down');
  await refusing.send('config', 'set', 'min-replicas-to-write', 0);
  await refused.set('key', 'value');
  expect(await refusing.size()).toBe(1);

  proxy.forgetConnections();
  await standby.send('hset', 'tierfall:~debts:primary', 'owed', 'version');
  await standby.send('del', 'tierfall:owed');
  expect(await deaf.get('owed')).toBeUndefined();
  for (const [index, cache] of caches.entries()) {
    await owned(layeredCache(layouts[index])).set('key', 'new');
    expect(await cache.lookup('key')).toEqual({
      hit: true,
      value: 'new',
      tier: 'primary',
      ttl: expect.anything(),
    });
    expect(await cache.lookup('kept')).toMatchObject({ tier: 'memory' });
  }
  expect(states.flat()).not.toContain('primary down');
});
