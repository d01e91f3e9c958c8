import { setTimeout as sleep } from 'node:timers/promises';

export interface Product {
  readonly id: string;
  readonly price: number;
}

const CATALOGUE: Product[] = [
  { id: 'tea', price: 4 },
  { id: 'coffee', price: 5 },
];

/** Stands in for a slow database. Every shop starts with the same catalogue. */
export class Database {
  /** How many queries it has been sent. */
  queries = 0;
  isDown = false;
  readonly #latency: number;
  readonly #prices = new Map<string, number>();

  constructor(latency: number) {
    this.#latency = latency;
  }

  async listProducts(shop: string, signal?: AbortSignal): Promise<Product[]> {
    await this.#query(signal);
    return CATALOGUE.map(({ id, price }) => ({ id, price: this.#prices.get(`${shop}/${id}`) ?? price }));
  }

  async findProduct(shop: string, id: string, signal?: AbortSignal): Promise<Product | null> {
    return (await this.listProducts(shop, signal)).find((product) => product.id === id) ?? null;
  }

  /** Resolves to whether there is such a product. */
  async setPrice(shop: string, id: string, price: number): Promise<boolean> {
    if (!(await this.findProduct(shop, id))) return false;
    this.#prices.set(`${shop}/${id}`, price);
    return true;
  }

  async #query(signal: AbortSignal | undefined): Promise<void> {
    this.queries++;
    await sleep(this.#latency, undefined, { signal });
    if (this.isDown) throw new Error('the database is down');
  }
}
