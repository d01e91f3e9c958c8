import { Health, isFresh, type NewEntry, type Store } from '@tierfall/core';
import { LRUCache } from 'lru-cache';
import { CopiedEntry, type HeldEntry, SharedEntry } from './held-entry.ts';

export class MemoryStore implements Store {
  readonly shared = false;
  readonly health = new Health();
  readonly capacity: number;
  readonly #entries: LRUCache<string, HeldEntry>;
  readonly #maxEntries: number;
  readonly #copy: boolean;

  constructor(maxEntries: number, maxBytes: number, copy: boolean) {
    // lru-cache's own `max` would allocate room for every entry up front.
    this.#entries = new LRUCache({ maxSize: maxBytes });
    this.#maxEntries = maxEntries;
    this.capacity = maxBytes;
    this.#copy = copy;
  }

  read(id: string): HeldEntry | undefined {
    return this.#entries.get(id);
  }

  write(id: string, entry: NewEntry): void {
    const held = this.#copy ? new CopiedEntry(entry) : new SharedEntry(entry);
    // lru-cache silently drops what is larger than the whole cache.
    this.#entries.set(id, held, { size: Math.min(id.length + entry.encoded.bytes, this.capacity) });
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
    this.#entries.delete(id);
  }

  clear(scope: string): void {
    if (scope === '') this.#entries.clear();
    else for (const id of this.#idsIn(scope)) this.#entries.delete(id);
  }

  list(scope: string): string[][] {
    return [this.#idsIn(scope)];
  }

  close(): void {
    this.#entries.clear();
  }

  #idsIn(scope: string): string[] {
    return [...this.#entries.keys()].filter((id) => id.startsWith(scope));
  }
}
