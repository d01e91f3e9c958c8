import type { Bypasses } from '../bypass/bypasses.ts';
import type { Ledgers } from '../repair/ledgers.ts';
import type { Repair } from '../repair/repair.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { Probes } from './probes.ts';
import type { Hearing } from './rejoin.ts';

/** What a cache does each second: probes tiers, reads ledgers, and retries payments and forbidden subscriptions. */
export class Upkeep {
  readonly #stack: Stack;
  readonly #hearing: Hearing;
  readonly #ledgers: Ledgers;
  readonly #repair: Repair;
  readonly #bypasses: Bypasses;
  readonly #probes: Probes;
  #review: Promise<void> | undefined;

  constructor(stack: Stack, hearing: Hearing, ledgers: Ledgers, repair: Repair, bypasses: Bypasses) {
    this.#stack = stack;
    this.#hearing = hearing;
    this.#ledgers = ledgers;
    this.#repair = repair;
    this.#bypasses = bypasses;
    this.#probes = new Probes(stack);
  }

  /** Call it at each heartbeat. While a tier may be turning slow or recovering, it probes even if no upkeep is due. */
  run(isDue: boolean): void {
    if (isDue || this.#probes.isUrgent) this.#probes.runSoon();
    this.#bypasses.refresh();
    if (!isDue) return;
    this.#tendDebts();
    // In the middle of a repair, the ledgers would still list debts that have just been paid.
    const debtors = this.#stack.shared.filter((tier) => !tier.owner.repair);
    this.#review ??= Promise.all([this.#readLedgers(debtors), this.#hearing.retry()]).then(() => {
      this.#review = undefined;
      for (const tier of this.#stack.shared) this.#repair.start(tier);
    });
  }

  /** Sends nothing unless a tier has debts. */
  runIdle(): void {
    this.#tendDebts();
    for (const tier of this.#stack.shared) this.#repair.start(tier);
  }

  /** Probes tiers and reads ledgers while calls wait, so it skips slow and background tiers. A new tier is probed for its pace. */
  catchUp(): Promise<unknown> {
    const { shared } = this.#stack;
    const probed = shared.filter(
      (tier) => tier.isWaitedFor && (tier.informs || tier.store.history || tier.isInDoubt),
    );
    return Promise.all([this.#probes.run(probed), this.#readLedgers(shared, true), this.#bypasses.catchUp()]);
  }

  #tendDebts(): void {
    for (const tier of this.#stack.shared) {
      // The caches of a process that use one store share its debts, and one of them counts the rounds.
      const [first] = tier.owner.tiers;
      if (first === tier) tier.debts.adopt(tier.debts.lag.nextRound());
      this.#ledgers.renewFlags(tier);
    }
  }

  /** Skips a tier that is out or in doubt: `Rejoin` reads its debts when it lets it in. */
  #readLedgers(debtors: Tier[], callsWait = false): Promise<unknown> {
    const reviews = debtors
      .filter((tier) => tier.isAdmitted)
      .map((tier) => this.#ledgers.review(tier, (debts) => this.#hearing.learn(tier, debts), callsWait));
    return Promise.all(reviews);
  }
}
