import { backgroundTimer, detached } from '@tierfall/core';
import type { Gate, Rejoin } from '../repair/rejoin.ts';
import type { Upkeep } from '../repair/upkeep.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Sync } from './sync.ts';

const BEAT_MS = 200;
/** How long one answer of a subscription lets calls go ahead. A process that misses a beat has been paused. */
const TRUST_MS = 2 * BEAT_MS;
const UPKEEP_BEATS = 5;
/** 12 s without a call make a cache idle. */
const IDLE_BEATS = 60;
/** An idle cache pings each subscription every 30 s, so that no proxy takes it for dead. */
const KEEP_ALIVE_BEATS = 150;

/**
 * Lets calls go ahead only while this process is known to be in step with the others. That trust is a short lease,
 * which the subscriptions' answers renew while the cache is in use. Once it has run out, the next call waits for proof.
 * So one rule serves a process that is starting, was paused, has been idle, or hears nothing.
 *
 * Times are by the wall clock: the monotonic one stands still while a virtual machine is suspended.
 */
export class Heartbeat implements Gate {
  readonly #sync: Sync;
  readonly #rejoin: Rejoin;
  readonly #upkeep: Upkeep;
  /** Without a Redis there are no messages or debts to miss. */
  readonly #canLapse: boolean;
  #trustedAt = Number.NaN;
  #isAway = false;
  #isShut: boolean;
  /** Counts the times that the gate was shut. A proof that was asked for before the last of them is void. */
  #shuts = 0;
  #waking: Promise<void> = Promise.resolve();
  /** The value of `#shuts` for which a proof is on its way. */
  #wakingFor: number | undefined;
  #heldCalls = 0;
  #beats = 0;
  #beatAt = Date.now();
  #beatOfLastCall = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `stop` must follow. */
  constructor(stack: Stack, sync: Sync, rejoin: Rejoin, upkeep: Upkeep) {
    this.#sync = sync;
    this.#rejoin = rejoin;
    this.#upkeep = upkeep;
    this.#canLapse = stack.redis.length > 0;
    this.#isShut = stack.shared.length > 0;
    rejoin.start(this);
    if (!this.#isShut) return;
    this.#beatLater();
    this.#wake().then(() => sync.begin());
  }

  get isAway(): boolean {
    this.#noticePause();
    return this.#isAway;
  }

  /** Notes a call, and tells whether it may go ahead at once. */
  admits(now: number): boolean {
    this.#beatOfLastCall = this.#beats;
    if (this.#isShut || this.#heldCalls > 0) return false;
    return !this.#canLapse || (now >= this.#trustedAt && now < this.#trustedAt + TRUST_MS);
  }

  /** Holds a call back until the process is in step. Calls that wait keep their order. */
  whenInStep<T>(work: () => Promise<T>): Promise<T> {
    if (this.admits(Date.now())) return work();
    this.#heldCalls++;
    return this.#wake().then(() => {
      this.#heldCalls--;
      return work();
    });
  }

  shut(): void {
    this.#isShut = true;
    this.#shuts++;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** A call joins the proof that is on its way, unless the process was paused since that was asked for. */
  #wake(): Promise<void> {
    this.#noticePause();
    if (this.#wakingFor === this.#shuts) return this.#waking;
    const [shuts, earlier] = [this.#shuts, this.#wakingFor !== undefined && this.#waking];
    this.#wakingFor = shuts;
    this.#waking = detached(async () => {
      if (earlier) await earlier;
      await this.#prove();
      if (this.#wakingFor === shuts) this.#wakingFor = undefined;
      if (!this.#renew(shuts)) return;
      this.#isShut = false;
      this.#isAway = false;
    });
    return this.#waking;
  }

  async #prove(): Promise<void> {
    if (this.#timer === undefined) return;
    // A tier that began to return before a pause must answer after it, like the others.
    if (this.#isAway) await this.#rejoin.returned();
    await Promise.all([...this.#sync.confirm(), this.#upkeep.catchUp(), this.#rejoin.settle()]);
    // Those requests may have found a connection closed.
    await this.#rejoin.settle();
  }

  #renew(shuts: number): boolean {
    this.#noticePause();
    if (shuts === this.#shuts) this.#trustedAt = Date.now();
    return shuts === this.#shuts;
  }

  #noticePause(): void {
    if (!this.#canLapse || Math.abs(Date.now() - this.#beatAt) < TRUST_MS) return;
    this.#beatAt = Date.now();
    this.#isAway = true;
    this.shut();
  }

  /** Only its own timer calls this. */
  beat(): void {
    this.#noticePause();
    this.#beatAt = Date.now();
    this.#beats++;
    this.#beatLater();
    const isUpkeepDue = this.#beats % UPKEEP_BEATS === 0;
    const idleBeats = this.#beats - this.#beatOfLastCall - IDLE_BEATS;
    if (idleBeats > 0) {
      this.#isAway = this.#canLapse;
      if (isUpkeepDue) this.#upkeep.runIdle();
      if (idleBeats % KEEP_ALIVE_BEATS === 0) this.#sync.confirm();
      return;
    }
    if (this.#isShut) this.#wake();
    else this.#ping();
    this.#upkeep.run(isUpkeepDue);
  }

  /** With no subscription in service there is nothing to wait for, and the beat alone shows that the process runs. */
  #ping(): void {
    const [shuts, answers] = [this.#shuts, this.#sync.confirm()];
    if (answers.length === 0) this.#renew(shuts);
    for (const answer of answers) answer.then((isCurrent) => isCurrent && this.#renew(shuts));
  }

  #beatLater(): void {
    this.#timer = backgroundTimer(BEAT_MS, () => this.beat());
  }
}
