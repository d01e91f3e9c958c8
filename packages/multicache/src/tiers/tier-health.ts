/** `'repairing'`: the tier is in service, and still has to delete keys whose writes it missed. */
export type TierState = 'up' | 'down' | 'repairing';

/** One tier, as this process sees it. */
export interface TierHealth {
  /** The tier's name. */
  readonly name: string;
  /** A tier that is `'repairing'` serves every key but those of its debts. */
  readonly state: TierState;
  /** How many deletions this process knows the tier to owe, with those that are on their way to a background tier. */
  readonly debts: number;
  /** The reads that the tier answered with a fresh entry. */
  readonly hits: number;
  /** The reads for which it had none. */
  readonly misses: number;
  /** The calls for which the tier failed or was skipped. */
  readonly failures: number;
  /** Why the tier or one of its servers is down, or why sync on it does not work. */
  readonly error?: Error;
}

/** What a `'state'` listener is told. */
export interface TierStateChange {
  /** The tier's name. */
  readonly tier: string;
  /** Its state now. */
  readonly state: TierState;
  /** Its state before. */
  readonly previous: TierState;
  /** Why the tier went down. */
  readonly error?: Error;
}

/** Hears of each change of a tier's state. What it throws is ignored. */
export type StateListener = (change: TierStateChange) => unknown;
