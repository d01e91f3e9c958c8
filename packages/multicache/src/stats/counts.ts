// Arithmetic on `Counts`.
import type { Counts } from './cache-stats.ts';

const PLAIN = ['reads', 'stale', 'misses', 'loads', 'loadFailures', 'verified', 'mismatches'] as const;

export const NO_COUNTS: Counts = {
  reads: 0,
  hits: {},
  stale: 0,
  misses: 0,
  loads: 0,
  loadFailures: 0,
  loadTime: { total: 0, mean: 0, max: 0 },
  verified: 0,
  mismatches: 0,
};

export function loadTimeOf(loads: number, total: number, max: number): Counts['loadTime'] {
  return { total, mean: loads > 0 ? total / loads : 0, max };
}

export function hitsIn({ hits }: Counts): number {
  return Object.values(hits).reduce((sum, count) => sum + count, 0);
}

/** `one` and so many times `other`. The longest load is the longer of the two. */
export function plus(one: Counts, other: Counts, times = 1): Counts {
  const hits = new Map(Object.entries(one.hits));
  for (const [tier, count] of Object.entries(other.hits))
    hits.set(tier, (hits.get(tier) ?? 0) + times * count);
  const sum = { ...NO_COUNTS, hits: Object.fromEntries(hits) };
  for (const name of PLAIN) sum[name] = one[name] + times * other[name];
  const [own, its] = [one.loadTime, other.loadTime];
  sum.loadTime = loadTimeOf(sum.loads, own.total + times * its.total, Math.max(own.max, its.max));
  return sum;
}

/** What a namespace has counted since an earlier look. It starts again at zero if it has lost its place in between. */
export function growth(now: Counts, before: Counts = NO_COUNTS): Counts {
  return plus(now, PLAIN.some((name) => now[name] < before[name]) ? NO_COUNTS : before, -1);
}
