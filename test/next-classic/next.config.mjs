import { createRequire } from 'node:module';
import { join } from 'node:path';

const is15 = createRequire(import.meta.url)('next/package.json').version.startsWith('15.');
const cacheHandlers = { default: join(import.meta.dirname, 'use-cache-handler.mjs') };

// An app cannot have both 'use cache' and an edge route. examples/next tries 'use cache' on Next.js 16.
export default {
  cacheHandler: join(import.meta.dirname, 'cache-handler.mjs'),
  pageExtensions: [is15 ? 'v15.js' : 'v16.js', 'js'],
  ...(is15 ? { experimental: { useCache: true, cacheHandlers } } : { cacheHandlers }),
};
