import { CircuitBreaker, ClosedError, type RemoteSettings } from '@tierfall/core';
import type { Redis } from 'ioredis';
import { type Client, mastersOf, serverOverrides } from './client.ts';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoint.ts';

/** A tier's connections. They stand and fall together: when one is lost, the tier is down until all are new. */
export class Link {
  readonly breaker: CircuitBreaker;
  readonly #endpoint: Endpoint;
  readonly #remote: RemoteSettings;
  readonly #connections = new Set<Connection>();
  #main: Connection | undefined;
  #limit: number;

  /** `prepare` makes a new connection ready for calls, or rejects. */
  constructor(
    endpoint: Endpoint,
    remote: RemoteSettings,
    prepare: (connection: Connection) => Promise<void>,
  ) {
    this.#endpoint = endpoint;
    this.#remote = remote;
    this.#limit = remote.connectTimeout;
    this.breaker = new CircuitBreaker(async (isFirst) => {
      if (!isFirst) this.#limit = remote.reconnectTimeout;
      const connection = await this.#open(endpoint.newClient());
      try {
        await prepare(connection);
        if (connection.error) throw connection.error;
      } catch (error) {
        this.discard(connection);
        throw error;
      }
      this.#main = connection;
    });
    this.breaker.watch(() => {
      const { error } = this.breaker;
      if (error) for (const connection of this.#connections) this.discard(connection, error);
    });
  }

  /** The connection for commands, once there is one. Rejects while the tier is down. */
  async main(): Promise<Connection> {
    await this.breaker.start();
    if (this.breaker.error || this.#main === undefined) throw this.breaker.error;
    return this.#main;
  }

  /** Sends a command that needs no batching. */
  async send<T>(command: string, args: string[]): Promise<T> {
    return (await this.main()).send(command, args);
  }

  async openSubscriber(): Promise<Connection> {
    const { client } = await this.main();
    if (!this.#endpoint.isCluster) return this.#open(this.#endpoint.newClient());
    // A cluster forwards each message to all of its nodes, so any one will do.
    const masters = mastersOf(client);
    const master = masters[Math.floor(Math.random() * masters.length)] as Redis;
    return this.#open(master.duplicate(serverOverrides(master.options, this.#remote)));
  }

  discard(connection: Connection, error: Error = new ClosedError('the connection')): void {
    this.#connections.delete(connection);
    connection.close(error);
  }

  async #open(client: Client): Promise<Connection> {
    const connection = new Connection(client, this.#remote.timeout);
    this.#connections.add(connection);
    try {
      await connection.open(this.#limit, (error) => this.breaker.fail(error));
    } catch (error) {
      this.discard(connection);
      throw error;
    }
    return connection;
  }
}
