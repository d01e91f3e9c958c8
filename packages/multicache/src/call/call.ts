import {
  isTagId,
  MultiCacheError,
  type MultiCacheWarning,
  type Store,
  type TierFailure,
  toError,
} from '@tierfall/core';
import type { Transaction } from './transaction.ts';
import type { Warnings } from './warnings.ts';

/** Which tiers must take a write for it to succeed: any one, a shared one, or all of them. */
export type Requirement = 'any' | 'shared' | 'all';

/** Whoever makes calls: an adapter, a session, or the cache itself in the background. */
export interface Caller {
  readonly warnings: Warnings;
  /** For each store that has sessions, the caller's own session on it, or why that did not open. */
  readonly sessions?: ReadonlyMap<Store, Store | Error> | undefined;
  readonly require?: Requirement | undefined;
  /** The only tiers on which its values are read and stored. Absent if they are all. */
  readonly chosen?: ReadonlySet<Fallible> | undefined;
}

/** What a call needs to know of a tier. */
export interface Fallible {
  readonly name: string;
  readonly position: number;
  failures: number;
}

/** One call, and the failures that it has met: at most one for each tier. */
export class Call {
  caller: Caller;
  readonly key: string | undefined;
  /** That of the view that it was made on. */
  readonly scope: string;
  /** For a write, the tiers that it was meant for. */
  writesTo: readonly Fallible[] | undefined;
  /** The one that it was made inside. That may have ended since. */
  transaction: Transaction | undefined;
  readonly #operation: string;
  /** By the position of the tier. */
  #failures: [position: number, failure: TierFailure][] | undefined;

  constructor(caller: Caller, operation: string, key?: string, scope = '') {
    this.caller = caller;
    this.scope = scope;
    this.key = key;
    this.#operation = operation;
  }

  /** Whether the id's value is to stay off the tier. A tag's token never is: an invalidation must reach every entry. */
  leavesOut(tier: Fallible, id: string): boolean {
    const { chosen } = this.caller;
    return chosen !== undefined && !chosen.has(tier) && !isTagId(id);
  }

  /** For work that goes on after the call has ended, when its session may be closed. */
  leaveSession(): void {
    const { warnings, require, chosen, sessions } = this.caller;
    if (sessions) this.caller = { warnings, require, chosen };
  }

  /** The tiers that it does not leave out. */
  usedAmong<Tier extends Fallible>(tiers: Tier[], id: string): Tier[] {
    return this.caller.chosen === undefined ? tiers : tiers.filter((tier) => !this.leavesOut(tier, id));
  }

  fail(tier: Fallible, thrown: unknown): void {
    if (this.note(tier.name, thrown, tier.position)) tier.failures++;
  }

  /** Notes a failure under any name. Returns false if that name has one already. */
  note(name: string, thrown: unknown, position = Number.MAX_VALUE): boolean {
    this.#failures ??= [];
    if (this.#failures.some(([, { tier }]) => tier === name)) return false;
    this.#failures.push([position, { tier: name, error: toError(thrown) }]);
    return true;
  }

  /** Runs the work for all the tiers at once. Where it throws, that tier has failed, and its result is nothing. */
  onEach<Tier extends Fallible>(tiers: Iterable<Tier>, work: (tier: Tier) => unknown): Promise<unknown[]> {
    const attempt = async (tier: Tier): Promise<unknown> => work(tier);
    return Promise.all([...tiers].map((tier) => attempt(tier).catch((error) => this.fail(tier, error))));
  }

  toError(): MultiCacheError {
    return new MultiCacheError(this.#operation, this.key, this.#inTierOrder());
  }

  /** Makes the one warning of a call that has succeeded, if a tier failed and warnings are on. */
  warn(outcome?: string): MultiCacheWarning | undefined {
    if (this.#failures === undefined) return undefined;
    const failures = this.#inTierOrder();
    this.#failures = undefined;
    return this.caller.warnings.report({
      operation: this.#operation,
      key: this.key,
      scope: this.scope,
      failures,
      outcome: outcome ?? this.#successBeside(failures),
    });
  }

  /** As `warn`, for a call that has thrown. It makes no warning if the thrown error lists the failures already. */
  warnBeside(thrown: unknown): void {
    if (thrown instanceof MultiCacheError && thrown.operation === this.#operation) this.#failures = undefined;
    else this.warn('threw for another reason');
  }

  #successBeside(failures: TierFailure[]): string {
    const names = (this.writesTo ?? [])
      .map(({ name }) => name)
      .filter((name) => !failures.some(({ tier }) => tier === name));
    const last = names.pop();
    if (last === undefined) return 'succeeded';
    return `succeeded on ${names.length > 0 ? `${names.join(', ')} and ` : ''}${last}`;
  }

  #inTierOrder(): TierFailure[] {
    return (this.#failures ?? []).sort(([one], [other]) => one - other).map(([, failure]) => failure);
  }
}
