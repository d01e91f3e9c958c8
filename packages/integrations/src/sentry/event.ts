import { quote } from '@tierfall/core';
import type { Phase } from './incident.ts';
import type { Tally } from './tally.ts';

/** What the reporter sends with each error. */
export interface SentryEventContext {
  /** The calls succeeded, so it is never an error. */
  level: 'warning';
  /** What events can be searched by. */
  tags: Record<string, string>;
  /** Groups the events of one kind of failure. */
  fingerprint: string[];
  /** The event's details. */
  extra: Record<string, unknown>;
}

/** What the reporter needs of `@sentry/node`, or of any other Sentry SDK. */
export interface SentrySDK {
  /** Sends one event. */
  captureException(error: Error, context: SentryEventContext): unknown;
}

/** What the events of one Sentry issue are about. */
export interface Subject {
  readonly tier: string;
  readonly problem: string;
}

/** Sends an error made of names and counts alone: Sentry serializes whatever an error holds. */
export function capture(sentry: SentrySDK, { tier, problem }: Subject, phase: Phase, tally: Tally): void {
  const { count, operations, causes, keys } = tally;
  const cause = commonest(causes);
  // Sentry drops an event whose message repeats the last one's. The time tells them apart.
  const time = tally.since.toISOString();
  const when = phase === 'began' ? `at ${time}` : `${count} more time${count > 1 ? 's' : ''} since ${time}`;
  const error = new Error(`${quote(tier)} failed (${cause}) ${when}`);
  error.name = 'MultiCacheWarning';
  // Sentry sends the source around each frame, and a caller's source may spell out a key or a password.
  error.stack = `${error.name}: ${error.message}`;
  try {
    sentry.captureException(error, {
      level: 'warning',
      tags: { tier, operation: commonest(operations), cause },
      fingerprint: ['tierfall', tier, problem],
      extra: { phase, count, operations, causes, ...(keys.size > 0 && { keys: [...keys] }) },
    });
  } catch {
    // Thrown from a timer, it would end the process.
  }
}

function commonest(counts: Record<string, number>): string {
  return Object.entries(counts).reduce((most, other) => (other[1] > most[1] ? other : most))[0];
}
