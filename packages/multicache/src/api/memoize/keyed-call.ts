// A memoized call with a `key` option. The key is computed at once, and the memoized function runs later:
//
// 1. `find(query)` makes the key of page 1, and misses.
// 2. The caller sets `query.page = 2`.
// 3. The function loads page 2, which is stored under the key of page 1.
//
// The function must still get the caller's own objects, which may be connections or requests. So the key is made again
// before and after it runs. Only if that differs does it run with a snapshot in place of what has changed.
import { InvalidKeyError, quote, warnOnce } from '@tierfall/core';
import type { CacheView } from '../cache-view.ts';
import type { ValueOptions } from '../call-options.ts';
import type { MemoizeOptions } from './memoized.ts';
import { Snapshot } from './snapshot.ts';

/** A view's method that gives a plain hit in memory, or else nothing. */
export const PEEK: unique symbol = Symbol('peek');

interface Peekable {
  [PEEK]?(key: string, verify: number | undefined): Promise<unknown> | undefined;
}

/** The options of `getOrSet`, whose functions get the arguments in place of the key. */
export type CallOptions = Omit<MemoizeOptions<unknown[], unknown>, 'key' | 'shared' | 'version'>;

interface KeyedFunction {
  /** For messages. */
  readonly name: string;
  key(...args: unknown[]): string;
  run(...args: unknown[]): unknown;
}

/** Fails a load whose result may not fit its key, so that it is neither stored nor given to calls that have joined. */
class UnfitResult extends InvalidKeyError {}

export function loadByKey(
  view: CacheView,
  fn: KeyedFunction,
  args: unknown[],
  options: CallOptions,
): Promise<unknown> {
  const key = fn.key(...args);
  if (args.some((arg) => typeof arg === 'object' && arg !== null)) {
    // A hit is spared the snapshot.
    const isPlainRead =
      !('schema' in options) && !options.force && !options.refreshAhead && !Array.isArray(options.tags);
    const hit = isPlainRead && (view as Peekable)[PEEK]?.(key, options.verify);
    return hit || new GuardedCall(fn, key, args).load(view, options);
  }
  return view.getOrSet(
    key,
    () => fn.run(...args),
    withArguments(options, () => args),
  );
}

/** One call with arguments that its caller can still change. */
class GuardedCall {
  readonly #fn: KeyedFunction;
  readonly #key: string;
  readonly #given: unknown[];
  readonly #snapshot: Snapshot;
  /** What the function has run with. */
  #args: unknown[];
  #unfitRun: Promise<unknown> | undefined;

  constructor(fn: KeyedFunction, key: string, args: unknown[]) {
    this.#fn = fn;
    this.#key = key;
    this.#given = args;
    this.#args = args;
    this.#snapshot = new Snapshot(args);
  }

  async load(view: CacheView, options: CallOptions): Promise<unknown> {
    try {
      return await view.getOrSet(
        this.#key,
        () => this.#run(),
        withArguments(options, () => this.#args),
      );
    } catch (error) {
      if (!(error instanceof UnfitResult)) throw error;
      return this.#unfitRun ?? this.load(view, options);
    }
  }

  async #run(): Promise<unknown> {
    const { run } = this.#fn;
    const start = async (): Promise<unknown> => run(...this.#given);
    const running = this.#fits(this.#given) ? start() : undefined;
    if (running && (await this.#isLeftAloneDuring(running))) return running;
    if (this.#fits(this.#snapshot.args)) {
      this.#args = this.#restored();
      return run(...this.#args);
    }
    // A complete snapshot gives another key too, so the key depends on something else, such as the date.
    if (this.#snapshot.isWhole) return running ?? start();

    this.#unfitRun = running ?? start();
    await this.#unfitRun.catch(() => {});
    const trouble = `The key of a call of ${quote(this.#fn.name)} changed before the call had ended, so its result is not stored`;
    warnOnce('TIERFALL_CHANGED_ARGUMENT', `${trouble}: pass plain data, or objects that are left alone`);
    throw new UnfitResult(trouble);
  }

  /**
   * Whether the arguments kept their key during the run. The function's own changes before its first `await`, such as
   * filling in a default, do not count.
   */
  async #isLeftAloneDuring(running: Promise<unknown>): Promise<boolean> {
    const before = keyIfAny(this.#fn.key, this.#given);
    await running.catch(() => {});
    return keyIfAny(this.#fn.key, this.#given) === before;
  }

  /** The snapshot, with the caller's own object wherever that makes no difference to the key. */
  #restored(): unknown[] {
    const copies = this.#snapshot.args;
    return this.#given.map((own, at) => (this.#fits(copies.with(at, own)) ? own : copies[at]));
  }

  #fits(args: unknown[]): boolean {
    return keyIfAny(this.#fn.key, args) === this.#key;
  }
}

/** The options of `getOrSet` for one call. */
export function withArguments(options: CallOptions, args: () => unknown[]): ValueOptions<unknown> {
  const { ttl, tags } = options;
  const own = { ...options } as ValueOptions<unknown>;
  if (typeof ttl === 'function') own.ttl = (value) => ttl(value, ...args());
  if (typeof tags === 'function') own.tags = (value) => tags(value, ...args());
  return own;
}

/** Nothing if the function throws, as it may on arguments that it was not written for. */
export function keyIfAny(key: KeyedFunction['key'], args: unknown[]): string | undefined {
  try {
    return key(...args);
  } catch {
    return undefined;
  }
}
