import type { Debt, Origin } from '../format/messages.ts';

/** A cache that hears of other processes' writes. */
export interface BroadcastListener {
  /** Messages from this origin are not delivered. */
  readonly origin: Origin;
  /** These ids or scopes were written. */
  changed(targets: string[], origin: Origin): void;
  /** These debts of the tier with that name were recorded. */
  owed(debtor: string, debts: Debt[], origin: Origin): void;
  /** These debts were settled with an origin. */
  paid?(debtor: string, debts: Debt[], origin: Origin): void;
  /** Broadcasting has failed while the store is up. `missed` means that a message arrived and could not be read. */
  faulted(error: Error, missed: boolean): void;
}

/** Stands for one unbroken run of messages: while a store gives the same object, none has been lost. */
export type Subscription = object;

/**
 * Tells other processes of every write that has an origin. When a subscription is lost, the store's breaker must tell
 * its watchers: of an outage, or of a doubt.
 */
export interface Broadcast {
  /** Whether so many messages have just arrived that more may be queued at the server. */
  readonly mayBeBehind?: boolean;
  /** Resolves once messages flow. Call it again after each outage or doubt. Rejects as FORBIDDEN if not allowed. */
  listen(listener: BroadcastListener): Promise<Subscription>;
  /** Resolves once every message that had reached this process's server before the call has been delivered. */
  confirm(): Promise<Subscription>;
  /** Ends the messages to one listener. */
  unlisten(listener: BroadcastListener): void;
  /** Tells of a change that was made without an origin. */
  announce(target: string, origin: Origin): Promise<void>;
}
