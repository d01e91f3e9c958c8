// Memory is dropped only if a message may have been lost.
import { describe, expect, it } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startCluster } from '#support/redis-groups';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

async function fill(cache) {
  await cache.setMany([
    ['kept', 'value'],
    ['changed', 'old'],
  ]);
}

const untilDown = (cache, tier) => until(() => stateOf(cache, tier) === 'down');
const sourceOf = async (cache, key) => (await cache.lookup(key)).tier;

it('a stall of the only Redis empties no memory', async () => {
  const server = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [server.url] }));
  // A tool that watches all channels changes nothing.
  const watcher = server.client();
  owned({ close: () => watcher.disconnect() });
  await watcher.psubscribe('*');
  await fill(cache);
  for (let stalls = 0; stalls < 2; stalls++) {
    server.freeze();
    await untilDown(cache, 'primary');
    server.thaw();
    await untilUp(cache);
    expect(await sourceOf(cache, 'kept')).toBe('memory');
  }
});

it('a message that was held up with the subscription is heard late', async () => {
  const server = owned(await startRedis());
  const proxy = owned(await FaultyProxy.before(server));
  const [cache, writer] = [proxy, server].map(({ url }) => owned(layeredCache({ redis: [url] })));
  await fill(cache);
  proxy.hold();
  await writer.delete('changed');
  await untilDown(cache, 'primary');
  proxy.heal();
  proxy.release();
  await untilUp(cache);
  expect([await sourceOf(cache, 'kept'), await cache.get('changed')]).toEqual(['memory', undefined]);
});

describe.each(['primary', 'standby'])('when the %s alone fails', (tier) => {
  it('its restarts empty no memory, and a write of the meantime is heard', async () => {
    const servers = await twoRedis();
    const [cache, writer] = [servers.open(), servers.open()];
    for (let restarts = 0; restarts < 3; restarts++) {
      await (restarts === 0 ? fill(cache) : cache.set('changed', 'old'));
      await servers[tier].kill();
      await untilDown(cache, tier);
      await writer.delete('changed');
      await servers[tier].start();
      await untilUp(cache);
      expect([await sourceOf(cache, 'kept'), await cache.get('changed')]).toEqual(['memory', undefined]);
    }
  });
});

it('a process that lost both tiers drops its memory', async () => {
  const { standby, primary, proxy, open } = await twoRedis();
  const second = owned(await FaultyProxy.before(standby));
  const [cache, writer] = [
    open({ redis: [proxy.url, second.url] }),
    open({ redis: [primary.url, standby.url] }),
  ];
  await fill(cache);
  for (const one of [proxy, second]) one.cut();
  await writer.delete('changed');
  await Promise.all([untilDown(cache, 'primary'), untilDown(cache, 'standby')]);
  for (const one of [proxy, second]) one.heal();
  await untilUp(cache);
  expect([await sourceOf(cache, 'kept'), await cache.get('changed')]).toEqual(['primary', undefined]);
});

it('a subscription that is left on a replaced server is not trusted', async () => {
  const [old, successor] = [owned(await startRedis()), owned(await startRedis())];
  const proxy = owned(await FaultyProxy.before(old));
  const [cache, writer] = [proxy, successor].map(({ url }) => owned(layeredCache({ redis: [url] })));
  await fill(cache);
  await writer.delete('changed');
  // As a replica the old server passes messages on from now on, and its subscribers have missed the delete.
  proxy.redirect(successor);
  await old.send('replicaof', '127.0.0.1', successor.port);
  await until(async () => (await successor.send('pubsub', 'numsub', 'tierfall:~sync:0'))[1] === 2);
  await untilUp(cache);
  expect(await cache.get('changed')).toBeUndefined();
});

it('the standby does not vouch for a writer that lacks it', async () => {
  const { primary, proxy, open } = await twoRedis();
  const [cache, writer] = [open(), open({ redis: [primary.url] })];
  await cache.get('changed');
  await writer.set('changed', 'old');
  await until(async () => (await sourceOf(cache, 'changed')) === 'memory');
  proxy.cut();
  await untilDown(cache, 'primary');
  await writer.delete('changed');
  proxy.heal();
  await untilUp(cache);
  expect(await cache.get('changed')).toBeUndefined();
});

it('on a cluster, the stall of another master than the subscription’s empties no memory, and its death does', async () => {
  const { masters, nodes } = owned(await startCluster());
  const cache = owned(layeredCache({ redis: [{ cluster: nodes }] }));
  await fill(cache);
  const counts = await Promise.all(
    masters.map((master) => master.send('pubsub', 'numsub', 'tierfall:~sync:0')),
  );
  const other = masters[counts.findIndex(([, count]) => count === 0)];
  other.freeze();
  await until(() => cache.health()[1].error?.code === 'TIMEOUT');
  other.thaw();
  await until(() => cache.health()[1].error === undefined);
  expect(await sourceOf(cache, 'kept')).toBe('memory');
  await other.kill();
  await until(async () => (await sourceOf(cache, 'kept')) !== 'memory');
});
