import { type BroadcastListener, isForbidden, type Subscription } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

/** The longest that a writer is taken to need from one tier to the next. */
const WRITE_SPAN_MS = 1000;

/** What this process has heard from one tier. Times are by `performance.now()`. */
class Line {
  readonly listener: BroadcastListener;
  subscription: Subscription | undefined;
  /** Whether messages since `heardUntil` may be lost. `closeGap` or dropping memory resets this. */
  hasGap = false;
  /** Every earlier message has been heard, or no longer matters. Infinity until memory is first used. */
  heardUntil = Infinity;
  /** From this time on, the subscription has told of every write. */
  vouchesFrom = -Infinity;
  otherTiersHeardAt = -Infinity;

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
    for (const [tier, line] of this.#lines) if (line.subscription && !tier.isDown) return true;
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

  /**
   * Asks each subscription whether it is current. Returns the answers of the tiers that calls wait for, which for an atomic call
   * include the background ones. None rejects.
   */
  confirm(isAtomic = false): Promise<boolean>[] {
    const asked = [...this.#lines].filter(([tier, line]) => line.subscription && !tier.isDown);
    return asked.flatMap(([tier, line]) => {
      const answer = this.#confirm(tier, line);
      return (isAtomic ? !tier.isSlow : tier.isWaitedFor) ? [answer] : [];
    });
  }

  /** Waits for the subscriptions whose messages may be queued at their server, if there are any. Never rejects. */
  drain(): Promise<unknown> | undefined {
    const behind = [...this.#lines].filter(
      ([tier]) => tier.store.broadcast?.mayBeBehind && !tier.outage && !tier.isBehind,
    );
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
   * Notes a message from a cache whose broadcasting tiers differ from ours. Hearing that cache on one tier does not
   * make up for a gap on another. Version 0.1.0 counts as such a cache, since it tells all tiers of a write at once.
   */
  noteWriterWithOtherTiers(tier: Tier): void {
    const line = this.#lines.get(tier);
    if (line) line.otherTiersHeardAt = performance.now();
  }

  /**
   * Resolves to false if this process may have missed a write during the tier's gap. It has not if it heard another
   * tier throughout: that tier has broadcast each write, or owes it in a ledger. So call this only after reading the
   * ledgers.
   */
  async closeGap(tier: Tier): Promise<boolean> {
    const line = this.#lines.get(tier);
    if (!line?.hasGap || line.heardUntil === Infinity) return true;
    // Without a ledger here, a write that the other tier missed has left no trace.
    if (!tier.store.ledger?.isExact) return false;
    const { subscription, heardUntil } = line;
    const others = [...this.#lines].filter(
      ([other, { vouchesFrom }]) => other !== tier && vouchesFrom <= heardUntil,
    );
    const answers = await Promise.all(others.map(([other, itsLine]) => this.#confirm(other, itsLine)));
    const hasHeardOtherTiers = (one: Line): boolean =>
      one.otherTiersHeardAt > heardUntil - (one === line ? tier.stack.timing.otherTiersMs : WRITE_SPAN_MS);
    if (!answers.includes(true) || [...this.#lines.values()].some(hasHeardOtherTiers)) return false;
    // The primary told of delete(k) during its gap, and the standby has yet to. If the standby's subscription is lost
    // now, neither message arrives. So this tier vouches for another only once such writes have had time to end.
    line.vouchesFrom = performance.now() + WRITE_SPAN_MS;
    line.hasGap = line.subscription !== subscription;
    return true;
  }

  /** Closes every gap. Call it when memory is new or has just been emptied, so that no earlier message matters. */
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
    if (tier.isDown || line.subscription === undefined) return false;
    const [askedAt, wasAdmitted] = [performance.now(), tier.isAdmitted];
    const subscription = await this.#ask(tier);
    const isCurrent = subscription === line.subscription && !line.hasGap && wasAdmitted && tier.isAdmitted;
    if (isCurrent) line.heardUntil = Math.max(line.heardUntil, askedAt);
    return isCurrent;
  }

  async #ask(tier: Tier): Promise<Subscription | undefined> {
    return tier.store.broadcast?.confirm().catch(() => undefined);
  }
}
