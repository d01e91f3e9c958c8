import type { MultiCacheAdapter, MultiCacheAdapterOptions } from '@tierfall/multicache';
import { owned } from './fixtures.ts';
import { type Layout, layeredCache } from './layered.ts';
import { FaultyProxy } from './proxy.ts';
import { type RedisServer, startRedis } from './redis.ts';

interface FarStandby {
  readonly primary: RedisServer;
  readonly standby: RedisServer;
  /** Stands before the standby. */
  readonly far: FaultyProxy;
  readonly layout: Layout;
  /** The warnings of all caches that `open` has made. */
  readonly warnings: string[];
  /** A cache that is ready. */
  open(layout?: Partial<Layout>, options?: MultiCacheAdapterOptions): Promise<MultiCacheAdapter>;
  /** What a process that has only the standby would read there. */
  onStandby(key: string): Promise<unknown>;
}

/** A primary, and a background standby that is 80 ms away, for the running test. The standby never times out. */
export async function farStandby(): Promise<FarStandby> {
  const [primary, standby] = await Promise.all([startRedis().then(owned), startRedis().then(owned)]);
  const far = owned(await FaultyProxy.before(standby));
  far.delay(40);
  const layout = { redis: [primary.url, { url: far.url, background: true, timeout: 60_000 }] };
  const warnings: string[] = [];
  const direct = owned(layeredCache({ redis: [{ url: standby.url, name: 'standby' }], memory: false }));
  const open: FarStandby['open'] = async (own, options) => {
    const onWarning = ({ message }: Error): unknown => warnings.push(message);
    const cache = owned(layeredCache({ ...layout, ...own }, { onWarning, ...options }));
    await cache.ready();
    return cache;
  };
  return { primary, standby, far, layout, warnings, open, onStandby: (key) => direct.get(key) };
}
