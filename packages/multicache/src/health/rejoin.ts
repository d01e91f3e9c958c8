import { type Debt, ErrorReply } from '@tierfall/core';
import type { Bypasses } from '../bypass/bypasses.ts';
import type { Ledgers } from '../repair/ledgers.ts';
import type { Repair } from '../repair/repair.ts';
import type { Rollbacks } from '../repair/rollbacks.ts';
import type { Stack } from '../tiers/stack.ts';
import { admitted, doubted, failed, givenUp, reconnected } from '../tiers/state.ts';
import type { Tier } from '../tiers/tier.ts';

/** Calls wait for at most this many attempts to admit the tiers in doubt. One still in doubt serves no read. */
const MAX_ROUNDS = 3;
/** `resume` does not retry a first connection that failed this recently: the process cannot have paused since. */
const JUST_NOW_MS = 300;

/** The part of a tier's return that concerns other processes' writes. `Sync` does it. */
export interface Hearing {
  /** Resolves once the tier's messages flow, or it has forbidden that. */
  listen(tier: Tier): Promise<void>;
  lose(tier: Tier): void;
  /** The tiers are about to serve, and their ledgers have been read. Drops memory if a message may have been lost. */
  regain(tiers: Tier[]): Promise<void>;
  /** Takes on debts that a ledger holds. */
  learn(debtor: Tier, debts: Debt[]): void;
  /** Asks again where listening was forbidden. */
  retry(): Promise<unknown>;
}

/** What holds calls back. `Trust` does it. */
export interface Gate {
  /** Whether the process has been paused or idle, and has not heard from its tiers since. */
  wasAway(): boolean;
  /** Makes the next calls wait for `settle`. */
  shut(): void;
}

interface Parts {
  readonly hearing: Hearing;
  readonly bypasses: Bypasses;
  readonly ledgers: Ledgers;
  readonly repair: Repair;
  readonly rollbacks: Rollbacks;
}

/** Takes a tier out when its store goes down, and lets it in only once this process knows the tier's debts. */
export class Rejoin {
  readonly #stack: Stack;
  readonly #parts: Parts;
  /** Counts each tier's outages and doubts. `#letIn` does not admit a tier whose count changed while it ran. */
  readonly #setbacks = new Map<Tier, number>();
  readonly #returns = new Map<Tier, Promise<void>>();
  /** For a background tier in doubt, the count of setbacks at which it was last started on its way in. */
  readonly #startedIn = new Map<Tier, number | undefined>();
  readonly #retries = new Set<Promise<void>>();
  readonly #startedAt = Date.now();
  readonly #everIn = new Set<Tier>();
  /** When a starting process gave up its first connection. The first calls have waited `connectTimeout`, and wait no more. */
  readonly #gaveUpAt = new Map<Tier, number>();
  #unwatch: (() => void)[] = [];

  constructor(stack: Stack, parts: Parts) {
    this.#stack = stack;
    this.#parts = parts;
  }

  /** `stop` must follow. */
  start(gate: Gate): void {
    const { tiers } = this.#stack;
    this.#unwatch = tiers.map((tier) => tier.store.breaker.watch(() => this.#onChange(tier, gate)));
    for (const tier of tiers) {
      const { error } = tier.store.breaker;
      if (error) this.#takeOut(tier, error);
    }
  }

  stop(): void {
    for (const unwatch of this.#unwatch.splice(0)) unwatch();
  }

  /**
   * For a process that was paused or idle, whose tiers may have long been back. Retries each tier that `informs` and is
   * down. If all that inform are down, it waits for those retries, and otherwise for the tiers that are rejoining. It
   * waits for no background tier while one above that is up.
   */
  resume(): Promise<unknown> {
    const informing = this.#stack.shared.filter((tier) => tier.informs);
    const down = informing.filter((tier) => tier.isDown && !this.#hasJustGivenUp(tier));
    const retries = down.map((tier) => ({ isAwaited: !tier.isBehind, done: this.#retryNow(tier) }));
    const returns = [...this.#returns].flatMap(([tier, returning]) => (tier.isBehind ? [] : [returning]));
    return Promise.all(
      retries.length === informing.length ? retries.map(({ isAwaited, done }) => isAwaited && done) : returns,
    );
  }

  /**
   * Resolves when each tier that is new, in doubt or reconnecting has been let in or is down. A background tier is waited for
   * only at the start, when its ledger is still unread.
   */
  async settle(): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const inDoubt = this.#stack.shared.filter((tier) => tier.isInDoubt && !this.#letsInUnawaited(tier));
      if (inDoubt.length + this.#retries.size === 0) return;
      await Promise.all([inDoubt.length > 0 && this.#letIn(inDoubt), ...this.#retries]);
    }
  }

  #letsInUnawaited(tier: Tier): boolean {
    if (!tier.isBehind || !this.#everIn.has(tier)) return false;
    const setbacks = this.#setbacks.get(tier);
    if (this.#startedIn.get(tier) !== setbacks) this.#letIn([tier]);
    this.#startedIn.set(tier, setbacks);
    return true;
  }

  #onChange(tier: Tier, gate: Gate): void {
    const { error, closed } = tier.store.breaker;
    this.#setbacks.set(tier, (this.#setbacks.get(tier) ?? 0) + 1);
    if (error) {
      const isFirstTry =
        !tier.isDown &&
        !this.#everIn.has(tier) &&
        Date.now() - this.#startedAt < this.#stack.timing.startingMs;
      if (isFirstTry) this.#gaveUpAt.set(tier, Date.now());
      const wasAway = !tier.isDown && !isFirstTry && tier.informs && !tier.isBehind && gate.wasAway();
      if (wasAway && !closed && !(error instanceof ErrorReply)) this.#tryAgain(tier, error);
      this.#takeOut(tier, error);
      // A background tier may have to serve now.
      if (this.#stack.shared.some((other) => other.isBackground && other.isInDoubt)) gate.shut();
    } else if (tier.isDown) {
      tier.become(reconnected);
      this.#returns.set(tier, this.#letIn([tier]));
    } else {
      tier.become(doubted);
      gate.shut();
    }
  }

  #takeOut(tier: Tier, error: Error): void {
    this.#parts.hearing.lose(tier);
    tier.become(failed(error));
    this.#stack.keepOneInService();
    tier.reportState();
    // The news that a lag is paid may have been coming by this tier.
    for (const debtor of this.#stack.shared.filter(({ debts }) => debts.lag.size > 0)) {
      debtor.debts.adopt(debtor.debts.lag.takeOut());
      this.#parts.repair.start(debtor);
    }
  }

  /**
   * While the process was away, a router may have forgotten its connection. So calls wait for one new connection, and
   * the outage counts only if that fails too.
   */
  #tryAgain(tier: Tier, error: Error): void {
    tier.become(failed(error, 'reconnecting'));
    const retry = this.#retryNow(tier).then(() => {
      this.#retries.delete(retry);
      tier.become(givenUp);
      tier.reportState();
    });
    this.#retries.add(retry);
  }

  #hasJustGivenUp(tier: Tier): boolean {
    return Math.abs(Date.now() - (this.#gaveUpAt.get(tier) ?? 0)) < JUST_NOW_MS;
  }

  async #retryNow(tier: Tier): Promise<void> {
    await tier.store.breaker.retryNow();
    if (!tier.store.breaker.error) await this.#returns.get(tier);
  }

  async #letIn(tiers: Tier[]): Promise<void> {
    const { hearing, bypasses, ledgers, repair, rollbacks } = this.#parts;
    const { shared } = this.#stack;
    const setbacks = new Map(this.#setbacks);
    const isOnItsWay = (tier: Tier): boolean =>
      !tier.store.breaker.error && setbacks.get(tier) === this.#setbacks.get(tier);

    // Listen and then read the ledgers, so that no debt falls between the two.
    const listen = async (tier: Tier): Promise<void> => {
      await tier.store.breaker.start();
      if (isOnItsWay(tier)) await hearing.listen(tier).catch((error) => isOnItsWay(tier) && tier.fail(error));
    };
    await Promise.all(tiers.map(listen));
    if (!tiers.some(isOnItsWay)) return;
    const looks = tiers.filter(isOnItsWay).map((tier) => bypasses.look(tier));
    await Promise.all([...shared.map((tier) => this.#catchUp(tier)), ...looks]);

    // Both tiers missed delete(k), and the primary returns first. If it paid its own debt now, another process would
    // miss k there and backfill it from the standby. So the primary's ledger first learns of the standby's debts.
    const others = shared.filter((other) => tiers.some((tier) => tier !== other && tier.store.ledger));
    await Promise.all(others.flatMap((other) => [ledgers.handOver(other), rollbacks.witness(other)]));
    await hearing.regain(tiers.filter(isOnItsWay));
    for (const tier of tiers.filter(isOnItsWay)) {
      tier.become(admitted);
      this.#everIn.add(tier);
      this.#stack.keepOneInService();
      repair.start(tier);
    }
  }

  /**
   * Learns all that a tier owes. Check the marks before the ledgers: another process that finds lost writes records a
   * debt and then restores the marks, so this order sees either the missing marks or the debt.
   */
  async #catchUp(tier: Tier): Promise<void> {
    const { hearing, ledgers, rollbacks } = this.#parts;
    const learn = (debts: Debt[]): void => hearing.learn(tier, debts);
    await rollbacks.check(tier, learn);
    await ledgers.settleLeftovers(tier);
    await ledgers.review(tier, learn);
  }
}
