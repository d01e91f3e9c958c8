import { detached } from '@tierfall/core';
import type { Bypasses } from '../bypass/bypasses.ts';
import type { Gate, Rejoin } from '../health/rejoin.ts';
import type { Upkeep } from '../health/upkeep.ts';
import type { Stack } from '../tiers/stack.ts';
import { Polls } from './polls.ts';
import type { Subscriptions } from './subscriptions.ts';

/**
 * Lets calls go ahead only while this process is known to be in step with the others. That trust is a short lease,
 * which the heartbeat renews while the cache is in use. So one rule serves a process that is starting, was paused, has
 * been idle, or hears nothing:
 *
 *   trusted --- 400 ms without an answer ---> lapsed --- an answer, or a proof ---> trusted
 *   either ---- a pause, or a tier in doubt --> shut --- a proof that began later --> trusted
 *
 * An answer is a subscription's reply to a ping. A proof (`prove`) pings the subscriptions, probes the tiers and reads
 * the ledgers. Times are by the wall clock: the monotonic one stands still while a virtual machine is suspended.
 */
export class Trust implements Gate {
  /** Set by each call, and cleared by the heartbeat. */
  wasCalled = false;
  isShut: boolean;
  readonly #stack: Stack;
  readonly #trustMs: number;
  readonly #subscriptions: Subscriptions;
  readonly #rejoin: Rejoin;
  readonly #upkeep: Upkeep;
  readonly #bypasses: Bypasses;
  /** Without a tier that `informs`, there are no messages or debts to miss. */
  readonly #canLapse: boolean;
  /** Only an answer from memory can come before the sockets have been read. */
  readonly #polls: Polls | undefined;
  #trustedAt = Number.NaN;
  #runningAt = Date.now();
  #wasAway = false;
  /** Counts the calls of `shut`. A ping or proof that began before the latest one does not renew the trust. */
  #era = 0;
  /** The latest proof, and while it is under way, the era that it is for. */
  #proof: { done: Promise<void>; era: number | undefined } = { done: Promise.resolve(), era: undefined };
  #heldCalls = 0;
  /** What the last held call waits for (a proof or a poll), and when that and all earlier waits are over. */
  #hold: { need: Promise<void>; turn: Promise<unknown> } | undefined;
  #isStopped = false;

  /** `stop` must follow. */
  constructor(
    stack: Stack,
    subscriptions: Subscriptions,
    rejoin: Rejoin,
    upkeep: Upkeep,
    bypasses: Bypasses,
  ) {
    this.#stack = stack;
    this.#trustMs = stack.timing.trustMs;
    this.#subscriptions = subscriptions;
    this.#rejoin = rejoin;
    this.#upkeep = upkeep;
    this.#bypasses = bypasses;
    this.#canLapse = stack.shared.some((tier) => tier.informs);
    this.#polls =
      this.#canLapse && stack.local.length > 0 ? new Polls(() => subscriptions.drain()) : undefined;
    this.isShut = stack.shared.length > 0;
    rejoin.start(this);
    if (this.isShut) detached(() => this.prove().then(() => subscriptions.startAfresh()));
  }

  /** Notes a call, and tells whether it may go ahead at once. */
  admits(now: number): boolean {
    this.wasCalled = true;
    return this.#heldCalls === 0 && this.#isTrusted(now) && (this.#polls?.isRecent(now) ?? true);
  }

  /** Holds a call back until the process is in step. Calls that wait keep their order. */
  whenInStep<T>(work: () => Promise<T>): Promise<T> {
    const now = Date.now();
    if (this.admits(now)) return work();
    this.#stack.isIdle = false;
    const earlier = this.#hold;
    const need = this.#isTrusted(now) ? (this.#polls?.next() ?? this.#proof.done) : this.prove();
    this.#hold =
      need === earlier?.need
        ? earlier
        : { need, turn: detached(() => Promise.all([earlier?.turn, need]).then(() => {})) };
    this.#heldCalls++;
    return this.#hold.turn.then(() => {
      this.#heldCalls--;
      return work();
    });
  }

  /** The heartbeat calls this. If it has not for `trustMs`, the process was paused. */
  noteRunning(): void {
    this.#noticePause();
    this.#runningAt = Date.now();
    if (this.#stack.isIdle && this.#canLapse) this.#wasAway = true;
  }

  wasAway(): boolean {
    this.#noticePause();
    return this.#wasAway;
  }

  shut(): void {
    this.isShut = true;
    this.#era++;
  }

  /** With no subscription in service there is nothing to wait for, and the beat alone shows that the process runs. */
  renewSoon(): void {
    const [era, answers] = [this.#era, this.#subscriptions.confirm()];
    if (answers.length === 0) this.#renew(era);
    for (const answer of answers) answer.then((isCurrent) => isCurrent && this.#renew(era));
  }

  /** Resolves once the process has caught up. It joins a proof that is under way, unless that is of an earlier era. */
  prove(): Promise<void> {
    this.#noticePause();
    const [era, earlier] = [this.#era, this.#proof];
    if (earlier.era === era) return earlier.done;
    const run = async (): Promise<void> => {
      if (earlier.era !== undefined) await earlier.done;
      await this.#catchUp();
      proof.era = undefined;
      if (!this.#renew(era)) return;
      this.isShut = false;
      this.#wasAway = this.#stack.isIdle && this.#canLapse;
    };
    const proof = { done: detached(run), era: era as number | undefined };
    this.#proof = proof;
    return proof.done;
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #catchUp(): Promise<void> {
    if (this.#wasAway && !this.#isStopped) await this.#rejoin.resume();
    if (this.#isStopped) return;
    await Promise.all([...this.#subscriptions.confirm(), this.#upkeep.catchUp(), this.#rejoin.settle()]);
    // Those requests may have found a connection closed, or brought the message of a bypass.
    await Promise.all([this.#rejoin.settle(), this.#bypasses.catchUp()]);
  }

  #isTrusted(now: number): boolean {
    if (this.isShut) return false;
    return !this.#canLapse || (now >= this.#trustedAt && now < this.#trustedAt + this.#trustMs);
  }

  #renew(era: number): boolean {
    this.#noticePause();
    if (era === this.#era) this.#trustedAt = Date.now();
    return era === this.#era;
  }

  #noticePause(): void {
    if (!this.#canLapse || Math.abs(Date.now() - this.#runningAt) < this.#trustMs) return;
    this.#runningAt = Date.now();
    this.#wasAway = true;
    this.shut();
  }
}
