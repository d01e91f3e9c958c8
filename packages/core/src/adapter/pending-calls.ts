import { ClosedError } from '../api/errors.ts';
import type { Grace } from './grace.ts';

/** Counts the calls under way in an adapter or session, so that `close` can wait for them. */
export class PendingCalls {
  readonly #owner: string;
  readonly #parent: PendingCalls | undefined;
  #count = 0;
  #ended = 0;
  #closed = false;
  #drained: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  /** A session's calls count for its adapter, the `parent`, too. */
  constructor(owner: string, parent?: PendingCalls) {
    this.#owner = owner;
    this.#parent = parent;
  }

  get closed(): boolean {
    return this.#closed || (this.#parent?.closed ?? false);
  }

  checkOpen(): void {
    if (this.#closed) throw new ClosedError(this.#owner);
    this.#parent?.checkOpen();
  }

  /** Throws `ClosedError` once closed. Otherwise `end` must follow. */
  begin(): void {
    if (this.#closed) throw new ClosedError(this.#owner);
    this.#parent?.begin();
    this.#count++;
  }

  end(): void {
    this.#parent?.end();
    this.#ended++;
    if (--this.#count === 0) this.#onDrained?.();
  }

  /** A long call has made progress. `closeSoon` then waits on, as it does when a call ends. */
  noteProgress(): void {
    this.#parent?.noteProgress();
    this.#ended++;
  }

  /** Refuses new calls, and resolves when the pending ones have ended. */
  close(): Promise<void> {
    this.#closed = true;
    this.#drained ??= new Promise((resolve) => {
      this.#onDrained = resolve;
      if (this.#count === 0) resolve();
    });
    return this.#drained;
  }

  /** As `close`, but gives up at the timeout. With none, it gives up once a grace period passes in which no call ends. */
  async closeSoon(grace: Grace): Promise<void> {
    const drained = this.close();
    for (let seen = -1; this.#count > 0 && seen !== this.#ended; ) {
      seen = this.#ended;
      await grace.bound(drained).catch(() => {});
      if (grace.left !== undefined) return;
    }
  }
}
