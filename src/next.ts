export {
  createCacheHandler,
  type NextCacheHandler,
} from '../packages/integrations/src/next/cache-handler.ts';
export type { NextHandlerOptions } from '../packages/integrations/src/next/entries.ts';
export {
  createUseCacheHandler,
  type UseCacheEntry,
  type UseCacheHandler,
} from '../packages/integrations/src/next/use-cache-handler.ts';
