import { CircuitBreaker, ConnectLimit, type Latency, type RemoteSettings } from '@tierfall/core';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoints.ts';
import { Items } from './items.ts';
import type { KeyNames } from './key-names.ts';

/** One server of a tier. It goes down and comes back by itself, whatever the others do. */
export class Shard {
  readonly address: string;
  readonly breaker: CircuitBreaker;
  #connection: Connection | undefined;
  #items: Items | undefined;

  constructor(endpoint: Endpoint, remote: RemoteSettings, names: KeyNames) {
    const inDoubt = new Set<string>();
    const limit = new ConnectLimit(remote);
    this.address = endpoint.address;
    this.breaker = new CircuitBreaker(async (attempt) => {
      const connection = new Connection(endpoint, limit.of(attempt));
      this.#connection = connection;
      const onLost = (error: Error, wasIdle: boolean): void =>
        wasIdle ? this.breaker.rest() : this.breaker.fail(error);
      await limit.learnFrom(connection.open(remote.timeout, onLost));
      const items = new Items(connection, names, inDoubt);
      await items.swaps.settleDoubts();
      if (connection.error) throw connection.error;
      this.#items = items;
    });
    this.breaker.watch(() => this.breaker.error && this.#connection?.close(this.breaker.error));
  }

  /** Its connection, if that is open. */
  get connection(): Connection | undefined {
    return this.#connection?.isOpen ? this.#connection : undefined;
  }

  probe(): Promise<Latency> {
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
