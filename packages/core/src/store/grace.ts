import type { CloseOptions } from '../api/contract.ts';
import { aWindow, isRecord, readOptions } from '../api/options.ts';
import { within } from '../health/watchdog.ts';
import { DEFAULT_TIMEOUT_MS } from './settings.ts';

/** How long each step of closing waits where no timeout was given. */
const DEFAULT_GRACE_MS = 2000;

/** The time that one `close` has. */
export class Grace {
  readonly #endsAt: number | undefined;

  /** Takes the argument of `close`. */
  constructor(given?: unknown) {
    const { timeout } = readOptions('close', optionsIn(given), { timeout: aWindow });
    this.#endsAt = timeout === undefined ? undefined : performance.now() + timeout;
  }

  /** The milliseconds until its timeout, if it has one. */
  get left(): number | undefined {
    return this.#endsAt === undefined ? undefined : Math.max(0, this.#endsAt - performance.now());
  }

  /** For an adapter that is closed as a part of this one. */
  get options(): CloseOptions {
    return { timeout: this.left };
  }

  /** Bounds one step. Even past the timeout, each gets the time of one request, or a write on its way would be lost. */
  bound<T>(step: Promise<T>): Promise<T> {
    return within(Math.ceil(Math.max(this.left ?? DEFAULT_GRACE_MS, DEFAULT_TIMEOUT_MS)), step);
  }
}

/**
 * As a listener, `close` is handed whatever its emitter has: a signal's name, an event, a server. So only a plain object
 * that speaks of a timeout counts, in any spelling.
 */
function optionsIn(given: unknown): unknown {
  if (!isRecord(given)) return undefined;
  // Under Jest, `Object.prototype` is that of another realm.
  const isPlain = Object.getPrototypeOf(Object.getPrototypeOf(given) ?? Object.prototype) === null;
  return isPlain && Object.keys(given).some((name) => /time.?out/i.test(name)) ? given : undefined;
}
