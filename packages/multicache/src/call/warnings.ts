import { aFunction, MultiCacheWarning, namesOf, type TierFailure } from '@tierfall/core';

/** Hears of each call that met a failure and succeeded all the same. What it throws is ignored. */
export type WarningHandler = (warning: MultiCacheWarning) => unknown;

/** What a call has to report. */
interface Trouble {
  readonly operation: string;
  readonly key: string | undefined;
  readonly scope: string;
  readonly failures: TierFailure[];
  readonly outcome: string;
}

/** A session that lasts keeps only its latest warnings. */
const MAX_COLLECTED = 1000;
/** False where intrinsics are frozen. */
const MAY_SET_LIMIT = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')?.writable;

/** Runs a user's callback. Whatever it throws or rejects with harms no call. */
export function callSafely<T>(callback: (argument: T) => unknown, argument: T): void {
  try {
    const result = callback(argument);
    if (result !== undefined) Promise.resolve(result).catch(() => {});
  } catch {}
}

/** The warning switch and handler of one adapter or session. */
export class Warnings {
  /** For a session: the warnings that it has made. */
  collected: MultiCacheWarning[] | undefined;
  /** The `name` option of the cache. */
  readonly #cache: string | undefined;
  #isOn = false;
  #handler: WarningHandler | undefined;
  readonly #nested: { warnings: Warnings; tiers: string[] }[] = [];

  /** Options that are left out are as in `parent`. */
  constructor(options: { warnings?: boolean; onWarning?: WarningHandler; name?: string }, parent?: Warnings) {
    this.#cache = parent ? parent.#cache : options.name;
    if (parent) {
      this.#handler = parent.#handler;
      this.#isOn = parent.#isOn;
      this.#nested = parent.#nested;
    }
    if (options.onWarning) this.enable(options.onWarning);
    this.#isOn = options.warnings ?? this.#isOn;
  }

  enable(handler: WarningHandler | undefined): void {
    if (handler !== undefined) this.#handler = aFunction<WarningHandler>()(handler, 'the warning handler');
    this.#isOn = true;
  }

  disable(): void {
    this.#isOn = false;
  }

  /** A nested cache goes on hearing of its own tiers' failures. */
  forwardTo(warnings: Warnings, tiers: string[]): void {
    this.#nested.push({ warnings, tiers });
  }

  report(trouble: Trouble): MultiCacheWarning | undefined {
    const { operation, key, scope, failures, outcome } = trouble;
    for (const { warnings, tiers } of this.#nested) {
      const theirs = failures.filter(({ tier }) => tiers.includes(tier));
      if (theirs.length > 0) warnings.report({ ...trouble, failures: theirs });
    }
    if (!this.#isOn) return undefined;
    const warning = warningWithoutStack(operation, key, failures, outcome, this.#cache, namesOf(scope));
    if (this.collected && this.collected.push(warning) > MAX_COLLECTED) this.collected.shift();
    if (this.#handler) callSafely(this.#handler, warning);
    return warning;
  }
}

/** In an outage every call makes a warning, and capturing a stack would cost more than the call. */
function warningWithoutStack(...parts: ConstructorParameters<typeof MultiCacheWarning>): MultiCacheWarning {
  if (!MAY_SET_LIMIT) return new MultiCacheWarning(...parts);
  const limit = Error.stackTraceLimit;
  // With a limit of 0, V8 still sets out to walk the stack.
  (Error as { stackTraceLimit: unknown }).stackTraceLimit = undefined;
  const warning = new MultiCacheWarning(...parts);
  Error.stackTraceLimit = limit;
  warning.stack = `${warning.name}: ${warning.message}`;
  return warning;
}
