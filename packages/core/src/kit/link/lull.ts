import { detached } from '../../util/async-context.ts';
import { nextTurn } from '../../util/next-turn.ts';

const LULL_MS = 100;

/**
 * A server may have closed a connection while this process was paused or busy. The process learns that only when it
 * next reads its sockets, and a request that it writes before then is lost. So after `LULL_MS` with no request, the
 * next request waits until the event loop has read the sockets.
 */
export class Lull {
  readonly #check: () => void;
  #usedAt = Date.now();
  #ending: Promise<void> | undefined;

  /** `check` runs once the sockets have been read, and before the requests go on. */
  constructor(check: () => void) {
    this.#check = check;
  }

  /** Call it before each request. Returns what that must wait for, if anything. */
  end(): Promise<void> | undefined {
    const now = Date.now();
    if (Math.abs(now - this.#usedAt) > LULL_MS) this.#ending ??= detached(() => this.#readSockets());
    this.#usedAt = now;
    return this.#ending;
  }

  async #readSockets(): Promise<void> {
    // The first turn may come before the event loop has polled again.
    await nextTurn();
    await nextTurn();
    this.#usedAt = Date.now();
    this.#ending = undefined;
    this.#check();
  }
}
