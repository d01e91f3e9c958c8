import { BoundedMap, type Entry } from '@tierfall/core';
import { entryIn } from './replies.ts';

/** Lua hashes every byte that a script reads. At this size that costs as much as all the rest of a request. */
const LARGE_BYTES = 16 * 1024;
const MAX_REMEMBERED = 10_000;

/**
 * Remembers which keys held large entries. A hit on one is then a plain read, not a script, and shares its batch with few
 * others, so that the process decodes one while the next arrives. It is only a hint.
 */
export class LargeValues {
  readonly #known = new BoundedMap<string, { readonly bytes: number; readonly expiresAt: number }>(
    MAX_REMEMBERED,
  );

  /** Takes what the key held, and its entry if that has been read already. */
  note(key: string, stored: Buffer | null | undefined, entry?: Entry): void {
    if (!stored || stored.length < LARGE_BYTES) {
      if (this.#known.size > 0) this.#known.delete(key);
      return;
    }
    try {
      this.#known.set(key, { bytes: stored.length, expiresAt: (entry ?? entryIn(stored))?.expiresAt ?? 0 });
    } catch {
      // The entry is damaged, which its reader finds out for itself.
    }
  }

  /** Zero unless the key is known to be large. */
  bytesOf(key: string): number {
    return this.#known.size === 0 ? 0 : (this.#known.get(key)?.bytes ?? 0);
  }

  isLikelyFresh(key: string, time: number): boolean {
    return this.#known.size > 0 && (this.#known.get(key)?.expiresAt ?? 0) > time;
  }
}
