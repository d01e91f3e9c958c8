import { backgroundTimer, detached } from '@tierfall/core';
import type { News } from './event.ts';
import { type Failure, Tally } from './tally.ts';

interface Listener {
  report(news: News): void;
  ended(): void;
}

/** What `watch` has seen of the tier. */
interface Outage {
  readonly since: number;
  /** A dead server may come back, and refuse the login. */
  causeNow(): string;
  /** Present while it is up, and has yet to stay so. */
  recovery?: { readonly at: number; readonly timer: NodeJS.Timeout } | undefined;
}

/** Their timers let the process exit, so their last counts are sent when it is about to. */
const unended = new Set<Incident>();

function flushAll(): void {
  for (const incident of unended) incident.flush();
}

/**
 * One spell of trouble on one tier. However long it lasts, it makes at most three reports: at its start, after one interval, and
 * at its end. Each failure is counted in exactly one. It ends when the tier is back, or if that was never seen to go down, after an
 * interval with no failure.
 */
export class Incident {
  readonly #listener: Listener;
  readonly #timer: NodeJS.Timeout;
  #tally = new Tally();
  #cause = '';
  #reports = 0;
  #isQuiet = true;
  #outage: Outage | undefined;

  constructor(interval: number, listener: Listener) {
    this.#listener = listener;
    this.#timer = detached(() => setInterval(() => this.#review(), interval).unref());
    if (unended.add(this).size === 1) process.on('beforeExit', flushAll);
  }

  /** Whether the tier was seen to go down, and its return has not been reported. */
  get isOutage(): boolean {
    return this.#outage !== undefined;
  }

  add(failure: Failure): void {
    this.#tally.add(failure);
    this.#cause = failure.cause;
    if (this.#reports === 0) this.#report({ phase: 'began' });
    else this.#isQuiet = false;
  }

  noteDown(cause: string, causeNow: () => string): void {
    clearTimeout(this.#outage?.recovery?.timer);
    this.#outage = { since: this.#outage?.since ?? Date.now(), causeNow };
    this.#cause = cause;
    if (this.#reports === 0) this.#report({ phase: 'began' });
  }

  /** The incident ends once the tier has stayed up for `steadyMs`. */
  noteUp(steadyMs: number): void {
    if (this.#outage)
      this.#outage.recovery ??= { at: Date.now(), timer: backgroundTimer(steadyMs, () => this.#end()) };
  }

  /** For a tier that is no longer watched, so that its return would not be seen. */
  forgetOutage(): void {
    if (this.#outage?.recovery === undefined) this.#outage = undefined;
  }

  /** Reports what is unreported. While the tier is down, the incident goes on. */
  flush(): void {
    if (this.#outage === undefined || this.#outage.recovery) this.#end();
    else if (this.#tally.count > 0) this.#report({ phase: 'continues' });
  }

  #review(): void {
    const wasQuiet = this.#isQuiet;
    this.#isQuiet = true;
    if (wasQuiet && this.#outage === undefined) this.#end();
    else if (this.#reports === 1 && (!this.#outage?.recovery || this.#tally.count > 0))
      this.#report({ phase: 'continues' });
  }

  #end(): void {
    const outage = this.#outage;
    clearInterval(this.#timer);
    clearTimeout(outage?.recovery?.timer);
    unended.delete(this);
    if (unended.size === 0) process.off('beforeExit', flushAll);
    this.#listener.ended();
    if (outage?.recovery) this.#report({ phase: 'ended', downMs: outage.recovery.at - outage.since });
    else if (this.#tally.count > 0) this.#report({ phase: 'quiet' });
  }

  #report(phase: { phase: 'began' | 'continues' | 'quiet' } | { phase: 'ended'; downMs: number }): void {
    const tally = this.#tally;
    this.#tally = new Tally();
    if (this.#reports++ > 0 && this.#outage && !this.#outage.recovery) this.#cause = this.#outage.causeNow();
    this.#listener.report({ ...phase, tally, cause: this.#cause });
  }
}
