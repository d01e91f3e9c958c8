import {
  all,
  detached,
  Lane,
  type Linked,
  Lull,
  type Receiver,
  ServerClocks,
  type TierError,
  type TimeLimit,
  within,
} from '@tierfall/core';
import type { Redis } from 'ioredis';
import { type Client, setCredentials } from '../config/client-options.ts';
import { areSame, type Credentials } from '../config/credentials.ts';
import { socketOf, stopBuffering } from '../ioredis/socket.ts';
import { hideFromTracers } from '../ioredis/untraced.ts';
import { connectionClosed, fromClientError, serverGone } from './errors.ts';
import { slotOf } from './slots.ts';

/** Names a master of a cluster. Any other connection has one server, whose name is empty. */
export type Server = string;

export interface ConnectionEvents {
  /** The connection has failed. */
  lost(error: Error): void;
  /** A socket was closed with no request on it. Without this handler, that is a failure too. */
  idleClosed?(): void;
  /** One master of a cluster has failed or has left, and the others serve on. */
  serverLost?(): void;
  /** There are new credentials, which a connection that has subscribed cannot be given. */
  outdated?(): Promise<void>;
}

/** One ioredis client, from its connect to its first failure. No request on it waits without bound. */
export class Connection implements Linked {
  readonly client: Client;
  readonly lull = new Lull(() => this.checkSockets());
  readonly clocks = new ServerClocks();
  protected readonly lane: Lane;
  protected events: ConnectionEvents | undefined;
  /** What its next socket logs in with. */
  protected credentials: Credentials | undefined;
  #accepted: Credentials = {};
  readonly #hidesShards: () => boolean;
  #error: Error | undefined;

  constructor(client: Client, timeout: number, hidesShards = (): boolean => false) {
    this.client = client;
    this.#hidesShards = hidesShards;
    this.lane = new Lane(timeout, {
      translate: fromClientError,
      onFailure: (error) => this.onFailure(error),
      bytesRead: () => socketOf(client as Redis)?.bytesRead ?? 0,
    });
    // Every error ends the connection. After a failed SELECT, ioredis would carry on in database 0.
    client.on('error', (error) => this.onEnd(fromClientError(error)));
    client.on('end', () => this.onEnd(connectionClosed()));
    hideFromTracers(client);
    if (client.isCluster) client.on('+node', stopBuffering);
    else stopBuffering(client as Redis);
  }

  /** Why the connection ended. */
  get error(): Error | undefined {
    return this.#error;
  }

  /** The servers that hold keys, failed ones included. */
  get servers(): Server[] {
    return [''];
  }

  get liveServers(): Server[] {
    return this.servers.filter((server) => !this.errorOn(server));
  }

  get failedServers(): Server[] {
    return this.servers.filter((server) => this.errorOn(server));
  }

  /** Whether the keys of one command must share a slot. */
  get hasSlots(): boolean {
    return this.client.isCluster || this.mayHideShards;
  }

  /** Whether its one server may be a proxy before several, each of which can lose writes by itself. */
  get mayHideShards(): boolean {
    return this.#hidesShards();
  }

  /** Why one server has failed, while others serve. */
  get partialOutage(): Error | undefined {
    return undefined;
  }

  /** Whether a master may have failed to pass a message on to the others. No subscriber would notice that. */
  get mayHaveLostMessages(): boolean {
    return false;
  }

  /** Resolves once the server has answered. From then on, `events` hears of a failure. */
  async open(limit: TimeLimit, events: ConnectionEvents, credentials: Credentials = {}): Promise<void> {
    if (this.#error) throw this.#error;
    this.#setCredentials(credentials);
    this.#accepted = credentials;
    try {
      await within(limit, this.lane.watch(this.connect(), Infinity));
    } catch (error) {
      this.close(fromClientError(error));
    }
    if (this.#error) throw this.#error;
    this.events = events;
  }

  /** Logs in again, unless these are the credentials that it has. If they are refused, the old ones stay in force. */
  async renew(credentials: Credentials): Promise<void> {
    if (!credentials.password || areSame(credentials, this.#accepted)) return;
    await this.lull.end();
    if (this.events === undefined) return;
    this.#setCredentials(credentials);
    try {
      await this.logInAgain();
      this.#accepted = credentials;
    } finally {
      this.#setCredentials(this.#accepted);
    }
  }

  /** Stands in for the probe on a server that holds no slot in which a probe key could lie. */
  async ping(server: Server): Promise<void> {
    await this.sendTo(server, 'ping', []);
  }

  /** Sends a command on keys that the server holds. Texts in the reply are Buffers. */
  send<T>(command: string, args: (string | Buffer)[], server: Server, allowance = 0): Promise<T> {
    return promised((receiver) => this.relay(command, args, server, allowance, receiver));
  }

  /**
   * As `send`, for the batches of hits and misses, which would spend much of their time on promises. Call it `detached`: on a
   * cluster, a command may open the socket to its node.
   */
  relay<T>(
    command: string,
    args: (string | Buffer)[],
    server: Server,
    allowance: number,
    receiver: Receiver<T>,
    to: Client | 'gone' = this.client,
  ): void {
    const error = this.errorOn(server);
    if (error || to === 'gone') receiver.reject(error ?? serverGone(server));
    else this.laneTo(server).relay(to.callBuffer(command, args) as Promise<T>, allowance, receiver);
  }

  /** Sends a command that has no keys. */
  sendTo<T>(server: Server, command: string, args: string[]): Promise<T> {
    return promised((receiver) =>
      this.relay(command, args, server, 0, receiver, this.nodeOf(server) ?? 'gone'),
    );
  }

  serverOf(_slot: number): Server {
    return '';
  }

  serverOfKey(key: string): Server {
    return this.serverOf(this.client.isCluster ? slotOf(key) : 0);
  }

  /** The time on the key's server. It is known once that has answered a probe. */
  timeBeside(key: string): number | undefined {
    return this.clocks.timeAt(this.serverOfKey(key), performance.now());
  }

  /** The client that is connected to a server. */
  nodeOf(_server: Server): Redis | undefined {
    return this.client as Redis;
  }

  /** Why a server takes no more requests on this connection. */
  errorOn(_server: Server): Error | undefined {
    return this.#error;
  }

  /** For how long a large write of this connection may keep the whole server busy. */
  allowanceOn(server: Server): number {
    return this.laneTo(server).allowance;
  }

  /** The bytes that have gone to and from a server. */
  trafficWith(server: Server): number {
    const stream = socketOf(this.nodeOf(server));
    return (stream?.bytesRead ?? 0) + (stream?.bytesWritten ?? 0);
  }

  /** The commands that `send` makes leave in one packet for each server. */
  together(send: () => void): void {
    const streams = this.nodes().map(socketOf);
    for (const stream of streams) stream?.cork();
    send();
    for (const stream of streams) stream?.uncork();
  }

  /** Gives up on a server. */
  lose(_server: Server, error: Error): void {
    this.fail(error);
  }

  /** From now on, nobody hears of this connection's fate. */
  retire(): void {
    this.events = undefined;
  }

  checkSockets(): void {
    if (socketOf(this.client as Redis)?.readable === false) this.onEnd(connectionClosed());
  }

  close(error: Error): void {
    if (this.#error) return;
    this.#error = error;
    this.events = undefined;
    this.client.disconnect();
    this.rejectAll(error);
  }

  protected async connect(): Promise<unknown> {
    await this.client.connect();
    return this.client.ping();
  }

  protected async logInAgain(): Promise<unknown> {
    const logIn = async (server: Server): Promise<void> => {
      const node = this.nodeOf(server);
      if (node === undefined) return;
      // The lane would take a refusal for an outage. It learns of any other failure by itself.
      const outcome = node.auth(node.options.username as string, node.options.password as string);
      const error = await this.laneTo(server).watch(
        outcome.then(() => undefined, fromClientError),
        0,
      );
      if (error) throw error;
    };
    return all(this.liveServers.map(logIn));
  }

  protected nodes(): Redis[] {
    return [this.client as Redis];
  }

  protected laneTo(_server: Server): Lane {
    return this.lane;
  }

  protected rejectAll(error: Error): void {
    this.lane.rejectAll(error);
  }

  protected onFailure(error: TierError): void {
    this.fail(error);
  }

  protected onEnd(error: Error): void {
    const idleClosed = this.servers.every((one) => this.laneTo(one).isIdle) && this.events?.idleClosed;
    if (idleClosed) {
      this.close(error);
      idleClosed();
    } else this.fail(error);
  }

  protected fail(error: Error): void {
    const { events } = this;
    this.close(error);
    events?.lost(error);
  }

  #setCredentials(credentials: Credentials): void {
    this.credentials = credentials;
    for (const node of this.nodes()) setCredentials(node, credentials);
  }
}

function promised<T>(send: (receiver: Receiver<T>) => void): Promise<T> {
  return detached(() => new Promise((resolve, reject) => send({ resolve, reject })));
}
