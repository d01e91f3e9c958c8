import { quote } from '@tierfall/core';
import { UNNAMED } from '@tierfall/multicache';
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

/** The cause of a failure whose code alone would read like a dead server's. */
export const LOGIN_REFUSED = 'LOGIN_REFUSED';

/** What the events of one Sentry issue are about. */
export interface Subject {
  readonly cache: string;
  readonly tier: string;
  readonly problem: string;
}

/** What one event has to tell. Only `ended` says that a tier is back: `quiet` means no more than that no call has failed lately. */
export type News = {
  readonly tally: Tally;
  /** For a tally that is empty. */
  readonly cause: string;
} & (
  | { readonly phase: 'began' | 'continues' | 'quiet' }
  | { readonly phase: 'ended'; readonly downMs: number }
  | { readonly phase: 'lost'; readonly advice: string }
);

/** Sends an error made of names and counts alone: Sentry serializes whatever an error holds. */
export function capture(sentry: SentrySDK, { cache, tier, problem }: Subject, news: News): void {
  const { count, operations, causes, keys } = news.tally;
  const namespaces = Object.fromEntries(news.tally.namespaces);
  const namespace = commonest(namespaces);
  const cause = commonest(causes) ?? news.cause;
  const ofCache = cache === UNNAMED ? [] : [cache];
  const error = new Error([...ofCache, `${quote(tier)} ${storyOf(news, cause)}`].join(': '));
  error.name = 'MultiCacheWarning';
  // Sentry sends the source around each frame, and a caller's source may spell out a key or a password.
  error.stack = `${error.name}: ${error.message}`;
  try {
    sentry.captureException(error, {
      level: 'warning',
      tags: {
        cache,
        tier,
        operation: commonest(operations) ?? 'watch',
        cause,
        ...(namespace && { namespace }),
      },
      fingerprint: ['tierfall', ...ofCache, tier, problem],
      extra: {
        phase: news.phase,
        count,
        operations,
        causes,
        ...(namespace && { namespaces }),
        ...(news.phase === 'ended' && { downMs: news.downMs }),
        ...(keys.size > 0 && { keys: [...keys] }),
      },
    });
  } catch {
    // Thrown from a timer, it would end the process.
  }
}

/** Sentry drops an event whose message repeats the last one's. The time tells them apart. */
function storyOf(news: News, cause: string): string {
  const { count, since, causes } = news.tally;
  const [time, now] = [since.toISOString(), new Date().toISOString()];
  if (news.phase === 'lost') return `failed (${cause}) at ${time}: ${news.advice}`;
  if (news.phase === 'ended') return `is back: it was out for ${spanOf(news.downMs)}, reported at ${now}`;
  const isLogin = cause === LOGIN_REFUSED || LOGIN_REFUSED in causes;
  const advice = isLogin ? ': the login was refused, so check the username and password' : '';
  if (news.phase === 'began') return `failed (${cause}) at ${time}${advice}`;
  if (count === 0) return `is still down (${cause}) at ${now}${advice}`;
  return `failed (${cause}) ${count} more time${count > 1 ? 's' : ''} since ${time}${advice}`;
}

function spanOf(ms: number): string {
  if (ms < 1000) return `${ms} ms`;
  return ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;
}

function commonest(counts: Record<string, number>): string | undefined {
  return Object.entries(counts).sort(([, one], [, other]) => other - one)[0]?.[0];
}
