// Next.js also bundles this file for the edge runtime, where Tierfall cannot run.
export default process.env.NEXT_RUNTIME === 'edge' ? null : (await import('./cache.mjs')).CacheHandler;
