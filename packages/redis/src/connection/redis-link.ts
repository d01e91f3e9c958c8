import {
  type Attempt,
  all,
  backgroundTimer,
  detached,
  Link,
  LoginError,
  pauseAfterFailedLogins,
  type StoreSettings,
} from '@tierfall/core';
import type { Cluster } from 'ioredis';
import { Login, type Purpose } from '../auth/login.ts';
import { type Client, serverOverrides } from '../config/client-options.ts';
import type { Credentials } from '../config/credentials.ts';
import type { Endpoint } from '../config/endpoint.ts';
import { ClusterConnection } from './cluster-connection.ts';
import { Connection, type ConnectionEvents, type Server } from './connection.ts';
import { connectionClosed } from './errors.ts';
import { SubscriberConnection } from './subscriber-connection.ts';

/** What the store does as its connection for commands comes and goes. */
interface LinkUser {
  /** Whether the address has turned out to be a proxy before several shards. */
  hidesShards(): boolean;
  /** Rejects unless the connection is fit for calls. */
  check(connection: Connection): Promise<unknown>;
  /** Calls go to this connection from now on. */
  use(connection: Connection): Promise<void>;
  /** Calls wait for the next connection. */
  pause(): void;
}

/** The link to a Redis. It adds logins, subscribers, and the search for a cluster's failed master. */
export class RedisLink extends Link<Connection> {
  readonly #endpoint: Endpoint;
  readonly #settings: StoreSettings;
  readonly #prefix: string;
  readonly #user: LinkUser;
  readonly #login: Login | undefined;
  /** On a cluster, a connection that reaches more masters than the current one, and is about to replace it. */
  #successor: Connection | undefined;
  #revivalAt = 0;
  #refusals = 0;
  #attempt: Attempt = 'first';

  constructor(endpoint: Endpoint, settings: StoreSettings, prefix: string, user: LinkUser) {
    super(settings, (attempt) => this.#connect(attempt));
    this.#endpoint = endpoint;
    this.#settings = settings;
    this.#prefix = prefix;
    this.#user = user;
    this.#login =
      endpoint.credentials &&
      new Login(endpoint.credentials, settings, this.breaker, {
        isConnected: () => this.all.some((connection) => !connection.error),
        renew: (credentials) => all(this.all.map((connection) => connection.renew(credentials))),
      });
  }

  /** Why one master of a cluster has failed. */
  get partialOutage(): Error | undefined {
    return this.current?.partialOutage;
  }

  /** Why the credentials could not be renewed. */
  get loginFailure(): Error | undefined {
    return this.#login?.failure;
  }

  /** Sends a command on one key that needs no batching. */
  async send<T>(command: string, key: string, args: string[]): Promise<T> {
    const connection = await this.ready();
    return connection.send(command, [key, ...args], connection.serverOfKey(key));
  }

  /** Runs a script on one key. */
  async evaluate<T>(script: string, key: string, args: string[]): Promise<T> {
    const connection = await this.ready();
    return connection.send('eval', [script, '1', key, ...args], connection.serverOfKey(key));
  }

  /** Whether calls still go over this connection. */
  isMain(connection: Connection): boolean {
    return connection === this.current && !connection.error;
  }

  /** Whether the key lies on a failed master of a cluster whose others serve on. */
  isOnFailedMaster(key: string): boolean {
    const main = this.current;
    return main !== undefined && !main.error && main.errorOn(main.serverOfKey(key)) !== undefined;
  }

  /**
   * Gives up on a server, because a subscriber has lost it. With no connection for commands, a cluster only falls into
   * doubt, and the next connection checks its masters.
   */
  loseServer(server: Server, error: Error): void {
    if (this.current) this.current.lose(server, error);
    else if (this.#endpoint.isCluster) this.breaker.doubt();
    else this.breaker.fail(error);
  }

  /** For how long a large write of this process may keep a server busy. */
  allowanceOn(server: Server): number {
    return this.current?.allowanceOn(server) ?? 0;
  }

  /** A client for a subscriber on one of a connection's servers. */
  clientOn(main: Connection, server: Server): Client {
    const master = this.#endpoint.isCluster ? main.nodeOf(server) : undefined;
    return master?.duplicate(serverOverrides(master.options, this.#settings)) ?? this.#endpoint.newClient();
  }

  async openSubscriber(client: Client, events: ConnectionEvents): Promise<SubscriberConnection> {
    const connection = new SubscriberConnection(client, this.#settings.timeout);
    await this.#logIn(connection, this.#attempt === 'first' ? 'first' : 'retry', 'subscriber', events);
    return connection;
  }

  /** The tier is in use, so it connects if it has not yet, is at rest, or lacks a master. */
  wake(): void {
    this.breaker.start();
    const main = this.current;
    if (main?.partialOutage && performance.now() >= this.#revivalAt) detached(() => this.#revive(main));
  }

  /** A new connection finds a failed master again, or the replica that took its place. */
  async #revive(main: Connection): Promise<void> {
    this.#revivalAt = Infinity;
    const next = await this.#openChecked('retry', 'search').catch(() => undefined);
    const isRefused = (next ?? main).partialOutage instanceof LoginError;
    this.#refusals = isRefused ? this.#refusals + 1 : 0;
    const { timing } = this.#settings;
    this.#revivalAt =
      performance.now() +
      (isRefused ? pauseAfterFailedLogins(this.#refusals, timing) : timing.masterSearchMs);
    if (next === undefined) return;
    // The failed master may have had no slots left.
    const isBetter = !next.partialOutage || next.failedServers.length < main.failedServers.length;
    if (main !== this.current || this.breaker.error || !isBetter) return this.discard(next);
    this.#successor = next;
    this.#retire(main);
    this.breaker.start();
  }

  async #connect(attempt: Attempt): Promise<Connection> {
    this.#attempt = attempt;
    const successor = this.#successor;
    this.#successor = undefined;
    // A cluster must first read its slots, and the node that it asks may be the one that has just failed.
    const kind = attempt === 'resume' && this.#endpoint.isCluster ? 'retry' : attempt;
    const connection = successor && !successor.error ? successor : await this.#openChecked(kind, 'commands');
    await this.#user.use(connection);
    return connection;
  }

  async #openChecked(attempt: Attempt, purpose: Purpose): Promise<Connection> {
    const { timeout } = this.#settings;
    const client = this.#endpoint.newClient();
    const connection = this.#endpoint.isCluster
      ? new ClusterConnection(client as Cluster, this.#settings, this.#prefix)
      : new Connection(client, timeout, this.#user.hidesShards);
    const isMain = (): boolean => connection === this.current;
    await this.#logIn(connection, attempt, purpose, {
      lost: (error) => isMain() && this.breaker.fail(error),
      idleClosed: () => (isMain() ? this.#retire(connection) : this.discard(connection, connectionClosed())),
      serverLost: () => isMain() && this.breaker.doubt(),
    });
    await this.open(connection, () => this.#user.check(connection));
    return connection;
  }

  #logIn(
    connection: Connection,
    attempt: Attempt,
    purpose: Purpose,
    events: ConnectionEvents,
  ): Promise<void> {
    const connect = (credentials?: Credentials): Promise<void> =>
      this.limit.learnFrom(connection.open(this.limit.of(attempt), events, credentials));
    return this.open(connection, () => this.#login?.open(attempt, purpose, connect) ?? connect());
  }

  /** On a cluster, requests to the other masters may be under way, so the connection is closed only later. */
  #retire(connection: Connection): void {
    connection.retire();
    backgroundTimer(this.limit.ofRetry, () => this.discard(connection, connectionClosed()));
    this.rest();
    this.#user.pause();
  }
}
