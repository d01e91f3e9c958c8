// <digest of the prefix> <a message of format/messages.ts, whose targets lack the prefix>
// <digest of the prefix> echo <token>

import { createHash } from 'node:crypto';
import { isForbidden, TierError } from '../../api/errors.ts';
import { EVERYTHING, scopeHolding, scopeTarget, targetedScope } from '../../format/ids.ts';
import { changedMessage, type Debt, type Origin, type owedMessage } from '../../format/messages.ts';
import { newToken } from '../../format/tokens.ts';
import type { Broadcast, BroadcastListener, Subscription } from '../../port/broadcast.ts';
import { batching } from '../batching.ts';
import { Burst } from '../burst.ts';
import { BroadcastListeners } from '../listeners.ts';
import type { DriverConnection } from './connection.ts';
import type { DriverLink } from './driver-link.ts';

/** With its envelope, a message stays under the 7,500 bytes that drivers are promised. PostgreSQL takes 7,999. */
const MAX_BYTES = 7400;
/** With more unannounced targets than this, the whole cache is announced as changed instead. */
const MAX_UNTOLD = 10_000;
const ECHO = 'echo ';

/**
 * Messages over a driver's `publish` and `subscribe`. A subscription lasts as long as its connection, so the connection
 * object serves as the `Subscription`.
 */
export class DriverBroadcast implements Broadcast {
  readonly #link: DriverLink;
  /** Caches with different prefixes may share the driver's one channel. */
  readonly #start: string;
  readonly #listeners = new BroadcastListeners();
  readonly #burst = new Burst();
  readonly #subscribed = new WeakMap<DriverConnection, Promise<Subscription>>();
  readonly #awaitedEchoes = new Map<string, () => void>();
  readonly #announceSoon = batching((origin: Origin, targets: string[]) =>
    this.#publish(messagesOf([...new Set(targets)], (some) => changedMessage(origin, some), widen)),
  );
  /**
   * Targets that may have changed, and are still to be announced. Repair would not announce them all, since an atomic
   * call that fails leaves no debt.
   */
  readonly #untold = new Set<string>();

  constructor(link: DriverLink, prefix: string) {
    this.#link = link;
    this.#start = `${createHash('sha256').update(prefix).digest('base64url').slice(0, 12)} `;
    link.breaker.watch(() => link.breaker.error || this.tellUntold());
  }

  get mayBeBehind(): boolean {
    return this.#burst.isRecent;
  }

  async listen(listener: BroadcastListener): Promise<Subscription> {
    this.#listeners.add(listener);
    const connection = await this.#link.ready();
    const subscribing = this.#subscribed.get(connection) ?? this.#subscribe(connection);
    this.#subscribed.set(connection, subscribing);
    return subscribing;
  }

  async confirm(): Promise<Subscription> {
    const connection = this.#link.current;
    const subscription = connection && (await this.#subscribed.get(connection));
    if (!connection || !subscription) throw new TierError('UNREACHABLE', 'the subscription was lost');
    const { driver } = connection;
    await (driver.ping ? connection.ask('ping', (client) => driver.ping?.(client)) : this.#echo(connection));
    return subscription;
  }

  unlisten(listener: BroadcastListener): void {
    this.#listeners.delete(listener);
  }

  announce(target: string, origin: Origin): Promise<void> {
    return this.#announceSoon(origin, target).catch((error) => {
      this.tellLater(target);
      throw error;
    });
  }

  tellLater(target: string): void {
    if (this.#untold.add(target).size <= MAX_UNTOLD) return;
    this.#untold.clear();
    this.#untold.add(EVERYTHING);
  }

  /** Announces the targets that `tellLater` has kept. One whose message fails is kept for the next try. */
  tellUntold(): void {
    const [targets, origin] = [[...this.#untold], newToken()];
    this.#untold.clear();
    for (const target of targets) this.announce(target, origin).catch(() => {});
  }

  /** `format` is `owedMessage` or `paidMessage`. */
  announceDebts(format: typeof owedMessage, debtor: string, debts: Debt[], origin: Origin): Promise<void> {
    const widenDebt = ([target, version]: Debt): Debt => [widen(target), version];
    return this.#publish(messagesOf(debts, (some) => format(origin, debtor, some), widenDebt));
  }

  async #subscribe(connection: DriverConnection): Promise<Subscription> {
    const hear = (text: string): void => void (connection.error || this.#hear(text));
    try {
      await connection.ask('subscribe', (client) => connection.driver.subscribe?.(client, hear));
      return connection;
    } catch (error) {
      this.#subscribed.delete(connection);
      throw error;
    }
  }

  #hear(text: string): void {
    this.#burst.add(text.length);
    if (!text.startsWith(this.#start)) return;
    const message = text.slice(this.#start.length);
    if (message.startsWith(ECHO)) this.#awaitedEchoes.get(message)?.();
    else this.#listeners.deliver(message, '');
  }

  /** Messages come in order, so all earlier ones have been heard when one of our own comes back. */
  async #echo(connection: DriverConnection): Promise<void> {
    const echo = ECHO + newToken();
    const heard = new Promise<void>((resolve) => this.#awaitedEchoes.set(echo, resolve));
    try {
      await this.#send(connection, echo);
      await connection.awaitEcho(heard);
    } finally {
      this.#awaitedEchoes.delete(echo);
    }
  }

  async #publish(messages: string[]): Promise<void> {
    const connection = await this.#link.ready();
    try {
      await Promise.all(messages.map((message) => this.#send(connection, message)));
      this.#listeners.notePublished();
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.#listeners.noteRefusal(error);
    }
  }

  #send(connection: DriverConnection, message: string): Promise<unknown> {
    return connection.ask('publish', (client) => connection.driver.publish?.(client, this.#start + message));
  }
}

/**
 * Splits the parts over messages of up to `MAX_BYTES`. A part that is too long by itself is replaced by `wider(part)`.
 */
function messagesOf<Part>(
  parts: Part[],
  format: (parts: Part[]) => string,
  wider: (part: Part) => Part,
): string[] {
  const message = format(parts);
  if (Buffer.byteLength(message) <= MAX_BYTES) return [message];
  const half = Math.ceil(parts.length / 2);
  if (parts.length > 1)
    return [parts.slice(0, half), parts.slice(half)].flatMap((some) => messagesOf(some, format, wider));
  const widened = parts.map(wider);
  return format(widened) === message ? [message] : messagesOf(widened, format, wider);
}

/** An id becomes its namespace, and a namespace the whole cache. */
function widen(target: string): string {
  return scopeTarget(targetedScope(target) === undefined ? scopeHolding(target) : '');
}
