import { type Debt, newToken } from '@tierfall/core';

const VERSION_START = 'lag:';
/** Counted in rounds of upkeep and not by a clock, so that a pause of this process makes no debt overdue. */
const OVERDUE_ROUNDS = 4;

export function newLagDebt(target: string): Debt {
  return [target, VERSION_START + newToken()];
}

/** Whether a debt stands for a write that is on its way to a background tier. */
export function isLag([, version]: Debt): boolean {
  return version.startsWith(VERSION_START);
}

/**
 * The debts of a background tier that their writers are about to pay. They bar reads as any debt does. But nobody else pays
 * them until they are overdue: each process would delete the key once more, and with it the copy that the writer has made.
 */
export class Lag {
  /** How many debts it holds. A target has one for each write. */
  size = 0;
  /** For each target, the versions of its debts, each with the round in which it came. */
  readonly #targets = new Map<string, Map<string, number>>();
  /** A ledger's answer can arrive after the news that a debt in it is paid. So these are remembered for a round or two. */
  #paid: [latest: Set<string>, earlier: Set<string>] = [new Set(), new Set()];
  #round = 0;

  get targets(): number {
    return this.#targets.size;
  }

  isOn(target: string): boolean {
    return this.#targets.has(target);
  }

  /** Returns false if the debt is known already. */
  add(debt: Debt): boolean {
    const [target, version] = debt;
    const versions = this.#targets.get(target) ?? new Map<string, number>();
    if (versions.has(version) || this.#paid.some((paid) => paid.has(nameOf(debt)))) return false;
    this.#targets.set(target, versions.set(version, this.#round));
    this.size++;
    return true;
  }

  remove(debt: Debt): void {
    this.#paid[0].add(nameOf(debt));
    this.#delete(debt);
  }

  /** Call it at each round of upkeep. Takes out the debts that are overdue. */
  nextRound(): Debt[] {
    this.#paid = [new Set(), this.#paid[0]];
    return this.takeOut(++this.#round - OVERDUE_ROUNDS);
  }

  takeOut(upToRound = Infinity): Debt[] {
    const debts: Debt[] = [];
    for (const [target, versions] of this.#targets) {
      for (const [version, round] of versions) if (round <= upToRound) debts.push([target, version]);
    }
    for (const debt of debts) this.#delete(debt);
    return debts;
  }

  #delete([target, version]: Debt): void {
    const versions = this.#targets.get(target);
    if (versions?.delete(version)) this.size--;
    if (versions?.size === 0) this.#targets.delete(target);
  }
}

function nameOf([target, version]: Debt): string {
  return `${version} ${target}`;
}
