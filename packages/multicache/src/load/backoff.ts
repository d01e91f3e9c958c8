import { scopeHolding } from '@tierfall/core';
import type { Found } from '../read/walks.ts';
import type { LoadRequest } from './request.ts';

/** So many failures in a row cause no pause. */
const FREE_FAILURES = 2;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [400, 4000];
/** Once so many keys of a namespace have failed and none has succeeded, its refreshes pause together. */
const MANY_KEYS = 16;
/** A failure says nothing of a load that is so much later. */
const FORGOTTEN_AFTER_MS = 60_000;
/** The keys of a batch fail within so long. They pause alike, or each would come back in a batch of its own. */
const MOMENT_MS = 20;
const MAX_STREAKS = 10_000;

/** When a try was made, and the share of its pause that chance leaves. */
interface Moment {
  readonly at: number;
  readonly share: number;
}

/** Tries that have failed in a row. It goes by `Date`, as TTLs do, so a test that moves that clock ends a pause too. */
class Streak {
  lastAt = Date.now();
  #tries = 0;
  #pauseMs = 0;

  get isPaused(): boolean {
    const passed = Date.now() - this.lastAt;
    return passed >= 0 && passed < this.#pauseMs;
  }

  /** Starts a pause that is twice as long as the last, less up to half by chance. */
  lengthen(freeTries: number, { at, share }: Moment): void {
    const ms = Math.min(FIRST_PAUSE_MS * 2 ** (this.#tries - freeTries), LONGEST_PAUSE_MS);
    this.#pauseMs = this.#tries++ < freeTries ? 0 : ms * share;
    this.lastAt = at;
  }
}

class KeyStreak extends Streak {
  /** The word of the entry's expiry at the last try, if it had one. */
  expiryWord: string | undefined;
}

class ScopeStreak {
  lastAt = Date.now();
  readonly failedIds = new Set<string>();
  /** Keys that have failed pause apart from those that have not, or bad keys that are read often would take every turn. */
  readonly ofFailed = new Streak();
  readonly ofUntried = new Streak();
}

/** Remembers which loads have failed in this process, and decides which to skip while a stale entry can answer. */
export class Backoff {
  readonly #isOnByDefault: boolean;
  readonly #keys = new Map<string, KeyStreak>();
  readonly #scopes = new Map<string, ScopeStreak>();
  #moment: Moment = { at: -Infinity, share: 1 };

  constructor(isOnByDefault: boolean) {
    this.#isOnByDefault = isOnByDefault;
  }

  /** Whether the key's next load is likely to be skipped. */
  isPaused(request: LoadRequest): boolean {
    return this.#keys.size > 0 && this.#appliesTo(request) && this.#keys.get(request.id)?.isPaused === true;
  }

  isNamespaceFailing(request: LoadRequest): boolean {
    return this.#appliesTo(request) && this.#failingScope(request.id) !== undefined;
  }

  /** Why the load that would replace this entry is skipped. If it is not, this counts as its try, and a pause starts anew. */
  skips(request: LoadRequest, { expiry }: Found, isRefresh: boolean): 'key' | 'namespace' | undefined {
    if (this.#keys.size === 0 || !this.#appliesTo(request)) return undefined;
    const own = recent(this.#keys, request.id);
    if (expiry === undefined || expiry.word === own?.expiryWord) {
      if (own?.isPaused) return 'key';
      const lane = this.#keys.has(request.id) ? 'ofFailed' : 'ofUntried';
      const shared = isRefresh ? this.#failingScope(request.id)?.[lane] : undefined;
      if (shared?.isPaused) return 'namespace';
      shared?.lengthen(0, this.#now());
    }
    if (own) [own.lastAt, own.expiryWord] = [Date.now(), expiry?.word];
    return undefined;
  }

  /** `found` is the entry that the load was to replace. */
  noteFailure(request: LoadRequest, found: Found | undefined): void {
    const { id, plan } = request;
    if (!(plan.backoff ?? this.#isOnByDefault) || request.isPrivate || plan.stale + plan.refreshAhead === 0)
      return;
    const own = keep(this.#keys, id, recent(this.#keys, id) ?? new KeyStreak());
    own.lengthen(FREE_FAILURES, this.#now());
    own.expiryWord = found?.expiry?.word;
    const scope = scopeHolding(id);
    const shared = keep(this.#scopes, scope, recent(this.#scopes, scope) ?? new ScopeStreak());
    shared.lastAt = Date.now();
    if (shared.failedIds.size < MANY_KEYS) shared.failedIds.add(id);
  }

  /** A tag's token is made without the database, and proves nothing. */
  noteSuccess({ id, tokenWalk }: LoadRequest): void {
    if (this.#keys.size === 0 || tokenWalk) return;
    this.#keys.delete(id);
    this.#scopes.delete(scopeHolding(id));
  }

  #now(): Moment {
    const at = Date.now();
    if (!(at >= this.#moment.at && at < this.#moment.at + MOMENT_MS))
      this.#moment = { at, share: 1 - Math.random() / 2 };
    return this.#moment;
  }

  #appliesTo({ plan, isPrivate }: LoadRequest): boolean {
    return (plan.backoff ?? this.#isOnByDefault) && !plan.force && !isPrivate;
  }

  #failingScope(id: string): ScopeStreak | undefined {
    const streak = recent(this.#scopes, scopeHolding(id));
    return streak?.failedIds.size === MANY_KEYS ? streak : undefined;
  }
}

function recent<T extends { lastAt: number }>(streaks: Map<string, T>, name: string): T | undefined {
  const streak = streaks.get(name);
  return streak && Date.now() - streak.lastAt < FORGOTTEN_AFTER_MS ? streak : undefined;
}

/** Past the limit, the streak that has gone longest without a failure is dropped. */
function keep<T>(streaks: Map<string, T>, name: string, streak: T): T {
  streaks.delete(name);
  if (streaks.set(name, streak).size > MAX_STREAKS) streaks.delete(streaks.keys().next().value as string);
  return streak;
}
