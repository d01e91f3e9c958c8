import {
  type BroadcastListener,
  type Expiry,
  LEASE_MS,
  LEDGER_ID,
  madeStale,
  type NewEntry,
  type Origin,
} from '@tierfall/core';
import { Hub } from '../../examples/hub-store/hub.ts';
import type { Kind } from './layouts.ts';
import type { Connection } from './network.ts';

type Message = (listener: BroadcastListener) => void;

/** What a snapshot saves. */
class Data {
  readonly entries = new Map<string, NewEntry>();
  /** What a third party's server holds instead. */
  readonly values = new Map<string, { value: unknown; expiresAt: number }>();
  readonly leases = new Map<string, { token: string; endsAt: number; isAwaited?: boolean }>();
  readonly ledgers = new Map<string, Map<string, string>>();
  /** When each debtor's has-debts flag lapses. */
  readonly markers = new Map<string, number>();
  readonly marks = new Map<string, number>();
  readonly witnessed = new Map<string, Map<string, number>>();
}

/** One server. Its clients are `SimulatedStore`, `SimulatedHub` and `SimulatedThirdParty`. */
export class SimulatedServer {
  readonly kind: Kind;
  data = new Data();
  /** What a hub holds instead. */
  hub = new Hub();
  snapshot: Data | undefined;
  /** Stands for every mark up to it. */
  floor = 0;
  readonly subscribers = new Map<BroadcastListener, Connection>();
  /** The ids whose next entry is evicted as soon as it is stored. */
  readonly doomed = new Set<string>();
  /** While it is full it refuses values. With room for leases it still grants those, as it does for a value that is too large. */
  room: 'enough' | 'for leases' | 'none' = 'enough';
  #lastMark = 0;

  constructor(kind: Kind) {
    this.kind = kind;
  }

  put(id: string, entry: NewEntry | undefined, origin?: Origin): true {
    this.data.leases.delete(id);
    if (entry !== undefined && !this.doomed.delete(id)) this.data.entries.set(id, entry);
    else this.data.entries.delete(id);
    if (origin) this.publish(origin, (listener) => listener.changed([id], origin));
    return true;
  }

  makeStale(id: string, expiry: Expiry, origin?: Origin): true {
    const entry = this.data.entries.get(id);
    return this.put(id, entry && { ...entry, ...madeStale(id, entry, expiry) }, origin);
  }

  evict(id: string): void {
    this.put(id, undefined);
    this.data.values.delete(id);
    this.hub.rows.delete(id);
  }

  grant(id: string, token: string, isAwaited = this.data.leases.get(id)?.isAwaited): true {
    this.data.leases.set(id, { token, endsAt: performance.now() + LEASE_MS, isAwaited });
    return true;
  }

  isHeldBy(id: string, token: string): boolean {
    return this.data.leases.get(id)?.token === token;
  }

  ledger(debtor: string): Map<string, string> {
    const ledger = this.data.ledgers.get(debtor) ?? new Map();
    this.data.ledgers.set(debtor, ledger);
    return ledger;
  }

  get holdsDebts(): boolean {
    const isDebt = ([id, { keepUntil }]: [string, { keepUntil: number }]): boolean =>
      id.startsWith(LEDGER_ID) && keepUntil >= Date.UTC(9999);
    return (
      [...this.data.ledgers.values()].some((ledger) => ledger.size > 0) || [...this.hub.rows].some(isDebt)
    );
  }

  publish(origin: Origin, message: Message): void {
    for (const [listener, connection] of this.subscribers) {
      if (listener.origin !== origin) connection.notify(() => message(listener));
    }
  }

  mark(writer: string): number {
    this.data.marks.set(writer, ++this.#lastMark);
    return this.#lastMark;
  }

  witnessed(tier: string): Map<string, number> {
    const marks = this.data.witnessed.get(tier) ?? new Map();
    this.data.witnessed.set(tier, marks);
    return marks;
  }

  save(): void {
    const copy = (map: Map<string, unknown>): Map<string, unknown> =>
      new Map([...map].map(([key, value]) => [key, value instanceof Map ? copy(value) : value]));
    this.snapshot = Object.fromEntries(
      Object.entries(this.data).map(([name, map]) => [name, copy(map)]),
    ) as never;
  }

  /** Starts from the snapshot, or else empty. */
  restart(): void {
    this.data = this.snapshot ?? new Data();
    if (this.snapshot) this.save();
    else this.floor = this.#lastMark;
    this.subscribers.clear();
    this.hub = new Hub();
  }
}
