import {
  type Broadcast,
  type BroadcastListener,
  batching,
  detached,
  type Origin,
  TierError,
} from '@tierfall/core';
import type { Connection } from './connection.ts';
import { syncForbidden } from './errors.ts';
import type { Link } from './link.ts';
import { changedMessage, originOf, parseMessage } from './messages.ts';

const HEARTBEAT_MS = 200;

/** The channel on which a cache's processes tell each other of writes. One subscription serves all listeners. */
export class Channel implements Broadcast {
  readonly name: string;
  readonly #link: Link;
  readonly #prefix: string;
  readonly #listeners = new Set<BroadcastListener>();
  readonly #announceSoon = batching((origin: Origin, targets: string[]) => this.#publish(origin, targets));
  #subscribed: Promise<void> | undefined;
  #mayPublish = true;

  constructor(link: Link, prefix: string, db: number) {
    // Channels are common to all of a server's databases.
    this.name = `${prefix}~sync:${db}`;
    this.#link = link;
    this.#prefix = prefix;
    link.breaker.watch(() => {
      this.#subscribed = undefined;
    });
  }

  listen(listener: BroadcastListener): Promise<void> {
    this.#listeners.add(listener);
    this.#subscribed ??= detached(() => this.#subscribe());
    return this.#subscribed;
  }

  unlisten(listener: BroadcastListener): void {
    this.#listeners.delete(listener);
  }

  announce(target: string, origin: Origin): Promise<void> {
    return this.#announceSoon(origin, this.#prefix + target);
  }

  /** Listeners hear once that publishing is forbidden. With none to tell, it is the write's error. */
  notePublish(wasAllowed: boolean): void {
    if (!wasAllowed && this.#listeners.size === 0) throw syncForbidden();
    if (!wasAllowed && this.#mayPublish) {
      for (const listener of this.#listeners) listener.faulted(syncForbidden(), false);
    }
    this.#mayPublish = wasAllowed;
  }

  async #publish(origin: Origin, prefixedTargets: string[]): Promise<void> {
    try {
      await this.#link.send('publish', [this.name, changedMessage(origin, prefixedTargets)]);
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.notePublish(false);
    }
  }

  async #subscribe(): Promise<void> {
    const connection = await this.#link.openSubscriber();
    connection.client.on('message', (_channel: string, text: string) => this.#deliver(text));
    try {
      await connection.send('subscribe', [this.name]);
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.#subscribed = undefined;
      this.#link.discard(connection);
      throw syncForbidden();
    }
    const main = await this.#link.main();
    connection.beat(HEARTBEAT_MS, () => checkSubscribed(connection, main.allowance));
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

async function checkSubscribed(connection: Connection, allowance: number): Promise<void> {
  // Only a connection that is subscribed answers PING with a list.
  if (Array.isArray(await connection.send('ping', [], allowance))) return;
  connection.lose(new TierError('UNREACHABLE', 'the subscription was lost'));
}

function isForbidden(error: unknown): boolean {
  return error instanceof TierError && error.code === 'FORBIDDEN';
}
