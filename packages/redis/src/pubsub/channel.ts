import {
  type Broadcast,
  type BroadcastListener,
  BroadcastListeners,
  batching,
  changedMessage,
  detached,
  type Origin,
  toError,
} from '@tierfall/core';
import type { Publisher } from '../commands/sender-parts.ts';
import type { Connection, Server } from '../connection/connection.ts';
import { subscribeRefusal, subscriptionLost, syncRefusal } from '../connection/errors.ts';
import type { RedisLink } from '../connection/redis-link.ts';
import { SlotCheck } from '../topology/slot-check.ts';
import { Subscriber, type SubscriberEvents } from './subscriber.ts';

/** The channel on which a cache's processes tell each other of writes. One subscription serves all listeners. */
export class Channel implements Broadcast, Publisher {
  readonly name: string;
  readonly #link: RedisLink;
  readonly #prefix: string;
  readonly #listeners = new BroadcastListeners();
  readonly #slotCheck: SlotCheck;
  readonly #announceSoon = batching((origin: Origin, targets: string[]) =>
    this.publish(changedMessage(origin, targets)),
  );
  readonly #events: SubscriberEvents = {
    message: (text) => this.#listeners.deliver(text, this.#prefix),
    checkServer: (server) => this.#slotCheck.run(this.#link.current, server),
    lost: (subscriber, error) => this.#onLost(subscriber, error),
  };
  /** The subscriber is kept through an outage, as it may turn out to have lost no message. */
  #subscriber: Subscriber | undefined;
  /** Whether the tier has stayed up since the subscriber was last found intact. */
  #isRelied = false;
  #listening: Promise<Subscriber> | undefined;
  /** Counts the breaker's changes. A subscriber that was being opened or checked during one is not used. */
  #changes = 0;
  #mayScriptsPublish = true;

  constructor(link: RedisLink, prefix: string, db: number) {
    // Channels are common to all of a server's databases.
    this.name = `${prefix}~sync:${db}`;
    this.#link = link;
    this.#prefix = prefix;
    this.#slotCheck = new SlotCheck(prefix);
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

  async publish(message: string): Promise<void> {
    await this.#publish(await this.#link.ready(), message);
  }

  /** Sends the message that a script did not. */
  async publishForScript(connection: Connection, message: string): Promise<void> {
    if (await this.#publish(connection, message)) this.#mayScriptsPublish = false;
  }

  notePublished(): void {
    this.#listeners.notePublished();
  }

  /** Resolves to false if publishing is forbidden. */
  async #publish(connection: Connection, message: string): Promise<boolean> {
    try {
      await connection.sendTo(anyServer(connection), 'publish', [this.name, message]);
      this.#listeners.notePublished();
      return true;
    } catch (error) {
      const refusal = syncRefusal(error);
      if (refusal === undefined) throw error;
      this.#listeners.noteRefusal(refusal);
      return false;
    }
  }

  async #listen(): Promise<Subscriber> {
    const changes = this.#changes;
    const main = await this.#link.ready();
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

  /** The subscriber's server has failed. On a cluster the tier stays up, and subscribes on another master. */
  #onLost(subscriber: Subscriber, error: Error): void {
    if (subscriber === this.#subscriber && this.#isRelied) this.#link.loseServer(subscriber.server, error);
  }
}

/** A cluster forwards each message to all of its nodes, so any one will do. */
function anyServer({ liveServers }: Connection): Server {
  return liveServers[Math.floor(Math.random() * liveServers.length)] ?? '';
}
