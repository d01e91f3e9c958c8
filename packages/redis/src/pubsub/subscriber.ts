import { LoginError, newToken, within } from '@tierfall/core';
import type { Redis } from 'ioredis';
import type { Client } from '../config/client-options.ts';
import type { Connection, Server } from '../connection/connection.ts';
import { closedOnSubscribe, isConnectionClosed, subscriptionLost } from '../connection/errors.ts';
import type { RedisLink } from '../connection/redis-link.ts';
import type { SubscriberConnection } from '../connection/subscriber-connection.ts';

/** A subscriber that is still there answers at most this much later than the connection for commands. */
const STRAGGLE_MS = 50;
const ECHO_MS = 1000;
/** A cache that is in use confirms its subscription more often than this. */
const IN_USE_MS = 1000;

export interface SubscriberEvents {
  message(text: string): void;
  /** The subscriber is in use, and its server may have left the cluster. */
  checkServer(server: Server): void;
  lost(subscriber: Subscriber, error: Error): void;
}

/** One subscription to a channel. Redis closes a subscriber's connection before it would skip a message. */
export class Subscriber {
  readonly server: Server;
  readonly #link: RedisLink;
  readonly #channel: string;
  readonly #ownChannel: string;
  readonly #servers: string;
  readonly #events: SubscriberEvents;
  /** The connection for commands when it was last found intact. */
  #main: Connection;
  #connection!: SubscriberConnection;
  #confirmedAt = -Infinity;
  #onEcho: (() => void) | undefined;

  private constructor(
    link: RedisLink,
    main: Connection,
    server: Server,
    channel: string,
    events: SubscriberEvents,
  ) {
    this.server = server;
    this.#link = link;
    this.#main = main;
    this.#servers = main.servers.join();
    this.#channel = channel;
    this.#events = events;
    this.#ownChannel = `${channel}:${newToken()}`;
  }

  static async open(
    link: RedisLink,
    main: Connection,
    server: Server,
    channel: string,
    events: SubscriberEvents,
  ): Promise<Subscriber> {
    const subscriber = new Subscriber(link, main, server, channel, events);
    subscriber.#connection = await subscriber.#connect(link.clientOn(main, server));
    await subscriber.#subscribe(subscriber.#connection).catch((error) => {
      subscriber.close();
      throw error;
    });
    return subscriber;
  }

  get mayBeBehind(): boolean {
    return this.#connection.mayBeBehind;
  }

  /** Resolves once every message that was published before has been delivered. */
  async confirm(): Promise<void> {
    // A master that has left its cluster answers as ever, and hears nothing. An idle process learns of that when it wakes.
    if (performance.now() < this.#confirmedAt + IN_USE_MS) this.#events.checkServer(this.server);
    this.#confirmedAt = performance.now();
    const reply = await this.#connection.send('ping', [], '', this.#link.allowanceOn(this.server));
    // Only a connection that is subscribed answers PING with a list.
    if (Array.isArray(reply)) return;
    const error = subscriptionLost();
    this.#connection.lose('', error);
    throw error;
  }

  /** Whether it has lost no message, now that commands go over `main`. */
  async isIntact(main: Connection): Promise<boolean> {
    const isCalm =
      !this.#main.mayHaveLostMessages && !main.mayHaveLostMessages && main.servers.join() === this.#servers;
    if (!isCalm || this.#connection.error || !(await this.#isOn(main).catch(() => false))) return false;
    this.#main = main;
    return !this.#connection.error;
  }

  close(): void {
    this.#link.discard(this.#connection);
  }

  /**
   * Whether the subscriber answers, and is on the server that `main` reaches. After a failover it may be left on the
   * old master, which still answers and hears of no write. PUBLISH counts only its own server's subscribers, pattern
   * subscribers included. So the count for our private channel must be one more than that for an unused channel.
   */
  async #isOn(main: Connection): Promise<boolean> {
    const count = (channel: string): Promise<number> => main.sendTo(this.server, 'publish', [channel, '']);
    const subscribed = this.#connection.send('subscribe', [this.#ownChannel], '');
    const others = count(`${this.#ownChannel}:none`);
    await Promise.race([subscribed, others.then(() => within(STRAGGLE_MS, subscribed))]);
    return (await count(this.#ownChannel)) === (await others) + 1;
  }

  async #connect(client: Client): Promise<SubscriberConnection> {
    const connection: SubscriberConnection = await this.#link.openSubscriber(client, {
      lost: (error) => connection === this.#connection && this.#events.lost(this, error),
      outdated: () => this.#move(),
    });
    // Where channels are sharded, a message may be named so.
    for (const event of ['message', 'smessage']) {
      client.on(event, (channel: string, text: string) => {
        if (channel === this.#ownChannel) this.#onEcho?.();
        else this.#events.message(text);
      });
    }
    return connection;
  }

  async #subscribe(connection: Connection): Promise<void> {
    try {
      await connection.send('subscribe', [this.#channel], '');
    } catch (error) {
      throw isConnectionClosed(error) ? closedOnSubscribe() : error;
    }
    if (connection.error) throw connection.error;
  }

  /**
   * Goes over to a new connection, for its new credentials, and loses no message. Both listen for a moment, and a
   * message that is heard twice does no harm.
   *
   * 1. The old connection hears what the new one publishes, so the address has not moved to another server.
   * 2. The new one subscribes.
   * 3. The old one answers a ping, so it has delivered all that came before.
   */
  async #move(): Promise<void> {
    const old = this.#connection;
    const next = await this.#connect((old.client as Redis).duplicate());
    try {
      await this.#echo(next);
      await this.#subscribe(next);
      await this.confirm();
      if (old.error || next.error) throw subscriptionLost();
      this.#connection = next;
      // Pings that were sent on the old one meanwhile get their answers.
      await old.send('ping', [], '').catch(() => {});
    } finally {
      this.#link.discard(this.#connection === next ? old : next);
    }
  }

  async #echo(from: Connection): Promise<void> {
    await this.#connection.send('subscribe', [this.#ownChannel], '');
    const heard = new Promise<void>((resolve) => {
      this.#onEcho = resolve;
    });
    await from.sendTo('', 'publish', [this.#ownChannel, '']);
    await within(ECHO_MS, heard).catch(() => {
      throw new LoginError(
        'TIMEOUT',
        'the subscription keeps its old credentials, as new connections reach another server',
      );
    });
  }
}
