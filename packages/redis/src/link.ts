import {
  type Attempt,
  backgroundTimer,
  CircuitBreaker,
  detached,
  LoginError,
  pauseAfterFailedLogins,
  type RemoteSettings,
} from '@tierfall/core';
import type { Cluster } from 'ioredis';
import { type Client, serverOverrides } from './client.ts';
import { ClusterConnection } from './cluster-connection.ts';
import { Connection, type ConnectionEvents, type Server } from './connection.ts';
import { Connections } from './connections.ts';
import type { Endpoint } from './endpoint.ts';
import { connectionClosed } from './errors.ts';
import type { Purpose } from './login.ts';
import { Sharding } from './sharding.ts';
import { SubscriberConnection } from './subscriber-connection.ts';

const REVIVAL_MS = 500;

/** What the store does as its connection for commands comes and goes. */
interface LinkUser {
  /** Rejects unless the connection is fit for calls. */
  check(connection: Connection): Promise<unknown>;
  /** Calls go to this connection from now on. */
  use(connection: Connection): Promise<void>;
  /** Calls wait for the next connection. */
  pause(): void;
}

/** Holds a tier's connection for commands, and replaces it whenever it has ended. */
export class Link {
  readonly breaker = new CircuitBreaker((attempt) => this.#connect(attempt));
  readonly isCluster: boolean;
  readonly sharding: Sharding;
  readonly #endpoint: Endpoint;
  readonly #remote: RemoteSettings;
  readonly #prefix: string;
  readonly #user: LinkUser;
  readonly #connections: Connections;
  #main: Connection | undefined;
  /** On a cluster, a connection that reaches more masters than the main one, and is about to replace it. */
  #successor: Connection | undefined;
  #revivalAt = 0;
  #refusals = 0;
  #attempt: Attempt = 'first';

  constructor(endpoint: Endpoint, remote: RemoteSettings, prefix: string, user: LinkUser) {
    this.isCluster = endpoint.isCluster;
    this.sharding = new Sharding(prefix);
    this.#endpoint = endpoint;
    this.#remote = remote;
    this.#connections = new Connections(this.breaker, remote, endpoint.credentials);
    this.#prefix = prefix;
    this.#user = user;
  }

  /** Why one master of a cluster has failed. */
  get partialOutage(): Error | undefined {
    return this.#main?.partialOutage;
  }

  get loginFailure(): Error | undefined {
    return this.#connections.loginFailure;
  }

  /** The connection for commands, once there is one. Rejects while the tier is down. */
  async main(): Promise<Connection> {
    await this.#main?.lull.end();
    await this.breaker.start();
    if (this.breaker.error) throw this.breaker.error;
    // It may have gone to rest again in the meantime, and `start` then connects anew.
    return this.#main ?? this.main();
  }

  /** Sends a command on one key that needs no batching. */
  async send<T>(command: string, key: string, args: string[]): Promise<T> {
    const connection = await this.main();
    return connection.send(command, [key, ...args], connection.serverOfKey(key));
  }

  /** Runs a script on one key. */
  async evaluate<T>(script: string, key: string, args: string[]): Promise<T> {
    const connection = await this.main();
    return connection.send('eval', [script, '1', key, ...args], connection.serverOfKey(key));
  }

  /** Whether calls still go over this connection. */
  isMain(connection: Connection): boolean {
    return connection === this.#main && !connection.error;
  }

  /** Whether the key lies on a failed master of a cluster whose others serve on. */
  isOnFailedMaster(key: string): boolean {
    const main = this.#main;
    return main !== undefined && !main.error && main.errorOn(main.serverOfKey(key)) !== undefined;
  }

  /** Gives up on a server, because a subscriber has lost it. A cluster at rest finds that out when it connects. */
  lose(server: Server, error: Error): void {
    if (this.#main) this.#main.lose(server, error);
    else if (this.isCluster) this.breaker.doubt();
    else this.breaker.fail(error);
  }

  /** For how long a large write of this process may keep a server busy. */
  allowanceOn(server: Server): number {
    return this.#main?.allowanceOn(server) ?? 0;
  }

  checkSlotsOn(server: Server): void {
    this.#main?.checkSlotsOn(server);
  }

  /** A client for a subscriber on one of a connection's servers. */
  clientOn(main: Connection, server: Server): Client {
    const master = this.isCluster ? main.nodeOf(server) : undefined;
    return master?.duplicate(serverOverrides(master.options, this.#remote)) ?? this.#endpoint.newClient();
  }

  async openSubscriber(client: Client, events: ConnectionEvents): Promise<SubscriberConnection> {
    const connection = new SubscriberConnection(client, this.#remote.timeout);
    await this.#connections.open(
      connection,
      this.#attempt === 'first' ? 'first' : 'retry',
      'subscriber',
      events,
    );
    return connection;
  }

  /** The tier is in use, so it connects if it has not yet, is at rest, or lacks a master. */
  wake(): void {
    this.breaker.start();
    const main = this.#main;
    if (main?.partialOutage && performance.now() >= this.#revivalAt) detached(() => this.#revive(main));
  }

  discard(connection: Connection, error?: Error): void {
    this.#connections.discard(connection, error);
  }

  /** A new connection finds a failed master again, or the replica that took its place. */
  async #revive(main: Connection): Promise<void> {
    this.#revivalAt = Infinity;
    const next = await this.#openChecked('retry', 'search').catch(() => undefined);
    const isRefused = (next ?? main).partialOutage instanceof LoginError;
    this.#refusals = isRefused ? this.#refusals + 1 : 0;
    this.#revivalAt = performance.now() + (isRefused ? pauseAfterFailedLogins(this.#refusals) : REVIVAL_MS);
    if (next === undefined) return;
    // The failed master may have had no slots left.
    const isBetter = !next.partialOutage || next.failedServers.length < main.failedServers.length;
    if (main !== this.#main || this.breaker.error || !isBetter) return this.discard(next);
    this.#successor = next;
    this.#rest(main);
    this.breaker.start();
  }

  async #connect(attempt: Attempt): Promise<void> {
    this.#attempt = attempt;
    const successor = this.#successor;
    this.#successor = undefined;
    // A cluster must first read its slots, and the node that it asks may be the one that has just failed.
    const kind = attempt === 'resume' && this.isCluster ? 'retry' : attempt;
    const connection = successor && !successor.error ? successor : await this.#openChecked(kind, 'commands');
    await this.#user.use(connection);
    if (connection.error) {
      this.discard(connection);
      throw connection.error;
    }
    this.#main = connection;
  }

  async #openChecked(attempt: Attempt, purpose: Purpose): Promise<Connection> {
    const { timeout } = this.#remote;
    const client = this.#endpoint.newClient();
    const connection = this.isCluster
      ? new ClusterConnection(client as Cluster, timeout, this.#prefix)
      : new Connection(client, timeout, this.sharding);
    const isMain = (): boolean => connection === this.#main;
    await this.#connections.open(connection, attempt, purpose, {
      lost: (error) => isMain() && this.breaker.fail(error),
      idleClosed: () => (isMain() ? this.#rest(connection) : this.discard(connection, connectionClosed())),
      serverLost: () => isMain() && this.breaker.doubt(),
    });
    try {
      await Promise.all([this.sharding.discover(connection), this.#user.check(connection)]);
    } catch (error) {
      this.discard(connection);
      throw error;
    }
    return connection;
  }

  /** On a cluster, requests to the other masters may be under way, so the connection is closed only later. */
  #rest(connection: Connection): void {
    this.#main = undefined;
    connection.retire();
    backgroundTimer(this.#connections.limit.ofRetry, () => this.discard(connection, connectionClosed()));
    this.breaker.rest();
    this.#user.pause();
  }
}
