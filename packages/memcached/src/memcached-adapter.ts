import {
  REMOTE_CHECKS,
  type RemoteAdapterOptions,
  readOptions,
  remoteSettingsOf,
  StoreAdapter,
  settingsOf,
} from '@tierfall/core';
import { ENDPOINT_CHECKS, type EndpointOptions, endpointsOf } from './endpoints.ts';
import { MemcachedStore } from './memcached-store.ts';

/** Give exactly one of `servers` and `client`. */
export interface MemcachedAdapterOptions extends RemoteAdapterOptions, EndpointOptions {}

/**
 * A tier on one or more Memcached servers. It connects when it is first needed.
 *
 * @example
 * const memcached = new MemcachedAdapter({ servers: ['cache-1:11211', 'cache-2:11211'] });
 */
export class MemcachedAdapter extends StoreAdapter {
  constructor(options: MemcachedAdapterOptions) {
    const given = readOptions('MemcachedAdapter', options, { ...ENDPOINT_CHECKS, ...REMOTE_CHECKS });
    const endpoints = endpointsOf(given);
    super({
      store: new MemcachedStore(endpoints, remoteSettingsOf(given)),
      settings: settingsOf(given, `memcached:${endpoints.map(({ address }) => address).join(',')}`),
    });
  }
}
