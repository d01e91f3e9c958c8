import type { CloseOptions } from '../api/contract.ts';
import { aWindow, readOptions } from '../api/options.ts';
import { within } from '../health/watchdog.ts';
import { DEFAULT_TIMEOUT_MS } from './settings.ts';

/** How long each step of closing waits where no timeout was given. */
const DEFAULT_GRACE_MS = 2000;

/** The time that one `close` has. */
export class Grace {
  readonly #endsAt: number | undefined;

  /** Takes the argument of `close`. Only a plain object counts: as a listener, `close` gets a signal's name or an event. */
  constructor(options?: unknown) {
    const isPlain =
      typeof options === 'object' && options !== null && isPlainPrototype(Object.getPrototypeOf(options));
    const { timeout } = readOptions('close', isPlain ? options : undefined, { timeout: aWindow });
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

/** Also true for the objects of another realm, as under Jest. */
function isPlainPrototype(prototype: object | null): boolean {
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
