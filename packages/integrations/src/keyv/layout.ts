import type { CacheView } from '@tierfall/multicache';
import { hashOf, isValidKey } from '../keys.ts';

const READ_AT_ONCE = 500;

type Pair = [key: string, value: unknown];

/** The entries of one Keyv, under its own keys. */
export class Layout {
  readonly #entries: CacheView;
  /** Keyv takes any key. One that the cache would refuse lies here under its hash, in a `Pair` for the iterator's sake. */
  readonly #hashed: CacheView;
  readonly #prefix: string;

  /**
   * Keyv 5 calls a Keyv with no namespace `keyv`, and puts the namespace before each key. Keyv 6 does neither. With
   * `addsPrefix` both are done here, so that the two versions read and delete each other's entries.
   */
  constructor(cache: CacheView, given: string | undefined, addsPrefix: boolean) {
    const namespace = given || (addsPrefix ? 'keyv' : undefined);
    this.#entries = cache.namespace(namespace ? `keyv.${namespace}` : 'keyv');
    this.#hashed = this.#entries.namespace('hashed');
    this.#prefix = addsPrefix ? `${namespace}:` : '';
  }

  get(key: string): Promise<unknown> {
    const stored = this.#toStored(key);
    if (!needsHash(stored)) return this.#entries.get(stored);
    return this.#hashed.get<Pair>(hashOf(stored)).then((pair) => pair?.[1]);
  }

  getMany(keys: string[]): Promise<unknown[]> {
    const stored = keys.map((key) => this.#toStored(key));
    return stored.some(needsHash)
      ? Promise.all(keys.map((key) => this.get(key)))
      : this.#entries.getMany(stored);
  }

  set(key: string, value: unknown, ttl: number): Promise<unknown> {
    const stored = this.#toStored(key);
    if (!needsHash(stored)) return this.#entries.set(stored, value, ttl);
    return this.#hashed.set(hashOf(stored), [stored, value] satisfies Pair, ttl);
  }

  delete(key: string): Promise<unknown> {
    const stored = this.#toStored(key);
    return needsHash(stored) ? this.#hashed.delete(hashOf(stored)) : this.#entries.delete(stored);
  }

  deleteMany(keys: string[]): Promise<unknown> {
    const stored = keys.map((key) => this.#toStored(key));
    return stored.some(needsHash)
      ? Promise.all(keys.map((key) => this.delete(key)))
      : this.#entries.deleteMany(stored);
  }

  clear(): Promise<unknown> {
    return this.#entries.clear();
  }

  async *pairs(): AsyncGenerator<Pair, void> {
    for await (const [stored, value] of pairsOf(this.#entries)) yield [this.#fromStored(stored), value];
    for await (const [, pair] of pairsOf(this.#hashed)) {
      const [stored, value] = pair as Pair;
      yield [this.#fromStored(stored), value];
    }
  }

  /** Keyv 5 does not repeat a prefix that the key has already. */
  #toStored(key: string): string {
    return this.#prefix === '' || `${key}`.startsWith(this.#prefix) ? key : this.#prefix + key;
  }

  #fromStored(key: string): string {
    return key.startsWith(this.#prefix) ? key.slice(this.#prefix.length) : key;
  }
}

/** A key that is no string is left for the cache to refuse. */
function needsHash(key: unknown): boolean {
  return typeof key === 'string' && !isValidKey(key);
}

async function* pairsOf(view: CacheView): AsyncIterable<Pair> {
  for await (const keys of inPages(view.keys())) {
    const values = await view.getMany(keys);
    for (const [index, value] of values.entries())
      if (value !== undefined) yield [keys[index] as string, value];
  }
}

async function* inPages(keys: AsyncIterable<string>): AsyncIterable<string[]> {
  const page: string[] = [];
  for await (const key of keys) if (page.push(key) === READ_AT_ONCE) yield page.splice(0);
  if (page.length > 0) yield page;
}
