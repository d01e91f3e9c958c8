import {
  ADAPTER_CHECKS,
  type AdapterOptions,
  aBoolean,
  aCount,
  oneOf,
  readOptions,
  StoreAdapter,
  settingsOf,
} from '@tierfall/core';
import { MemoryStore } from './memory-store.ts';

/** The options of `MemoryAdapter`. */
export interface MemoryAdapterOptions extends AdapterOptions {
  /** Default: 100,000. */
  maxEntries?: number | undefined;
  /** Bounds the heap that the entries take, and their keys and encoded values together. Default: 128 MiB. */
  maxBytes?: number | undefined;
  /** With `false`, readers share one object, which nobody may change. Default: `true`. */
  copy?: boolean | undefined;
  /**
   * What a full tier evicts. `'segmented'`, the default, keeps the entries that are read again, so a scan cannot flush them.
   * `'lru'` evicts strictly those that were used least recently.
   */
  eviction?: 'segmented' | 'lru' | undefined;
}

const CHECKS = {
  ...ADAPTER_CHECKS,
  maxEntries: aCount,
  maxBytes: aCount,
  copy: aBoolean,
  eviction: oneOf('segmented', 'lru'),
};

/**
 * A tier in this process. When it is full, expired entries go first, then those that were never read again.
 *
 * @example
 * const memory = new MemoryAdapter({ maxEntries: 10_000, maxTTL: '1m' });
 */
export class MemoryAdapter extends StoreAdapter {
  constructor(options?: MemoryAdapterOptions) {
    const given = readOptions('MemoryAdapter', options, CHECKS);
    const { maxEntries = 100_000, maxBytes = 128 * 1024 * 1024, copy = true, eviction = 'segmented' } = given;
    super({
      store: new MemoryStore(maxEntries, maxBytes, copy, eviction),
      settings: settingsOf(given, 'memory'),
    });
  }
}
