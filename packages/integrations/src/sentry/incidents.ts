import { UNNAMED } from '@tierfall/multicache';
import { capture, type SentrySDK, type Subject } from './event.ts';
import { Incident } from './incident.ts';

export const OUTAGE = 'outage';

/** Past this many at once, as when tiers are named on the fly, the rest share one. */
const MAX_INCIDENTS = 100;
const OVERFLOW: Subject = { cache: UNNAMED, tier: 'other tiers', problem: OUTAGE };

/** One reporter's open incidents. */
export class Incidents {
  readonly #sentry: SentrySDK;
  readonly #interval: number;
  readonly #open = new Map<string, Incident>();

  constructor(sentry: SentrySDK, interval: number) {
    this.#sentry = sentry;
    this.#interval = interval;
  }

  on(subject: Subject): Incident | undefined {
    return this.#open.get(idOf(subject));
  }

  /** Watched tiers are as many as their user has asked for, and each needs an incident of its own. */
  open(subject: Subject, isWatched = false): Incident {
    const known = this.on(subject);
    if (known) return known;
    if (this.#open.size >= MAX_INCIDENTS && !isWatched) return this.open(OVERFLOW, true);
    const incident = new Incident(this.#interval, {
      report: (news) => capture(this.#sentry, subject, news),
      ended: () => this.#open.delete(idOf(subject)),
    });
    this.#open.set(idOf(subject), incident);
    return incident;
  }

  flush(): void {
    for (const incident of [...this.#open.values()]) incident.flush();
  }
}

export function idOf({ cache, tier, problem }: Subject): string {
  return `${problem} ${cache.length} ${cache} ${tier}`;
}
