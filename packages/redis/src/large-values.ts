import { entryIn } from './replies.ts';

/** Lua hashes every byte that a script reads. At this size that costs as much as all the rest of a request. */
const LARGE_BYTES = 16 * 1024;
const MAX_REMEMBERED = 10_000;

/** Remembers where a script has met a large entry, so that later hits on it can be plain reads. It is only a hint. */
export class LargeValues {
  /** Until when each entry is fresh. */
  readonly #expiries = new Map<string, number>();

  note(key: string, hit: Buffer): void {
    if (hit.length < LARGE_BYTES) return;
    if (this.#expiries.size >= MAX_REMEMBERED) this.#expiries.clear();
    try {
      this.#expiries.set(key, entryIn(hit)?.expiresAt ?? 0);
    } catch {
      // The entry is damaged, which its reader finds out for itself.
    }
  }

  forget(key: string): void {
    this.#expiries.delete(key);
  }

  isLikelyFresh(key: string, time: number): boolean {
    return this.#expiries.size > 0 && (this.#expiries.get(key) ?? 0) > time;
  }
}
