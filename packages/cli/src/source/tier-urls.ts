import { existsSync } from 'node:fs';
import { CacheError, type RemoteAdapterOptions } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MongoAdapter } from '@tierfall/mongodb';
import type { TierAdapter } from '@tierfall/multicache';
import { PostgresAdapter } from '@tierfall/postgres';
import { RedisAdapter } from '@tierfall/redis';
import { SqliteAdapter } from '@tierfall/sqlite';
import { UsageError } from '../exit.ts';
import { parseMemcachedURL } from './memcached-url.ts';

/** A name ends before the URL starts, so an "=" in a password or a query is not taken for its end. */
const NAME = /^(?!sqlite:[^=]*[/\\])((?:(?!:\/\/)[^=@?])+)=/;
/** A comma also joins the servers of one Memcached URL, so it parts tiers only before another URL. */
const BETWEEN_TIERS = /,?\s+|,(?=(?:[^,=@]+=)?(?:[a-z+]+:\/\/|sqlite:))/i;
/** RedisAdapter takes a URL in quotes, or says what is wrong with them. */
const FOR_REDIS = /^["'`]?(rediss?|valkeys?|unix):\/\//i;

export function splitTiers(list: string): string[] {
  return list.split(BETWEEN_TIERS).filter(Boolean);
}

/** Makes an adapter of each `URL` or `NAME=URL`. A message gives a tier's position, never its URL. */
export function adaptersFor(tiers: string[], origin: string, options: RemoteAdapterOptions): TierAdapter[] {
  return tiers.map((tier, index) => {
    const [start = '', name] = NAME.exec(tier) ?? [];
    try {
      return adapterFor(tier.slice(start.length).trim(), { ...options, name });
    } catch (error) {
      if (!(error instanceof CacheError)) throw error;
      throw new UsageError(`tier ${index + 1} of ${origin}: ${error.message}`);
    }
  });
}

function adapterFor(url: string, options: RemoteAdapterOptions): TierAdapter {
  if (FOR_REDIS.test(url)) return new RedisAdapter({ ...options, url });
  if (/^postgres(ql)?:\/\//i.test(url)) return new PostgresAdapter({ ...options, url });
  if (/^mongodb(\+srv)?:\/\//i.test(url)) return new MongoAdapter({ ...options, url });
  if (/^sqlite:/i.test(url)) return new SqliteAdapter({ ...options, path: sqlitePathOf(url) });
  const memcached = parseMemcachedURL(url);
  if (memcached) return new MemcachedAdapter({ ...options, ...memcached });
  throw new UsageError(
    'url has no known scheme: start it with redis://, rediss://, unix://, memcached://, postgres://, mongodb:// or sqlite:',
  );
}

/** A mistyped path would make an empty cache. */
function sqlitePathOf(url: string): string {
  const path = url.replace(/^sqlite:(\/\/)?/i, '');
  if (!existsSync(path))
    throw new UsageError('url names no file that exists: write sqlite:/path/to/cache.db');
  return path;
}
