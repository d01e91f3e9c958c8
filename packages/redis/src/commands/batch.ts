import type { LeaseRequest, Origin } from '@tierfall/core';
import { slotOf } from '../connection/slots.ts';
import type { Edit } from './edits.ts';

/** Several moderate batches in flight beat one large one: client and server then work at the same time. */
const MAX_KEYS = 32;
/** V8 gives each string past 128 KiB pages of its own, which costs more than another command. */
const MAX_BYTES = 48 * 1024;

const NONE: Origin[] = [];

export interface Waiter {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

export type BatchKind = 'read' | 'take' | 'write';

/** What goes with a key: nothing for a read, a request for a take, and an edit for a write. */
export type Detail = LeaseRequest | Edit | undefined;

/** Requests of one kind that travel as one command. */
export class Batch {
  readonly kind: BatchKind;
  readonly slot: number;
  /** Absent when other processes need not hear of the edits. */
  readonly origin: Origin | undefined;
  /** The message goes out under each of these too. Only a key that several caches of a process write has any. */
  otherOrigins: Origin[] = NONE;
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

  /** `expectedBytes` is the size of the value that the call will read, if that is known. */
  add(key: string, detail: Detail, waiter: Waiter, expectedBytes = 0): void {
    this.keys.push(key);
    this.waiters.push(waiter);
    this.bytes += expectedBytes;
    if (this.kind === 'take') this.requests.push(detail as LeaseRequest);
    else if (this.kind === 'write') {
      this.edits.push(detail as Edit);
      this.bytes += (detail as Edit).data.length;
    }
  }

  addOrigin(origin: Origin | undefined): void {
    const isKnown = origin === undefined || origin === this.origin || this.otherOrigins.includes(origin);
    if (!isKnown) this.otherOrigins = [...this.otherOrigins, origin];
  }

  /** The calls before an index, and the rest. */
  splitAt(at: number): [Batch, Batch] {
    const parts: [Batch, Batch] = [this.#emptyPart(this.slot), this.#emptyPart(this.slot)];
    for (const index of this.keys.keys()) this.#copy(index, parts[index < at ? 0 : 1]);
    return parts;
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
      const part = parts.get(partOf(slot, index)) ?? this.#emptyPart(slot);
      this.#copy(index, part);
      parts.set(partOf(slot, index), part);
    });
    return [...parts.values()];
  }

  #emptyPart(slot: number): Batch {
    return Object.assign(new Batch(this.kind, slot, this.origin), { otherOrigins: this.otherOrigins });
  }

  #copy(index: number, to: Batch): void {
    to.add(
      this.keys[index] as string,
      this.edits[index] ?? this.requests[index],
      this.waiters[index] as Waiter,
    );
  }
}
