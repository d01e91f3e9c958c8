import type { MemcachedAdapterOptions } from '@tierfall/memcached';
import { UsageError } from '../exit.ts';

/** `URL` cannot parse a list of hosts. The adapter checks each server. */
const PARTS = /^memcached:\/\/(?:([^:]*)(?::(.*))?@)?(.*?)\/?$/is;

/** What `memcached://user:password@host:port,host:port` says. Nothing if the URL has another scheme. */
export function parseMemcachedURL(url: string): MemcachedAdapterOptions | undefined {
  const [, username, password, servers] = PARTS.exec(url) ?? [];
  if (servers === undefined) return undefined;
  try {
    return {
      servers: servers.split(','),
      username: username && decodeURIComponent(username),
      password: password && decodeURIComponent(password),
    };
  } catch {
    throw new UsageError('url has a "%" that starts no escape: write "%25" for a "%" itself');
  }
}
