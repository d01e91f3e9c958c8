import { backgroundTimer, toError } from '@tierfall/core';
import type { Tier } from '../tier.ts';
import type { Ledgers } from './ledgers.ts';
import type { Repair } from './repair.ts';
import type { Sync } from './sync.ts';

const UPKEEP_MS = 1000;
/** A tier may have been silent for this long before it was taken out. */
const UNNOTICED_MS = 1000;

/** Takes a tier out when its store goes down, and lets it in only when this process knows what it missed. */
export class Admission {
  readonly #tiers: Tier[];
  readonly #shared: Tier[];
  readonly #sync: Sync;
  readonly #ledgers: Ledgers;
  readonly #repair: Repair;
  /** Counts each tier's outages, so that an admission that one of them overtook is dropped. */
  readonly #outages = new Map<Tier, number>();
  /** When each tier last went out of service, or came back into it. */
  readonly #changedAt = new Map<Tier, number>();
  #unwatch: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(tiers: Tier[], sync: Sync, ledgers: Ledgers, repair: Repair) {
    this.#tiers = tiers;
    this.#shared = tiers.filter((tier) => tier.shared);
    this.#sync = sync;
    this.#ledgers = ledgers;
    this.#repair = repair;
  }

  /** Resolves when every tier is in or down. Never rejects. */
  async start(): Promise<void> {
    this.#unwatch = this.#tiers.map((tier) =>
      tier.store.breaker.watch(() => (tier.store.breaker.error ? this.#takeOut(tier) : this.#readmit(tier))),
    );
    for (const tier of this.#tiers) if (tier.store.breaker.error) this.#takeOut(tier);
    if (this.#shared.length > 0) this.#upkeepLater();
    await Promise.all(this.#shared.map((tier) => tier.store.breaker.start().then(() => this.#catchUp(tier))));
  }

  stop(): void {
    for (const unwatch of this.#unwatch.splice(0)) unwatch();
    clearTimeout(this.#timer);
    this.#ledgers.stop();
  }

  #takeOut(tier: Tier): void {
    if (!tier.outage) this.#changedAt.set(tier, performance.now());
    tier.outage = tier.store.breaker.error;
    this.#outages.set(tier, (this.#outages.get(tier) ?? 0) + 1);
    this.#sync.lose(tier);
    tier.announceState();
  }

  async #readmit(tier: Tier): Promise<void> {
    const outages = this.#outages.get(tier);
    await Promise.all([this.#catchUp(tier), this.#reviewDebtsOf(tier)]);
    // Before its own debts are paid: once a key is gone from it, another process could refill it from a debtor.
    await this.#handOverTo(tier);
    if (outages !== this.#outages.get(tier)) return;
    if (this.#sync.listensTo(tier)) this.#sync.forgetAll(this.#wasCovered(tier));
    this.#changedAt.set(tier, performance.now());
    tier.outage = undefined;
    this.#repair.start(tier);
  }

  /** Whether another tier was heard all through this one's outage. It told of each write, or of its debt. */
  #wasCovered(tier: Tier): boolean {
    const silentSince = (this.#changedAt.get(tier) ?? 0) - UNNOTICED_MS;
    return this.#shared.some(
      (other) =>
        !other.outage &&
        this.#sync.listensTo(other) &&
        (this.#changedAt.get(other) ?? -Infinity) < silentSince,
    );
  }

  /** A ledger that was out of reach has missed the debts of that time. */
  async #handOverTo(holder: Tier): Promise<void> {
    const debtors = this.#shared.filter((debtor) => debtor !== holder && debtor.debts.size > 0);
    if (!holder.store.ledger && !holder.store.flags) return;
    await Promise.all(debtors.map((debtor) => this.#ledgers.handOver(debtor)));
  }

  /** Listens to a tier and then reads its ledger, so that no debt falls between the two. */
  async #catchUp(tier: Tier): Promise<void> {
    const { breaker, ledger } = tier.store;
    if (breaker.error) return;
    const outages = this.#outages.get(tier);
    try {
      await this.#sync.listen(tier);
    } catch (error) {
      if (outages === this.#outages.get(tier)) breaker.fail(toError(error));
      return;
    }
    const debtors = ledger ? this.#shared.filter((debtor) => debtor !== tier) : [];
    await Promise.all(debtors.map((debtor) => this.#review(tier, debtor)));
  }

  async #reviewDebtsOf(debtor: Tier): Promise<void> {
    await Promise.all(this.#ledgers.holdersFor(debtor).map((holder) => this.#review(holder, debtor)));
  }

  #review(holder: Tier, debtor: Tier): Promise<void> {
    return this.#ledgers.review(holder, debtor, (debts) => this.#sync.learn(debtor, debts));
  }

  /** Finds the debts that no message told of, and tries again what was refused. */
  async #upkeep(): Promise<void> {
    const inService = this.#shared.filter((tier) => !tier.outage);
    await Promise.all(
      inService.map((tier) => (tier.debts.size > 0 ? this.#repair.start(tier) : this.#reviewDebtsOf(tier))),
    );
    // A cache around this one may have paid the debts.
    for (const tier of inService) tier.announceState();
    await this.#sync.retry();
    if (this.#unwatch.length > 0) this.#upkeepLater();
  }

  #upkeepLater(): void {
    this.#timer = backgroundTimer(UPKEEP_MS, () => this.#upkeep());
  }
}
