import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter, runConformanceSuite } from '@tierfall/testing';
import { describe, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { startCluster, startOneNodeCluster, startSentinels } from '#support/redis-groups';
import { ShardingProxy } from '#support/sharding-proxy';
import { startTLSRedis } from '#support/tls';

const conform = (name, createAdapter, capabilities?, skip?) =>
  runConformanceSuite({ describe: describe.concurrent, it, name, createAdapter, capabilities, skip });

const ALL = ['list', 'leases', 'ledger', 'broadcast', 'history'];

describe('in one process', () => {
  conform('MemoryAdapter', () => new MemoryAdapter());
  conform('FaultyAdapter', () => new FaultyAdapter());
  conform('memory over memory', () => new MultiCacheAdapter([new MemoryAdapter(), new MemoryAdapter()]));
  conform('third-party tiers', () => new MultiCacheAdapter([new FaultyAdapter(), new FaultyAdapter()]));
  conform(
    'a nested cache',
    () => new MultiCacheAdapter([new MemoryAdapter(), new MultiCacheAdapter([new FaultyAdapter()])]),
  );
});

describe('on Redis', () => {
  const [primary, standby] = [forAllTests(startRedis), forAllTests(startRedis)];
  const redis = () => [primary().url, standby().url];
  conform('RedisAdapter', () => new RedisAdapter({ url: primary().url }), ALL);
  conform('two Redis tiers', () => layeredCache({ redis: redis(), memory: false }));
  conform('memory over two Redis tiers', () => layeredCache({ redis: redis() }));
});

describe('over TLS with a password', () => {
  const redis = forAllTests(() => startTLSRedis('p@ss/word'));
  conform('RedisAdapter', () => {
    const { tlsPort, cert } = redis();
    return new RedisAdapter({ url: `rediss://:p%40ss%2Fword@127.0.0.1:${tlsPort}/2`, tls: { ca: cert } });
  });
});

describe('on a cluster of three masters', () => {
  const cluster = forAllTests(startCluster);
  conform('RedisAdapter', () => new RedisAdapter({ cluster: cluster().nodes }), ALL, {
    'confirm resolves only when every earlier message has been heard':
      'a message may still be on its way between two masters',
  });
  conform('memory over a cluster', () => layeredCache({ redis: [{ cluster: cluster().nodes }] }));
});

describe('through url on a one-node cluster', () => {
  const node = forAllTests(startOneNodeCluster);
  conform('RedisAdapter', () => new RedisAdapter({ url: node().url }));
  conform('memory over it', () => layeredCache({ redis: [node().url] }));
});

describe('on three hidden shards', () => {
  const proxy = forAllTests(ShardingProxy.likeEnterprise);
  conform('memory over them', () => layeredCache({ redis: [proxy().url] }));
});

describe('on hidden shards with sharded channels and no TIME', () => {
  const proxy = forAllTests(ShardingProxy.likeServerless);
  conform('through url', () => layeredCache({ redis: [proxy().url] }));
  conform('through cluster', () => layeredCache({ redis: [{ cluster: [proxy().address] }] }));
});

describe('behind Sentinels', () => {
  const group = forAllTests(startSentinels);
  conform('RedisAdapter', () => new RedisAdapter({ sentinel: group().options }));
  conform('memory over Sentinels', () => layeredCache({ redis: [{ sentinel: group().options }] }));
});
