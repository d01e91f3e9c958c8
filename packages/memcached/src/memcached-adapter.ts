import {
  aBoolean,
  REMOTE_CHECKS,
  type RemoteAdapterOptions,
  readOptions,
  StoreAdapter,
  settingsOf,
  storeSettingsOf,
  timingIn,
} from '@tierfall/core';
import { DeleteOnlyStore } from './delete-only-store.ts';
import { ENDPOINT_CHECKS, type EndpointOptions, endpointsOf } from './endpoints.ts';
import { MemcachedStore } from './memcached-store.ts';

/** Give exactly one of `servers` and `client`. */
export interface MemcachedAdapterOptions extends RemoteAdapterOptions, EndpointOptions {
  /** For changing the list of servers: the tier is never read, and each write deletes its key there. Default: `false`. */
  deleteOnly?: boolean | undefined;
}

/**
 * A tier on one or more Memcached servers. It connects when it is first needed.
 *
 * @example
 * const memcached = new MemcachedAdapter({ servers: ['cache-1:11211', 'cache-2:11211'] });
 */
export class MemcachedAdapter extends StoreAdapter {
  constructor(options: MemcachedAdapterOptions) {
    const checks = { ...ENDPOINT_CHECKS, ...REMOTE_CHECKS, deleteOnly: aBoolean };
    const given = readOptions('MemcachedAdapter', options, checks);
    const store = new MemcachedStore(endpointsOf(given), storeSettingsOf(given, timingIn(options)));
    super({
      store: given.deleteOnly ? new DeleteOnlyStore(store) : store,
      settings: settingsOf(given, store.address),
    });
  }
}
