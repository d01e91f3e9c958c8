import { aBoolean, expecting, hasMethods, InvalidOptionError, readOptions } from '@tierfall/core';
import type { CacheView } from '@tierfall/multicache';

/** The options of `KeyvTierfall`. */
export interface KeyvTierfallOptions {
  /** Makes `disconnect()` close the cache. Default: `false`, since others may be using it. */
  closeCache?: boolean | undefined;
}

type Cache = CacheView & { close?(): Promise<void> };

const CHECKS = { closeCache: aBoolean };
const aCache = expecting<Cache>('a MultiCacheAdapter or one of its namespaces', (value) =>
  hasMethods(value, 'namespace', 'getMany'),
);

const READ_AT_ONCE = 500;

/**
 * A Keyv store on a Tierfall cache, and so one for cache-manager and NestJS. Give each `Keyv` its own.
 *
 * @example
 * const keyv = new Keyv({ store: new KeyvTierfall(cache) });
 */
export class KeyvTierfall {
  /** Keyv offers `iterator()` only for a dialect that it knows. */
  readonly opts = { dialect: 'redis' };
  /** Keyv sets this. */
  namespace: string | undefined;
  readonly #cache: Cache;
  readonly #closesCache: boolean;
  #current: { namespace: string | undefined; entries: CacheView } | undefined;

  constructor(cache: CacheView, options?: KeyvTierfallOptions) {
    this.#cache = aCache(cache, 'the cache');
    this.#closesCache = readOptions('KeyvTierfall', options, CHECKS).closeCache ?? false;
    if (this.#closesCache && !this.#cache.close) {
      throw new InvalidOptionError('closeCache is true, and a namespace cannot be closed: pass its cache');
    }
  }

  /** Resolves to the value, or to `undefined` on a miss. */
  get<Value>(key: string): Promise<Value | undefined> {
    return this.#entries().get(key);
  }

  /** Resolves to the values in the keys' order. */
  getMany<Value>(keys: string[]): Promise<(Value | undefined)[]> {
    return this.#entries().getMany(keys);
  }

  /** Whether the key has an entry. */
  async has(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  /** Whether each key has an entry. */
  async hasMany(keys: string[]): Promise<boolean[]> {
    return (await this.getMany(keys)).map((value) => value !== undefined);
  }

  /** For Keyv, no TTL and 0 mean for ever, and a negative one has run out already. */
  async set(key: string, value: unknown, ttl?: number): Promise<void> {
    if (typeof ttl === 'number' && ttl < 0) await this.#entries().delete(key);
    else await this.#entries().set(key, value, ttl === 0 ? Infinity : (ttl ?? Infinity));
  }

  /** Resolves to whether the key had an entry. */
  delete(key: string): Promise<boolean> {
    return this.#remove(this.has(key), this.#entries().delete(key));
  }

  /** Resolves to whether every key had an entry. */
  deleteMany(keys: string[]): Promise<boolean> {
    const existed = this.hasMany(keys).then((found) => found.every(Boolean));
    return this.#remove(existed, this.#entries().deleteMany(keys));
  }

  /** Removes this namespace's entries, and nothing else in the cache. */
  async clear(): Promise<void> {
    await this.#entries().clear();
  }

  /** Each key of the namespace with its value, in no order. It needs a tier that can list keys. */
  async *iterator<Value>(): AsyncGenerator<[string, Awaited<Value>], void> {
    const entries = this.#entries();
    for await (const keys of inPages(entries.keys())) {
      const values = await entries.getMany<Awaited<Value>>(keys);
      for (const [index, value] of values.entries()) {
        if (value !== undefined) yield [keys[index] as string, value];
      }
    }
  }

  /** Closes the cache if `closeCache` is set, and otherwise does nothing. */
  async disconnect(): Promise<void> {
    if (this.#closesCache) await this.#cache.close?.();
  }

  /** Keyv's types ask for this. There are no events: a failure is a rejection, or the cache's warning. */
  on(_event: string, _listener: unknown): this {
    return this;
  }

  #entries(): CacheView {
    const { namespace } = this;
    if (this.#current === undefined || this.#current.namespace !== namespace) {
      this.#current = { namespace, entries: this.#cache.namespace(namespace ? `keyv.${namespace}` : 'keyv') };
    }
    return this.#current.entries;
  }

  /** The two run together. A delete that waited for the read could overtake a `set` that was called later. */
  async #remove(existed: Promise<boolean>, deletion: Promise<unknown>): Promise<boolean> {
    const [found] = await Promise.all([existed.catch(() => false), deletion]);
    return found;
  }
}

async function* inPages(keys: AsyncIterable<string>): AsyncIterable<string[]> {
  const page: string[] = [];
  for await (const key of keys) if (page.push(key) === READ_AT_ONCE) yield page.splice(0);
  if (page.length > 0) yield page;
}
