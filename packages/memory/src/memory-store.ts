import {
  CircuitBreaker,
  type Expiry,
  endOf,
  isFresh,
  type Lifetime,
  madeStale,
  type NewEntry,
  type Store,
  type Tokens,
} from '@tierfall/core';
import { Alarm } from './alarm.ts';
import { type Eviction, ORDERS, type Order } from './eviction/order.ts';
import { Expiries } from './expiries.ts';
import { CopiedEntry, type HeldEntry, type Holder, SharedEntry } from './held-entry.ts';
import { ownText } from './own-copy.ts';
import { Room } from './room.ts';
import type { Weight } from './weigh.ts';

/** After so many, a sweep lets the event loop turn. */
const SWEPT_AT_ONCE = 5000;

export class MemoryStore implements Store, Holder {
  readonly shared = false;
  readonly breaker = new CircuitBreaker();
  readonly capacity: number;
  readonly #maxEntries: number;
  readonly #copy: boolean;
  readonly #alarm = new Alarm(this);
  readonly #noEntries: () => Order<HeldEntry>;
  #entries: Order<HeldEntry>;
  #expiries = new Expiries<HeldEntry>();
  #room: Room;

  constructor(maxEntries: number, maxBytes: number, copy: boolean, eviction: Eviction) {
    this.#noEntries = ORDERS[eviction];
    this.#entries = this.#noEntries();
    this.#maxEntries = maxEntries;
    this.capacity = maxBytes;
    this.#copy = copy;
    this.#room = new Room(maxBytes);
  }

  get maxHeapBytes(): number {
    return this.#room.maxHeapBytes;
  }

  read(id: string): HeldEntry | undefined {
    return this.#entries.get(id);
  }

  write(id: string, entry: NewEntry): void {
    const older = this.#entries.peek(id);
    const held = new (this.#copy ? CopiedEntry : SharedEntry)(older?.id ?? ownText(id), entry, this);
    if (older) this.#forget(older);
    this.#entries.set(held.id, held);
    this.#room.add(held);
    this.#schedule(held);
    if (held instanceof SharedEntry) held.adopt(entry.encoded.source);
    this.#makeRoom();
  }

  expire(id: string, ttl: number): Tokens | undefined {
    const held = this.#entries.get(id);
    const now = Date.now();
    if (held === undefined || !isFresh(held, now)) return undefined;
    this.#reschedule(held, { expiresAt: now + ttl, stale: 0 });
    return held.tokens;
  }

  makeStale(id: string, expiry: Expiry): void {
    const held = this.#entries.peek(id);
    if (held === undefined) return;
    this.#reschedule(held, madeStale(id, held, expiry));
    if (endOf(held) <= expiry.at) this.remove(id);
  }

  remove(id: string): void {
    const held = this.#entries.peek(id);
    if (held === undefined) return;
    // Emptying an LRUCache takes as long as it was ever large.
    if (this.#entries.size === 1) this.#entries = this.#noEntries();
    else this.#entries.delete(id);
    this.#forget(held);
  }

  clear(scope: string): void {
    if (scope !== '') {
      for (const id of this.#idsIn(scope)) this.remove(id);
      return;
    }
    this.#entries = this.#noEntries();
    this.#expiries = new Expiries();
    this.#room = new Room(this.capacity);
    this.#alarm.stop();
  }

  list(scope: string): string[][] {
    return [this.#idsIn(scope)];
  }

  close(): void {
    this.clear('');
  }

  reweigh(held: HeldEntry, weight: Weight): boolean {
    if (this.#entries.peek(held.id) !== held || !this.#room.reweigh(held, weight)) return false;
    this.#makeRoom();
    return true;
  }

  /** Removes the entries that have ended. */
  sweep(): void {
    for (let swept = 0; swept < SWEPT_AT_ONCE; swept++) {
      if (this.#removeEnded()) continue;
      const { earliest } = this.#expiries;
      if (earliest) this.#alarm.ringBy(endOf(earliest));
      return;
    }
    this.#alarm.ringAgain();
  }

  /** Entries that have ended go first, then those that the order evicts. The last one stays. */
  #makeRoom(): void {
    while (this.#entries.size > this.#maxEntries || (this.#room.isOverfull && this.#entries.size > 1)) {
      if (!this.#removeEnded()) this.#forget(this.#entries.pop() as HeldEntry);
    }
  }

  /** Removes one entry, unless none has ended. */
  #removeEnded(): boolean {
    const { earliest } = this.#expiries;
    if (earliest === undefined || endOf(earliest) > Date.now()) return false;
    this.remove(earliest.id);
    return true;
  }

  #schedule(held: HeldEntry): void {
    this.#expiries.add(held);
    this.#alarm.ringBy(endOf(held));
  }

  #reschedule(held: HeldEntry, lifetime: Lifetime): void {
    this.#expiries.remove(held);
    held.setLifetime(lifetime);
    this.#schedule(held);
  }

  #forget(held: HeldEntry): void {
    this.#expiries.remove(held);
    this.#room.remove(held);
  }

  #idsIn(scope: string): string[] {
    return [...this.#entries.keys()].filter((id) => id.startsWith(scope));
  }
}
