import { aTimeout } from '@tierfall/core';
import { type CacheView, Inspector, MultiCacheAdapter, type WarningHandler } from '@tierfall/multicache';
import { UsageError } from '../exit.ts';
import type { Host } from '../host.ts';
import { type Options, timeOf } from '../options.ts';
import { loadConfig } from './config.ts';
import { adaptersFor, splitTiers } from './tier-urls.ts';

/** Longer than the library's: an operator is often further from the servers, and in less of a hurry. */
const TIER_TIMEOUT_MS = 2000;
const CONFIG_TIMEOUT_MS = 30_000;

export interface OpenCache {
  readonly cache: MultiCacheAdapter;
  readonly inspector: Inspector;
  /** The command's session, or the namespace that was asked for in it. */
  readonly view: CacheView;
}

export async function openCache(options: Options, host: Host, onWarning: WarningHandler): Promise<OpenCache> {
  const cache = await cacheFor(options, host);
  try {
    const inspector = new Inspector(cache);
    if (inspector.names.length === 0) {
      throw new UsageError(
        "the cache has only memory tiers, which are this process's own: add a shared tier",
      );
    }
    // This replaces the application's handler: an operator's warnings are for the operator.
    cache.enableWarnings(onWarning);
    // A write that only this process's memory took has changed nothing.
    const session = await cache.openSession({ require: 'shared' });
    const view = (options.namespace ?? []).reduce((outer: CacheView, name) => outer.namespace(name), session);
    return { cache, inspector, view };
  } catch (error) {
    await cache.close();
    throw error;
  }
}

async function cacheFor(options: Options, { env, cwd }: Host): Promise<MultiCacheAdapter> {
  const { config, tier, prefix } = options;
  const given = timeOf(options, 'timeout');
  const timeout = aTimeout(given ?? (config ? CONFIG_TIMEOUT_MS : TIER_TIMEOUT_MS), '--timeout');
  if (config) {
    if (!tier && !prefix) return loadConfig(config, cwd, timeout);
    throw new UsageError(`--${tier ? 'tier' : 'prefix'} cannot go with --config: set it in the module`);
  }

  const tiers = tier ?? splitTiers(env.TIERFALL_TIERS ?? '');
  if (tiers.length === 0) {
    throw new UsageError('no tier was given: pass --tier URL or --config FILE, or set TIERFALL_TIERS');
  }
  const settings = { prefix, timeout, connectTimeout: timeout };
  return new MultiCacheAdapter(adaptersFor(tiers, tier ? '--tier' : 'TIERFALL_TIERS', settings));
}
