import type { LeaseRequest, Origin } from '@tierfall/core';
import type { Batch, BatchKind, Detail, Waiter } from './batch.ts';
import { type Edit, overwrites, READ, take } from './edits.ts';

/** The most calls and bytes that one script takes from a line. Neither keeps Redis busy for much more than 10 ms. */
const MAX_CALLS = 1000;
const MAX_BYTES = 1024 * 1024;

interface Call {
  readonly kind: BatchKind;
  readonly detail: Detail;
  readonly expectedBytes: number;
  origin: Origin | undefined;
  /** Its own caller, and those of the writes that it has superseded. */
  waiters: Waiter[];
}

/** The calls on one key that wait for a write of it to be answered. */
export class Line {
  readonly #calls: Call[] = [];

  get isEmpty(): boolean {
    return this.#calls.length === 0;
  }

  /** The first origin among its calls. */
  get origin(): Origin | undefined {
    return this.#calls.find(({ origin }) => origin !== undefined)?.origin;
  }

  /** Queues a call. A write that the next write supersedes is not sent, and gets the outcome of that later write. */
  add(call: Call): void {
    while (supersedes(call, this.#calls.at(-1))) {
      const { origin, waiters } = this.#calls.pop() as Call;
      for (const waiter of call.waiters) waiters.push(waiter);
      call.waiters = waiters;
      call.origin ??= origin;
    }
    this.#calls.push(call);
  }

  /** Takes out the calls before its first write. */
  takeReads(): Call[] {
    const firstWrite = this.#calls.findIndex(({ kind }) => kind === 'write');
    return this.#calls.splice(0, firstWrite === -1 ? Infinity : firstWrite);
  }

  /** Moves its calls to a batch of writes, as many as fit, and at least one. */
  moveTo(batch: Batch, key: string): void {
    let moved = 0;
    for (const call of this.#calls) {
      if (batch.keys.length >= MAX_CALLS || batch.bytes >= MAX_BYTES) break;
      batch.addOrigin(call.origin);
      batch.add(key, asEdit(call), asOne(call.waiters), call.expectedBytes);
      moved++;
    }
    this.#calls.splice(0, moved);
  }

  reject(error: Error): void {
    for (const { waiters } of this.#calls.splice(0)) asOne(waiters).reject(error);
  }
}

/** A set never supersedes a delete: a full server refuses the set, and must still take the delete. */
function supersedes(later: Call, earlier: Call | undefined): boolean {
  if (later.kind !== 'write' || earlier?.kind !== 'write') return false;
  const [last, first] = [later.detail as Edit, earlier.detail as Edit];
  return overwrites(last) && (first.op === 'write' || first.op === last.op);
}

function asEdit({ kind, detail }: Call): Edit {
  if (kind === 'write') return detail as Edit;
  return kind === 'take' ? take(detail as LeaseRequest) : READ;
}

function asOne(waiters: Waiter[]): Waiter {
  return {
    resolve(result) {
      for (const waiter of waiters) waiter.resolve(result);
    },
    reject(error) {
      for (const waiter of waiters) waiter.reject(error);
    },
  };
}
