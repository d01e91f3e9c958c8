import {
  MultiCacheError,
  type MultiCacheWarning,
  type Store,
  type TierFailure,
  toError,
} from '@tierfall/core';
import type { Tier } from './tier.ts';
import type { Warnings } from './warnings.ts';

/** Which tiers must take a write for it to succeed. */
export type Requirement = 'any' | 'shared' | 'all';

/** Whoever makes calls: an adapter, a session, or the cache itself in the background. */
export interface Caller {
  readonly warnings: Warnings;
  readonly require: Requirement;
  /** For each third-party tier, the caller's own session on it, or why that did not open. */
  readonly sessions?: ReadonlyMap<Tier, Store | Error> | undefined;
}

/** One call, and the failures that it has met: at most one for each tier. */
export class Call {
  readonly caller: Caller;
  readonly #operation: string;
  readonly #key: string | undefined;
  #failures: TierFailure[] | undefined;

  constructor(caller: Caller, operation: string, key: string | undefined) {
    this.caller = caller;
    this.#operation = operation;
    this.#key = key;
  }

  get key(): string | undefined {
    return this.#key;
  }

  fail(tier: Tier, thrown: unknown): void {
    if (this.note(tier.name, thrown)) tier.failures++;
  }

  /** Notes a failure under any name. Returns false if that name has one already. */
  note(name: string, thrown: unknown): boolean {
    const failure = { tier: name, error: toError(thrown) };
    if (this.#failures === undefined) this.#failures = [failure];
    else if (this.#failures.some(({ tier }) => tier === name)) return false;
    else this.#failures.push(failure);
    return true;
  }

  toError(): MultiCacheError {
    return new MultiCacheError(this.#operation, this.#key, [...(this.#failures ?? [])]);
  }

  /** Makes the call's one warning, if it met a failure and warnings are on, unless its own error tells of it. */
  warn(thrown?: unknown): MultiCacheWarning | undefined {
    const failures = this.#failures;
    this.#failures = undefined;
    if (thrown instanceof MultiCacheError && thrown.operation === this.#operation) return undefined;
    return failures && this.caller.warnings.report(this.#operation, this.#key, failures);
  }
}
