import { detached } from '@tierfall/core';
import { Tally } from './tally.ts';

export type Phase = 'began' | 'continues' | 'ended';

interface Listener {
  report(phase: Phase, tally: Tally): void;
  ended(): void;
}

/** Their timers let the process exit, so their last counts are sent when it is about to. */
const unended = new Set<Incident>();

function endAll(): void {
  for (const incident of unended) incident.end();
}

/**
 * A run of failures with no quiet interval in it. However long it lasts, it makes at most three reports:
 * at its first failure, after one interval, and at its end. Each failure is counted in exactly one.
 */
export class Incident {
  readonly #listener: Listener;
  readonly #timer: NodeJS.Timeout;
  #tally: Tally | undefined;
  #phase: Phase | undefined;
  #isQuiet = true;

  constructor(interval: number, listener: Listener) {
    this.#listener = listener;
    this.#timer = detached(() => setInterval(() => this.#review(), interval).unref());
    if (unended.add(this).size === 1) process.on('beforeExit', endAll);
  }

  add(operation: string, cause: string, key: string | undefined): void {
    this.#tally ??= new Tally();
    this.#tally.add(operation, cause, key);
    if (this.#phase === undefined) this.#report('began');
    else this.#isQuiet = false;
  }

  end(): void {
    clearInterval(this.#timer);
    unended.delete(this);
    if (unended.size === 0) process.off('beforeExit', endAll);
    this.#listener.ended();
    this.#report('ended');
  }

  #review(): void {
    const wasQuiet = this.#isQuiet;
    this.#isQuiet = true;
    if (wasQuiet) this.end();
    else if (this.#phase === 'began') this.#report('continues');
  }

  #report(phase: Phase): void {
    const tally = this.#tally;
    this.#phase = phase;
    this.#tally = undefined;
    if (tally) this.#listener.report(phase, tally);
  }
}
