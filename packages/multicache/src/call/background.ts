import { detached, type Grace, PendingCalls } from '@tierfall/core';
import { Call } from './call.ts';
import type { Warnings } from './warnings.ts';

/** Work that no caller waits for. Its failures are warnings, and closing the cache waits for it. */
export class Background {
  readonly #warnings: Warnings;
  readonly #pending = new PendingCalls('the cache');

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  get isClosed(): boolean {
    return this.#pending.closed;
  }

  /**
   * Work with a `cause` is the rest of that call: it runs the call's loader or codec, so it stays in the call's async
   * context and on its choice of tiers, and its warnings carry the call's key and go to its caller.
   * Other work belongs to no request.
   * Never rejects.
   */
  run(operation: string, work: (call: Call) => unknown, cause?: Call): Promise<void> {
    return cause ? this.#run(operation, work, cause) : detached(() => this.#run(operation, work));
  }

  close(grace: Grace): Promise<void> {
    return this.#pending.closeSoon(grace);
  }

  async #run(operation: string, work: (call: Call) => unknown, cause?: Call): Promise<void> {
    if (this.#pending.closed) return;
    const { warnings = this.#warnings, chosen } = cause?.caller ?? {};
    const call = new Call({ warnings, chosen }, operation, cause?.key, cause?.scope);
    this.#pending.begin();
    try {
      await work(call);
    } catch (error) {
      call.note(operation, error);
    }
    this.#pending.end();
    call.warn('ran in the background');
  }
}
