import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers';
import { detached } from '@tierfall/core';

/** It adds to the time that a write takes to reach memory, for which the guarantee allows 100 ms. */
const REST_MS = 10;
/** A socket that is read so often within `REST_MS` is busy. */
const BUSY_READS = 8;

/** The real one, should an application's tests fake the timers later. */
const realSetTimeout = setTimeout;

/**
 * Waking up for a message costs a process several times as much as the message itself. So a subscriber's socket that is
 * busy rests for a moment between reads, and its messages gather in the kernel. A quiet one is read at once.
 */
export class ReadPace {
  readonly #socket: Readable;
  readonly #mayRest: () => boolean;
  #reads = 0;
  #countedFrom = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(socket: Readable, mayRest: () => boolean) {
    this.#socket = socket;
    this.#mayRest = mayRest;
    // Node.js reads on from a paused socket until it holds this many bytes, and ioredis has no option for that.
    Object.assign(Reflect.get(socket, '_readableState') ?? {}, { highWaterMark: 1 });
    socket.on('data', () => this.#onRead());
  }

  /** Ends a rest. */
  readonly wake = (): void => {
    this.#socket.resume();
  };

  #onRead(): void {
    const now = performance.now();
    if (now > this.#countedFrom + REST_MS) [this.#reads, this.#countedFrom] = [0, now];
    if (++this.#reads < BUSY_READS || !this.#mayRest()) return;
    // After the rest, one read gives what Node.js holds, and the next what the kernel does. If both come, it rests again.
    [this.#reads, this.#countedFrom] = [BUSY_READS - 2, now + REST_MS];
    this.#socket.pause();
    this.#timer = this.#timer?.refresh() ?? detached(() => realSetTimeout(this.wake, REST_MS).unref());
  }
}
