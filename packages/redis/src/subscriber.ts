import { newToken, TierError, toError, within } from '@tierfall/core';
import type { Connection, Server } from './connection.ts';
import type { Link } from './link.ts';

/** A subscriber that is still there answers at most this much later than the connection for commands. */
const STRAGGLE_MS = 50;

export interface SubscriberEvents {
  message(text: string): void;
  lost(subscriber: Subscriber, error: Error): void;
}

/** One subscription to a channel. Redis closes a subscriber's connection before it would skip a message. */
export class Subscriber {
  readonly server: Server;
  readonly #link: Link;
  readonly #channel: string;
  readonly #ownChannel: string;
  #connection!: Connection;

  private constructor(link: Link, server: Server, channel: string) {
    this.server = server;
    this.#link = link;
    this.#channel = channel;
    this.#ownChannel = `${channel}:${newToken()}`;
  }

  static async open(
    link: Link,
    main: Connection,
    server: Server,
    channel: string,
    events: SubscriberEvents,
  ): Promise<Subscriber> {
    const subscriber = new Subscriber(link, server, channel);
    await subscriber.#subscribe(main, events);
    return subscriber;
  }

  /** Resolves once every message that was published before has been delivered. */
  async confirm(): Promise<void> {
    const reply = await this.#connection.send('ping', [], '', this.#link.allowanceOn(this.server));
    // Only a connection that is subscribed answers PING with a list.
    if (Array.isArray(reply)) return;
    const error = new TierError('UNREACHABLE', 'the subscription was lost');
    this.#connection.lose('', error);
    throw error;
  }

  /**
   * Whether it still answers, and is on the server that `main` reaches. After a failover it may be left on the old
   * master, which answers as ever and hears of no write. PUBLISH counts the subscribers on its own server alone.
   */
  async isIntact(main: Connection): Promise<boolean> {
    if (this.#connection.error) return false;
    try {
      const subscribed = this.#connection.send('subscribe', [this.#ownChannel], '');
      await Promise.race([
        subscribed,
        main.sendTo('', 'ping', []).then(() => within(STRAGGLE_MS, subscribed)),
      ]);
      return (await main.sendTo('', 'publish', [this.#ownChannel, ''])) === 1 && !this.#connection.error;
    } catch {
      return false;
    }
  }

  close(): void {
    this.#link.discard(this.#connection);
  }

  async #subscribe(main: Connection, events: SubscriberEvents): Promise<void> {
    this.#connection = await this.#link.openSubscriber(main, this.server, (error) =>
      events.lost(this, error),
    );
    this.#connection.client.on('message', (channel: string, text: string) => {
      if (channel !== this.#ownChannel) events.message(text);
    });
    try {
      await this.#connection.send('subscribe', [this.#channel], '');
      if (this.#connection.error) throw this.#connection.error;
    } catch (error) {
      this.close();
      throw toError(error);
    }
  }
}
