import {
  aBoolean,
  REMOTE_CHECKS,
  readOptions,
  StoreAdapter,
  type StoreAdapterOptions,
  settingsOf,
  storeSettingsOf,
  timingIn,
} from '@tierfall/core';
import { ENDPOINT_CHECKS, type EndpointOptions, endpointOf } from './config/endpoint.ts';
import { RedisStore } from './redis-store.ts';

/** Give exactly one of `url`, `client`, `sentinel` and `cluster`. */
export interface RedisAdapterOptions extends StoreAdapterOptions, EndpointOptions {}

const CHECKS = { ...ENDPOINT_CHECKS, ...REMOTE_CHECKS, sync: aBoolean };

/**
 * A tier on one Redis server, a Sentinel group or a cluster. It connects when it is first needed.
 *
 * @example
 * const redis = new RedisAdapter({ name: 'primary', url: 'redis://localhost:6379' });
 */
export class RedisAdapter extends StoreAdapter {
  constructor(options: RedisAdapterOptions) {
    const given = readOptions('RedisAdapter', options, CHECKS);
    const settings = storeSettingsOf(given, timingIn(options));
    const store = new RedisStore(endpointOf(given, settings), settings);
    super({ store, settings: settingsOf(given, store.address) });
  }
}
