import { ClosedError, TierError } from '../../api/errors.ts';
import type { StoreSettings } from '../../port/store.ts';
import { type Attempt, CircuitBreaker } from '../circuit-breaker.ts';
import { ConnectLimit } from './connect-limit.ts';
import { Lull } from './lull.ts';

/**
 * If each new connection is closed as soon as it opens, a call reconnects this many times, and then the store is down.
 */
const MAX_ROUNDS = 3;

/** A connection serves from its connect to its first failure, and is never opened again. */
export interface Linked {
  /** Why it has ended. */
  readonly error: Error | undefined;
  /** Whether it stays open while the store is down. A subscriber does, since it may still be getting every message. */
  readonly outlastsOutage?: boolean;
  /** Ends the connection if the server has closed it. */
  checkSockets?(): void;
  /** Ends it at once, and fails its requests with the error. */
  close(error: Error): void;
}

/**
 * Holds the connection to a server, and replaces it whenever it has ended:
 *
 *   at rest --- a call ---> connected --- closed while idle ---> at rest
 *   connected --- a request fails or times out ---> down --- a new connection works ---> connected
 *
 * Nothing is queued for a server that is down, and nothing is sent again on a new connection.
 */
export class Link<Connection extends Linked> {
  readonly breaker: CircuitBreaker;
  readonly limit: ConnectLimit;
  readonly lull = new Lull(() => this.#current?.checkSockets?.());
  /** Every open connection: the one for calls, those being opened, and others such as a subscriber. */
  readonly #all = new Set<Connection>();
  #current: Connection | undefined;
  #isRestUnnoticed = false;

  /** `connect` must open its connection through `open`, and resolve once that can take calls. */
  constructor(settings: StoreSettings, connect: (attempt: Attempt) => Promise<Connection>) {
    this.limit = new ConnectLimit(settings);
    this.breaker = new CircuitBreaker(async (attempt) => {
      const connection = await connect(attempt);
      if (connection.error) {
        this.discard(connection);
        throw connection.error;
      }
      this.#current = connection;
    }, settings.timing);
    this.breaker.watch(() => this.breaker.error && this.#closeAll(this.breaker.error));
  }

  /** The connection for calls. It is absent at rest, and has ended while the store is down. */
  get current(): Connection | undefined {
    return this.#current;
  }

  get all(): Connection[] {
    return [...this.#all];
  }

  /** Resolves to the connection for calls, in the order of the calls. Rejects while the store is down. */
  async ready(roundsLeft = MAX_ROUNDS): Promise<Connection> {
    await this.lull.end();
    await this.breaker.start();
    if (this.breaker.error) throw this.breaker.error;
    if (this.#current) return this.#current;
    // The new connection has closed already. If the breaker was still down then, it ignored `rest` and would never
    // reconnect, so tell it again.
    if (this.#isRestUnnoticed) this.rest();
    if (roundsLeft <= 0)
      this.breaker.fail(new TierError('UNREACHABLE', 'each new connection was closed at once'));
    return this.ready(roundsLeft - 1);
  }

  /** Runs the steps that open a connection. The link closes it if they fail, or if the store goes down. */
  async open(connection: Connection, steps: () => Promise<unknown>): Promise<void> {
    this.#all.add(connection);
    try {
      if (this.breaker.closed) throw this.breaker.error;
      await steps();
    } catch (error) {
      this.discard(connection);
      throw error;
    }
  }

  /** A connection has ended by itself. That is an outage only if it was the current one, and a request was lost with it. */
  lose(connection: Connection, error: Error, wasIdle: boolean): void {
    this.discard(connection, error);
    if (connection !== this.#current) return;
    if (wasIdle) this.rest();
    else this.breaker.fail(error);
  }

  /** The next call gets a new connection. */
  rest(): void {
    this.#current = undefined;
    this.#isRestUnnoticed = this.breaker.error !== undefined;
    this.breaker.rest();
  }

  discard(connection: Connection, error: Error = new ClosedError('the connection')): void {
    this.#all.delete(connection);
    connection.close(error);
  }

  #closeAll(error: Error): void {
    for (const connection of this.#all) {
      if (this.breaker.closed || !connection.outlastsOutage) this.discard(connection, error);
    }
  }
}
