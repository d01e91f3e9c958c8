import { TIMING } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MongoAdapter } from '@tierfall/mongodb';
import { PostgresAdapter } from '@tierfall/postgres';
import { RedisAdapter } from '@tierfall/redis';
import { MongoClient } from 'mongodb';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned, someKeys, untilUp } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { hasMongo, startMongo } from '#support/mongodb';
import { startPostgres } from '#support/postgres';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const timeout = '10s';

describe.runIf(hasMongo)('on MongoDB', () => {
  const server = forAllTests(() => startMongo());

  it('a user’s client serves, and stays open', () =>
    server().using(async (client) => {
      let closings = 0;
      client.on('topologyClosed', () => closings++);
      const adapter = new MongoAdapter({ client, database: 'other', timeout });
      await adapter.set('key', 1);
      await adapter.close();
      expect([await client.db('other').collection('tierfall_v1').countDocuments(), closings]).toEqual([1, 0]);
    }));

  it('blocked writes take a quarter of a user’s pool, and a client that is closed stays so', async () => {
    const client = new MongoClient(server().url, { maxPoolSize: 8 });
    let [taken, most] = [0, 0];
    client
      .on('connectionCheckedOut', () => (most = Math.max(most, ++taken)))
      .on('connectionCheckedIn', () => taken--);
    const { cache } = cacheOver([new MongoAdapter({ client })]);
    await cache.ready();
    await server().using(async (other) => {
      await other.db('admin').command({ fsync: 1, lock: true });
      await Promise.allSettled(
        someKeys(1000).flatMap((key) => [cache.set(key, 1), cache.delete(`old ${key}`)]),
      );
      await other.db('admin').command({ fsyncUnlock: 1 });
    });
    await untilUp(cache);
    expect(most).toBeLessThanOrEqual(2);

    await client.close();
    await expect(cache.get('key')).rejects.toThrow(/closed/);
  });

  it('a Redis below it that missed a delete is not read, before any process has heard of the debt', async () => {
    const redis = owned(await startRedis());
    const proxy = owned(await FaultyProxy.before(redis));
    const open = (url) => {
      const tiers = [
        new MongoAdapter({ url: server().url, timeout }),
        new RedisAdapter({ url, name: 'redis' }),
      ];
      return cacheOver(tiers, { [TIMING]: { upkeepMs: 60_000 } }).cache;
    };
    const [writer, reader] = [open(proxy.url), open(redis.url)];
    await writer.set('missed', 'old');
    await writer.set('tagged', 'old', { tags: ['red'] });
    await reader.get('missed');
    proxy.cut();
    await Promise.all([writer.delete('missed'), writer.deleteByTag('red')]);

    expect(await reader.getMany(['missed', 'tagged'])).toEqual([undefined, undefined]);
    expect(await reader.getOrSet('missed', () => 'new')).toBe('new');
  });

  it('a PostgreSQL beside it keeps memory in step', async () => {
    const { url } = owned(await startPostgres());
    const open = () =>
      cacheOver([
        new MemoryAdapter(),
        new MongoAdapter({ url: server().url, timeout }),
        new PostgresAdapter({ url, timeout }),
      ]).cache;
    const reader = open();
    await reader.set('key', 'old');
    expect((await reader.lookup('key')).tier).toBe('memory');
    await open().delete('key');
    await expect.poll(() => reader.get('key')).toBe(undefined);
  });

  it('on a replica set, a delete outlasts a crash, and counters are exact', async () => {
    const member = owned(await startMongo('--replSet', 'one'));
    const members = [{ _id: 0, host: member.address }];
    const command = (one) => member.using((client) => client.db('admin').command(one));
    const untilPrimary = () => until(async () => (await command({ hello: 1 })).isWritablePrimary);
    const open = () =>
      cacheOver([
        new MongoAdapter({
          url: `mongodb://${member.address}/shop?readPreference=secondary&replicaSet=one`,
          timeout,
        }),
      ]).cache;
    await command({ replSetInitiate: { _id: 'one', members } });
    await untilPrimary();
    const caches = [open(), open()];
    await Promise.all(caches.flatMap((cache) => someKeys(20).map(() => cache.increment('count', 1))));
    await caches[0].set('key', 'old');
    await caches[1].delete('key');

    await member.kill();
    await member.start();
    await untilPrimary();
    expect(await open().getMany(['key', 'count'])).toEqual([undefined, 40]);
  });
});
