export default process.env.NEXT_RUNTIME === 'edge' ? null : (await import('./cache.mjs')).CacheHandler;
