import { type BroadcastListener, isForbidden, type Subscription } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

/** The longest that a writer is taken to need from one tier to the next. */
const WRITE_SPAN_MS = 1000;
/** A stranger that has written to a tier is taken to go on doing so for this long. */
const STRANGER_MS = 600_000;

/** What this process has heard from one tier. Times are by `performance.now()`. */
class Line {
  readonly listener: BroadcastListener;
  subscription: Subscription | undefined;
  /** Whether messages since `heardUntil` may be lost, and nothing has made up for them yet. */
  hasGap = false;
  /** Every earlier message has been heard, or no longer matters. Infinity until memory is first used. */
  heardUntil = Infinity;
  /** From this time on, the subscription has told of every write. */
  vouchesFrom = -Infinity;
  strangerHeardAt = -Infinity;

  constructor(listener: BroadcastListener) {
    this.listener = listener;
  }

  follow(subscription: Subscription | undefined): void {
    this.hasGap ||= subscription === undefined || subscription !== this.subscription;
    this.subscription = subscription;
  }
}

/** Knows, for each tier, up to when this process has had all of its messages. */
export class Subscriptions {
  readonly #lines: Map<Tier, Line>;

  constructor(listeners: [Tier, BroadcastListener][]) {
    this.#lines = new Map(listeners.map(([tier, listener]) => [tier, new Line(listener)]));
  }

  /** Whether some tier in service tells this process of other processes' writes. */
  get hearsWrites(): boolean {
    for (const [tier, line] of this.#lines) if (line.subscription && !tier.absence) return true;
    return false;
  }

  /** Rejects as FORBIDDEN if the tier does not allow it. */
  async listen(tier: Tier): Promise<void> {
    const line = this.#lines.get(tier);
    if (line === undefined) return;
    try {
      line.follow(await tier.store.broadcast?.listen(line.listener));
    } catch (error) {
      if (isForbidden(error)) line.follow(undefined);
      throw error;
    }
  }

  /** Asks each subscription whether it is current. Returns the answers of the tiers that calls use. None rejects. */
  confirm(): Promise<boolean>[] {
    const asked = [...this.#lines].filter(([tier, line]) => line.subscription && !tier.absence);
    return asked.flatMap(([tier, line]) => {
      const answer = this.#confirm(tier, line);
      return tier.slowness ? [] : [answer];
    });
  }

  /** Waits for the subscriptions whose messages may be queued at their server, if there are any. Never rejects. */
  drain(): Promise<unknown> | undefined {
    const behind = [...this.#lines].filter(([tier]) => tier.store.broadcast?.mayBeBehind && !tier.outage);
    return behind.length === 0
      ? undefined
      : Promise.all(behind.map(([tier, line]) => this.#confirm(tier, line)));
  }

  /** Resolves to whether the tier's subscription answers, be it current or not. */
  async ping(tier: Tier): Promise<boolean> {
    const line = this.#lines.get(tier);
    return (
      line !== undefined &&
      (tier.isInDoubt ? (await this.#ask(tier)) !== undefined : this.#confirm(tier, line))
    );
  }

  /**
   * A stranger is a writer whose messages on one tier do not stand for those on another. It has other tiers, or it is
   * version 0.1.0, which tells all tiers of a write at once.
   */
  noteStranger(tier: Tier): void {
    const line = this.#lines.get(tier);
    if (line) line.strangerHeardAt = performance.now();
  }

  /**
   * Resolves to false if a message of the tier may be lost for good. It is not, if another tier was heard throughout:
   * that has told of each write, or owes it in a ledger. So call this only once the ledgers have been read.
   */
  async closeGap(tier: Tier): Promise<boolean> {
    const line = this.#lines.get(tier);
    if (!line?.hasGap || line.heardUntil === Infinity) return true;
    const { subscription, heardUntil } = line;
    const others = [...this.#lines].filter(
      ([other, { vouchesFrom }]) => other !== tier && vouchesFrom <= heardUntil,
    );
    const answers = await Promise.all(others.map(([other, itsLine]) => this.#confirm(other, itsLine)));
    const isStrange = (one: Line): boolean =>
      one.strangerHeardAt > heardUntil - (one === line ? STRANGER_MS : WRITE_SPAN_MS);
    if (!answers.includes(true) || [...this.#lines.values()].some(isStrange)) return false;
    // The primary told of delete(k) during its gap, and the standby has yet to. If the standby's subscription is lost
    // now, neither message arrives. So this tier vouches for another only once such writes have had time to end.
    line.vouchesFrom = performance.now() + WRITE_SPAN_MS;
    line.hasGap = line.subscription !== subscription;
    return true;
  }

  /** Memory holds nothing that an earlier message could concern. */
  startAfresh(): void {
    const now = performance.now();
    for (const line of this.#lines.values()) {
      line.hasGap = false;
      line.heardUntil = now;
      line.vouchesFrom = now;
    }
  }

  stop(): void {
    for (const [tier, { listener }] of this.#lines) tier.store.broadcast?.unlisten(listener);
    this.#lines.clear();
  }

  async #confirm(tier: Tier, line: Line): Promise<boolean> {
    if (tier.absence || line.subscription === undefined) return false;
    const [askedAt, wasInDoubt] = [performance.now(), tier.isInDoubt];
    const subscription = await this.#ask(tier);
    const isCurrent = subscription === line.subscription && !line.hasGap && !wasInDoubt && !tier.isInDoubt;
    if (isCurrent) line.heardUntil = Math.max(line.heardUntil, askedAt);
    return isCurrent;
  }

  async #ask(tier: Tier): Promise<Subscription | undefined> {
    return tier.store.broadcast?.confirm().catch(() => undefined);
  }
}
