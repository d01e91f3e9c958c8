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
  readonly #probes: Probes;
  #review: Promise<void> | undefined;

  constructor(stack: Stack, hearing: Hearing, ledgers: Ledgers, repair: Repair) {
    this.#stack = stack;
    this.#hearing = hearing;
    this.#ledgers = ledgers;
    this.#repair = repair;
    this.#probes = new Probes(stack);
  }

  /** Call it at each heartbeat. While a tier may be turning slow or recovering, it probes even if no upkeep is due. */
  run(isDue: boolean): void {
    if (isDue || this.#probes.isUrgent) this.#probes.runSoon();
    if (!isDue) return;
    for (const tier of this.#stack.shared) this.#ledgers.renewFlags(tier);
    // In the middle of a repair, the ledgers would still list debts that have just been paid.
    const debtors = this.#stack.shared.filter((tier) => !tier.owner.repair);
    this.#review ??= Promise.all([this.#readLedgers(debtors), this.#hearing.retry()]).then(() => {
      this.#review = undefined;
      for (const tier of this.#stack.shared) this.#repair.start(tier);
    });
  }

  /** Sends nothing unless a tier has debts. */
  runIdle(): void {
    for (const tier of this.#stack.shared) {
      this.#ledgers.renewFlags(tier);
      this.#repair.start(tier);
    }
  }

  /** Probes tiers and reads ledgers while calls wait, so it skips slow tiers. A new tier is probed for its pace. */
  catchUp(): Promise<unknown> {
    const { shared } = this.#stack;
    const probed = shared.filter(
      (tier) => !tier.isSlow && (tier.informs || tier.store.history || tier.isInDoubt),
    );
    return Promise.all([this.#probes.run(probed), this.#readLedgers(shared, true)]);
  }

  /** Skips a tier that is out or in doubt: `Rejoin` reads its debts when it lets it in. */
  #readLedgers(debtors: Tier[], skipsSlow = false): Promise<unknown> {
    const reviews = debtors
      .filter((tier) => tier.isAdmitted)
      .map((tier) => this.#ledgers.review(tier, (debts) => this.#hearing.learn(tier, debts), skipsSlow));
    return Promise.all(reviews);
  }
}
