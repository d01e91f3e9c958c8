import { CircuitBreaker, connectLimit, type RemoteSettings } from '@tierfall/core';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoints.ts';
import { Items } from './items.ts';
import { KeyNames } from './key-names.ts';

/** One server of a tier. It goes down and comes back by itself, whatever the others do. */
export class Shard {
  readonly address: string;
  readonly breaker: CircuitBreaker;
  #connection: Connection | undefined;
  #items: Items | undefined;

  constructor(endpoint: Endpoint, remote: RemoteSettings) {
    const names = new KeyNames(remote.prefix);
    const inDoubt = new Set<string>();
    this.address = endpoint.address;
    this.breaker = new CircuitBreaker(async (attempt) => {
      const connection = new Connection(endpoint, connectLimit(remote, attempt));
      this.#connection = connection;
      await connection.open(remote.timeout, (error, wasIdle) => {
        if (wasIdle) this.breaker.rest();
        else this.breaker.fail(error);
      });
      const items = new Items(connection, names, inDoubt);
      await items.settleDoubts();
      if (connection.error) throw connection.error;
      this.#items = items;
    });
    this.breaker.watch(() => this.breaker.error && this.#connection?.close(this.breaker.error));
  }

  /** How many milliseconds the server takes to answer. */
  probe(): Promise<number> {
    return this.use(() => (this.#connection as Connection).probe());
  }

  /** Waits for the first connection, and for the first after a rest. Nothing is queued for a server that is down. */
  async use<T>(work: (items: Items) => Promise<T>): Promise<T> {
    await this.#connection?.lull.end();
    await this.breaker.start();
    if (this.breaker.error || this.#items === undefined) throw this.breaker.error;
    return work(this.#items);
  }
}
