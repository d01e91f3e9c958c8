import { type BroadcastListener, LEASE_MS, type NewEntry, type Origin } from '@tierfall/core';
import type { Kind } from './layouts.ts';
import type { Connection } from './network.ts';

type Message = (listener: BroadcastListener) => void;

/** What one server holds. Its clients are `SimulatedStore` and `SimulatedThirdParty`. */
export class SimulatedServer {
  readonly kind: Kind;
  readonly entries = new Map<string, NewEntry>();
  /** What a third party's server holds instead. */
  readonly values = new Map<string, { value: unknown; expiresAt: number }>();
  readonly leases = new Map<string, { token: string; endsAt: number }>();
  readonly ledgers = new Map<string, Map<string, string>>();
  /** When each debtor's dirty marker lapses. */
  readonly markers = new Map<string, number>();
  readonly subscribers = new Map<BroadcastListener, Connection>();
  /** The ids whose next entry is evicted as soon as it is stored. */
  readonly doomed = new Set<string>();

  constructor(kind: Kind) {
    this.kind = kind;
  }

  put(id: string, entry: NewEntry | undefined, origin?: Origin): true {
    this.leases.delete(id);
    if (entry !== undefined && !this.doomed.delete(id)) this.entries.set(id, entry);
    else this.entries.delete(id);
    if (origin) this.publish(origin, (listener) => listener.changed([id], origin));
    return true;
  }

  evict(id: string): void {
    this.put(id, undefined);
    this.values.delete(id);
  }

  grant(id: string, token: string): true {
    this.leases.set(id, { token, endsAt: Date.now() + LEASE_MS });
    return true;
  }

  isHeldBy(id: string, token: string): boolean {
    return this.leases.get(id)?.token === token;
  }

  ledger(debtor: string): Map<string, string> {
    const ledger = this.ledgers.get(debtor) ?? new Map();
    this.ledgers.set(debtor, ledger);
    return ledger;
  }

  publish(origin: Origin, message: Message): void {
    for (const [listener, connection] of this.subscribers) {
      if (listener.origin !== origin) connection.notify(() => message(listener));
    }
  }

  wipe(): void {
    for (const data of [this.entries, this.values, this.leases, this.ledgers, this.markers, this.subscribers])
      data.clear();
  }
}
