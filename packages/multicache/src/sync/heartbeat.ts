import { backgroundTimer } from '@tierfall/core';
import type { Upkeep } from '../repair/upkeep.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Subscriptions } from './subscriptions.ts';
import { TRUST_MS, type Trust } from './trust.ts';

const BEAT_MS = TRUST_MS / 2;
const UPKEEP_BEATS = 5;
/** 12 s without a call make a cache idle. */
const IDLE_BEATS = 60;
/** An idle cache pings each subscription every 30 s, so that no proxy takes it for dead. */
const KEEP_ALIVE_BEATS = 150;

/** The one timer that drives all that a cache does by itself. */
export class Heartbeat {
  readonly #stack: Stack;
  readonly #trust: Trust;
  readonly #subscriptions: Subscriptions;
  readonly #upkeep: Upkeep;
  #beats = 0;
  #beatsSinceCall = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `stop` must follow. */
  constructor(stack: Stack, trust: Trust, subscriptions: Subscriptions, upkeep: Upkeep) {
    this.#stack = stack;
    this.#trust = trust;
    this.#subscriptions = subscriptions;
    this.#upkeep = upkeep;
    if (stack.shared.length > 0) this.#beatLater();
  }

  /** Only its own timer calls this. The simulation holds it back to pause a process. */
  beat(): void {
    const trust = this.#trust;
    this.#beatLater();
    this.#beatsSinceCall = trust.wasCalled ? 0 : this.#beatsSinceCall + 1;
    trust.wasCalled = false;
    this.#stack.isIdle = this.#beatsSinceCall > IDLE_BEATS;
    trust.noteRunning();

    const isUpkeepDue = ++this.#beats % UPKEEP_BEATS === 0;
    if (this.#stack.isIdle) {
      if (isUpkeepDue) this.#upkeep.runIdle();
      if ((this.#beatsSinceCall - IDLE_BEATS) % KEEP_ALIVE_BEATS === 0) this.#keepAlive();
    } else {
      if (trust.isShut || trust.wasAway()) trust.prove();
      else trust.renewSoon();
      this.#upkeep.run(isUpkeepDue);
    }
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** A connection that was closed may mean that its server has died. Unless a subscription shows otherwise, try it. */
  #keepAlive(): void {
    for (const tier of this.#stack.shared.filter(({ absence }) => !absence)) {
      this.#subscriptions.ping(tier).then((isAlive) => {
        if (!isAlive && tier.isInDoubt) this.#trust.prove();
      });
    }
  }

  #beatLater(): void {
    this.#timer = backgroundTimer(BEAT_MS, () => this.beat());
  }
}
