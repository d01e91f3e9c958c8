import { expect, it } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { startSentinels } from '#support/redis-groups';
import { until } from '#support/until';

async function setUp() {
  const [group, standby] = [owned(await startSentinels()), owned(await startRedis())];
  const open = (memory) => owned(layeredCache({ redis: [{ sentinel: group.options }, standby.url], memory }));
  const cache = open(false);
  await cache.set('key', 'old');
  await until(() => group.replica.send('exists', 'tierfall:key'));
  return { group, cache, open };
}

it('a key deleted while the master is frozen stays deleted on its successor, where sync goes on', async () => {
  const { group, cache, open } = await setUp();
  const reader = open(true);
  await reader.get('key');
  group.master.freeze();
  await cache.delete('key');
  expect(stateOf(cache, 'primary')).toBe('down');
  await Promise.all([untilUp(cache), until(() => stateOf(reader, 'primary') === 'down')]);
  await untilUp(reader);
  expect([await cache.get('key'), await group.replica.send('get', 'tierfall:key')]).toEqual([
    undefined,
    null,
  ]);
  expect(await group.replica.send('pubsub', 'numsub', 'tierfall:~sync:0')).toEqual(['tierfall:~sync:0', 2]);
});

it('a master that is demoted answers READONLY, and writes move to its successor', async () => {
  const { group, cache } = await setUp();
  await group.replica.send('replicaof', 'no', 'one');
  await group.master.send('replicaof', '127.0.0.1', group.replica.port);
  await cache.set('key', 'new');
  expect(await cache.get('key')).toBe('new');
  for (const sentinel of group.sentinels) {
    await sentinel.send('sentinel', 'remove', 'main');
    await sentinel.send('sentinel', 'monitor', 'main', '127.0.0.1', group.replica.port, 2);
  }
  await untilUp(cache);
  await cache.set('key', 'newer');
  expect(await group.replica.send('get', 'tierfall:key')).toContain('newer');
});

it('a failover by command is followed, though the old master still takes writes', async () => {
  const { group, cache } = await setUp();
  await until(() => group.sentinels[0].send('sentinel', 'failover', 'main'));
  await until(async () => /role:master/.test(await group.replica.send('info', 'replication')));
  await until(async () => {
    await cache.set('other', 1);
    return group.replica.send('exists', 'tierfall:other');
  });
  expect(await cache.lookup('other')).toMatchObject({ value: 1 });
});
