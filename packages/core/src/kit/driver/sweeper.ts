import { toError } from '../../api/errors.ts';
import type { Timing } from '../../port/timing.ts';
import { detached } from '../../util/async-context.ts';
import { nextTurn } from '../../util/next-turn.ts';
import type { DriverConnection } from './connection.ts';

/**
 * A sweep can hold up other requests until the connection times out. So each sweep that does not finish doubles the
 * pause before the next, up to this factor.
 */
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
    // Lengthen the pause now, and reset it when the sweep succeeds, since a sweep that hangs never reports a failure.
    this.#slowdown = Math.min(2 * this.#slowdown, MAX_SLOWDOWN);
    this.#dueAt = performance.now() + this.#slowdown * this.#pauseMs;
    detached(() => this.#sweep(connection));
  }

  async #sweep(connection: DriverConnection): Promise<void> {
    // Use the earlier of the two clocks, so that a host whose clock is ahead does not remove rows that are still live.
    const sweep = (client: unknown): unknown =>
      connection.driver.sweep?.(client, Math.min(Date.now(), connection.serverTime ?? Infinity));
    try {
      // A driver may answer synchronously, so yield to the event loop between two calls of `sweep`.
      while (!connection.error && (await connection.askUntimed('sweep', sweep)) === true) await nextTurn();
      if (!connection.error) [this.#slowdown, this.#dueAt] = [1, performance.now() + this.#pauseMs];
    } catch (error) {
      if (!connection.error) this.#onFailure(toError(error));
    }
    if (this.#sweeping === connection) this.#sweeping = undefined;
  }
}
