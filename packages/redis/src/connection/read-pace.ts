import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers';
import { Burst, nextTurn } from '@tierfall/core';
import { stopReadingAhead } from '../ioredis/socket.ts';

/** It adds to the time that a write takes to reach memory, for which the guarantee allows 100 ms. */
const REST_MS = 10;
/** A socket that is read so often within `REST_MS` is busy. */
const BUSY_READS = 8;
/** After a rest, one read gives what Node.js held, and another what the kernel did. If both come, it is still busy. */
const STILL_BUSY_READS = 2;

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
  readonly #burst = new Burst();
  /** The reads since a moment, up to `REST_MS` ago. */
  #count = { since: 0, readsUntilBusy: BUSY_READS };
  #readAt = 0;

  constructor(socket: Readable, mayRest: () => boolean) {
    this.#socket = socket;
    this.#mayRest = mayRest;
    stopReadingAhead(socket);
    socket.on('data', (chunk: Buffer) => this.#onRead(chunk.length));
  }

  /** Whether so much has just been read that older messages may still be on their way. */
  get mayBeBehind(): boolean {
    return this.#burst.isRecent;
  }

  #onRead(bytes: number): void {
    this.#readAt = performance.now();
    if (this.#readAt > this.#count.since + REST_MS) this.#startCount(BUSY_READS);
    this.#burst.add(bytes);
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
    this.#count = { since: performance.now(), readsUntilBusy };
  }
}
