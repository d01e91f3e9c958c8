import type { LeaseRequest, Origin } from '@tierfall/core';
import { slotOf } from './slots.ts';
import type { Edit } from './write-script.ts';

/** Several moderate batches in flight beat one large one: client and server then work at the same time. */
const MAX_KEYS = 32;
/** V8 gives each string past 128 KiB pages of its own, which costs more than another command. */
const MAX_BYTES = 48 * 1024;

export interface Waiter {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

export type BatchKind = 'read' | 'take' | 'write';

/** What goes with a key: the bytes that a read expects, a request for a take, and an edit for a write. */
export type Detail = number | LeaseRequest | Edit;

/** Requests of one kind that travel as one command. */
export class Batch {
  readonly kind: BatchKind;
  readonly slot: number;
  /** Absent when other processes need not hear of the edits. */
  readonly origin: Origin | undefined;
  readonly keys: string[] = [];
  readonly edits: Edit[] = [];
  readonly requests: LeaseRequest[] = [];
  readonly waiters: Waiter[] = [];
  bytes = 0;
  isOpen = true;

  constructor(kind: BatchKind, slot: number, origin: Origin | undefined) {
    this.kind = kind;
    this.slot = slot;
    this.origin = origin;
  }

  get isFull(): boolean {
    return this.keys.length >= MAX_KEYS || this.bytes >= MAX_BYTES;
  }

  add(key: string, detail: Detail, waiter: Waiter): void {
    this.keys.push(key);
    this.waiters.push(waiter);
    if (typeof detail === 'number') this.bytes += detail;
    else if (this.kind === 'take') this.requests.push(detail as LeaseRequest);
    else {
      this.edits.push(detail as Edit);
      this.bytes += (detail as Edit).data.length;
    }
  }

  /** One batch for each key, in order. */
  byKey(): Batch[] {
    return this.#splitBy((_, index) => index);
  }

  /** One batch for each slot. The calls on a key stay together, in order. */
  bySlot(): Batch[] {
    return this.#splitBy((slot) => slot);
  }

  reject(error: unknown): void {
    for (const waiter of this.waiters) waiter.reject(error);
  }

  #splitBy(partOf: (slot: number, index: number) => number): Batch[] {
    const parts = new Map<number, Batch>();
    this.keys.forEach((key, index) => {
      const slot = slotOf(key);
      const part = parts.get(partOf(slot, index)) ?? new Batch(this.kind, slot, this.origin);
      part.add(key, this.edits[index] ?? this.requests[index] ?? 0, this.waiters[index] as Waiter);
      parts.set(partOf(slot, index), part);
    });
    return [...parts.values()];
  }
}
