import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import type { Ledgers } from './ledgers.ts';
import { Probes } from './probes.ts';
import type { Hearing } from './rejoin.ts';
import type { Repair } from './repair.ts';

/** What a cache does each second: probes its tiers, finds the debts that no message told of, and tries again. */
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

  /** Call it at each beat. A tier that may be about to go or to come back is probed even when no upkeep is due. */
  run(isDue: boolean): void {
    if (isDue || this.#probes.isUrgent) this.#probes.runSoon();
    if (!isDue) return;
    for (const tier of this.#stack.shared) this.#ledgers.renewMarkers(tier);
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
      this.#ledgers.renewMarkers(tier);
      this.#repair.start(tier);
    }
  }

  /** For calls that wait, so it skips slow tiers. One that is new is probed, to know its pace before it can slow down. */
  catchUp(): Promise<unknown> {
    const { shared } = this.#stack;
    const probed = shared.filter((tier) => !tier.slowness && (tier.store.history || tier.isInDoubt));
    return Promise.all([this.#probes.run(probed), this.#readLedgers(shared, true)]);
  }

  /** Skips a tier that is out or in doubt: `Rejoin` reads its debts when it lets it in. */
  #readLedgers(debtors: Tier[], skipsSlow = false): Promise<unknown> {
    const reviews = debtors
      .filter((tier) => !tier.absence && !tier.isInDoubt)
      .map((tier) => this.#ledgers.review(tier, (debts) => this.#hearing.learn(tier, debts), skipsSlow));
    return Promise.all(reviews);
  }
}
