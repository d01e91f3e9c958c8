// Memory is dropped only if a message may have been lost.
import { describe, expect, it } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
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
