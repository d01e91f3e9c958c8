import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers';
import { nextTurn } from '@tierfall/core';

/** It adds to the time that a write takes to reach memory, for which the guarantee allows 100 ms. */
const REST_MS = 10;
/** A socket that is read so often within `REST_MS` is busy. */
const BUSY_READS = 8;
/** After a rest, one read gives what Node.js held, and another what the kernel did. If both come, it is still busy. */
const STILL_BUSY_READS = 2;
/** More than this may have filled the kernel's buffer, and older messages may then be waiting at the server. */
const BURST_BYTES = 32 * 1024;
/** For how long after such a read that is taken to be so. */
const BURST_MS = 100;

/** The real one, should an application's tests fake the timers later. */
const realSetTimeout = setTimeout;

/**
 * Waking up for a message costs a process several times as much as the message itself. So a subscriber's socket that is
 * busy rests between reads, and its messages gather in the kernel. A quiet one is read at once.
 *
 * A rest begins only at the end of a turn of the event loop, when that has read all that had arrived. It ends `REST_MS` after
 * that read, however long the turn took. So no message waits longer than that for the event loop's next poll.
 */
export class ReadPace {
  readonly #socket: Readable;
  readonly #mayRest: () => boolean;
  /** The reads since a moment, up to `REST_MS` ago. */
  #count = { since: 0, readsUntilBusy: BUSY_READS, bytes: 0 };
  #readAt = 0;
  #burstAt = -Infinity;

  constructor(socket: Readable, mayRest: () => boolean) {
    this.#socket = socket;
    this.#mayRest = mayRest;
    // Node.js reads on from a paused socket until it holds this many bytes, and ioredis has no option for that.
    Object.assign(Reflect.get(socket, '_readableState') ?? {}, { highWaterMark: 1 });
    socket.on('data', (chunk: Buffer) => this.#onRead(chunk.length));
  }

  /** Whether so much has just been read that older messages may still be on their way. */
  get mayBeBehind(): boolean {
    return performance.now() < this.#burstAt + BURST_MS;
  }

  #onRead(bytes: number): void {
    this.#readAt = performance.now();
    if (this.#readAt > this.#count.since + REST_MS) this.#startCount(BUSY_READS);
    this.#count.bytes += bytes;
    if (this.#count.bytes > BURST_BYTES) this.#burstAt = this.#readAt;
    if (--this.#count.readsUntilBusy === 0) nextTurn().then(() => this.#rest());
  }

  #rest(): void {
    const left = Math.floor(this.#readAt + REST_MS - performance.now());
    if (left < 1 || this.mayBeBehind || !this.#mayRest()) return;
    this.#socket.pause();
    const end = (): void => {
      this.#startCount(STILL_BUSY_READS);
      this.#socket.resume();
    };
    realSetTimeout(end, left).unref();
  }

  #startCount(readsUntilBusy: number): void {
    this.#count = { since: performance.now(), readsUntilBusy, bytes: 0 };
  }
}
