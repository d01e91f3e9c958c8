// The store port at its weakest: no more than store.ts promises, over a network that the simulation runs.
import {
  type Broadcast,
  CircuitBreaker,
  type Debt,
  type Entry,
  FLAG_MS,
  type Flags,
  isFresh,
  type Leases,
  type Ledger,
  type NewEntry,
  type Origin,
  type Store,
  StoredEntry,
  scopeTarget,
  toStoredForm,
} from '@tierfall/core';
import { Connection, Latency, type Link } from './network.ts';
import type { SimulatedServer } from './simulated-server.ts';

/** One process's link to a Redis or a Memcached. */
export class SimulatedStore implements Store, Link {
  readonly shared = true;
  readonly breaker: CircuitBreaker;
  readonly latency: Latency;
  readonly broadcast: Broadcast | undefined;
  readonly ledger: Ledger | undefined;
  readonly flags: Flags | undefined;
  readonly #server: SimulatedServer;
  #connection: Connection;
  #isCut = false;

  constructor(server: SimulatedServer, random: () => number) {
    this.#server = server;
    this.latency = new Latency(random);
    this.broadcast = server.kind === 'redis' ? this.#broadcast : undefined;
    this.ledger = server.kind === 'redis' ? this.#ledger : undefined;
    this.flags = server.kind === 'redis' ? undefined : this.#flags;
    this.#connection = new Connection(this.latency);
    this.breaker = new CircuitBreaker(async (isFirst) => {
      if (this.#isCut) throw new Error('unreachable');
      if (!isFirst) this.#connection = new Connection(this.latency);
    });
    this.breaker.watch(() => {
      if (!this.breaker.error) return;
      this.#connection.isDead = true;
      this.#connection.failPending(this.breaker.error);
    });
  }

  get subscription(): Connection | undefined {
    return this.broadcast && this.#connection;
  }

  cut(silence: number): void {
    this.#isCut = true;
    this.#connection.isDead = true;
    this.#noticeAfter(silence);
  }

  deafen(silence: number): void {
    this.#connection.isDeaf = true;
    this.#noticeAfter(silence);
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
    await this.broadcast?.announce(scopeTarget(scope), origin);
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

  readonly #broadcast: Broadcast = {
    listen: (listener) => {
      const connection = this.#connection;
      return this.#ask('subscribe', (server) => void server.subscribers.set(listener, connection));
    },
    unlisten: (listener) => this.#server.subscribers.delete(listener),
    announce: (target, origin) =>
      this.#ask('publish', (server) =>
        server.publish(origin, (listener) => listener.changed([target], origin)),
      ),
  };

  readonly #flags: Flags = {
    raise: (debtor) =>
      this.#ask(`ledger ${debtor}`, (server) => void server.markers.set(debtor, Date.now() + FLAG_MS)),
    isRaised: (debtor) =>
      this.#ask(`ledger ${debtor}`, (server) => (server.markers.get(debtor) ?? 0) > Date.now()),
  };

  readonly #ledger: Ledger = {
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

  #noticeAfter(silence: number): void {
    const connection = this.#connection;
    const notice = (): unknown =>
      connection === this.#connection && this.breaker.fail(new Error('timed out'));
    if (silence < Infinity) setTimeout(notice, silence);
  }

  #ask<T>(lane: string, serve: (server: SimulatedServer) => T): Promise<T> {
    if (this.breaker.error) return Promise.reject(this.breaker.error);
    return this.#connection.request(lane, () => serve(this.#server));
  }
}
