import { newToken } from '@tierfall/core';

/** One revalidation of one tag. */
export interface Mark {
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
/** What is forgotten past this many marks costs a render. */
const MAX_REMEMBERED = 1000;

/** The clock of Next.js. It never jumps, and so drifts away from the wall clock that processes have in common. */
export function localNow(): number {
  return performance.timeOrigin + performance.now();
}

export function newMark(): Mark {
  return { id: newToken(), knownAt: Date.now() + SPREAD_MS };
}

/**
 * Whether a render has seen the effect of a revalidation. That it began later is not enough:
 *
 * 1. Process A revalidates a tag.
 * 2. B begins a page. It has not heard yet, and so takes the tag's old data from its memory.
 * 3. The page is younger than the revalidation, and would be kept.
 *
 * So a render that begins within a second counts only if its process had read that very mark before.
 */
export function isAfter(start: Start, mark: Mark): boolean {
  return start.at >= mark.knownAt || start.heard.includes(mark.id);
}

/** The young marks that this process has read, and when it first did. */
export class HeardMarks {
  readonly #marks = new Map<string, Mark & { heardAt: number }>();

  note(mark: Mark | undefined): void {
    // A start is worked out from two clocks, and can come out early. So a mark is noted a little past its time.
    if (mark === undefined || mark.knownAt + SPREAD_MS <= Date.now() || this.#marks.has(mark.id)) return;
    this.#marks.set(mark.id, { ...mark, heardAt: localNow() });
    if (this.#marks.size > MAX_REMEMBERED) this.#marks.delete(this.#marks.keys().next().value as string);
  }

  /** `startedAt` is a time of `localNow`. */
  startOf(startedAt: number): Start {
    const at = Date.now() - (localNow() - startedAt);
    const heard = [...this.#marks.values()].filter(
      ({ heardAt, knownAt }) => heardAt <= startedAt && knownAt > at,
    );
    return { at, heard: heard.map(({ id }) => id) };
  }
}
