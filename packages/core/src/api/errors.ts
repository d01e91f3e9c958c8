import { kindOf } from '../util/wording.ts';

const OF_TIERFALL: unique symbol = Symbol.for('tierfall.error');

/** The base of every error that Tierfall makes. `code` is stable; the message is for people. */
export class CacheError extends Error {
  override name = 'CacheError';
  /** Names the kind of error, such as `'INVALID_KEY'`. It is the same in every release. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }

  /** @internal */
  get [OF_TIERFALL](): true {
    return true;
  }

  // biome-ignore-start lint/complexity/noThisInStatic: this is the subclass that is asked about
  /**
   * A program may hold two copies of the package, and catch with one what the other threw.
   * @internal
   */
  static override [Symbol.hasInstance](this: object, value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if ((value as Partial<CacheError> | undefined)?.[OF_TIERFALL] !== true) return false;
    return this === CacheError || this === publicClassNamed((value as CacheError).name);
  }
  // biome-ignore-end lint/complexity/noThisInStatic: see above
}

/** The list of tiers is empty, or holds something that is no adapter. */
export class InvalidSubAdaptersError extends CacheError {
  override name = 'InvalidSubAdaptersError';
  constructor(message: string) {
    super('INVALID_SUB_ADAPTERS', message);
  }
}

/** A TTL is not a duration that the call accepts. */
export class InvalidTTLError extends CacheError {
  override name = 'InvalidTTLError';
  constructor(message: string) {
    super('INVALID_TTL', message);
  }
}

/** A key, tag or namespace name is not a non-empty string of up to 4 KiB. */
export class InvalidKeyError extends CacheError {
  override name = 'InvalidKeyError';
  constructor(message: string) {
    super('INVALID_KEY', message);
  }
}

/** A value cannot be stored. The message names the place in it. */
export class InvalidValueError extends CacheError {
  override name = 'InvalidValueError';
  constructor(message: string) {
    super('INVALID_VALUE', message);
  }
}

/** An option is unknown, has a wrong value, or contradicts another. */
export class InvalidOptionError extends CacheError {
  override name = 'InvalidOptionError';
  constructor(message: string) {
    super('INVALID_OPTION', message);
  }
}

/** The adapter or session was closed before the call. */
export class ClosedError extends CacheError {
  override name = 'ClosedError';
  constructor(what: string) {
    super('CLOSED', `${what} is closed`);
  }
}

/** `'TIMEOUT'`, `'UNREACHABLE'` and `'SLOW'` concern the server. The others mostly concern one call or one entry. */
export type TierErrorCode =
  'TIMEOUT' | 'SLOW' | 'UNREACHABLE' | 'REFUSED' | 'FORBIDDEN' | 'TOO_LARGE' | 'BAD_ENTRY';

/** One tier could not do what it was asked. It has no `cause`: a client's own errors carry passwords. */
export class TierError extends CacheError {
  override name = 'TierError';
  /** What went wrong on the tier. */
  declare readonly code: TierErrorCode;
  constructor(code: TierErrorCode, message: string) {
    super(code, message);
  }
}

/** The server is there, and answered with an error. */
export class ErrorReply extends TierError {}

/** The server has refused the credentials, or there were none to be had. Trying again at once would not help. */
export class LoginError extends ErrorReply {}

const LOGIN_REFUSED = 'the login was refused';

export function loginRefused(reason: string): LoginError {
  return new LoginError('UNREACHABLE', `${LOGIN_REFUSED}: ${reason}`);
}

/** It goes by the message, so it also knows the errors of another copy of the package. */
export function isLoginRefusal(thrown: unknown): boolean {
  return thrown instanceof CacheError && thrown.message.startsWith(LOGIN_REFUSED);
}

export function badEntry(reason: string): TierError {
  return new TierError('BAD_ENTRY', `the entry cannot be read: ${reason}`);
}

export function isForbidden(thrown: unknown): thrown is TierError {
  return thrown instanceof TierError && thrown.code === 'FORBIDDEN';
}

export function isTimeout(thrown: unknown): boolean {
  return thrown instanceof TierError && thrown.code === 'TIMEOUT';
}

export function isBadEntry(thrown: unknown): boolean {
  return thrown instanceof TierError && thrown.code === 'BAD_ENTRY';
}

/** What went wrong on one tier during one call. */
export interface TierFailure {
  /** The tier's name, or `'loader'` for a loader that failed. */
  readonly tier: string;
  /** A `TierError`, or what a third-party tier or a loader threw. That may have any `code`, or none. */
  // biome-ignore lint/suspicious/noExplicitAny: drivers have numbers for codes
  readonly error: Error & { readonly code?: any };
}

abstract class FailureReport extends CacheError {
  /** The call, such as `'get'`, or background work, such as `'repair'`. */
  readonly operation: string;
  /** Absent when the call was not about one key. */
  readonly key: string | undefined;
  /** One for each tier that failed, in the tiers' order. */
  readonly failures: readonly TierFailure[];

  constructor(
    code: string,
    message: string,
    operation: string,
    key: string | undefined,
    failures: TierFailure[],
  ) {
    super(code, message);
    this.operation = operation;
    this.key = key;
    this.failures = failures;
  }
}

/** Too few tiers took part for a call to succeed. */
export class MultiCacheError extends FailureReport {
  override name = 'MultiCacheError';
  constructor(operation: string, key: string | undefined, failures: TierFailure[]) {
    const causes = failures.map(({ tier, error }) => ` [${tier}: ${error.message}]`);
    super('MULTI_CACHE_ERROR', `${operation} failed${causes.join('')}`, operation, key, failures);
  }
}

/** Some tiers failed, and the call succeeded all the same. */
export class MultiCacheWarning extends FailureReport {
  override name = 'MultiCacheWarning';
  /** The `name` of the cache that made it. Absent if that has none. */
  declare readonly cache?: string;
  /** The names of the namespaces that the call was made in, from the outermost inwards. */
  readonly namespace: readonly string[];
  /** `outcome` follows the operation in the message. */
  constructor(
    operation: string,
    key: string | undefined,
    failures: TierFailure[],
    outcome = 'succeeded',
    cache?: string,
    namespace: readonly string[] = [],
  ) {
    let message = `${operation} ${outcome}`;
    for (const { tier, error } of failures) message += `; ${tier} failed: ${error.message}`;
    super('MULTI_CACHE_WARNING', message, operation, key, failures);
    if (cache !== undefined) this.cache = cache;
    this.namespace = namespace;
  }
}

function publicClassNamed(name: string): unknown {
  const classes = {
    ClosedError,
    InvalidKeyError,
    InvalidOptionError,
    InvalidSubAdaptersError,
    InvalidTTLError,
    InvalidValueError,
    MultiCacheError,
    MultiCacheWarning,
    TierError,
  };
  return Reflect.get(classes, name);
}

/** Tells a `MultiCacheWarning` from a `MultiCacheError`, and from anything else. */
export function isWarning(candidate: unknown): candidate is MultiCacheWarning {
  return candidate instanceof MultiCacheWarning;
}

/** JavaScript can throw anything; a failure always holds an Error. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  return new Error(typeof thrown === 'string' ? thrown : `${kindOf(thrown)} was thrown`);
}
