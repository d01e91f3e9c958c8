import { type Debt, newToken, type Store, scopesAround, scopeTarget } from '@tierfall/core';

const DEFAULT_MAX_DEBTS = 100_000;

/** The targets that one store must delete before it may serve them again. */
export class Debts {
  limit = DEFAULT_MAX_DEBTS;
  /** Whether some of them are in no ledger, and would end with this process. */
  unrecorded = false;
  readonly #owed = new Map<string, string>();
  /** Kept apart, so that a payment under way cannot clear a newer debt on its target. Counts the payments. */
  readonly #paying = new Map<string, number>();

  get size(): number {
    return this.#owed.size + this.#paying.size;
  }

  add(target: string, version: string = newToken()): Debt {
    this.#owed.set(target, version);
    if (this.#owed.size > this.limit) {
      this.#owed.clear();
      this.#owed.set(scopeTarget(''), version);
    }
    return [target, version];
  }

  /** Whether the store must not serve the id. */
  covers(id: string): boolean {
    if (this.size === 0) return false;
    return this.#has(id) || scopesAround(id).some((scope) => this.#has(scopeTarget(scope)));
  }

  /** The debt on a target, unless it is being paid already. */
  on(target: string): Debt | undefined {
    const version = this.#owed.size === 0 ? undefined : this.#owed.get(target);
    return version === undefined ? undefined : [target, version];
  }

  oldest(count = Infinity): Debt[] {
    const debts: Debt[] = [];
    for (const debt of this.#owed) if (debts.push(debt) >= count) break;
    return debts;
  }

  /** `endPayment` must follow. */
  beginPayment([target]: Debt): void {
    this.#owed.delete(target);
    this.#paying.set(target, (this.#paying.get(target) ?? 0) + 1);
  }

  endPayment([target, version]: Debt, isPaid: boolean): void {
    const others = (this.#paying.get(target) ?? 1) - 1;
    if (others > 0) this.#paying.set(target, others);
    else this.#paying.delete(target);
    if (!isPaid && !this.#owed.has(target)) this.add(target, version);
  }

  #has(target: string): boolean {
    return this.#owed.has(target) || this.#paying.has(target);
  }
}

const debtsByStore = new WeakMap<Store, Debts>();

/** A store has one set of debts, however many caches in this process use it. */
export function debtsOf(store: Store): Debts {
  const debts = debtsByStore.get(store) ?? new Debts();
  debtsByStore.set(store, debts);
  return debts;
}
