import {
  BusyMap,
  currentContext,
  detached,
  type Entry,
  type LeaseRequest,
  LinkedQueue,
  type Origin,
  SharedReads,
  termsOf,
} from '@tierfall/core';
import { slotOf } from '../connection/slots.ts';
import { Batch, type BatchKind, type Detail, type Waiter } from './batch.ts';
import type { BatchSender } from './batch-sender.ts';
import type { Edit } from './edits.ts';
import { Line } from './line.ts';
import type { TakeAnswer } from './replies.ts';

/** The rest of a burst waits here, where it can be failed at once, and not in the server's buffers. */
const MAX_KEYS_IN_FLIGHT = 2048;
const MAX_BYTES_IN_FLIGHT = 4 * 1024 * 1024;

const READS: BatchKind[] = ['read', 'take'];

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
   * For each key, the batch that writes it. A write may be redirected or sent again, so the key's later calls wait in a
   * line of their own until it is answered. Taking a lease changes no entry, so it holds nothing up.
   */
  readonly #writing = new BusyMap<string, Batch>();
  readonly #lines = new BusyMap<string, Line>();
  readonly #awaitingDrain: (() => void)[] = [];
  readonly #sharedReads = new SharedReads(() => this.#batchesSent);
  /** Each answer sends the next batches, so under load the first caller's context would never end. */
  readonly #inNoRequest = detached(currentContext);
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

  read(key: string, expectedBytes: number): Promise<Entry | undefined> {
    return this.#sharedReads.read(key, 'read', () => this.#call('read', key, undefined, expectedBytes));
  }

  /** Resolves to nothing if the script did not get to the key, as those before it held large values. */
  take(key: string, request: LeaseRequest, expectedBytes: number): Promise<TakeAnswer | undefined> {
    return this.#sharedReads.read(key, termsOf(request), () =>
      this.#call('take', key, request, expectedBytes),
    );
  }

  /** Resolves to whether the edit was made, or to the text of the tokens of an entry that it renewed. */
  edit<Result>(key: string, edit: Edit, origin: Origin | undefined): Promise<Result> {
    this.#sharedReads.beforeWrite(key);
    return this.#call('write', key, edit, 0, origin);
  }

  /**
   * Resolves once every earlier write has been answered, and every earlier read sent. To know that, it queues a read of
   * each key that has a line, of one key in each batch of writes, and last of `key`. Never rejects.
   */
  async barrier(key: string): Promise<void> {
    this.#sharedReads.beforeClear();
    this.flush();
    const written = [...new Set(this.#writing.values())].map(({ keys }) => keys[0] as string);
    const keys = new Set([...this.#lines.keys(), ...written, key]);
    await Promise.allSettled([...keys].map((one) => this.#call('read', one, undefined, 0)));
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
    for (const line of this.#lines.values()) line.reject(error);
    for (const batch of this.#sealed.takeAll()) {
      batch.reject(error);
      this.#releaseKeys(batch);
    }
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

  #call<T>(kind: BatchKind, key: string, detail: Detail, expectedBytes: number, origin?: Origin): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const waiter = { resolve, reject };
      const line = this.#lineFor(kind, key, origin);
      if (line) line.add({ kind, detail, expectedBytes, origin, waiters: [waiter] });
      else this.#add(kind, key, detail, expectedBytes, origin, waiter);
    });
  }

  /** Nothing if the call need not wait: its key is not being written, or it can follow that write in its script. */
  #lineFor(kind: BatchKind, key: string, origin: Origin | undefined): Line | undefined {
    const writing = this.#writing.get(key);
    if (writing === undefined) return undefined;
    let line = this.#lines.get(key);
    if (line || (kind === 'write' && writing.isOpen && writing.origin === origin)) return line;
    line = new Line();
    this.#lines.set(key, line);
    return line;
  }

  #add(
    kind: BatchKind,
    key: string,
    detail: Detail,
    expectedBytes: number,
    origin: Origin | undefined,
    waiter: Waiter,
  ): void {
    const batch = this.#batchFor(kind, key, origin);
    batch.add(key, detail, waiter, expectedBytes);
    this.#sendSoon(batch);
  }

  /** A line's first reads go with other reads. The rest of it travels in one script, so a far server keeps up too. */
  #advance(key: string, line: Line): void {
    for (const { kind, detail, expectedBytes, waiters } of line.takeReads())
      this.#add(kind, key, detail, expectedBytes, undefined, waiters[0] as Waiter);
    if (!line.isEmpty) {
      const batch = this.#batchFor('write', key, line.origin);
      line.moveTo(batch, key);
      this.#sendSoon(batch);
    }
    if (line.isEmpty) this.#lines.delete(key);
  }

  #releaseKeys({ kind, keys }: Batch): void {
    if (kind !== 'write') return;
    for (const key of keys) this.#writing.delete(key);
    for (const key of this.#lines.size > 0 ? new Set(keys) : []) {
      const line = this.#lines.get(key);
      if (line) this.#advance(key, line);
    }
  }

  #sendSoon(batch: Batch): void {
    if (batch.isFull) {
      this.#seal(batch);
      this.#pump();
    }
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    process.nextTick(this.flush);
  }

  #batchFor(kind: BatchKind, key: string, origin: Origin | undefined): Batch {
    const slot = this.#isCluster ? slotOf(key) : 0;
    if (kind !== 'write') return this.#openBatch(kind, slot, origin);
    for (const other of READS) {
      const earlier = this.#open[other].get(slot);
      if (earlier?.keys.includes(key)) this.#seal(earlier);
    }
    const batch = this.#openBatch(kind, slot, origin);
    this.#writing.set(key, batch);
    return batch;
  }

  #openBatch(kind: BatchKind, slot: number, origin: Origin | undefined): Batch {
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
    this.#inNoRequest(this.#sealed.hasSeveral ? this.#dispatchTogether : this.#dispatchAll);
  }

  readonly #dispatchTogether = (): void => this.#sender?.connection.together(this.#dispatchAll);

  readonly #dispatchAll = (): void => {
    while (this.#sender && this.#sealed.first && this.#hasRoom)
      this.#dispatch(this.#sealed.shift() as Batch, this.#sender);
  };

  get #hasRoom(): boolean {
    return this.#keysInFlight < MAX_KEYS_IN_FLIGHT && this.#bytesInFlight < MAX_BYTES_IN_FLIGHT;
  }

  #dispatch(batch: Batch, sender: BatchSender): void {
    this.#batchesSent++;
    this.#keysInFlight += batch.keys.length;
    this.#bytesInFlight += batch.bytes;

    sender.deliver(batch, () => {
      this.#keysInFlight -= batch.keys.length;
      this.#bytesInFlight -= batch.bytes;
      this.#releaseKeys(batch);
      this.#pump();
      if (this.#keysInFlight === 0) while (this.#awaitingDrain.length > 0) this.#awaitingDrain.pop()?.();
    });
  }
}
