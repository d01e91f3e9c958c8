import type { CacheView, Duration, LoadOptions } from 'tierfall';
import type { Database, Product } from './database.ts';

/** One shop's products: all of the service's caching is here. */
export class Catalogue {
  readonly #cache: CacheView;
  readonly #database: Database;
  readonly #shop: string;
  readonly #terms: LoadOptions;

  constructor(cache: CacheView, database: Database, shop: string, ttl: Duration) {
    // Each shop has keys and tags of its own.
    this.#cache = cache.namespace(shop);
    this.#database = database;
    this.#shop = shop;
    this.#terms = { ttl, loadTimeout: '5s' };
  }

  /** An expired list is served at once, while one refresh runs behind it. */
  list(): Promise<Product[]> {
    return this.#cache.getOrSet('products', (signal) => this.#database.listProducts(this.#shop, signal), {
      ...this.#terms,
      tags: ['lists'],
      staleWhileRevalidate: '10m',
    });
  }

  /** An expired product is served only if the database fails. `null`, for no such product, is cached too. */
  find(id: string): Promise<Product | null> {
    const key = `product:${id}`;
    return this.#cache.getOrSet(key, (signal) => this.#database.findProduct(this.#shop, id, signal), {
      ...this.#terms,
      tags: [key],
      staleIfError: '1h',
    });
  }

  /** The database comes first: a load that began before the invalidation cannot store its older result. */
  async setPrice(id: string, price: number): Promise<boolean> {
    const exists = await this.#database.setPrice(this.#shop, id, price);
    if (exists) await this.#cache.deleteByTag(`product:${id}`, 'lists');
    return exists;
  }

  async forget(): Promise<void> {
    await this.#cache.clear();
  }
}
