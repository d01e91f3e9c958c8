import type { LeaseRequest, Origin } from '@tierfall/core';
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

/** What goes with a key: nothing for a read, a request for a take, and an edit for a write. */
export type Detail = undefined | LeaseRequest | Edit;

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
    if (detail === undefined) return;
    if (this.kind === 'take') return void this.requests.push(detail as LeaseRequest);
    this.edits.push(detail as Edit);
    this.bytes += (detail as Edit).data.length;
  }

  /** One batch for each key, in order. */
  split(): Batch[] {
    return this.waiters.map((waiter, index) => {
      const single = new Batch(this.kind, this.slot, this.origin);
      single.add(this.keys[index] as string, this.edits[index] ?? this.requests[index], waiter);
      return single;
    });
  }

  reject(error: unknown): void {
    for (const waiter of this.waiters) waiter.reject(error);
  }
}
