import { backgroundTimer } from '@tierfall/core';
import type { Upkeep } from '../health/upkeep.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Subscriptions } from './subscriptions.ts';
import type { Trust } from './trust.ts';

/** The one timer that drives all that a cache does by itself. */
export class Heartbeat {
  readonly #stack: Stack;
  readonly #beatMs: number;
  readonly #trust: Trust;
  readonly #subscriptions: Subscriptions;
  readonly #upkeep: Upkeep;
  #beats = 0;
  #beatsSinceCall = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `stop` must follow. */
  constructor(stack: Stack, trust: Trust, subscriptions: Subscriptions, upkeep: Upkeep) {
    this.#stack = stack;
    this.#beatMs = stack.timing.trustMs / 2;
    this.#trust = trust;
    this.#subscriptions = subscriptions;
    this.#upkeep = upkeep;
    if (stack.shared.length > 0) this.#beatLater();
  }

  /** Only its own timer calls this. The simulation holds it back to pause a process. */
  beat(): void {
    const [trust, { idleMs, upkeepMs, keepAliveMs }] = [this.#trust, this.#stack.timing];
    this.#beatLater();
    this.#beatsSinceCall = trust.wasCalled ? 0 : this.#beatsSinceCall + 1;
    trust.wasCalled = false;
    this.#stack.isIdle = this.#beatsSinceCall > this.#beatsIn(idleMs);
    trust.noteRunning();

    const isUpkeepDue = ++this.#beats % this.#beatsIn(upkeepMs) === 0;
    if (this.#stack.isIdle) {
      if (isUpkeepDue) this.#upkeep.runIdle();
      if ((this.#beatsSinceCall - this.#beatsIn(idleMs)) % this.#beatsIn(keepAliveMs) === 0)
        this.#keepAlive();
    } else {
      if (trust.isShut || trust.wasAway()) trust.prove();
      else trust.renewSoon();
      this.#upkeep.run(isUpkeepDue);
    }
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** Pings an idle cache's subscriptions. If a tier in doubt does not answer, its server may be dead: reconnect. */
  #keepAlive(): void {
    for (const tier of this.#stack.shared.filter(({ isDown }) => !isDown)) {
      this.#subscriptions.ping(tier).then((isAlive) => {
        if (!isAlive && tier.isInDoubt) this.#trust.prove();
      });
    }
  }

  #beatsIn(ms: number): number {
    return Math.ceil(ms / this.#beatMs);
  }

  #beatLater(): void {
    this.#timer = backgroundTimer(this.#beatMs, () => this.beat());
  }
}
