// Sentinels that restart and die.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RedisAdapter } from '@tierfall/redis';
import { Redis as Redis5 } from 'ioredis5';
import { describe, expect, it, onTestFinished } from 'vitest';
import { owned } from '#support/fixtures';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startSentinel, startSentinels, untilLinked } from '#support/redis-groups';
import { until } from '#support/until';

const isListenedTo = async (sentinel) => / sub=1 /.test(await sentinel.send('client', 'list'));

const masterOf = async (sentinel) =>
  Number((await sentinel.send('sentinel', 'get-master-addr-by-name', 'main'))[1]);

async function failOver({ replica }, sentinel) {
  await until(() => sentinel.send('sentinel', 'failover', 'main'));
  await until(async () => (await masterOf(sentinel)) === replica.port);
}

/** By itself the old master takes writes for another 10 s, until a Sentinel demotes it. */
async function expectToFollow(adapter, { master, replica }) {
  await until(async () => {
    await adapter.set('key', 1);
    return replica.send('exists', 'tierfall:key');
  });
  expect(await master.send('info', 'replication')).toContain('role:master');
}

function inClient({ name, sentinels }) {
  const addresses = sentinels.map((address) => ({ host: '127.0.0.1', port: Number(address.split(':')[1]) }));
  const client = new Redis5({ name, sentinels: addresses, lazyConnect: true });
  onTestFinished(() => client.disconnect());
  return { client };
}

describe.each([
  ['as an option', (sentinel) => ({ sentinel })],
  ['in a client of ioredis 5', inClient],
])('with Sentinels that are given %s', (_, placeOf) => {
  async function connected(sentinels) {
    const adapter = owned(new RedisAdapter({ ...placeOf({ name: 'main', sentinels }), timeout: '2s' }));
    await adapter.get('key');
    return adapter;
  }

  it('a failover is followed after the Sentinel has restarted', async () => {
    const group = owned(await startSentinels(1));
    const [sentinel] = group.sentinels;
    const adapter = await connected([sentinel.address]);
    await until(() => isListenedTo(sentinel));
    await sentinel.restart();
    await failOver(group, sentinel);
    await expectToFollow(adapter, group);
  });

  it('a failover is followed that was announced while the Sentinel was out of reach', async () => {
    const group = owned(await startSentinels(1));
    const [sentinel] = group.sentinels;
    const proxy = owned(await FaultyProxy.before(sentinel));
    const adapter = await connected([proxy.address]);
    await until(() => isListenedTo(sentinel));
    proxy.cut();
    await failOver(group, sentinel);
    await until(async () =>
      (await sentinel.send('info', 'sentinel')).includes(`address=${group.replica.address}`),
    );
    proxy.heal();
    await expectToFollow(adapter, group);
  });

  it('the others are asked once the only one that was given has died', async () => {
    const group = owned(await startSentinels());
    const [given, other] = group.sentinels;
    const adapter = await connected([given.address]);
    await until(() => isListenedTo(other));
    await given.kill();
    await failOver(group, other);
    await expectToFollow(adapter, group);
  });

  it('one that has joined since is heard when the first ones are gone', async () => {
    const group = owned(await startSentinels(2));
    const [given, other] = group.sentinels;
    const adapter = await connected([given.address]);
    await until(async () => (await isListenedTo(given)) && isListenedTo(other));
    const joined = owned(await startSentinel(group.master, 1));
    await untilLinked(other, 2);
    await given.kill();
    await until(() => isListenedTo(joined));
    await other.kill();
    await failOver(group, joined);
    await expectToFollow(adapter, group);
  });
});

it.each([
  ['while the others answer', 0],
  ['and is the only one to answer', 2],
])(
  'a Sentinel that returns with an earlier master in mind, %s, does not lead back to that',
  async (_, dead) => {
    const group = owned(await startSentinels());
    const [[returning, ...others], earlier] = [group.sentinels, owned(await startRedis())];
    await returning.kill();
    await failOver(group, others[0]);
    // Each announces the failover once, and a client that hears that connects anew.
    for (const other of others)
      await until(async () =>
        (await other.send('info', 'sentinel')).includes(`address=${group.replica.address}`),
      );
    const sentinel = { name: 'main', sentinels: [others[0].address, returning.address] };
    const adapter = owned(new RedisAdapter({ sentinel, timeout: '2s' }));
    await adapter.set('key', 'new');
    await Promise.all(others.slice(0, dead).map((other) => other.kill()));

    writeFileSync(
      join(returning.folder, 'sentinel.conf'),
      `sentinel monitor main 127.0.0.1 ${earlier.port} 2`,
    );
    await returning.start();
    await until(() => isListenedTo(returning));
    // Once the others have told it of the failover, it announces that too. So a read may find the client connecting anew.
    const values = [];
    while (values.length < 500) await until(async () => values.push(await adapter.get('key')));
    expect(new Set(values)).toEqual(new Set(['new']));
  },
);
