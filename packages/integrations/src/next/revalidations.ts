import { newToken } from '@tierfall/core';

/** One revalidation of one tag. */
export interface Revalidation {
  readonly id: string;
  /** From when on every process is sure to know of it. */
  readonly knownAt: number;
}

/** When a render began, and which of the latest revalidations its process knew of by then. */
export interface Start {
  readonly at: number;
  readonly heard: readonly string[];
}

/** Enough for a write to pass a frozen tier, for its message to arrive, and for clocks that differ a little. */
const SPREAD_MS = 1000;
/** Two clocks that agree still differ by the time between their readings. */
const JITTER_MS = 20;
/** Past this many, the oldest is forgotten. At worst, a render that could have been kept is then thrown away. */
const MAX_REMEMBERED = 1000;

/** The clock of Next.js. It never jumps, and so drifts away from the wall clock that processes have in common. */
export function localNow(): number {
  return performance.timeOrigin + performance.now();
}

/** How far the clock of Next.js is ahead of the wall clock. Stored times are on the wall clock. */
export function drift(): number {
  const ms = Math.round(localNow() - Date.now());
  return Math.abs(ms) < JITTER_MS ? 0 : ms;
}

export function newRevalidation(): Revalidation {
  return { id: newToken(), knownAt: Date.now() + SPREAD_MS };
}

/**
 * Whether a render has seen the effect of a revalidation. That it began later is not enough:
 *
 * 1. Process A revalidates a tag.
 * 2. B begins a page. It has not heard yet, and so takes the tag's old data from its memory.
 * 3. The page is younger than the revalidation, and would be kept.
 *
 * So a render that begins within a second counts only if its process had read that very revalidation before.
 */
export function isAfter(start: Start, revalidation: Revalidation): boolean {
  return start.at >= revalidation.knownAt || start.heard.includes(revalidation.id);
}

/** The young revalidations that this process has read, and when it first did. */
export class HeardRevalidations {
  readonly #revalidations = new Map<string, Revalidation & { heardAt: number }>();

  note(revalidation: Revalidation | undefined): void {
    const heard = this.#revalidations;
    if (revalidation === undefined || heard.has(revalidation.id)) return;
    // After `knownAt` a later start is proof enough. But `startOf` can put a start a little early, hence the margin.
    if (Date.now() >= revalidation.knownAt + SPREAD_MS) return;
    heard.set(revalidation.id, { ...revalidation, heardAt: localNow() });
    if (heard.size > MAX_REMEMBERED) heard.delete(heard.keys().next().value as string);
  }

  /** `startedAt` is a time of `localNow`. */
  startOf(startedAt: number): Start {
    const at = Date.now() - (localNow() - startedAt);
    const heard = [...this.#revalidations.values()].filter(
      ({ heardAt, knownAt }) => heardAt <= startedAt && knownAt > at,
    );
    return { at, heard: heard.map(({ id }) => id) };
  }
}
