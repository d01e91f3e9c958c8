export default process.env.NEXT_RUNTIME === 'edge' ? {} : (await import('./cache.mjs')).useCacheHandler;
