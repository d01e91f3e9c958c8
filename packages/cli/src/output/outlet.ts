import type { Writable } from 'node:stream';
import { CacheError } from '@tierfall/core';
import type { MaybeTerminal } from '../host.ts';

/** A stream whose reader may leave early, as `head` does. */
export class Outlet {
  readonly isTerminal: boolean;
  /** Whether the reader has left. What is written from then on is dropped. */
  isAbandoned = false;
  readonly #stream: MaybeTerminal<Writable>;

  constructor(stream: MaybeTerminal<Writable>) {
    this.isTerminal = stream.isTTY === true;
    // Each write's callback hears of the error.
    this.#stream = stream.on('error', () => {});
  }

  /** The terminal's height now. */
  get rows(): number {
    return this.#stream.rows || 24;
  }

  /** Resolves when the system has taken the text, and all that was written before it. */
  async write(text: string): Promise<void> {
    if (this.isAbandoned) return;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      this.#stream.write(text, resolve),
    );
    if (!error) return;
    this.isAbandoned = true;
    if (error.code !== 'EPIPE')
      throw new CacheError('OUTPUT_FAILED', `the output is cut short: ${error.message}`);
  }
}
