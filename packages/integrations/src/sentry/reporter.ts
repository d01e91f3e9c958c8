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
import type { MultiCacheAdapter } from '@tierfall/multicache';
import { UNNAMED } from '@tierfall/multicache';
import { anAdapter } from '../checks.ts';
import { NamespaceLabels } from '../namespace-labels.ts';
import { capture, type SentrySDK } from './event.ts';
import { Incidents, OUTAGE } from './incidents.ts';
import { Tally } from './tally.ts';
import { sentryCauseOf, Watches } from './watch.ts';

/** How often outages are reported, and with what. */
export interface SentryReporterOptions {
  /** After this long, an outage that lasts is reported again. Without `watch`, so long with no failure closes it. Default: `'1m'`. */
  interval?: Duration | undefined;
  /** Adds up to ten of the affected keys to each event. Default: `false`. */
  includeKeys?: boolean | undefined;
}

/** An `onWarning` handler. */
export interface SentryReporter {
  (warning: MultiCacheWarning): void;
  /** Hands Sentry the counts that it has not had yet. Call it before `Sentry.close()` or `process.exit()`. */
  flush(): void;
  /**
   * Follows the real state of the cache's tiers: an outage is reported though no call meets it, and so is the tier's return.
   * Returns a function that ends the watch, as closing the cache does.
   */
  watch(cache: MultiCacheAdapter): () => void;
}

const CHECKS = { interval: aTimeout, includeKeys: aBoolean };
const anSDK = expecting<SentrySDK>('an SDK with captureException, such as @sentry/node', (value) =>
  hasMethods(value, 'captureException'),
);

/** These are no outage, and a trickle of them must not hide one. All other causes take turns within one. */
const OWN_PROBLEMS = new Set(['REFUSED', 'FORBIDDEN', 'TOO_LARGE', 'BAD_ENTRY']);
/** After these, deleted values may be served. Their messages say what to do, and name no key. */
const LOSSES = new Set(['WRITES_LOST', 'DEBTS_LOST']);

let hasToldOfMisuse = false;

/**
 * Makes an `onWarning` handler that reports to Sentry. A tier's outage is at most three events, which count
 * its failures. They hold no value and no password, and keys only with `includeKeys`.
 *
 * @example
 * import * as Sentry from '@sentry/node';
 * const reporter = sentryReporter(Sentry);
 * const cache = new MultiCacheAdapter(tiers, { name: 'shop', onWarning: reporter });
 * reporter.watch(cache);
 */
export function sentryReporter(sentry: SentrySDK, options?: SentryReporterOptions): SentryReporter {
  // What a warning handler throws is swallowed, so this mistake would otherwise never show.
  if (isWarning(sentry) && !hasToldOfMisuse) {
    hasToldOfMisuse = true;
    process.emitWarning('Sentry hears nothing: write onWarning: sentryReporter(Sentry), with the call');
  }
  anSDK(sentry, 'Sentry');
  const { interval = 60_000, includeKeys = false } = readOptions('sentryReporter', options, CHECKS);
  const incidents = new Incidents(sentry, interval);
  const watches = new Watches(incidents, interval);
  const labels = new NamespaceLabels();

  function report({ cache = UNNAMED, namespace = [], operation, key, failures }: MultiCacheWarning): void {
    for (const { tier, error } of failures) {
      const cause = sentryCauseOf(error);
      const failure = {
        operation,
        cause,
        key: includeKeys ? key : undefined,
        namespace: labels.of(namespace),
      };
      const [own, outage] = [
        { cache, tier, problem: cause },
        { cache, tier, problem: OUTAGE },
      ];
      if (LOSSES.has(cause)) {
        capture(sentry, own, {
          phase: 'lost',
          advice: error.message,
          cause,
          tally: new Tally().add(failure),
        });
      } else {
        // A server that refuses every delete is down, and its refusals belong to that outage.
        incidents
          .open(OWN_PROBLEMS.has(cause) && !incidents.on(outage)?.isOutage ? own : outage)
          .add(failure);
      }
    }
  }

  return Object.assign(report, {
    flush: () => incidents.flush(),
    watch: (cache: MultiCacheAdapter) => watches.add(anAdapter(cache, 'the cache')),
  });
}
