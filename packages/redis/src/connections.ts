import {
  type Attempt,
  all,
  type CircuitBreaker,
  ClosedError,
  ConnectLimit,
  type RemoteSettings,
} from '@tierfall/core';
import type { Connection, ConnectionEvents } from './connection.ts';
import type { CredentialSource, Credentials } from './credentials.ts';
import { Login, type Purpose } from './login.ts';
import { SubscriberConnection } from './subscriber-connection.ts';

/** All of a tier's connections. Opens them in bounded time, keeps them logged in, and closes them when it goes down. */
export class Connections {
  readonly limit: ConnectLimit;
  readonly #breaker: CircuitBreaker;
  readonly #login: Login | undefined;
  readonly #all = new Set<Connection>();

  constructor(breaker: CircuitBreaker, remote: RemoteSettings, source: CredentialSource | undefined) {
    this.limit = new ConnectLimit(remote);
    this.#breaker = breaker;
    this.#login =
      source &&
      new Login(source, remote, {
        isConnected: () => !breaker.error && [...this.#all].some((connection) => !connection.error),
        renew: (credentials) => all([...this.#all].map((connection) => connection.renew(credentials))),
      });
    breaker.watch(() => breaker.error && this.#onOutage(breaker.error));
  }

  /** Why the credentials could not be renewed. */
  get loginFailure(): Error | undefined {
    return this.#login?.failure;
  }

  async open(
    connection: Connection,
    attempt: Attempt,
    purpose: Purpose,
    events: ConnectionEvents,
  ): Promise<void> {
    const open = (credentials?: Credentials): Promise<void> =>
      this.limit.learnFrom(connection.open(this.limit.of(attempt), events, credentials));
    this.#all.add(connection);
    try {
      if (this.#breaker.closed) throw this.#breaker.error;
      await (this.#login ? this.#login.open(attempt, purpose, open) : open());
    } catch (error) {
      this.discard(connection);
      throw error;
    }
  }

  discard(connection: Connection, error: Error = new ClosedError('the connection')): void {
    this.#all.delete(connection);
    connection.close(error);
  }

  #onOutage(error: Error): void {
    const { closed } = this.#breaker;
    this.#login?.interrupt(error);
    if (closed) this.#login?.close();
    for (const connection of this.#all) {
      if (closed || !(connection instanceof SubscriberConnection)) this.discard(connection, error);
    }
  }
}
