import type { CloseOptions } from '../api/contract.ts';
import { aWindow, isRecord, readOptions } from '../api/options.ts';
import { within } from '../kit/watchdog.ts';
import { DEFAULT_TIMEOUT_MS } from './settings.ts';

/** How long each step of closing waits where no timeout was given. */
const DEFAULT_GRACE_MS = 2000;

/** The time budget of one call of `close`. */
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

  /** Bounds one step of closing. Past the timeout it still gets one request's time, lest a write be lost. */
  bound<T>(step: Promise<T>): Promise<T> {
    return within(Math.ceil(Math.max(this.left ?? DEFAULT_GRACE_MS, DEFAULT_TIMEOUT_MS)), step);
  }
}

/**
 * When `close` is used as an event listener, its argument may be a signal's name, an event or a server. So the argument
 * counts as options only if it is a plain object with a field like `timeout`, in any spelling.
 */
function optionsIn(given: unknown): unknown {
  if (!isRecord(given)) return undefined;
  // Under Jest, `Object.prototype` is that of another realm.
  const isPlain = Object.getPrototypeOf(Object.getPrototypeOf(given) ?? Object.prototype) === null;
  return isPlain && Object.keys(given).some((name) => /time.?out/i.test(name)) ? given : undefined;
}
