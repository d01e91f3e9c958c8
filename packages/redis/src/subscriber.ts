import { newToken, toError, within } from '@tierfall/core';
import type { Connection, Server } from './connection.ts';
import { subscriptionLost } from './errors.ts';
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
  readonly #servers: string;
  /** The connection for commands when it was last found intact. */
  #main: Connection;
  #connection!: Connection;

  private constructor(link: Link, main: Connection, server: Server, channel: string) {
    this.server = server;
    this.#link = link;
    this.#main = main;
    this.#servers = main.servers.join();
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
    const subscriber = new Subscriber(link, main, server, channel);
    await subscriber.#subscribe(events);
    return subscriber;
  }

  /** Resolves once every message that was published before has been delivered. */
  async confirm(): Promise<void> {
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
   * Whether it answers, and is on the server that `main` reaches. After a failover it may be left on the old master,
   * which answers as ever and hears of no write. PUBLISH counts the subscribers on its own server alone. Those of a
   * pattern count too, so a channel that nobody has subscribed to is the yardstick.
   */
  async #isOn(main: Connection): Promise<boolean> {
    const count = (channel: string): Promise<number> => main.sendTo(this.server, 'publish', [channel, '']);
    const subscribed = this.#connection.send('subscribe', [this.#ownChannel], '');
    const others = count(`${this.#ownChannel}:none`);
    await Promise.race([subscribed, others.then(() => within(STRAGGLE_MS, subscribed))]);
    return (await count(this.#ownChannel)) === (await others) + 1;
  }

  async #subscribe(events: SubscriberEvents): Promise<void> {
    this.#connection = await this.#link.openSubscriber(this.#main, this.server, (error) =>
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
