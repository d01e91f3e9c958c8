import { localNow } from './revalidations.ts';
import { keysOf } from './tags.ts';

const MAX_REMEMBERED = 1000;

/**
 * The latest `'use cache'` calls that this process has run. Next.js lets a render join one that is under way:
 *
 * 1. A call reads a row.
 * 2. The row changes, and its tag is revalidated.
 * 3. A page begins, joins the call, and shows the old row. By its own start it would be kept.
 *
 * So a render counts as being as old as any call that it may have joined.
 */
export class Overlaps {
  readonly #calls: { tags: readonly string[]; startedAt: number; endedAt: number }[] = [];

  /** A call can be joined until its result is stored. */
  async whileStoring(tags: readonly string[], startedAt: number, store: () => Promise<void>): Promise<void> {
    const call = { tags: keysOf(tags), startedAt, endedAt: Infinity };
    if (this.#calls.push(call) > MAX_REMEMBERED) this.#calls.shift();
    await store();
    call.endedAt = localNow();
  }

  /** A render has the tags of every call that it used. */
  earliestStart(tags: readonly string[], startedAt: number): number {
    const own = keysOf(tags);
    const joined = this.#calls.filter(
      (call) => call.endedAt > startedAt && call.tags.every((tag) => own.includes(tag)),
    );
    return Math.min(startedAt, ...joined.map((call) => call.startedAt));
  }
}
