import { backgroundTimer, detached, LinkedQueue, TierError, Watchdog, within } from '@tierfall/core';
import type { Cluster, Redis } from 'ioredis';
import { type Client, catchAsking, mastersOf } from './client.ts';
import { fromClientError } from './errors.ts';
import { hideFromTracers } from './untraced.ts';

/** One ioredis client, from its connect to its first failure. No request on it waits without bound. */
export class Connection {
  readonly client: Client;
  readonly #watchdog: Watchdog;
  readonly #rejecters = new LinkedQueue<(error: Error) => void>();
  #onLost: ((error: Error) => void) | undefined;
  #error: Error | undefined;
  #heartbeat: NodeJS.Timeout | undefined;

  constructor(client: Client, timeout: number) {
    this.client = client;
    this.#watchdog = new Watchdog(
      timeout,
      (error) => this.lose(error),
      () => this.#bytesRead(),
    );
    // Every error ends the connection. After a failed SELECT, ioredis would carry on in database 0.
    client.on('error', (error) => this.lose(fromClientError(error)));
    client.on('end', () => this.lose(new TierError('UNREACHABLE', 'the connection was closed')));
    client.on('+node', catchAsking);
    hideFromTracers(client);
  }

  /** Why the connection ended. */
  get error(): Error | undefined {
    return this.#error;
  }

  /** For how long a large write of this connection may keep the whole server busy. */
  get allowance(): number {
    return this.#watchdog.allowance;
  }

  /** Resolves once the server has answered. From then on, `onLost` hears of a failure. */
  async open(limit: number, onLost: (error: Error) => void): Promise<void> {
    const ping = (): Promise<unknown> => Promise.all(mastersOf(this.client).map((master) => master.ping()));
    try {
      await within(limit, this.#untilEnd(this.client.connect().then(ping), Infinity));
    } catch (error) {
      this.close(fromClientError(error));
    }
    if (this.#error) throw this.#error;
    this.#onLost = onLost;
  }

  /** Sends a command, to `node` if one is given. Texts in the reply are Buffers. */
  send<T>(command: string, args: (string | Buffer)[], allowance = 0, node: Client = this.client): Promise<T> {
    if (this.#error) return Promise.reject(this.#error);
    // On a cluster, a command may open the socket to its node.
    return detached(() => this.#untilEnd(node.callBuffer(command, args) as Promise<T>, allowance));
  }

  /** Names the server that holds a slot. */
  serverOf(slot: number): string {
    return this.client.isCluster ? ((this.client as Cluster).slots[slot]?.[0] ?? '') : '';
  }

  /** On a cluster most commands carry one key. Those that `send` makes leave in one packet for each node. */
  together(send: () => void): void {
    const streams = this.client.isCluster ? mastersOf(this.client).map((master) => master.stream) : [];
    for (const stream of streams) stream?.cork();
    send();
    for (const stream of streams) stream?.uncork();
  }

  /** Repeats a check while the connection lasts, so that an idle one is found dead too. */
  beat(interval: number, check: () => Promise<unknown>): void {
    if (this.#error) return;
    const again = (): void => this.beat(interval, check);
    this.#heartbeat = backgroundTimer(interval, () => check().then(again, again));
  }

  /** Ends the connection as failed. */
  lose(error: Error): void {
    const onLost = this.#onLost;
    this.close(error);
    onLost?.(error);
  }

  close(error: Error): void {
    if (this.#error) return;
    this.#error = error;
    this.#onLost = undefined;
    this.#watchdog.reset();
    clearTimeout(this.#heartbeat);
    this.client.disconnect();
    for (const reject of this.#rejecters.takeAll()) reject(error);
  }

  #untilEnd<T>(request: Promise<T>, allowance: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const watched = this.#watchdog.watch(allowance);
      const place = this.#rejecters.add(reject);
      const answered = (): void => {
        this.#rejecters.remove(place);
        this.#watchdog.answered(watched);
      };
      request.then(
        (reply) => {
          answered();
          resolve(reply);
        },
        (thrown) => {
          const error = fromClientError(thrown);
          if (error.code === 'UNREACHABLE') this.lose(error);
          answered();
          reject(error);
        },
      );
    });
  }

  #bytesRead(): number {
    return mastersOf(this.client).reduce((sum, master: Redis) => sum + (master.stream?.bytesRead ?? 0), 0);
  }
}
