// biome-ignore-all lint/suspicious/noConfusingVoidType: the comment in the class tells why a promise is also void
import { aText, aTTL, type Duration, oneOf, readOptions } from '@tierfall/core';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import session, { type SessionData } from 'express-session';
import { type Cookie, expiryOf, isRenewal, snapshotOf } from './cookie.ts';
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
 * An express-session store on a Tierfall cache. It reports an error when no shared tier took a write. A call
 * with no callback returns a promise.
 *
 * @example
 * app.use(session({ store: new TierfallStore(cache), secret, resave: false, saveUninitialized: false }));
 */
export class TierfallStore extends session.Store {
  readonly #sessions: Sessions;
  readonly #ttl: number;
  /** The sessions that requests got from this store, as opposed to new ones, each with the cookie that it had then. */
  readonly #resumed = new WeakMap<SessionData, Cookie>();

  constructor(cache: MultiCacheAdapter, options?: TierfallStoreOptions) {
    super();
    const given = readOptions('TierfallStore', options, CHECKS);
    this.#sessions = new Sessions(cache, given.namespace ?? 'sessions', given.require ?? 'shared');
    this.#ttl = given.ttl ?? DAY;
  }

  // The forms with no callback are generic, so that a subclass may override the form with a callback alone.
  // Those that give nothing are typed as `void` too, for callers that return them from a `void` function.

  /** Resolves to the session, or to `null`. */
  get<None extends []>(id: string, ..._: None): None extends [] ? Promise<SessionData | null> : void;
  /** The same, with a callback. */
  get(id: string, callback: StoreCallback<SessionData | null>): void;
  get(id: string, callback?: StoreCallback<SessionData | null>): unknown {
    return answer(callback, () => this.#sessions.get(id));
  }

  /** Stores the session until its cookie expires. */
  set<None extends []>(
    id: string,
    data: SessionData,
    ..._: None
  ): None extends [] ? Promise<void> & void : void;
  /** The same, with a callback. */
  set(id: string, data: SessionData, callback?: StoreCallback): void;
  set(id: string, data: SessionData, callback?: StoreCallback): unknown {
    return answer(callback, async () => {
      // As text, a session comes back as from any other store, and no two requests share an object.
      const text = JSON.stringify(data);
      const ttl = this.#ttlOf(data);
      // A request that began before a logout must not bring the session back.
      if (ttl > 0 && this.#resumed.has(data) && (await this.#sessions.saved(id)) === null) return;
      await this.#sessions.save(id, text, ttl);
    });
  }

  /** Gives the session this cookie, and so its time. One that is gone stays gone. */
  override touch<None extends []>(
    id: string,
    data: SessionData,
    ..._: None
  ): None extends [] ? Promise<void> & void : void;
  /** The same, with a callback. */
  override touch(id: string, data: SessionData, callback?: StoreCallback): void;
  override touch(id: string, data: SessionData, callback?: StoreCallback): unknown {
    return answer(callback, async () => {
      const [cookie, ttl] = [snapshotOf(data.cookie), this.#ttlOf(data)];
      const before = this.#resumed.get(data);
      const saved = ttl <= 0 || (before && isRenewal(before, cookie)) ? null : await this.#sessions.saved(id);
      if (saved === null || isRenewal(saved.cookie, cookie)) return this.#sessions.touch(id, ttl);
      await this.#sessions.replaceCookie(id, cookie, ttl);
    });
  }

  /** Removes the session. */
  destroy<None extends []>(id: string, ..._: None): None extends [] ? Promise<void> & void : void;
  /** The same, with a callback. */
  destroy(id: string, callback?: StoreCallback): void;
  destroy(id: string, callback?: StoreCallback): unknown {
    return answer(callback, () => this.#sessions.destroy(id));
  }

  /** Removes all sessions. */
  override clear<None extends []>(..._: None): None extends [] ? Promise<void> & void : void;
  /** The same, with a callback. */
  override clear(callback?: StoreCallback): void;
  override clear(callback?: StoreCallback): unknown {
    return answer(callback, () => this.#sessions.clear());
  }

  /** Resolves to all sessions, by their ids. */
  override all<None extends []>(..._: None): None extends [] ? Promise<Record<string, SessionData>> : void;
  /** The same, with a callback. */
  override all(callback: StoreCallback<Record<string, SessionData>>): void;
  override all(callback?: StoreCallback<Record<string, SessionData>>): unknown {
    return answer(callback, () => this.#sessions.all());
  }

  /** Resolves to the number of sessions. */
  override length<None extends []>(..._: None): None extends [] ? Promise<number> : void;
  /** The same, with a callback. */
  override length(callback: StoreCallback<number>): void;
  override length(callback?: StoreCallback<number>): unknown {
    return answer(callback, async () => (await this.#sessions.ids()).length);
  }

  /** express-session calls this for each session that it has read from the store. */
  override createSession(
    ...args: Parameters<session.Store['createSession']>
  ): ReturnType<session.Store['createSession']> {
    const resumed = super.createSession(...args);
    this.#resumed.set(resumed, snapshotOf(resumed.cookie));
    return resumed;
  }

  #ttlOf({ cookie }: SessionData): number {
    const expiry = expiryOf(cookie);
    return expiry === undefined ? this.#ttl : expiry - Date.now();
  }
}

/** The callback runs outside the promise, so that what it throws is not taken for the store's failure. */
function answer<T>(callback: StoreCallback<T> | undefined, work: () => Promise<T>): Promise<T> | undefined {
  const answering = work();
  // This also handles the promise, so the failure of a call that nobody awaits does not end the process.
  answering.then(
    (result) => callback && process.nextTick(callback, null, result),
    (error) => callback && process.nextTick(callback, error),
  );
  return callback ? undefined : answering;
}
