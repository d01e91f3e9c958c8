import { CacheError, chunksOf, type Lookup, MultiCacheError } from '@tierfall/core';
import {
  apartFromTransactions,
  type CacheView,
  type MultiCacheAdapter,
  Operator,
  type Requirement,
} from '@tierfall/multicache';
import type { SessionData } from 'express-session';
import { type Cookie, renew } from './cookie.ts';

const READ_AT_ONCE = 500;

/** The sessions' entries in a cache. Where a cache would carry on with memory alone, these calls reject. */
export class Sessions {
  readonly #operator: Operator;
  readonly #namespace: string;
  readonly #require: Requirement;
  readonly #entries: CacheView;

  constructor(cache: MultiCacheAdapter, namespace: string, require: Requirement) {
    this.#operator = new Operator(cache);
    this.#namespace = namespace;
    this.#require = require;
    this.#entries = apartFromTransactions(cache).namespace(namespace).with({ require });
  }

  /** The session as it was saved. */
  async saved(id: string): Promise<SessionData | null> {
    return (await this.#lookup(id))?.data ?? null;
  }

  /** The session, with the expiry of its last touch. */
  async get(id: string): Promise<SessionData | null> {
    const found = await this.#lookup(id);
    const cookie: Cookie | undefined = found?.data?.cookie;
    if (found && cookie?.expires) {
      const longest = cookie.originalMaxAge ?? Infinity;
      // A third-party tier may not tell the time. The session is there, so it has not expired.
      const msLeft = (await this.#operator.uncutTTL(this.#namespace, id, found.hit, longest)) ?? longest;
      if (Number.isFinite(msLeft)) renew(cookie, msLeft);
    }
    return found?.data ?? null;
  }

  async ids(): Promise<string[]> {
    const ids: string[] = [];
    for await (const id of this.#entries.keys()) ids.push(id);
    this.#checkReach('keys');
    return ids;
  }

  async all(): Promise<Record<string, SessionData>> {
    const sessions = new Map<string, SessionData>();
    const read = (id: string): Promise<unknown> =>
      this.get(id).then((data) => data && sessions.set(id, data));
    for (const ids of chunksOf(await this.ids(), READ_AT_ONCE)) await Promise.all(ids.map(read));
    return Object.fromEntries(sessions);
  }

  async save(id: string, text: string, ttl: number): Promise<void> {
    await (ttl <= 0 ? this.#entries.delete(id) : this.#entries.set(id, text, ttl));
  }

  /** It is atomic, so it undoes no logout and no save. Where no tier can do that, only the session's time changes. */
  async replaceCookie(id: string, cookie: Cookie, ttl: number): Promise<void> {
    const replace = (text?: string): string | undefined =>
      text && JSON.stringify({ ...JSON.parse(text), cookie });
    try {
      await this.#entries.update<string>(id, replace, ttl);
    } catch (error) {
      if (!(error instanceof CacheError && error.code === 'UNSUPPORTED')) throw error;
      await this.touch(id, ttl);
    }
  }

  /** A missed `setTTL` would be a debt, and paying that would log the visitor out. */
  async touch(id: string, ttl: number): Promise<void> {
    if (ttl <= 0) await this.destroy(id);
    else await this.#operator.prolong(this.#entries, this.#namespace, id, Math.ceil(ttl));
  }

  async destroy(id: string): Promise<void> {
    await this.#entries.delete(id);
  }

  async clear(): Promise<void> {
    await this.#entries.clear();
  }

  async #lookup(id: string): Promise<{ data: SessionData; hit: Lookup<string> } | undefined> {
    const hit = await this.#entries.lookup<string>(id);
    if (hit.hit) return { data: JSON.parse(hit.value), hit };
    // Taken for a miss, an outage would give the visitor a new cookie in place of a good one.
    this.#checkReach('get');
    return undefined;
  }

  /** Throws if a shared tier is required and every one is down. */
  #checkReach(operation: string): void {
    const failures = this.#require === 'any' ? undefined : this.#operator.sharedOutage();
    if (failures) throw new MultiCacheError(operation, undefined, failures);
  }
}
