import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { freePort } from '#support/ports';
import { startRedis } from '#support/redis';

it('ready waits until each kind of tier has connected or failed', async () => {
  const [redis, frozen, memcached] = (await Promise.all([startRedis(), startRedis(), startMemcached()])).map(
    owned,
  );
  const dead = `127.0.0.1:${await freePort()}`;
  const failing = new FaultyAdapter({ name: 'failing' });
  failing.fail();
  frozen.freeze();
  const { cache, warnings } = cacheOver([
    new MemoryAdapter(),
    new RedisAdapter({ name: 'live Redis', url: redis.url, timeout: '10s' }),
    new MemcachedAdapter({ name: 'live Memcached', servers: [memcached.address], timeout: '10s' }),
    new FaultyAdapter({ name: 'working' }),
    new RedisAdapter({ name: 'dead Redis', url: `redis://${dead}` }),
    new RedisAdapter({ name: 'frozen Redis', url: frozen.url, connectTimeout: 300 }),
    new RedisAdapter({ name: 'dead cluster', cluster: { nodes: [dead] } }),
    new MemcachedAdapter({ name: 'dead Memcached', servers: [dead] }),
    failing,
  ]);
  const health = await cache.namespace('any').ready();
  expect(health.map(({ state }) => state)).toEqual([...Array(4).fill('up'), ...Array(5).fill('down')]);
  expect([health, warnings]).toEqual([cache.health(), []]);
  frozen.thaw();
});

it('ready rejects once the cache is closed', async () => {
  const { cache } = cacheOver();
  await cache.close();
  await expect(cache.ready()).rejects.toMatchObject({ code: 'CLOSED' });
});
