import { detached, nextTurn } from '@tierfall/core';

/**
 * Other processes' writes must be seen within 100 ms. A message needs some of that to arrive, and a busy subscription
 * rests for 10 ms between reads.
 */
const MAX_UNREAD_MS = 60;
/** A call that finds the last poll this old starts the next in the background, so that later calls need not wait. */
const REFRESH_MS = 20;

/**
 * Knows when the event loop last read its sockets. A process that was blocked or starved for a moment has messages
 * waiting there, and must not answer from memory before it has read them. That takes no round trip, unless they
 * were more than the socket could hold.
 */
export class Polls {
  readonly #drain: () => Promise<unknown> | undefined;
  #polledAt = Date.now();
  #next: { readonly askedAt: number; readonly done: Promise<void> } | undefined;

  /**
   * `drain` waits for the messages that had no room in the sockets. Without it:
   *
   * 1. This process is blocked, while another deletes many keys, and then k.
   * 2. The first messages fill the socket. The one for k stays queued at the server.
   * 3. The event loop reads the socket once, and a call then gets the old k from memory.
   */
  constructor(drain: () => Promise<unknown> | undefined) {
    this.#drain = drain;
  }

  isRecent(now: number): boolean {
    const age = Math.abs(now - this.#polledAt);
    if (age > REFRESH_MS && this.#next === undefined) this.next();
    return age <= MAX_UNREAD_MS;
  }

  /** Resolves once the sockets have been read, at most a moment before this call. */
  next(): Promise<void> {
    const askedAt = Date.now();
    if (this.#next && Math.abs(askedAt - this.#next.askedAt) <= REFRESH_MS) return this.#next.done;
    const done: Promise<void> = detached(async () => {
      // The event loop polls between any two turns.
      await nextTurn();
      const before = Date.now();
      await nextTurn();
      const draining = before - this.#polledAt > MAX_UNREAD_MS && this.#drain();
      if (draining) await draining;
      this.#polledAt = before;
      if (this.#next?.done === done) this.#next = undefined;
    });
    this.#next = { askedAt, done };
    return done;
  }
}
