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
import { ENDPOINT_CHECKS, type EndpointOptions, endpointOf } from './config/endpoint.ts';
import { RedisStore } from './redis-store.ts';

/** Give exactly one of `url`, `client`, `sentinel` and `cluster`. */
export interface RedisAdapterOptions extends RemoteAdapterOptions, EndpointOptions {
  /** With `false`, this tier neither tells other processes of writes nor hears of theirs. Default: `true`. */
  sync?: boolean | undefined;
}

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
