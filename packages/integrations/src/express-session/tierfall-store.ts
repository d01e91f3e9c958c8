import { aText, aTTL, type Duration, oneOf, readOptions } from '@tierfall/core';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import session, { type SessionData } from 'express-session';
import { Sessions } from './sessions.ts';

/** The options of `TierfallStore`. */
export interface TierfallStoreOptions {
  /** How long an idle session lasts if its cookie has no expiry. Default: `'1d'`. */
  ttl?: Duration | undefined;
  /** The cache's namespace for sessions. Default: `'sessions'`. */
  namespace?: string | undefined;
  /** Which tiers must take a write. Default: `'shared'`. A cache of memory alone needs `'any'`. */
  require?: 'any' | 'shared' | undefined;
}

/** How express-session takes a result. */
export type StoreCallback<T = void> = (error: unknown, result?: T) => void;

const CHECKS = { ttl: aTTL, namespace: aText, require: oneOf('any', 'shared') };
const DAY = 86_400_000;

/**
 * An express-session store on a Tierfall cache. It reports an error when no shared tier took a write.
 *
 * @example
 * app.use(session({ store: new TierfallStore(cache), secret, resave: false, saveUninitialized: false }));
 */
export class TierfallStore extends session.Store {
  readonly #sessions: Sessions;
  readonly #ttl: number;
  /** The sessions that requests got from this store, as opposed to new ones. */
  readonly #resumed = new WeakSet<SessionData>();

  constructor(cache: MultiCacheAdapter, options?: TierfallStoreOptions) {
    super();
    const given = readOptions('TierfallStore', options, CHECKS);
    this.#sessions = new Sessions(cache, given.namespace ?? 'sessions', given.require ?? 'shared');
    this.#ttl = given.ttl ?? DAY;
  }

  get(id: string, callback: StoreCallback<SessionData | null>): void {
    answer(callback, async () => JSON.parse((await this.#sessions.get(id)) ?? 'null'));
  }

  set(id: string, data: SessionData, callback?: StoreCallback): void {
    answer(callback, async () => {
      // As text, a session comes back as from any other store, and no two requests share an object.
      const text = JSON.stringify(data);
      const ttl = this.#ttlOf(data);
      if (ttl <= 0) return this.#sessions.change((entries) => entries.delete(id));
      // A request that began before a logout must not bring the session back.
      if (this.#resumed.has(data) && (await this.#sessions.get(id)) === undefined) return;
      await this.#sessions.change((entries) => entries.set(id, text, ttl));
    });
  }

  /** Restarts the session's time. One that is gone stays gone. */
  override touch(id: string, data: SessionData, callback?: StoreCallback): void {
    answer(callback, async () => this.#sessions.touch(id, this.#ttlOf(data)));
  }

  destroy(id: string, callback?: StoreCallback): void {
    answer(callback, () => this.#sessions.change((entries) => entries.delete(id)));
  }

  override clear(callback?: StoreCallback): void {
    answer(callback, () => this.#sessions.change((entries) => entries.clear()));
  }

  override all(callback: StoreCallback<Record<string, SessionData>>): void {
    answer(callback, async () =>
      Object.fromEntries((await this.#sessions.all()).map(([id, text]) => [id, JSON.parse(text)])),
    );
  }

  override length(callback: StoreCallback<number>): void {
    answer(callback, async () => (await this.#sessions.all()).length);
  }

  /** express-session calls this for each session that it has read from the store. */
  override createSession(
    ...args: Parameters<session.Store['createSession']>
  ): ReturnType<session.Store['createSession']> {
    const resumed = super.createSession(...args);
    this.#resumed.add(resumed);
    return resumed;
  }

  #ttlOf(data: SessionData): number {
    const { expires, originalMaxAge } = data.cookie ?? {};
    if (!expires) return this.#ttl;
    // A touch leaves the stored date as it was. express-session renews it only when the request ends.
    if (this.#resumed.has(data) && typeof originalMaxAge === 'number') return originalMaxAge;
    return new Date(expires).getTime() - Date.now();
  }
}

/** The callback runs outside the promise, so that what it throws is not taken for the store's failure. */
function answer<T>(callback: StoreCallback<T> | undefined, work: () => Promise<T>): void {
  work().then(
    (result) => callback && process.nextTick(callback, null, result),
    (error) => callback && process.nextTick(callback, error),
  );
}
