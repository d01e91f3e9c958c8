// The store port at its weakest: no more than store.ts promises, over a network that the simulation runs.
import {
  type Broadcast,
  type BroadcastListener,
  CircuitBreaker,
  type Debt,
  type Entry,
  isFresh,
  LEASE_MS,
  type Leases,
  type Ledger,
  type NewEntry,
  type Origin,
  type Store,
  StoredEntry,
  scopeTarget,
  toStoredForm,
} from '@tierfall/core';
import { Connection } from './network.ts';

type Message = (listener: BroadcastListener) => void;

export class SimulatedServer {
  readonly entries = new Map<string, NewEntry>();
  readonly leases = new Map<string, { token: string; endsAt: number }>();
  readonly ledgers = new Map<string, Map<string, string>>();
  readonly subscribers = new Map<Connection, BroadcastListener>();

  put(id: string, entry: NewEntry | undefined, origin: Origin | undefined): true {
    this.leases.delete(id);
    if (entry) this.entries.set(id, entry);
    else this.entries.delete(id);
    if (origin) this.publish(origin, (listener) => listener.changed([id], origin));
    return true;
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
    for (const [connection, listener] of this.subscribers) {
      if (listener.origin !== origin) connection.carry('messages', () => message(listener));
    }
  }

  wipe(): void {
    for (const data of [this.entries, this.leases, this.ledgers, this.subscribers]) data.clear();
  }
}

/** One process's link to one server. */
export class SimulatedStore implements Store {
  readonly shared = true;
  readonly breaker: CircuitBreaker;
  readonly #server: SimulatedServer;
  readonly #latency: () => number;
  #connection: Connection;
  #isCut = false;
  #maxLatency = 3;

  constructor(server: SimulatedServer, random: () => number) {
    this.#server = server;
    this.#latency = () => Math.floor(random() ** 2 * (this.#maxLatency + 1));
    this.#connection = new Connection(this.#latency);
    this.breaker = new CircuitBreaker(async (isFirst) => {
      if (this.#isCut) throw new Error('unreachable');
      if (!isFirst) this.#connection = new Connection(this.#latency);
    });
    this.breaker.watch(() => {
      if (!this.breaker.error) return;
      this.#connection.isDead = true;
      this.#connection.failPending(this.breaker.error);
    });
  }

  get connection(): Connection {
    return this.#connection;
  }

  /** The process notices after `silence` milliseconds, or with Infinity never. */
  cut(silence: number): void {
    const connection = this.#connection;
    this.#isCut = true;
    connection.isDead = true;
    const notice = (): unknown =>
      connection === this.#connection && this.breaker.fail(new Error('timed out'));
    if (silence < Infinity) setTimeout(notice, silence);
  }

  slowTo(maxLatency: number): void {
    this.#maxLatency = maxLatency;
  }

  heal(): void {
    this.#isCut = false;
  }

  async read(id: string): Promise<Entry | undefined> {
    const entry = await this.#ask(id, (server) => server.entries.get(id));
    return entry && new StoredEntry(Buffer.from(toStoredForm(entry)));
  }

  write(id: string, entry: NewEntry, origin: Origin): Promise<unknown> {
    return this.#ask(id, (server) => server.put(id, entry, origin));
  }

  expire(id: string, ttl: number, origin: Origin): Promise<unknown> {
    return this.#ask(id, (server) => {
      const [entry, now] = [server.entries.get(id), Date.now()];
      server.put(
        id,
        entry && isFresh(entry, now) ? { ...entry, expiresAt: now + ttl, stale: 0 } : entry,
        origin,
      );
    });
  }

  remove(id: string, origin: Origin | undefined): Promise<unknown> {
    return this.#ask(id, (server) => server.put(id, undefined, origin));
  }

  async clear(scope: string, origin: Origin): Promise<void> {
    await this.#connection.answered();
    const ids = await this.#ask('scan', ({ entries, leases }) => [...entries.keys(), ...leases.keys()]);
    await Promise.all(ids.filter((id) => id.startsWith(scope)).map((id) => this.remove(id, undefined)));
    await this.broadcast.announce(scopeTarget(scope), origin);
  }

  close(): void {}

  readonly leases: Leases = {
    take: (id, token) =>
      this.#ask(id, (server) => {
        const held = server.leases.get(id);
        return held && held.endsAt > Date.now() ? held.token : server.grant(id, token);
      }),
    renew: (id, token) => this.#ask(id, (server) => server.isHeldBy(id, token) && server.grant(id, token)),
    commit: (id, token, entry, origin) =>
      this.#ask(id, (server) => server.isHeldBy(id, token) && server.put(id, entry, origin)),
    release: (id, token) => this.#ask(id, (server) => server.isHeldBy(id, token) && server.leases.delete(id)),
  };

  readonly broadcast: Broadcast = {
    listen: (listener) => {
      const connection = this.#connection;
      return this.#ask('subscribe', (server) => void server.subscribers.set(connection, listener));
    },
    unlisten: () => this.#server.subscribers.delete(this.#connection),
    announce: (target, origin) =>
      this.#ask('publish', (server) =>
        server.publish(origin, (listener) => listener.changed([target], origin)),
      ),
  };

  readonly ledger: Ledger = {
    record: (debtor, debts, limit, origin) =>
      this.#ask(`ledger ${debtor}`, (server) => {
        const ledger = server.ledger(debtor);
        for (const [target, version] of debts) {
          if (ledger.set(target, version).size <= limit) continue;
          ledger.clear();
          ledger.set(scopeTarget(''), version);
        }
        server.publish(origin, (listener) => listener.owed(debtor, debts, origin));
      }),
    load: (debtor) => this.#loadLedger(debtor),
    holdsAny: (debtor, targets) =>
      this.#ask(`ledger ${debtor}`, (server) => targets.some((target) => server.ledger(debtor).has(target))),
    settle: (debtor, debts) =>
      this.#ask(`ledger ${debtor}`, (server) => {
        const ledger = server.ledger(debtor);
        for (const [target, version] of debts) if (ledger.get(target) === version) ledger.delete(target);
      }),
  };

  async *#loadLedger(debtor: string): AsyncIterable<Debt[]> {
    yield await this.#ask(`ledger ${debtor}`, (server) => [...server.ledger(debtor)]);
  }

  #ask<T>(lane: string, serve: (server: SimulatedServer) => T): Promise<T> {
    if (this.breaker.error) return Promise.reject(this.breaker.error);
    return this.#connection.request(lane, () => serve(this.#server));
  }
}
