import { setImmediate as nextTurn } from 'node:timers/promises';
import calculateSlot from 'cluster-key-slot';
import { expect, it, onTestFinished } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import type { RedisServer } from '#support/redis';
import { startCluster } from '#support/redis-groups';
import { until } from '#support/until';
import { RedisAdapter } from '../redis-adapter.ts';

const cluster = forAllTests(startCluster);

it('a node that freezes while a slot moves to it leaves no unhandled rejection', async () => {
  const unhandled: unknown[] = [];
  const note = (error: unknown) => unhandled.push(error);
  process.on('unhandledRejection', note);
  onTestFinished(() => void process.off('unhandledRejection', note));

  const { masters, nodes } = cluster();
  const slot = calculateSlot('tierfall:key');
  const owner = Math.floor((3 * slot) / 16_384);
  const [from, to] = [masters[owner], masters[(owner + 1) % 3]] as [RedisServer, RedisServer];
  const cache = owned(new RedisAdapter({ cluster: nodes }));
  await cache.get('key');
  await to.send('cluster', 'setslot', slot, 'importing', await from.send('cluster', 'myid'));
  await from.send('cluster', 'setslot', slot, 'migrating', await to.send('cluster', 'myid'));

  to.freeze();
  await cache.get('key').catch(() => {});
  await to.kill();
  await until(async () => !(await from.send('client', 'list')).includes('cmd=mget'));
  await nextTurn();
  expect(unhandled).toEqual([]);
});
