import { aFunction, expecting, hasMethods } from '@tierfall/core';
import type { CacheView, MultiCacheAdapter } from '@tierfall/multicache';

export const aCache = expecting<CacheView>('a MultiCacheAdapter or one of its namespaces', (value) =>
  hasMethods(value, 'namespace', 'getMany'),
);

export const anAdapter = expecting<MultiCacheAdapter>('a MultiCacheAdapter', (value) =>
  hasMethods(value, 'namespace', 'openSession'),
);

export const anErrorListener = aFunction<(error: Error) => unknown>();
