import {
  type Debt,
  EVERYTHING,
  newToken,
  type RestOfClear,
  targetedScope,
  targetsOver,
  timeUntil,
} from '@tierfall/core';
import { Lag } from './lag.ts';

const DEFAULT_MAX_DEBTS = 100_000;

/** Milliseconds until a debt may be paid. Zero, unless its version names a later time: see `Repair.versionFor`. */
export function dueIn([, version]: Debt): number {
  return Math.max(0, timeUntil(version) || 0);
}

/** The targets that one store must delete before it may serve them again. */
export class Debts {
  limit = DEFAULT_MAX_DEBTS;
  /** Whether some of them are in no ledger, and would end with this process. */
  unrecorded = false;
  /** How many this process has paid. */
  paid = 0;
  /** When it last came to owe a clear, by `performance.now()`. */
  clearOwedAt = -Infinity;
  /** These are no sign of trouble, and do not count towards `size` or `limit`. */
  readonly lag = new Lag();
  /** From each target to the version of its debt. */
  readonly #owed = new Map<string, string>();
  /** Kept apart, so that a payment under way cannot clear a newer debt on its target. */
  readonly #paying = new Map<string, Debt[]>();
  /** What is left of each owed clear that reached only some of the store's servers. The cleared servers serve again. */
  readonly #rests = new Map<string, RestOfClear>();

  get size(): number {
    return this.#owed.size + this.#paying.size;
  }

  add(target: string, version: string = newToken()): Debt {
    this.#owed.set(target, version);
    this.#rests.delete(target);
    if (this.#owed.size > this.limit || targetedScope(target) !== undefined)
      this.clearOwedAt = performance.now();
    if (this.#owed.size > this.limit) {
      this.#owed.clear();
      this.#rests.clear();
      this.#owed.set(EVERYTHING, version);
    }
    return [target, version];
  }

  /** Makes ordinary debts of those that were taken out of the lag. One that the target has already serves for them too. */
  adopt(debts: Debt[]): void {
    for (const [target, version] of debts.toReversed())
      if (!this.#owed.has(target)) this.add(target, version);
  }

  /** Whether the store must not serve the id. */
  covers(id: string): boolean {
    if (this.size + this.lag.size === 0) return false;
    const isOwed = (target: string): boolean =>
      this.lag.isOn(target) ||
      this.#paying.has(target) ||
      (this.#owed.has(target) && (this.#rests.get(target)?.covers(id) ?? true));
    return targetsOver(id).some(isOwed);
  }

  /** The debt on a target, unless it is being paid already. */
  on(target: string): Debt | undefined {
    const version = this.#owed.size === 0 ? undefined : this.#owed.get(target);
    return version === undefined ? undefined : [target, version];
  }

  /** Every debt, also one that is being paid, as its payment may fail. The newest on a target comes last. */
  all(): Debt[] {
    return [...[...this.#paying.values()].flat(), ...this.#owed];
  }

  /** The oldest of those that can be paid now. */
  due(count: number): Debt[] {
    const debts: Debt[] = [];
    for (const debt of this.#owed) {
      const isDue = dueIn(debt) === 0 && !this.#rests.get(debt[0])?.isBlocked();
      if (isDue && debts.push(debt) >= count) break;
    }
    return debts;
  }

  /** `endPayment` must follow. */
  beginPayment(debt: Debt): void {
    const [target] = debt;
    this.#owed.delete(target);
    this.#rests.delete(target);
    this.#paying.set(target, [...(this.#paying.get(target) ?? []), debt]);
  }

  endPayment(debt: Debt, isPaid: boolean, rest?: RestOfClear): void {
    const [target, version] = debt;
    const others = this.#paying.get(target)?.filter((other) => other !== debt) ?? [];
    if (others.length > 0) this.#paying.set(target, others);
    else this.#paying.delete(target);
    if (isPaid) this.paid++;
    else if (!this.#owed.has(target)) this.add(target, version);
    if (rest && this.#owed.get(target) === version) this.#rests.set(target, rest);
    if (this.size === 0) this.unrecorded = false;
  }
}
