import { createRequire } from 'node:module';
import { join } from 'node:path';

const is15 = createRequire(import.meta.url)('next/package.json').version.startsWith('15.');
const cacheHandlers = { default: join(import.meta.dirname, 'use-cache-handler.mjs') };

export default {
  cacheHandler: join(import.meta.dirname, 'cache-handler.mjs'),
  ...(!is15 && { cacheHandlers }),
  experimental: { useCache: true, ...(is15 && { cacheHandlers }) },
};
