import { Health, type RemoteSettings } from '@tierfall/core';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoints.ts';
import { Items } from './items.ts';
import { KeyNames } from './key-names.ts';

/** One server of a tier. It goes down and comes back by itself, whatever the others do. */
export class Shard {
  readonly address: string;
  readonly health: Health;
  #connection: Connection | undefined;
  #items: Items | undefined;

  constructor(endpoint: Endpoint, remote: RemoteSettings) {
    const names = new KeyNames(remote.prefix);
    const inDoubt = new Set<string>();
    this.address = endpoint.address;
    this.health = new Health(async (isFirst) => {
      const connection = new Connection(endpoint, isFirst ? remote.connectTimeout : remote.reconnectTimeout);
      this.#connection = connection;
      await connection.open(remote.timeout, (error) => this.health.fail(error));
      const items = new Items(connection, names, inDoubt);
      await items.settleDoubts();
      if (connection.error) throw connection.error;
      this.#items = items;
    });
    this.health.watch(() => this.health.error && this.#connection?.close(this.health.error));
  }

  /** Waits for the first connection only. Nothing is queued for a server that is down. */
  async use<T>(work: (items: Items) => Promise<T>): Promise<T> {
    await this.health.start();
    if (this.health.error || this.#items === undefined) throw this.health.error;
    return work(this.#items);
  }
}
