import type { CacheView } from '@tierfall/multicache';

/** Where the entries of one Keyv lie in the cache. */
export class Layout {
  readonly entries: CacheView;
  readonly #prefix: string;

  /**
   * Keyv 5 calls a Keyv with no namespace `keyv`, and puts the namespace before each key. Keyv 6 does neither. With
   * `addsPrefix` both are done here, so that the two versions read and delete each other's entries.
   */
  constructor(cache: CacheView, given: string | undefined, addsPrefix: boolean) {
    const namespace = given || (addsPrefix ? 'keyv' : undefined);
    this.entries = cache.namespace(namespace ? `keyv.${namespace}` : 'keyv');
    this.#prefix = addsPrefix ? `${namespace}:` : '';
  }

  /** Keyv 5 does not repeat a prefix that the key has already. */
  readonly toStored = (key: string): string =>
    this.#prefix === '' || `${key}`.startsWith(this.#prefix) ? key : this.#prefix + key;

  fromStored(key: string): string {
    return key.startsWith(this.#prefix) ? key.slice(this.#prefix.length) : key;
  }
}
