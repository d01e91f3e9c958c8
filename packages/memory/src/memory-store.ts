import { Health, isFresh, type NewEntry, type Store } from '@tierfall/core';
import { LRUCache } from 'lru-cache';
import { CopiedEntry, type HeldEntry, SharedEntry } from './held-entry.ts';

export class MemoryStore implements Store {
  readonly shared = false;
  readonly health = new Health();
  readonly capacity: number;
  readonly #maxEntries: number;
  readonly #copy: boolean;
  #entries: LRUCache<string, HeldEntry>;

  constructor(maxEntries: number, maxBytes: number, copy: boolean) {
    this.#maxEntries = maxEntries;
    this.capacity = maxBytes;
    this.#copy = copy;
    this.#entries = this.#noEntries();
  }

  read(id: string): HeldEntry | undefined {
    return this.#entries.get(id);
  }

  write(id: string, entry: NewEntry): void {
    const held = this.#copy ? new CopiedEntry(entry) : new SharedEntry(entry);
    // lru-cache silently drops what is larger than the whole cache.
    this.#entries.set(id, held, {
      size: Math.min(Buffer.byteLength(id) + entry.encoded.bytes, this.capacity),
    });
    if (this.#entries.size > this.#maxEntries) this.#entries.pop();
  }

  expire(id: string, ttl: number): void {
    const held = this.#entries.get(id);
    const now = Date.now();
    if (held === undefined || !isFresh(held, now)) return;
    held.expiresAt = now + ttl;
    held.stale = 0;
  }

  remove(id: string): void {
    if (this.#entries.size === 1 && this.#entries.has(id)) this.clear('');
    else this.#entries.delete(id);
  }

  clear(scope: string): void {
    if (scope === '') this.#entries = this.#noEntries();
    else for (const id of this.#idsIn(scope)) this.remove(id);
  }

  list(scope: string): string[][] {
    return [this.#idsIn(scope)];
  }

  close(): void {
    this.clear('');
  }

  /** lru-cache's `max` allocates all room up front. Emptying one takes as long as it was ever large. */
  #noEntries(): LRUCache<string, HeldEntry> {
    return new LRUCache({ maxSize: this.capacity });
  }

  #idsIn(scope: string): string[] {
    return [...this.#entries.keys()].filter((id) => id.startsWith(scope));
  }
}
