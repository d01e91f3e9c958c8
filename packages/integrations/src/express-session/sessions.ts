import { MultiCacheError } from '@tierfall/core';
import {
  type CacheView,
  type MultiCacheAdapter,
  type MultiCacheSessionAdapter,
  Operator,
  type Requirement,
} from '@tierfall/multicache';

/** The sessions' entries in a cache. Where a cache would carry on with memory alone, these calls reject. */
export class Sessions {
  readonly #cache: MultiCacheAdapter;
  readonly #operator: Operator;
  readonly #namespace: string;
  readonly #require: Requirement;
  readonly #entries: CacheView;

  constructor(cache: MultiCacheAdapter, namespace: string, require: Requirement) {
    this.#operator = new Operator(cache);
    this.#operator.checkRequirement(require);
    this.#cache = cache;
    this.#namespace = namespace;
    this.#require = require;
    this.#entries = cache.namespace(namespace);
  }

  async get(id: string): Promise<string | undefined> {
    const text = await this.#entries.get<string>(id);
    // Taken for a miss, an outage would give the visitor a new cookie in place of a good one.
    if (text === undefined) this.#checkReach('get');
    return text;
  }

  async all(): Promise<[id: string, text: string][]> {
    const ids: string[] = [];
    for await (const id of this.#entries.keys()) ids.push(id);
    const texts = await this.#entries.getMany<string>(ids);
    this.#checkReach('keys');
    return texts.flatMap((text, index) => (text === undefined ? [] : [[ids[index] as string, text]]));
  }

  /** A missed `setTTL` would be a debt, and paying that would log the visitor out. */
  touch(id: string, ttl: number): Promise<void> {
    return this.change((entries, scope) =>
      ttl > 0 ? this.#operator.prolong(scope, this.#namespace, id, Math.ceil(ttl)) : entries.delete(id),
    );
  }

  async change(
    write: (entries: CacheView, scope: MultiCacheSessionAdapter) => Promise<unknown>,
  ): Promise<void> {
    const scope = await this.#cache.openSession({ require: this.#require });
    try {
      await write(scope.namespace(this.#namespace), scope);
    } finally {
      await scope.close();
    }
  }

  /** Throws if a shared tier is required and every one is down. */
  #checkReach(operation: string): void {
    const failures = this.#require === 'any' ? undefined : this.#operator.sharedOutage();
    if (failures) throw new MultiCacheError(operation, undefined, failures);
  }
}
