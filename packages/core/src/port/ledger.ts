import type { Debt, Origin } from '../format/messages.ts';

/** How long a has-debts flag lasts unless it is renewed: see `Ledger.isExact`. */
export const DEBTS_FLAG_MS = 5000;

/** Holds other tiers' debts, under their names, where every process finds them. */
export interface Ledger {
  /**
   * False for a has-debts flag, which notes only that a tier has debts, and expires after 5 s. It covers
   * every id meanwhile, and has nothing to load or settle.
   */
  readonly isExact: boolean;
  /** Also broadcasts the debts. Many more than `limit` collapse into one that covers the whole cache. */
  record(debtor: string, debts: Debt[], limit: number, origin: Origin): Promise<void>;
  /** Whether a debt is on the id, or on a scope around it. */
  covers(debtor: string, id: string): Promise<boolean>;
  /** Pages of the tier's debts. */
  load(debtor: string): AsyncIterable<Debt[]> | Iterable<Debt[]>;
  /**
   * Forgets each debt whose version is still the recorded one. With an origin, it also broadcasts that they are paid. Without
   * that message, other processes pay a background tier's debts again, and the tier stays cold.
   */
  settle(debtor: string, debts: Debt[], origin?: Origin): Promise<void>;
}
