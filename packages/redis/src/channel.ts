import {
  type Broadcast,
  type BroadcastListener,
  batching,
  detached,
  type Origin,
  TierError,
  toError,
} from '@tierfall/core';
import type { Connection, Server } from './connection.ts';
import { subscribeRefusal, subscriptionLost, syncRefusal } from './errors.ts';
import type { Link } from './link.ts';
import { changedMessage, originOf, parseMessage } from './messages.ts';
import { Subscriber, type SubscriberEvents } from './subscriber.ts';

/** The channel on which a cache's processes tell each other of writes. One subscription serves all listeners. */
export class Channel implements Broadcast {
  readonly name: string;
  readonly #link: Link;
  readonly #prefix: string;
  readonly #listeners = new Set<BroadcastListener>();
  readonly #announceSoon = batching(async (origin: Origin, targets: string[]) => {
    await this.#publish(await this.#link.main(), changedMessage(origin, targets));
  });
  readonly #events: SubscriberEvents = {
    message: (text) => this.#deliver(text),
    lost: (subscriber, error) => this.#onLost(subscriber, error),
  };
  /** It is kept through an outage, as it may turn out to have lost nothing. */
  #subscriber: Subscriber | undefined;
  /** Whether the tier has stayed up since the subscriber was last found intact. */
  #isRelied = false;
  #listening: Promise<Subscriber> | undefined;
  /** Counts the tier's changes, so that a subscriber which one of them overtook is not used. */
  #changes = 0;
  #mayPublish = true;
  #mayScriptsPublish = true;

  constructor(link: Link, prefix: string, db: number) {
    // Channels are common to all of a server's databases.
    this.name = `${prefix}~sync:${db}`;
    this.#link = link;
    this.#prefix = prefix;
    link.breaker.watch(() => {
      this.#changes++;
      this.#mayScriptsPublish = true;
      this.#listening = undefined;
      if (link.breaker.error) this.#isRelied = false;
    });
  }

  /** Empty where scripts cannot publish. ElastiCache Serverless lets them do that only in their keys' slot. */
  get nameForScripts(): string {
    return this.#mayScriptsPublish ? this.name : '';
  }

  get mayBeBehind(): boolean {
    return this.#subscriber?.mayBeBehind ?? false;
  }

  listen(listener: BroadcastListener): Promise<Subscriber> {
    this.#listeners.add(listener);
    this.#listening ??= detached(() => this.#listen());
    return this.#listening;
  }

  async confirm(): Promise<Subscriber> {
    const subscriber = this.#subscriber;
    if (subscriber === undefined) throw subscriptionLost();
    await subscriber.confirm();
    return subscriber;
  }

  unlisten(listener: BroadcastListener): void {
    this.#listeners.delete(listener);
  }

  announce(target: string, origin: Origin): Promise<void> {
    return this.#announceSoon(origin, this.#prefix + target);
  }

  /** Sends the message that a script did not. */
  async publishForScript(connection: Connection, message: string): Promise<void> {
    if (await this.#publish(connection, message)) this.#mayScriptsPublish = false;
  }

  notePublished(): void {
    this.#mayPublish = true;
  }

  /** Resolves to false if publishing is forbidden, which listeners hear once. With none to tell, it rejects. */
  async #publish(connection: Connection, message: string): Promise<boolean> {
    try {
      await connection.sendTo(anyServer(connection), 'publish', [this.name, message]);
      this.#mayPublish = true;
    } catch (error) {
      const refusal = syncRefusal(error);
      if (refusal === undefined || this.#listeners.size === 0) throw refusal ?? error;
      if (this.#mayPublish) for (const listener of this.#listeners) listener.faulted(refusal, false);
      this.#mayPublish = false;
    }
    return this.#mayPublish;
  }

  async #listen(): Promise<Subscriber> {
    const changes = this.#changes;
    const main = await this.#link.main();
    const kept = this.#subscriber;
    const subscriber = kept && (await kept.isIntact(main)) ? kept : await this.#subscribe(main, changes);
    if (changes !== this.#changes) {
      if (subscriber !== kept) subscriber.close();
      throw subscriptionLost();
    }
    if (subscriber !== this.#subscriber) this.#subscriber?.close();
    this.#subscriber = subscriber;
    this.#isRelied = true;
    return subscriber;
  }

  async #subscribe(main: Connection, changes: number): Promise<Subscriber> {
    const server = anyServer(main);
    try {
      return await Subscriber.open(this.#link, main, server, this.name, this.#events);
    } catch (error) {
      if (changes === this.#changes) this.#listening = undefined;
      const refusal = subscribeRefusal(error);
      if (refusal) throw refusal;
      main.lose(server, toError(error));
      throw error;
    }
  }

  /** Its server has failed. On a cluster the tier stays up, and its listeners subscribe on another master. */
  #onLost(subscriber: Subscriber, error: Error): void {
    if (subscriber === this.#subscriber && this.#isRelied) this.#link.lose(subscriber.server, error);
  }

  #deliver(text: string): void {
    const origin = originOf(text);
    for (const listener of this.#listeners) {
      if (listener.origin === origin) continue;
      const message = parseMessage(text, this.#prefix);
      if (message === undefined)
        listener.faulted(new TierError('BAD_ENTRY', 'a sync message cannot be read'), true);
      else if ('targets' in message) listener.changed(message.targets, origin);
      else listener.owed(message.debtor, message.debts, origin);
    }
  }
}

/** A cluster forwards each message to all of its nodes, so any one will do. */
function anyServer({ liveServers }: Connection): Server {
  return liveServers[Math.floor(Math.random() * liveServers.length)] ?? '';
}
