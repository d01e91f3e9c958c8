// Layered caching: an HTTP service over a slow database. Run `npx tsx examples/shop/main.ts`.
// With REDIS_URL set, that server is a second tier. PORT chooses the port.
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';
import { Catalogue } from './catalogue.ts';
import { Database } from './database.ts';
import { serve } from './server.ts';

const { REDIS_URL, PORT = '0' } = process.env;

const cache = new MultiCacheAdapter(
  [new MemoryAdapter(), REDIS_URL ? new RedisAdapter({ url: REDIS_URL, prefix: 'example-shop:' }) : null],
  { onWarning: (warning) => console.warn(warning.message) },
);
const database = new Database(500);
const service = await serve((shop) => new Catalogue(cache, database, shop, '30s'), Number(PORT));

async function stop(): Promise<void> {
  await service.close();
  await cache.close();
}
process.once('SIGINT', stop).once('SIGTERM', stop);

console.log(`Listening on ${service.url}. The first read takes 500 ms, and the next ones do not. Try:
  curl ${service.url}/north/products
  curl ${service.url}/north/products/tea
  curl -X PUT '${service.url}/north/products/tea?price=6'
  curl -X DELETE ${service.url}/north/cache`);
