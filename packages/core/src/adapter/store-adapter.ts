import {
  type CacheAdapter,
  type CacheSessionAdapter,
  type CloseOptions,
  type Lookup,
  WRITTEN,
  type WriteResult,
} from '../api/contract.ts';
import { type Duration, parseTTL, readDuration } from '../api/duration.ts';
import { checkSize, encodeValue, isFresh, newEntry, remainingTTL } from '../format/entry.ts';
import { CLEARS_ID, idOf } from '../format/ids.ts';
import { newToken, tokensStand } from '../format/tokens.ts';
import type { Awaitable, Store } from '../port/store.ts';
import { Grace } from './grace.ts';
import { COPY, noteReadOfClears, THIS_COPY } from './other-copy.ts';
import { PendingCalls } from './pending-calls.ts';
import { type Limits, limitsOf, type Settings } from './settings.ts';

/** What stands behind an adapter and its sessions. */
export interface Backend {
  readonly store: Store;
  readonly settings: Settings;
}

export function nameOf({ settings }: Backend): string {
  return settings.name ?? settings.defaultName;
}

/** All direct writes to adapters have this origin, so they can share a batch. No cache has it, so all hear them. */
const ORIGIN = newToken();

const backends = new WeakMap<object, Backend>();

/** The backend of one of our own adapters or sessions. */
export function backendOf(adapter: object): Backend | undefined {
  return backends.get(adapter);
}

/** The contract's calls on one store: what an adapter and its sessions have in common. */
abstract class StoreCalls {
  /** Names the tier in warnings and in `health()`. */
  readonly name: string;
  readonly #store: Store;
  readonly #limits: Limits;
  readonly #pending: PendingCalls;

  /** @internal */
  constructor(backend: Backend, pending: PendingCalls) {
    this.name = nameOf(backend);
    this.#store = backend.store;
    this.#limits = limitsOf(backend.settings, backend.store);
    this.#pending = pending;
    backends.set(this, backend);
  }

  /** @internal */
  get [COPY](): symbol {
    return THIS_COPY;
  }

  /** Resolves to the value, or to `undefined` on a miss. */
  async get<T>(key: string): Promise<T | undefined> {
    return (await this.lookup<T>(key)).value;
  }

  /** Like `get`, and also tells how long the entry has left. */
  async lookup<T>(key: string): Promise<Lookup<T>> {
    const id = idOf('', key);
    if (key === CLEARS_ID && this.#store.shared) noteReadOfClears();
    return this.#counted(() => this.#find<T>(id));
  }

  /** Stores a value, for `ttl` or else for the `defaultTTL`. */
  async set(key: string, value: unknown, ttl?: Duration): Promise<WriteResult> {
    const id = idOf('', key);
    const ms = ttl === undefined ? this.#limits.defaultTTL : parseTTL(ttl, 'ttl');
    const encoded = encodeValue(this.#limits.codec, id, value, this.#limits.maxValueBytes);
    checkSize(encoded, this.#limits.maxValueBytes);
    await this.#counted(() => this.#store.write(id, newEntry(encoded, ms, this.#limits.maxTTL), ORIGIN));
    return WRITTEN;
  }

  /** Restarts an entry's time. Zero or less deletes it, and a missing key stays missing. */
  async setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    const id = idOf('', key);
    const ms = Math.min(readDuration(ttl, 'ttl'), this.#limits.maxTTL);
    await this.#counted(() => (ms > 0 ? this.#store.expire(id, ms, ORIGIN) : this.#store.remove(id, ORIGIN)));
    return WRITTEN;
  }

  /** Removes the entry, if there is one. */
  async delete(key: string): Promise<WriteResult> {
    const id = idOf('', key);
    await this.#counted(() => this.#store.remove(id, ORIGIN));
    return WRITTEN;
  }

  abstract close(): Promise<void>;

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #find<T>(id: string, isToken = false): Promise<Lookup<T>> {
    const entry = await this.#store.read(id);
    if (entry === undefined || !isFresh(entry, Date.now())) return { hit: false };
    const readToken = async (tagId: string): Promise<unknown> => (await this.#find(tagId, true)).value;
    if (entry.tokens && (isToken || !(await tokensStand(entry.tokens, readToken)))) return { hit: false };
    const value = entry.value(id, this.#limits.codec) as T;
    return { hit: true, value, tier: this.name, ttl: remainingTTL(entry) };
  }

  async #counted<T>(work: () => Awaitable<T>): Promise<T> {
    this.#pending.begin();
    try {
      return await work();
    } finally {
      this.#pending.end();
    }
  }
}

class StoreSession extends StoreCalls implements CacheSessionAdapter {
  readonly #pending: PendingCalls;

  constructor(backend: Backend, adapterCalls: PendingCalls) {
    const pending = new PendingCalls('the session', adapterCalls);
    super(backend, pending);
    this.#pending = pending;
  }

  close(): Promise<void> {
    return this.#pending.close();
  }
}

/** Turns a store into an adapter with sessions. */
export abstract class StoreAdapter extends StoreCalls implements CacheAdapter {
  readonly #backend: Backend;
  readonly #pending: PendingCalls;
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(backend: Backend) {
    const pending = new PendingCalls(`the adapter "${nameOf(backend)}"`);
    super(backend, pending);
    this.#backend = backend;
    this.#pending = pending;
  }

  /** Opens a scope for one request or job. It shares the adapter's connections. */
  async openSession(): Promise<CacheSessionAdapter & AsyncDisposable> {
    this.#pending.checkOpen();
    return new StoreSession(this.#backend, this.#pending);
  }

  /** Like `close()`, and waits for pending calls as long as the `timeout` says. */
  close(options: CloseOptions | undefined): Promise<void>;
  /** Lets pending calls finish, then releases every socket and timer. */
  close(): Promise<void>;
  // The default makes `close.length` 0, so a test runner's hook does not pass it a `done` callback.
  async close(options: CloseOptions = {}): Promise<void> {
    const grace = new Grace(options);
    this.#closing ??= this.#pending.closeSoon(grace).then(() => {
      this.#backend.store.breaker.close(`the adapter "${this.name}"`);
      // A store waits until a write that was lost with its connection can no longer land, which takes its whole `timeout`.
      const closing = Promise.resolve(this.#backend.store.close());
      return grace.bound(Promise.allSettled([closing])).then(
        () => closing,
        () => {},
      );
    });
    return this.#closing;
  }
}
