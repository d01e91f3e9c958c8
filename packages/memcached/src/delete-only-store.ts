import type { CircuitBreaker, Latency, Ledger, Store } from '@tierfall/core';
import type { MemcachedStore } from './memcached-store.ts';

/** Servers that only other processes read. This one stores nothing there, and deletes each key that it changes. */
export class DeleteOnlyStore implements Store {
  readonly shared = true;
  readonly address: string;
  readonly isDeleteOnly = true;
  readonly breaker: CircuitBreaker;
  readonly ledger: Ledger;
  readonly faultListeners: Set<(error: Error) => void>;
  readonly #store: MemcachedStore;

  constructor(store: MemcachedStore) {
    this.#store = store;
    this.address = store.address;
    this.breaker = store.breaker;
    this.ledger = store.ledger;
    this.faultListeners = store.faultListeners;
  }

  get partialOutage(): Error | undefined {
    return this.#store.partialOutage;
  }

  async read(): Promise<undefined> {}

  write(id: string): Promise<unknown> {
    return this.remove(id);
  }

  async expire(id: string): Promise<undefined> {
    await this.remove(id);
  }

  remove(id: string): Promise<unknown> {
    return this.#store.remove(id);
  }

  clear(scope: string): Promise<void> {
    return this.#store.clear(scope);
  }

  probe(): Promise<Latency | undefined> {
    return this.#store.probe();
  }

  close(): void {
    this.#store.close();
  }
}
