import { CacheError, holdIdOf, holdsIn, namesOf } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Repair } from '../repair/repair.ts';
import type { Bypass } from '../stats/cache-stats.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';

/** One record of holds has all bypasses, with a holder for each scope. docs/stored-form.md is the reference. */
const BYPASS_ID = holdIdOf('~bypass');
/** With the heartbeat's 200 ms and a round trip, this stays below a second. */
const POLL_MS = 500;

interface Standing {
  readonly scope: string;
  /** As `Date.now()` counts. */
  readonly until: number;
}

/** The latest read of one tier's record. */
interface Look {
  readonly at: number;
  /** The message of a change breaks it. */
  readonly watch: KeyWatch;
  readonly done: Promise<void>;
}

/**
 * Knows which namespaces are bypassed: all that any tier's record names. A record is read when its tier is let in, and again
 * after a message of its change. It is polled only while a bypass stands, or no message could come.
 */
export class Bypasses {
  /** If not, `covers` is false for every scope. */
  mayStand = false;
  readonly #stack: Stack;
  readonly #repair: Repair;
  readonly #hearsWrites: () => boolean;
  readonly #tiers: Tier[];
  /** What each tier's record held. With no shared tier, this process's own list lies under `undefined`. */
  readonly #records = new Map<Tier | undefined, Standing[]>();
  readonly #looks = new Map<Tier, Look>();
  readonly #unanswered = new Set<Tier>();
  #standing: Standing[] = [];

  constructor(stack: Stack, repair: Repair, hearsWrites: () => boolean) {
    this.#stack = stack;
    this.#repair = repair;
    this.#hearsWrites = hearsWrites;
    this.#tiers = stack.holding;
  }

  /** Whether the scope is bypassed, or one around it. */
  covers(scope: string): boolean {
    return (
      this.mayStand && this.#standing.some((one) => scope.startsWith(one.scope) && one.until > Date.now())
    );
  }

  list(): Bypass[] {
    const now = Date.now();
    const ends = new Map<string, number>();
    for (const { scope, until } of this.#standing)
      if (until > (ends.get(scope) ?? now)) ends.set(scope, until);
    return Array.from(ends, ([scope, until]) => ({
      namespace: namesOf(scope),
      left: Math.ceil(until - now),
    }));
  }

  /** Bypasses the scope for so long from now. A tier that misses this owes its record, or a bypass that has ended could return with it. */
  async set(call: Call, scope: string, ms: number): Promise<void> {
    const { shared, origin } = this.#stack;
    if (shared.length === 0) return this.#setOwn(scope, ms);
    if (this.#tiers.length === 0) throw unsupported();
    const hold = { holder: holderOf(scope), ms: Math.ceil(ms), keptMs: 0 };
    call.writesTo = this.#tiers;
    const outcomes = await call.onEach(this.#tiers, async (tier) => {
      await this.#repair.payFirst(call, tier, BYPASS_ID);
      await tier.ask(call, 'bypass', (store) => store.hold?.(BYPASS_ID, hold, origin));
      return true;
    });
    const missed = this.#tiers.filter((_, at) => !outcomes[at]);
    if (missed.length === this.#tiers.length) throw call.toError();
    await Promise.all(missed.map((tier) => this.#repair.owe(call, tier, BYPASS_ID)));
    this.#stack.breakWatches(BYPASS_ID);
    await Promise.all(this.#tiers.map((tier) => this.#lookIfDue(tier)));
  }

  /** Starts to read the records that may have changed. */
  refresh(): void {
    for (const tier of this.#tiers) this.#lookIfDue(tier);
  }

  /** Like `refresh`, and resolves when the tiers that calls wait for have answered. Never rejects. */
  catchUp(): Promise<unknown> {
    const looks = this.#tiers.map((tier) => this.#lookIfDue(tier));
    return Promise.all(looks.filter((_, at) => this.#tiers[at]?.isWaitedFor));
  }

  /** For a tier whose messages have just begun to flow. Never rejects. */
  look(tier: Tier): Promise<void> | undefined {
    if (!tier.store.hold) return undefined;
    const { watches } = this.#stack;
    watches.close(this.#looks.get(tier)?.watch);
    const look = { at: performance.now(), watch: watches.open(BYPASS_ID), done: this.#read(tier) };
    this.#looks.set(tier, look);
    return look.done;
  }

  /** A tier that is down keeps what it last held, so an outage ends no bypass. */
  #lookIfDue(tier: Tier): Promise<void> | undefined {
    if (tier.debts.on(BYPASS_ID)) this.#note(tier, []);
    if (!tier.isAdmitted) return undefined;
    const last = this.#looks.get(tier);
    if (!last?.watch.intact) return this.look(tier);
    const isPolled = this.mayStand || this.#unanswered.has(tier) || !this.#hearsWrites();
    return isPolled && performance.now() - last.at >= POLL_MS ? this.look(tier) : last.done;
  }

  async #read(tier: Tier): Promise<void> {
    const { store, debts } = tier;
    try {
      const holds = holdsIn(await store.read(BYPASS_ID));
      const ahead = tier.timeAt(BYPASS_ID) - Date.now();
      const record = Array.from(holds, ([holder, end]) => ({ scope: scopeIn(holder), until: end - ahead }));
      if (!debts.on(BYPASS_ID)) this.#forgetEnded(tier, record);
      this.#note(tier, debts.on(BYPASS_ID) ? [] : record);
      this.#unanswered.delete(tier);
    } catch {
      // The calls that meet the same failure warn of it.
      this.#unanswered.add(tier);
    }
  }

  /** A bypass that has gone from one tier was ended. A tier that only this process cannot reach must not keep it in force here. */
  #forgetEnded(tier: Tier, record: Standing[]): void {
    const ended = new Set(this.#records.get(tier)?.map(({ scope }) => scope));
    for (const { scope } of record) ended.delete(scope);
    for (const [other, last] of this.#records)
      if (other?.isDown)
        this.#records.set(
          other,
          last.filter(({ scope }) => !ended.has(scope)),
        );
  }

  #setOwn(scope: string, ms: number): void {
    const others = this.#standing.filter((one) => one.scope !== scope);
    this.#note(undefined, [...others, { scope, until: Date.now() + ms }]);
  }

  #note(tier: Tier | undefined, record: Standing[]): void {
    const now = Date.now();
    this.#records.set(tier, record);
    this.#standing = [...this.#records.values()].flat().filter(({ until }) => until > now);
    this.mayStand = this.#standing.length > 0;
  }
}

/** A holder is a word, and so is neither empty nor has white space. */
function holderOf(scope: string): string {
  return `*${Buffer.from(scope).toString('base64url')}`;
}

function scopeIn(holder: string): string {
  return Buffer.from(holder.slice(1), 'base64url').toString();
}

function unsupported(): CacheError {
  const lack = 'no tier of this cache can tell other processes of a bypass';
  return new CacheError('UNSUPPORTED', `${lack}: add a shared tier of this package, such as a RedisAdapter`);
}
