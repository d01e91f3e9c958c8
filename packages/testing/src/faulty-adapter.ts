import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import {
  ADAPTER_METHODS,
  aText,
  aTimeout,
  type CacheAdapter,
  type CacheSessionAdapter,
  CLEARS_ID,
  type Duration,
  expecting,
  hasMethods,
  PROBE_ID,
  readOptions,
  WRITTEN,
  type WriteResult,
} from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import type { TestedAdapter, TestedSession } from './conformance/case.ts';
import { anOperation, Faults, type Operation, type Operations } from './faults.ts';

/** One call that a `FaultyAdapter` got. */
export interface RecordedCall {
  /** The method's name. */
  readonly operation: Operation;
  /** Its arguments. */
  readonly args: readonly unknown[];
}

/** The options of `FaultyAdapter`. */
export interface FaultyAdapterOptions {
  /** The adapter that does the work. Default: a new `MemoryAdapter`. */
  wrap?: TestedAdapter | undefined;
  /** Names the tier. Default: the name of the adapter in `wrap`, or else the tier's position. */
  name?: string | undefined;
}

type Intercept = <T>(operation: Operation, args: unknown[], call: () => Promise<T>) => Promise<T>;

const CHECKS = {
  wrap: expecting<TestedAdapter & { name?: string }>('an adapter', (value) =>
    hasMethods(value, ...ADAPTER_METHODS),
  ),
  name: aText,
};

/** Passes the contract's calls on, each through the adapter's faults and into its record. */
class FaultySession implements CacheSessionAdapter {
  readonly #inner: TestedSession & { lookup?: FaultySession['lookup'] };
  readonly #intercept: Intercept;

  /** @internal */
  constructor(inner: TestedSession, intercept: Intercept) {
    this.#inner = inner;
    this.#intercept = intercept;
  }

  get<T>(key: string): Promise<T | undefined> {
    return this.#intercept('get', [key], () => this.#inner.get(key) as Promise<T | undefined>);
  }

  /** How a `MultiCacheAdapter` reads. It counts as a `get`. */
  lookup(key: string): Promise<{ value?: unknown; ttl?: number | undefined }> {
    const inner = this.#inner;
    return this.#intercept('get', [key], async () => inner.lookup?.(key) ?? { value: await inner.get(key) });
  }

  set(...args: [key: string, value: unknown, ttl?: Duration]): Promise<WriteResult> {
    return this.#write('set', args, () => this.#inner.set(...args));
  }

  setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    return this.#write('setTTL', [key, ttl], () => this.#inner.setTTL(key, ttl));
  }

  /** Removes the entry, unless a fault is set. */
  delete(key: string): Promise<WriteResult> {
    return this.#write('delete', [key], () => this.#inner.delete(key));
  }

  async close(): Promise<void> {
    await this.#intercept('close', [], () => this.#inner.close());
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #write(operation: Operation, args: unknown[], call: () => Promise<unknown>): Promise<WriteResult> {
    return ((await this.#intercept(operation, args, call)) as WriteResult | undefined) ?? WRITTEN;
  }
}

/**
 * An adapter for tests. It fails, hangs or delays when told to, and records its own and its sessions' calls.
 *
 * @example
 * const primary = new FaultyAdapter({ name: 'primary' });
 * const cache = new MultiCacheAdapter([primary, new MemoryAdapter()]);
 * primary.fail('set');
 * await cache.set('a', 1);
 * primary.assertCalled('set', 'a', 1);
 */
export class FaultyAdapter extends FaultySession implements CacheAdapter {
  /** The tier's name, if it has one. */
  readonly name: string | undefined;
  /** Every call so far, failed ones too, but for the reads with which a `MultiCacheAdapter` tends the tier. */
  readonly calls: readonly RecordedCall[];
  readonly #inner: TestedAdapter;
  readonly #faults: Faults;
  readonly #intercept: Intercept;

  constructor(options?: FaultyAdapterOptions) {
    const { wrap, name = wrap?.name } = readOptions('FaultyAdapter', options, CHECKS);
    const inner = wrap ?? new MemoryAdapter();
    const faults = new Faults();
    const calls: RecordedCall[] = [];
    const intercept: Intercept = (operation, args, call) => {
      const isUpkeep = operation === 'get' && (args[0] === PROBE_ID || args[0] === CLEARS_ID);
      if (!isUpkeep) calls.push({ operation, args });
      return faults.pass(operation, call);
    };
    super(inner, intercept);
    this.name = name;
    this.calls = calls;
    this.#inner = inner;
    this.#faults = faults;
    this.#intercept = intercept;
  }

  /** Opens a session whose calls are recorded, and meet the adapter's faults. */
  async openSession(): Promise<CacheSessionAdapter & AsyncDisposable> {
    const session = await this.#intercept('openSession', [], () => this.#inner.openSession());
    return new FaultySession(session, this.#intercept);
  }

  /** Makes calls reject, without reaching the wrapped adapter. */
  fail(operations?: Operations, error: Error = new Error('FaultyAdapter was told to fail')): void {
    this.#faults.impose(operations, { error });
  }

  /** Makes calls wait until `recover`. They then land late, as on a server that thaws. */
  hang(operations?: Operations): void {
    this.#faults.impose(operations, { wait: Infinity });
  }

  /** Makes calls wait before they reach the wrapped adapter. */
  delay(duration: Duration, operations?: Operations): void {
    this.#faults.impose(operations, { wait: aTimeout(duration, 'the delay') });
  }

  /** Ends the faults on these operations, or on all. Calls that hang go on. */
  recover(operations?: Operations): void {
    this.#faults.lift(operations);
  }

  /** How many calls of an operation were made whose arguments start with these. */
  count(operation: Operation, ...args: unknown[]): number {
    anOperation(operation, 'operation');
    const matches = (call: RecordedCall): boolean =>
      call.operation === operation && args.every((arg, index) => isDeepStrictEqual(arg, call.args[index]));
    return this.calls.filter(matches).length;
  }

  /** Throws unless `count` finds such a call. The message lists the latest calls. */
  assertCalled(operation: Operation, ...args: unknown[]): void {
    if (this.count(operation, ...args) > 0) return;
    const made = this.calls.slice(-20).map(spell).join(', ') || 'none';
    throw new AssertionError({
      message: `expected ${spell({ operation, args })}, and the calls were: ${made}`,
    });
  }

  /** Empties `calls`. */
  forgetCalls(): void {
    (this.calls as RecordedCall[]).length = 0;
  }
}

function spell({ operation, args }: RecordedCall): string {
  return `${operation}(${args.map((arg) => inspect(arg)).join(', ')})`;
}
