import {
  BusyMap,
  detached,
  type Entry,
  type LeaseRequest,
  LinkedQueue,
  type Origin,
  SharedReads,
  termsOf,
} from '@tierfall/core';
import { Batch, type BatchKind, type Detail } from './batch.ts';
import type { BatchSender } from './batch-sender.ts';
import type { TakeAnswer } from './replies.ts';
import { slotOf } from './slots.ts';
import type { Edit } from './write-script.ts';

/** The rest of a burst waits here, where it can be failed at once, and not in the server's buffers. */
const MAX_KEYS_IN_FLIGHT = 2048;
const MAX_BYTES_IN_FLIGHT = 4 * 1024 * 1024;

const READS: BatchKind[] = ['read', 'take'];
const WRITES: BatchKind[] = ['write'];

/** Gathers the calls of one tick into batches, and sends those in program order for each key. */
export class Pipeline {
  readonly #isCluster: boolean;
  readonly #connect: () => void;
  /** The batches that still take calls, by kind and slot. */
  readonly #open: Record<BatchKind, Map<number, Batch | undefined>> = {
    read: new Map(),
    take: new Map(),
    write: new Map(),
  };
  readonly #sealed = new LinkedQueue<Batch>();
  /**
   * A write may be redirected or sent again, so nothing else on its key leaves until it is answered. Taking a lease
   * changes no entry, so it holds nothing up.
   */
  readonly #keysBeingWritten = new BusyMap<string, true>();
  readonly #awaitingDrain: (() => void)[] = [];
  readonly #sharedReads = new SharedReads(() => this.#batchesSent);
  #batchesSent = 0;
  #keysInFlight = 0;
  #bytesInFlight = 0;
  #openedThisTick: Batch[] = [];
  #isFlushDue = false;
  #lull: Promise<void> | undefined;
  #sender: BatchSender | undefined;

  /** `connect` is told that batches want to leave. */
  constructor(isCluster: boolean, connect: () => void) {
    this.#isCluster = isCluster;
    this.#connect = connect;
  }

  read(key: string, expectedBytes = 0): Promise<Entry | undefined> {
    return this.#sharedReads.read(key, 'read', () => this.#add('read', key, expectedBytes, undefined));
  }

  take(key: string, request: LeaseRequest): Promise<TakeAnswer> {
    return this.#sharedReads.read(key, termsOf(request), () => this.#add('take', key, request, undefined));
  }

  /** Resolves to whether the edit was made, or to the text of the tokens of an entry that it renewed. */
  edit<Result>(key: string, edit: Edit, origin: Origin | undefined): Promise<Result> {
    this.#sharedReads.beforeWrite(key);
    return this.#add('write', key, edit, origin);
  }

  /** Resolves once every earlier call has been sent, by reading the key behind them. Never rejects. */
  async barrier(key: string): Promise<void> {
    this.#sharedReads.beforeClear();
    this.flush();
    await this.read(key).catch(() => {});
  }

  /** Calls wait while there is no sender. */
  use(sender: BatchSender | undefined): void {
    this.#sender = sender;
    this.#pump();
  }

  /** Fails every call that has not been sent. */
  stop(error: Error): void {
    this.#sender = undefined;
    this.#sharedReads.beforeClear();
    this.flush();
    for (const batch of this.#sealed.takeAll()) batch.reject(error);
  }

  /** Resolves once nothing that was sent can still land. */
  async drained(): Promise<void> {
    if (this.#keysInFlight > 0) await new Promise<void>((resolve) => this.#awaitingDrain.push(resolve));
  }

  /** Closes the open batches, so that later calls queue behind them. */
  readonly flush = (): void => {
    this.#isFlushDue = false;
    for (const batch of this.#openedThisTick) if (batch.isOpen) this.#seal(batch);
    this.#openedThisTick = [];
    this.#pump();
  };

  #add<T>(kind: BatchKind, key: string, detail: Detail, origin: Origin | undefined): Promise<T> {
    const batch = this.#batchFor(kind, key, origin);
    const result = new Promise<T>((resolve, reject) => batch.add(key, detail, { resolve, reject }));
    if (batch.isFull) {
      this.#seal(batch);
      this.#pump();
    }
    if (!this.#isFlushDue) {
      this.#isFlushDue = true;
      process.nextTick(this.flush);
    }
    return result;
  }

  #batchFor(kind: BatchKind, key: string, origin: Origin | undefined): Batch {
    const slot = this.#isCluster ? slotOf(key) : 0;
    for (const other of kind === 'write' ? READS : WRITES) {
      const earlier = this.#open[other].get(slot);
      if (earlier?.keys.includes(key)) this.#seal(earlier);
    }

    const open = this.#open[kind];
    const current = open.get(slot);
    if (current !== undefined && current.origin === origin) return current;
    if (current !== undefined) this.#seal(current);
    const batch = new Batch(kind, slot, origin);
    open.set(slot, batch);
    this.#openedThisTick.push(batch);
    return batch;
  }

  #seal(batch: Batch): void {
    batch.isOpen = false;
    // A delete would rebuild the map.
    this.#open[batch.kind].set(batch.slot, undefined);
    this.#sealed.add(batch);
  }

  #pump(): void {
    if (this.#sealed.first === undefined) return;
    this.#connect();
    const sender = this.#sender;
    if (sender === undefined) return;
    const lull = sender.connection.lull.end();
    if (lull !== this.#lull) detached(() => lull?.then(() => this.#pump()));
    this.#lull = lull;
    if (lull) return;
    const dispatchAll = (): void => {
      while (this.#mayLeave(this.#sealed.first)) this.#dispatch(this.#sealed.shift() as Batch, sender);
    };
    // Each answer sends the next batches, so under load the first caller's context would never end.
    detached(() => sender.connection.together(dispatchAll));
  }

  #mayLeave(batch: Batch | undefined): boolean {
    if (batch === undefined) return false;
    if (this.#keysInFlight >= MAX_KEYS_IN_FLIGHT || this.#bytesInFlight >= MAX_BYTES_IN_FLIGHT) return false;
    return this.#keysBeingWritten.size === 0 || !batch.keys.some((key) => this.#keysBeingWritten.has(key));
  }

  #dispatch(batch: Batch, sender: BatchSender): void {
    this.#batchesSent++;
    this.#keysInFlight += batch.keys.length;
    this.#bytesInFlight += batch.bytes;
    if (batch.kind === 'write') for (const key of batch.keys) this.#keysBeingWritten.set(key, true);

    sender.deliver(batch).then(() => {
      this.#keysInFlight -= batch.keys.length;
      this.#bytesInFlight -= batch.bytes;
      if (batch.kind === 'write') for (const key of batch.keys) this.#keysBeingWritten.delete(key);
      this.#pump();
      if (this.#keysInFlight === 0) while (this.#awaitingDrain.length > 0) this.#awaitingDrain.pop()?.();
    });
  }
}
