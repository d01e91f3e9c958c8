import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { runConformanceSuite } from '@tierfall/testing';
import { describe, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { startTLSMemcached } from '#support/tls';
import { MemcachedAdapter } from './index.ts';

const servers = [forAllTests(startMemcached), forAllTests(startMemcached), forAllTests(startMemcached)];
const redis = forAllTests(startRedis);
const secure = forAllTests(startTLSMemcached);

const memcached = (count) =>
  new MemcachedAdapter({ servers: servers.slice(0, count).map((server) => server().address) });

const ADAPTERS = {
  MemcachedAdapter: () => memcached(1),
  'three Memcached servers': () => memcached(3),
  'Memcached over TLS': () =>
    new MemcachedAdapter({ servers: [secure().server.address], tls: { ca: secure().cert } }),
  'memory over Memcached over Redis': () =>
    new MultiCacheAdapter([new MemoryAdapter(), memcached(1), new RedisAdapter({ url: redis().url })]),
};

for (const [name, createAdapter] of Object.entries(ADAPTERS)) {
  const capabilities = name.startsWith('memory') ? undefined : ['leases', 'ledger'];
  runConformanceSuite({ describe: describe.concurrent, it, name, createAdapter, capabilities });
}
