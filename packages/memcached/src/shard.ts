import {
  type CircuitBreaker,
  DEBTS_FLAG_MS,
  Items,
  type Latency,
  Link,
  type StoreSettings,
  type Unanswered,
} from '@tierfall/core';
import { MemcachedCells } from './cells.ts';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoints.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, wasFound, wasStored } from './protocol.ts';

/** One server of a tier. It goes down and comes back by itself, whatever the others do. */
export class Shard {
  readonly address: string;
  readonly breaker: CircuitBreaker;
  readonly #link: Link<Connection & { items: Items }>;
  readonly #names: KeyNames;

  constructor(endpoint: Endpoint, settings: StoreSettings, names: KeyNames) {
    const unanswered: Unanswered = new Map();
    this.#link = new Link(settings, async (attempt) => {
      const link = this.#link;
      const socket = new Connection(endpoint, link.limit.of(attempt));
      const connection = Object.assign(socket, {
        items: new Items(new MemcachedCells(socket, names), unanswered),
      });
      await link.open(connection, async () => {
        const opening = connection.open(settings.timeout, (error, wasIdle) =>
          link.lose(connection, error, wasIdle),
        );
        await link.limit.learnFrom(opening);
        await connection.items.swaps.stopLateWrites();
      });
      return connection;
    });
    this.address = endpoint.address;
    this.breaker = this.#link.breaker;
    this.#names = names;
  }

  use<T>(work: (items: Items) => Promise<T>): Promise<T> {
    return this.#link.ready().then(({ items }) => work(items));
  }

  /** For background work, which must not open a connection. */
  async connectionIfOpen(): Promise<Connection | undefined> {
    await this.#link.lull.end();
    return this.#link.current?.error ? undefined : this.#link.current;
  }

  async probe(): Promise<Latency> {
    return (await this.#link.ready()).probe();
  }

  /** The flag has no generation, so it outlasts a clear. One that lands late does no harm. */
  async flagDebtsOf(debtor: string): Promise<void> {
    const [connection, key] = [await this.#link.ready(), this.#names.ofDebtsFlag(debtor)];
    wasStored(await connection.send({ opcode: OPCODE.set, key, exptime: DEBTS_FLAG_MS / 1000 }));
  }

  async hasDebtsOf(debtor: string): Promise<boolean> {
    return wasFound(await (await this.#link.ready()).readShared(this.#names.ofDebtsFlag(debtor)));
  }
}
