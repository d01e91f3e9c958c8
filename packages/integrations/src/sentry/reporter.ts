import {
  aBoolean,
  aTimeout,
  type Duration,
  expecting,
  hasMethods,
  isWarning,
  type MultiCacheWarning,
  readOptions,
} from '@tierfall/core';
import { causeOf } from '../cause.ts';
import { capture, type SentrySDK, type Subject } from './event.ts';
import { Incident } from './incident.ts';

/** How often outages are reported, and with what. */
export interface SentryReporterOptions {
  /** An outage is over once this long passes with no failure. Default: `'1m'`. */
  interval?: Duration | undefined;
  /** Adds up to ten of the affected keys to each event. Default: `false`. */
  includeKeys?: boolean | undefined;
}

/** An `onWarning` handler. */
export interface SentryReporter {
  (warning: MultiCacheWarning): void;
  /** Hands Sentry the counts that it has not had yet. Call it before `Sentry.close()` or `process.exit()`. */
  flush(): void;
}

const CHECKS = { interval: aTimeout, includeKeys: aBoolean };
const anSDK = expecting<SentrySDK>('an SDK with captureException, such as @sentry/node', (value) =>
  hasMethods(value, 'captureException'),
);

/** These are no outage, and a trickle of them must not hide one. All other causes take turns within one. */
const OWN_PROBLEMS = new Set(['REFUSED', 'FORBIDDEN', 'TOO_LARGE', 'BAD_ENTRY']);

/** Past this many at once, as when tiers are named on the fly, the rest share one. */
const MAX_INCIDENTS = 100;
const OVERFLOW: Subject = { tier: 'other tiers', problem: 'outage' };

let hasToldOfMisuse = false;

/**
 * Makes an `onWarning` handler that reports to Sentry. A tier's outage is at most three events, which count
 * its failures. They hold no value and no password, and keys only with `includeKeys`.
 *
 * @example
 * import * as Sentry from '@sentry/node';
 * const cache = new MultiCacheAdapter(tiers, { onWarning: sentryReporter(Sentry) });
 */
export function sentryReporter(sentry: SentrySDK, options?: SentryReporterOptions): SentryReporter {
  // What a warning handler throws is swallowed, so this mistake would otherwise never show.
  if (isWarning(sentry) && !hasToldOfMisuse) {
    hasToldOfMisuse = true;
    process.emitWarning('Sentry hears nothing: write onWarning: sentryReporter(Sentry), with the call');
  }
  anSDK(sentry, 'Sentry');
  const { interval = 60_000, includeKeys = false } = readOptions('sentryReporter', options, CHECKS);
  const incidents = new Map<string, Incident>();

  function incidentOf(subject: Subject): Incident {
    const id = `${subject.problem} ${subject.tier}`;
    const known = incidents.get(id);
    if (known) return known;
    if (incidents.size >= MAX_INCIDENTS && subject !== OVERFLOW) return incidentOf(OVERFLOW);
    const incident = new Incident(interval, {
      report: (phase, tally) => capture(sentry, subject, phase, tally),
      ended: () => incidents.delete(id),
    });
    incidents.set(id, incident);
    return incident;
  }

  function report({ operation, key, failures }: MultiCacheWarning): void {
    for (const { tier, error } of failures) {
      const cause = causeOf(error);
      const problem = OWN_PROBLEMS.has(cause) ? cause : 'outage';
      incidentOf({ tier, problem }).add(operation, cause, includeKeys ? key : undefined);
    }
  }

  function flush(): void {
    for (const incident of [...incidents.values()]) incident.end();
  }

  return Object.assign(report, { flush });
}
