import type { MultiCacheAdapter, MultiCacheAdapterOptions } from '@tierfall/multicache';
import { owned } from './fixtures.ts';
import { type Layout, layeredCache } from './layered.ts';
import { Peer } from './peer.ts';
import { FaultyProxy } from './proxy.ts';
import { type RedisServer, startRedis } from './redis.ts';

interface TwoRedis {
  readonly primary: RedisServer;
  readonly standby: RedisServer;
  /** Stands before the primary. */
  readonly proxy: FaultyProxy;
  /** A cache in this process. Unless told otherwise, it has memory and reaches the primary through the proxy. */
  open(layout?: Partial<Layout>, options?: MultiCacheAdapterOptions): MultiCacheAdapter;
  /** The same, in a process of its own. */
  spawn(layout?: Partial<Layout>): Promise<Peer>;
}

/** A primary and a standby, for the running test. */
export async function twoRedis(start: () => Promise<RedisServer> = startRedis): Promise<TwoRedis> {
  const [primary, standby] = await Promise.all([start().then(owned), start().then(owned)]);
  const proxy = owned(await FaultyProxy.before(primary));
  const redis = [proxy.url, standby.url];
  return {
    primary,
    standby,
    proxy,
    open: (layout, options) => owned(layeredCache({ redis, ...layout }, options)),
    spawn: async (layout) => owned(await Peer.start({ redis, ...layout })),
  };
}
