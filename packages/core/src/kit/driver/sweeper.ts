import { toError } from '../../api/errors.ts';
import type { Timing } from '../../port/timing.ts';
import { detached } from '../../util/async-context.ts';
import { nextTurn } from '../../util/next-turn.ts';
import type { DriverConnection } from './connection.ts';

/** A sweep that has ended its connection, by holding up other requests, is tried ever less often, down to this share. */
const MAX_SLOWDOWN = 64;

/** Has a driver remove expired rows now and then. It has no timer, so a store that is not in use sends nothing. */
export class Sweeper {
  readonly #pauseMs: number;
  readonly #onFailure: (error: Error) => void;
  #slowdown = 1;
  #dueAt = 0;
  #sweeping: DriverConnection | undefined;

  constructor({ sweepMs }: Timing, onFailure: (error: Error) => void) {
    this.#pauseMs = sweepMs;
    this.#onFailure = onFailure;
  }

  noteUse(connection: DriverConnection): void {
    if (!connection.driver.sweep || this.#sweeping === connection || performance.now() < this.#dueAt) return;
    this.#sweeping = connection;
    // It counts as failed until it has ended well: one that hangs never does.
    this.#slowdown = Math.min(2 * this.#slowdown, MAX_SLOWDOWN);
    this.#dueAt = performance.now() + this.#slowdown * this.#pauseMs;
    detached(() => this.#sweep(connection));
  }

  async #sweep(connection: DriverConnection): Promise<void> {
    // A host whose clock is ahead must not remove the live rows of the others.
    const sweep = (client: unknown): unknown =>
      connection.driver.sweep?.(client, Math.min(Date.now(), connection.serverTime ?? Infinity));
    try {
      // A driver may answer at once, so the event loop gets a turn between two parts.
      while (!connection.error && (await connection.askUntimed('sweep', sweep)) === true) await nextTurn();
      if (!connection.error) [this.#slowdown, this.#dueAt] = [1, performance.now() + this.#pauseMs];
    } catch (error) {
      if (!connection.error) this.#onFailure(toError(error));
    }
    if (this.#sweeping === connection) this.#sweeping = undefined;
  }
}
