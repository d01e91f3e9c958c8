import { randomUUID } from 'node:crypto';
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { forAllTests } from './fixtures.ts';
import { startMemcached } from './memcached.ts';
import { startRedis } from './redis.ts';

/** Makes one process's shared tiers, each with its own connections. */
type Tiers = () => (RedisAdapter | MemcachedAdapter)[];

/** Starts servers for all the tests of a file. Each row gives a name and, for the running test, tiers on a fresh prefix. */
export function sharedServers(): [name: string, fresh: () => Tiers][] {
  const [primary, standby] = [forAllTests(startRedis), forAllTests(startRedis)];
  const memcached = forAllTests(startMemcached);
  const on = (make: (options: { prefix: string; timeout: string }) => ReturnType<Tiers>) => (): Tiers => {
    const options = { prefix: `${randomUUID()}:`, timeout: '10s' };
    return () => make(options);
  };
  return [
    ['one Redis', on((options) => [new RedisAdapter({ url: primary().url, ...options })])],
    [
      'two Redis',
      on((options) => [primary, standby].map((one) => new RedisAdapter({ url: one().url, ...options }))),
    ],
    ['Memcached', on((options) => [new MemcachedAdapter({ servers: [memcached().address], ...options })])],
  ];
}
