// The store port at its weakest: no more than store.ts promises, over a network that the simulation runs.
import {
  type Broadcast,
  CircuitBreaker,
  type Debt,
  DIRTY_MARKER_MS,
  type Entry,
  isFresh,
  type LeaseRequest,
  type Leases,
  type Ledger,
  type NewEntry,
  type Origin,
  type Store,
  StoredEntry,
  scopeTarget,
  type Tokens,
  targetsOver,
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
  readonly ledger: Ledger;
  readonly #server: SimulatedServer;
  #connection: Connection;
  #isCut = false;
  #refusesUntil = 0;

  constructor(server: SimulatedServer, random: () => number) {
    this.#server = server;
    this.latency = new Latency(random);
    this.broadcast = server.kind === 'redis' ? this.#broadcast : undefined;
    this.ledger = server.kind === 'redis' ? this.#ledger : this.#dirtyMarkers;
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

  refuse(ms: number): void {
    this.#refusesUntil = Date.now() + ms;
  }

  heal(): void {
    this.#isCut = false;
  }

  async read(id: string): Promise<Entry | undefined> {
    const entry = await this.#ask(id, (server) => server.entries.get(id));
    return entry && asRead(entry);
  }

  write(id: string, entry: NewEntry, origin?: Origin): Promise<unknown> {
    return this.#edit(id, (server) => server.put(id, entry, origin));
  }

  expire(id: string, ttl: number, origin?: Origin): Promise<Tokens | undefined> {
    return this.#edit(id, (server) => {
      const [entry, now] = [server.entries.get(id), Date.now()];
      server.put(
        id,
        entry && isFresh(entry, now) ? { ...entry, expiresAt: now + ttl, stale: 0 } : entry,
        origin,
      );
      return entry?.tokens;
    });
  }

  remove(id: string, origin?: Origin): Promise<unknown> {
    return this.#edit(id, (server) => server.put(id, undefined, origin));
  }

  async clear(scope: string, origin?: Origin): Promise<void> {
    await this.#connection.answered();
    const ids = await this.#ask('scan', ({ entries, leases }) => [...entries.keys(), ...leases.keys()]);
    await Promise.all(ids.filter((id) => id.startsWith(scope)).map((id) => this.remove(id)));
    if (origin) await this.broadcast?.announce(scopeTarget(scope), origin);
  }

  close(): void {}

  readonly leases: Leases = {
    take: (id, request) =>
      this.#ask(id, (server) => {
        const entry = server.entries.get(id);
        return { holder: take(server, id, request), entry: () => entry && asRead(entry) };
      }),
    renew: (id, token) => this.#ask(id, (server) => server.isHeldBy(id, token) && server.grant(id, token)),
    commit: (id, token, entry, origin) =>
      this.#edit(id, (server) => server.isHeldBy(id, token) && server.put(id, entry, origin)),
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

  readonly #dirtyMarkers: Ledger = {
    isExact: false,
    record: (debtor) =>
      this.#ask(
        `ledger ${debtor}`,
        (server) => void server.markers.set(debtor, Date.now() + DIRTY_MARKER_MS),
      ).catch(() => {}),
    covers: (debtor) =>
      this.#ask(`ledger ${debtor}`, (server) => (server.markers.get(debtor) ?? 0) > Date.now()),
    load: () => [],
    settle: async () => {},
  };

  readonly #ledger: Ledger = {
    isExact: true,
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
    covers: (debtor, id) =>
      this.#ask(`ledger ${debtor}`, (server) =>
        targetsOver(id).some((target) => server.ledger(debtor).has(target)),
      ),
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

  #edit<T>(id: string, serve: (server: SimulatedServer) => T): Promise<T> {
    if (Date.now() >= this.#refusesUntil) return this.#ask(id, serve);
    return this.#ask(id, () => new Error('refused')).then((error) => Promise.reject(error));
  }

  #ask<T>(lane: string, serve: (server: SimulatedServer) => T): Promise<T> {
    if (this.breaker.error) return Promise.reject(this.breaker.error);
    return this.#connection.request(lane, () => serve(this.#server));
  }
}

function asRead(entry: NewEntry): Entry {
  return new StoredEntry(Buffer.from(toStoredForm(entry)));
}

/** Returns who holds the lease afterwards. Only a Redis looks at an entry's tags. */
function take(
  server: SimulatedServer,
  id: string,
  { token, freshAt, takeOverFrom }: LeaseRequest,
): string | undefined {
  const [entry, held] = [server.entries.get(id), server.leases.get(id)];
  const stands = ([tagId, recorded]: Tokens[number]): boolean =>
    server.kind !== 'redis' || server.entries.get(tagId)?.encoded.payload === JSON.stringify(recorded);
  if (entry && freshAt < entry.expiresAt && (entry.tokens ?? []).every(stands)) return undefined;
  if (held && held.endsAt > Date.now() && held.token !== takeOverFrom) return held.token;
  server.grant(id, token);
  return token;
}
