// Two caches on one Redis, as two processes would have, each with its own pool of connections to PostgreSQL.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type CacheView, type LoadOptions, MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { RedisAdapter } from 'tierfall/redis';

export interface Servers {
  readonly redis: string;
  readonly postgres: string;
}

export class Fleet {
  queries = 0;
  mostAtOnce = 0;
  failedRequests = 0;
  /** How long each query takes. */
  slowMs = 0;
  readonly #members: { cache: MultiCacheAdapter; pool: pg.Pool }[];
  #running = 0;

  constructor(servers: Servers, prefix: string, options: { maxConcurrentLoads?: number } = {}) {
    this.#members = [0, 1].map(() => ({
      cache: new MultiCacheAdapter(
        [new MemoryAdapter(), new RedisAdapter({ url: servers.redis, prefix, timeout: '5s' })],
        options,
      ),
      pool: new pg.Pool({ connectionString: servers.postgres, connectionTimeoutMillis: 1000 }).on(
        'error',
        () => {},
      ),
    }));
  }

  get cache(): CacheView {
    return this.#member(0).cache;
  }

  /** Makes so many requests, spread over so many milliseconds, for the products in turn. */
  async serve(requests: number, products: number, ms: number, options: LoadOptions): Promise<void> {
    const request = async (_: unknown, index: number): Promise<void> => {
      await sleep((ms * index) / requests);
      const [{ cache, pool }, id] = [this.#member(index + Math.floor(index / products)), index % products];
      await cache
        .getOrSet(`price:${id}`, () => this.#findPrice(pool, id), options)
        .catch(() => this.failedRequests++);
    };
    await Promise.all(Array.from({ length: requests }, request));
  }

  /** Loads the products, in one query that is not counted. */
  async warm(products: number, options: LoadOptions): Promise<void> {
    const keys = Array.from({ length: products }, (_, id) => `price:${id}`);
    const { pool } = this.#member(0);
    await this.cache.getOrSetMany(
      keys,
      async () => (await pool.query('select cents from prices order by id limit $1', [products])).rows,
      options,
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.#members.map(({ cache, pool }) => cache.close().then(() => pool.end())));
  }

  #member(index: number): { cache: MultiCacheAdapter; pool: pg.Pool } {
    return this.#members[index % 2] as { cache: MultiCacheAdapter; pool: pg.Pool };
  }

  async #findPrice(pool: pg.Pool, id: number): Promise<unknown> {
    this.queries++;
    this.mostAtOnce = Math.max(this.mostAtOnce, ++this.#running);
    try {
      return (
        await pool.query('select cents from prices, pg_sleep($2) where id = $1', [id, this.slowMs / 1000])
      ).rows[0];
    } finally {
      this.#running--;
    }
  }
}
