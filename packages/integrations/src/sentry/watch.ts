import { isLoginRefusal } from '@tierfall/core';
import { type MultiCacheAdapter, Operator, type TierStateChange } from '@tierfall/multicache';
import { causeOf } from '../cause.ts';
import { LOGIN_REFUSED, type Subject } from './event.ts';
import { type Incidents, idOf, OUTAGE } from './incidents.ts';

/** A tier counts as back once it has stayed up for so long. One that flaps must stay up four times as long each time. */
const FIRST_STEADY_MS = 1000;

/** Of a tier's name in caches of one name. */
interface Watched {
  readonly downIn: Set<MultiCacheAdapter>;
  steadyMs: number;
  upAt: number;
}

export function sentryCauseOf(error: unknown): string {
  return isLoginRefusal(error) ? LOGIN_REFUSED : causeOf(error);
}

/** Tells a reporter's incidents when tiers go down and come back. */
export class Watches {
  readonly #incidents: Incidents;
  readonly #interval: number;
  readonly #stops = new WeakMap<MultiCacheAdapter, () => void>();
  readonly #tiers = new Map<string, Watched>();

  constructor(incidents: Incidents, interval: number) {
    this.#incidents = incidents;
    this.#interval = interval;
  }

  /** Returns a function that ends the watch, as the cache's close does too. */
  add(cache: MultiCacheAdapter): () => void {
    const known = this.#stops.get(cache);
    if (known) return known;
    const subjectOf = (tier: string): Subject => ({ cache: cache.name, tier, problem: OUTAGE });
    const listener = ({ tier, state, error }: Omit<TierStateChange, 'previous'>): void =>
      state === 'down' ? this.#noteDown(cache, subjectOf(tier), error) : this.#noteUp(cache, subjectOf(tier));
    const stop = (): void => {
      cache.off('state', listener);
      forgetClose();
      this.#stops.delete(cache);
      for (const subject of cache.health().map(({ name }) => subjectOf(name))) {
        if (this.#wasLastDown(cache, subject)) this.#incidents.on(subject)?.forgetOutage();
      }
    };
    const forgetClose = new Operator(cache).onClose(stop);
    this.#stops.set(cache, stop);
    cache.on('state', listener);
    for (const { name, ...health } of cache.health()) listener({ tier: name, ...health });
    return stop;
  }

  #noteDown(cache: MultiCacheAdapter, subject: Subject, error: Error | undefined): void {
    const tier = this.#tiers.get(idOf(subject)) ?? { downIn: new Set(), steadyMs: 0, upAt: -Infinity };
    const incident = this.#incidents.open(subject, true);
    if (!incident.isOutage) {
      const isRelapse = Date.now() - tier.upAt < tier.steadyMs + this.#interval;
      tier.steadyMs = Math.min(isRelapse ? 4 * tier.steadyMs : FIRST_STEADY_MS, this.#interval);
    }
    this.#tiers.set(idOf(subject), tier);
    tier.downIn.add(cache);
    const errorNow = (): unknown => cache.health().find(({ name }) => name === subject.tier)?.error ?? error;
    incident.noteDown(sentryCauseOf(error), () => sentryCauseOf(errorNow()));
  }

  #noteUp(cache: MultiCacheAdapter, subject: Subject): void {
    if (!this.#wasLastDown(cache, subject)) return;
    const tier = this.#tiers.get(idOf(subject)) as Watched;
    tier.upAt = Date.now();
    this.#incidents.on(subject)?.noteUp(tier.steadyMs);
  }

  #wasLastDown(cache: MultiCacheAdapter, subject: Subject): boolean {
    const downIn = this.#tiers.get(idOf(subject))?.downIn;
    return downIn?.delete(cache) === true && downIn.size === 0;
  }
}
