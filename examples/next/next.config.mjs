import { join } from 'node:path';

const useCache = join(import.meta.dirname, 'cache/use-cache-handler.mjs');

/** @type {import('next').NextConfig} */
export default {
  cacheComponents: true,
  partialPrefetching: true,
  cacheHandler: join(import.meta.dirname, 'cache/cache-handler.mjs'),
  cacheHandlers: { default: useCache, remote: useCache },
};
