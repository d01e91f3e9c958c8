import {
  aBoolean,
  aFunction,
  InvalidOptionError,
  type MultiCacheWarning,
  oneOf,
  type PendingCalls,
  type Store,
} from '@tierfall/core';
import { Call, type Caller, type Requirement } from '../call/call.ts';
import type { Transaction } from '../call/transaction.ts';
import type { WarningHandler, Warnings } from '../call/warnings.ts';
import type { Engine } from '../engine.ts';
import type { Tier } from '../tiers/tier.ts';
import { Listeners } from './events.ts';

/** The key under which an adapter or session keeps its context, for the caches around it and for `operator`. */
export const CONTEXT = Symbol('context');

/** The options that a session may set apart from its adapter. */
export interface SessionOptions {
  /** Turns warnings on, and hears each. */
  onWarning?: WarningHandler | undefined;
  /** Turns warnings on or off, with or without a handler. */
  warnings?: boolean | undefined;
  /** Which tiers must take a write: `'any'` one (the default), a `'shared'` one, or `'all'`. */
  require?: Requirement | undefined;
}

export const SESSION_CHECKS = {
  onWarning: aFunction<WarningHandler>(),
  warnings: aBoolean,
  require: oneOf<Requirement>('any', 'shared', 'all'),
};

export function checkRequirement(require: Requirement | undefined, tiers: readonly { store: Store }[]): void {
  if (require !== 'shared' || tiers.some(({ store }) => store.shared)) return;
  throw new InvalidOptionError('require is "shared", and no tier is shared: add one, such as a RedisAdapter');
}

/** What the calls of one adapter, session or view from `with` have in common, in all of its namespaces. */
export class Context implements Caller {
  readonly engine: Engine;
  readonly pending: PendingCalls;
  readonly warnings: Warnings;
  readonly require: Requirement;
  listeners = new Listeners();
  sessions: ReadonlyMap<Store, Store | Error> | undefined;
  chosen: ReadonlySet<Tier> | undefined;
  ignoresTransactions = false;

  constructor(engine: Engine, pending: PendingCalls, warnings: Warnings, require: Requirement = 'any') {
    this.engine = engine;
    this.pending = pending;
    this.warnings = warnings;
    this.require = require;
  }

  /** The one that the caller is inside. */
  get transaction(): Transaction | undefined {
    return this.ignoresTransactions ? undefined : this.engine.transactions.current();
  }

  /** Runs one call: counts it as pending, and makes its one warning. Whatever `work` throws is a rejection. */
  async perform<T, Result>(
    operation: string,
    scope: string,
    key: string | undefined,
    work: (call: Call) => Promise<T>,
    toResult: (outcome: T, warning: MultiCacheWarning | undefined) => Result,
  ): Promise<Result> {
    const call = new Call(this, operation, key, scope);
    call.transaction = this.transaction;
    this.pending.begin();
    try {
      return toResult(await work(call), call.warn());
    } catch (error) {
      call.warnBeside(error);
      throw error;
    } finally {
      this.pending.end();
    }
  }
}
