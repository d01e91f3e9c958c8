import { backgroundTimer, type Debt, detached, toError } from '@tierfall/core';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Ledgers } from './ledgers.ts';
import type { Repair } from './repair.ts';

const UPKEEP_MS = 1000;

/** The part of a tier's return that concerns other processes' writes. `Sync` does it. */
export interface Hearing {
  /** Resolves once the tier's messages flow, or it has forbidden that. */
  listen(tier: Tier): Promise<void>;
  lose(tier: Tier): void;
  /** The tier is about to serve again, and its messages of the meantime are lost. */
  regain(tier: Tier): void;
  /** Takes on debts that a ledger holds. */
  learn(debtor: Tier, debts: Debt[]): void;
  /** Asks again where listening was forbidden. */
  retry(): Promise<unknown>;
}

/** Takes a tier out when its store goes down, and lets it in only when this process knows what it missed. */
export class Rejoin {
  /** Present until every shared tier is in or down for the first time. */
  starting: Promise<unknown> | undefined;
  readonly #stack: Stack;
  readonly #hearing: Hearing;
  readonly #ledgers: Ledgers;
  readonly #repair: Repair;
  /** Counts each tier's outages, so that a return which the next outage overtook is dropped. */
  readonly #outages = new Map<Tier, number>();
  readonly #unwatch: (() => void)[];
  #timer: NodeJS.Timeout | undefined;

  /** `stop` must follow. */
  constructor(stack: Stack, hearing: Hearing, ledgers: Ledgers, repair: Repair) {
    this.#stack = stack;
    this.#hearing = hearing;
    this.#ledgers = ledgers;
    this.#repair = repair;
    this.#unwatch = stack.tiers.map((tier) =>
      tier.store.breaker.watch(() => (tier.store.breaker.error ? this.#takeOut(tier) : this.#letIn(tier))),
    );
    for (const tier of stack.tiers) if (tier.store.breaker.error) this.#takeOut(tier);
    if (stack.shared.length > 0) this.starting = detached(() => this.#start());
  }

  /** Holds a call back until the ledgers have been read. Calls that wait keep their order. */
  afterStart<T>(work: () => Promise<T>): Promise<T> {
    return this.starting ? this.starting.then(work) : work();
  }

  stop(): void {
    for (const unwatch of this.#unwatch.splice(0)) unwatch();
    clearTimeout(this.#timer);
  }

  async #start(): Promise<void> {
    this.#upkeepLater();
    const { shared } = this.#stack;
    await Promise.all(shared.map((tier) => tier.store.breaker.start().then(() => this.#catchUp(tier))));
    this.starting = undefined;
  }

  #takeOut(tier: Tier): void {
    this.#hearing.lose(tier);
    tier.outage = tier.store.breaker.error;
    this.#outages.set(tier, (this.#outages.get(tier) ?? 0) + 1);
    tier.reportState();
  }

  async #letIn(tier: Tier): Promise<void> {
    const outages = this.#outages.get(tier);
    await Promise.all([this.#catchUp(tier), this.#review(tier)]);
    // Both tiers missed delete(k), and the primary returns first. If it paid its own debt now, another process would
    // miss k there and backfill it from the standby. So the primary's ledger first learns of the standby's debts.
    const debtors = tier.store.ledger ? this.#others(tier) : [];
    await Promise.all(debtors.map((debtor) => this.#ledgers.handOver(debtor)));
    if (outages !== this.#outages.get(tier)) return;
    this.#hearing.regain(tier);
    tier.outage = undefined;
    this.#repair.start(tier);
  }

  /** Listens to a tier and then reads its ledger, so that no debt falls between the two. */
  async #catchUp(tier: Tier): Promise<void> {
    const { breaker } = tier.store;
    if (breaker.error) return;
    const outages = this.#outages.get(tier);
    try {
      await this.#hearing.listen(tier);
      await Promise.all(this.#others(tier).map((debtor) => this.#review(debtor, tier)));
    } catch (error) {
      if (outages === this.#outages.get(tier)) breaker.fail(toError(error));
    }
  }

  #review(debtor: Tier, holder?: Tier): Promise<void> {
    return this.#ledgers.review(debtor, (debts) => this.#hearing.learn(debtor, debts), holder);
  }

  #others(tier: Tier): Tier[] {
    return this.#stack.shared.filter((other) => other !== tier);
  }

  /** Finds the debts that no message told of, and tries again what was refused. */
  async upkeep(): Promise<void> {
    const { shared } = this.#stack;
    for (const tier of shared) this.#ledgers.renewMarkers(tier);
    // In the middle of a repair, the ledgers would still list debts that have just been paid.
    const idle = shared.filter((tier) => !tier.outage && !tier.owner.repair);
    await Promise.all([...idle.map((tier) => this.#review(tier)), this.#hearing.retry()]);
    for (const tier of shared) this.#repair.start(tier);
    if (this.#unwatch.length > 0) this.#upkeepLater();
  }

  #upkeepLater(): void {
    this.#timer = backgroundTimer(UPKEEP_MS, () => this.upkeep());
  }
}
