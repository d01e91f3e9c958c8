import { aBoolean, ClosedError, InvalidOptionError, readOptions, warnOnce } from '@tierfall/core';
import type { CacheView } from '@tierfall/multicache';
import { aCache, anErrorListener } from '../checks.ts';
import { type Report, reporterOf } from '../failures.ts';
import { Layout } from './layout.ts';
import { Owners } from './owners.ts';

/** The options of `KeyvTierfall`. */
export interface KeyvTierfallOptions {
  /** Makes `disconnect()` close the cache, for good. Default: `false`. In NestJS, leave closing to `TierfallModule`. */
  closeCache?: boolean | undefined;
  /** Hears of each call that failed, since Keyv and cache-manager hide many. Default: a line on the console. */
  onError?: ((error: Error) => unknown) | undefined;
  /** On Keyv 6: whether keys lie as under Keyv 5's option of this name. Default: `true`. */
  useKeyPrefix?: boolean | undefined;
}

interface Entry {
  key: string;
  value: unknown;
  ttl?: number;
}

const CHECKS = { closeCache: aBoolean, onError: anErrorListener, useKeyPrefix: aBoolean };
const OWN_STORE = 'give each Keyv its own new KeyvTierfall(cache)';
const SHARED_STORE = `Keyvs with different namespaces share one KeyvTierfall, which cannot tell their entries apart: ${OWN_STORE}`;
const CLOSED_BY_DISCONNECT =
  ': disconnect() closed it, as closeCache is set. In NestJS, leave closing to TierfallModule';

/**
 * A store for Keyv 5 and 6 on a Tierfall cache, and so one for cache-manager. Give each `Keyv` its own.
 *
 * @example
 * const keyv = new Keyv({ store: new KeyvTierfall(cache) });
 */
export class KeyvTierfall {
  /** Keyv 5 offers `iterator()` only for a dialect that it knows. */
  readonly opts = { dialect: 'redis' };
  /** Keyv sets this. */
  declare namespace: string | undefined;
  readonly #cache: CacheView & { close?(): Promise<void> };
  readonly #closesCache: boolean;
  readonly #usesKeyPrefix: boolean;
  readonly #report: Report;
  readonly #errorListeners: ((error: unknown) => void)[] = [];
  readonly #owners = new Owners();
  #current: { namespace: string | undefined; layout: Layout } | undefined;

  constructor(cache: CacheView, options?: KeyvTierfallOptions) {
    this.#cache = aCache(cache, 'the cache');
    const given = readOptions('KeyvTierfall', options, CHECKS);
    this.#closesCache = given.closeCache ?? false;
    this.#usesKeyPrefix = given.useKeyPrefix ?? true;
    this.#report = reporterOf('KeyvTierfall', given.onError);
    if (this.#closesCache && !this.#cache.close) {
      throw new InvalidOptionError('closeCache is true, and a namespace cannot be closed: pass its cache');
    }
    this.#watchForOwners();
  }

  /**
   * Keyv 6 reads this as it takes a store, and Keyv 5 never does. Nothing else tells a store which of them it serves.
   * With no capabilities, Keyv 6 passes a TTL as Keyv 5 does.
   * @internal
   */
  get capabilities(): undefined {
    this.#owners.noteCapabilitiesRead();
    this.#current = undefined;
    return undefined;
  }

  /**
   * Keyv 6 tells its namespace only to a store that has this method. Keyv 5 skips its set hooks for such a store,
   * so the method is hidden from 5.
   * @internal
   */
  get setMany(): ((entries: Entry[]) => Promise<unknown>) | undefined {
    if (!this.#owners.isKeyv6) return undefined;
    return (entries) => Promise.all(entries.map(({ key, value, ttl }) => this.set(key, value, ttl)));
  }

  /** Resolves to the value, or to `undefined` on a miss. */
  async get<Value>(key: string): Promise<Value | undefined> {
    try {
      return (await this.#run((layout) => layout.get(key))) as Value | undefined;
    } catch (error) {
      // Keyv 5 takes this for a miss, and makes no 'error' event of it.
      if (!this.#owners.isKeyv6) for (const listener of this.#errorListeners) listener(error);
      throw error;
    }
  }

  /** Resolves to the values in the keys' order. */
  getMany<Value>(keys: string[]): Promise<(Value | undefined)[]> {
    return this.#run((layout) => layout.getMany(keys)) as Promise<(Value | undefined)[]>;
  }

  /** Whether the key has an entry. */
  async has(key: string): Promise<boolean> {
    return (await this.#run((layout) => layout.get(key))) !== undefined;
  }

  /** Whether each key has an entry. */
  async hasMany(keys: string[]): Promise<boolean[]> {
    return (await this.getMany(keys)).map((value) => value !== undefined);
  }

  /** For Keyv, no TTL and 0 mean for ever, and a negative one has run out already. */
  async set(key: string, value: unknown, ttl?: number): Promise<void> {
    await this.#run((layout) =>
      typeof ttl === 'number' && ttl < 0
        ? layout.delete(key)
        : layout.set(key, value, ttl === 0 ? Infinity : (ttl ?? Infinity)),
    );
  }

  /** Resolves to whether the key had an entry. */
  async delete(key: string): Promise<boolean> {
    return (
      (await this.#run((layout) => readAndRemove(layout.get(key), undefined, layout.delete(key)))) !==
      undefined
    );
  }

  /** Resolves to whether every key had an entry. Keyv 6 is told so for each key. */
  async deleteMany(keys: string[]): Promise<boolean> {
    const values = await this.#run((layout) =>
      readAndRemove(layout.getMany(keys), [], layout.deleteMany(keys)),
    );
    const found = keys.map((_, index) => values[index] !== undefined);
    return this.#owners.isKeyv6 ? (found as never) : found.every(Boolean);
  }

  /** Removes this namespace's entries, and nothing else in the cache. */
  async clear(): Promise<void> {
    await this.#run((layout) => {
      if (!this.#owners.differ) return layout.clear();
      throw new InvalidOptionError(`clear() would delete the entries of another Keyv too: ${OWN_STORE}`);
    });
  }

  /** Each key of the namespace with its value, in no order. It needs a tier that can list keys. */
  async *iterator<Value>(): AsyncGenerator<[string, Awaited<Value>], void> {
    try {
      yield* this.#layout().pairs() as AsyncIterable<[string, Awaited<Value>]>;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Closes the cache if `closeCache` is set, and otherwise does nothing. */
  async disconnect(): Promise<void> {
    if (this.#closesCache) await this.#cache.close?.();
  }

  /** Keyv listens here for `'error'`, which is the only event. */
  on(event: string, listener: unknown): this {
    if (event === 'error' && typeof listener === 'function') {
      this.#errorListeners.push((error) => listener(error));
    }
    return this;
  }

  #watchForOwners(): void {
    let namespace: string | undefined;
    const { dialect } = this.opts;
    Object.defineProperty(this, 'namespace', {
      enumerable: true,
      configurable: true,
      get: () => namespace,
      set: (given: string | undefined) => {
        namespace = given;
        this.#owners.noteNamespaceSet(given);
      },
    });
    Object.defineProperty(this.opts, 'dialect', {
      get: () => {
        this.#owners.noteDialectRead(this.namespace);
        return dialect;
      },
    });
  }

  #layout(): Layout {
    const { namespace } = this;
    if (this.#owners.differ) warnOnce('TIERFALL_SHARED_STORE', SHARED_STORE);
    if (this.#current === undefined || this.#current.namespace !== namespace) {
      const addsPrefix = this.#owners.isKeyv6 && this.#usesKeyPrefix;
      this.#current = { namespace, layout: new Layout(this.#cache, namespace, addsPrefix) };
    }
    return this.#current.layout;
  }

  async #run<T>(work: (layout: Layout) => Promise<T>): Promise<T> {
    try {
      return await work(this.#layout());
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): never {
    if (error instanceof ClosedError && this.#closesCache) error.message += CLOSED_BY_DISCONNECT;
    this.#report(error);
    throw error;
  }
}

/** The two run together. A delete that waited for the read could overtake a `set` that was called later. */
async function readAndRemove<T>(read: Promise<T>, ifUnread: T, removal: Promise<unknown>): Promise<T> {
  const [found] = await Promise.all([read.catch(() => ifUnread), removal]);
  return found;
}
