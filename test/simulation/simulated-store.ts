// The store port at its weakest: no more than store.ts promises, over a network that the simulation runs.
import {
  type Broadcast,
  CircuitBreaker,
  DEBTS_FLAG_MS,
  type Debt,
  type Entry,
  ErrorReply,
  type Expiry,
  encodeValue,
  type Hold,
  type Increment,
  isFresh,
  isHoldId,
  type LeaseRequest,
  type Leases,
  type Ledger,
  LOCK_START,
  latencyOf,
  type NewEntry,
  type Origin,
  type Store,
  StoredEntry,
  scopeTarget,
  type Tokens,
  targetsOver,
  toStoredForm,
  withHold,
} from '@tierfall/core';
import { serverTime } from './clocks.ts';
import { Connection, Inbox, Latency, type Link } from './network.ts';
import { SimulatedHistory } from './simulated-history.ts';
import type { SimulatedServer } from './simulated-server.ts';

/** One process's link to a Redis or a Memcached. */
export class SimulatedStore implements Store, Link {
  readonly shared = true;
  readonly breaker: CircuitBreaker;
  readonly latency: Latency;
  readonly broadcast: Broadcast | undefined;
  readonly ledger: Ledger;
  readonly history: SimulatedHistory | undefined;
  readonly #server: SimulatedServer;
  readonly #inbox: Inbox;
  readonly #running: Inbox;
  #connection: Connection;
  #subscriber: Connection | undefined;
  #lastCut: Connection | undefined;
  #isCut = false;
  #stalls = 0;
  #refusesUntil = 0;
  #refusesProbesUntil = 0;
  readonly #lostUntil = new Map<string, number>();

  constructor(server: SimulatedServer, random: () => number, running: Inbox) {
    const isRedis = server.kind === 'redis';
    this.#server = server;
    this.#running = running;
    this.#inbox = new Inbox(running);
    this.latency = new Latency(random);
    this.broadcast = isRedis ? this.#broadcast : undefined;
    this.ledger = isRedis ? this.#ledger : this.#debtsFlags;
    this.history = isRedis ? new SimulatedHistory((lane, serve) => this.#ask(lane, serve)) : undefined;
    if (isRedis)
      this.leases.increment = (id, request, origin) => this.#store(id, adding(id, request, origin));
    this.#connection = this.#connect();
    this.breaker = new CircuitBreaker(async (attempt) => {
      if (this.#isCut || this.isStalled || performance.now() < this.#refusesProbesUntil)
        throw new Error('unreachable');
      if (attempt !== 'first') this.#connection = this.#connect();
    });
    this.breaker.watch(() => {
      if (!this.breaker.error) return;
      this.#connection.isDead = true;
      for (const connection of [this.#connection, this.#subscriber])
        connection?.failPending(this.breaker.error);
    });
  }

  /** A process whose connection for requests was cut is connected again only once it has replaced that one too. */
  get subscription(): Connection | undefined {
    return this.#connection === this.#lastCut ? undefined : this.#subscriber;
  }

  get isStalled(): boolean {
    return this.#stalls > 0;
  }

  cut(silence: number): void {
    this.#isCut = true;
    this.#lastCut = this.#connection;
    this.#connection.isDead = true;
    this.#noticeAfter(silence, () => !this.#connection.hears);
    this.deafen(silence);
  }

  deafen(silence: number): void {
    const subscriber = this.#subscriber;
    if (subscriber === undefined) return;
    subscriber.isDeaf = true;
    this.#noticeAfter(silence, () => subscriber === this.#subscriber);
  }

  refuse(ms: number): void {
    this.#refusesUntil = performance.now() + ms;
  }

  refuseDeletes(ms: number): void {
    this.refuse(ms);
    this.#refusesProbesUntil = this.#refusesUntil;
  }

  stall(ms: number): void {
    const release = this.#inbox.hold();
    this.#stalls++;
    this.#noticeAfter(250, () => this.isStalled);
    setTimeout(() => {
      this.#stalls--;
      release();
    }, ms);
  }

  closeIdle(): void {
    // No socket event can fall between a probe and the end of the outage, but a step of a scenario can.
    if (!this.#connection.isIdle || this.breaker.error) return;
    this.#connection.isDead = true;
    this.breaker.rest();
  }

  loseKey(id: string, ms: number): void {
    const moveSubscription = (): void => {
      this.#unsubscribe();
      this.breaker.doubt();
    };
    this.#lostUntil.set(id, performance.now() + ms);
    moveSubscription();
    setTimeout(moveSubscription, ms);
  }

  heal(): void {
    this.#isCut = false;
  }

  async probe(): ReturnType<typeof latencyOf> {
    const latency = await latencyOf(() => this.#ask('probe', () => {}));
    if (performance.now() >= this.#refusesProbesUntil) return latency;
    this.breaker.fail(new ErrorReply('REFUSED', 'refused'));
    throw this.breaker.error;
  }

  async read(id: string): Promise<Entry | undefined> {
    const entry = await this.#ask(id, (server) => server.data.entries.get(id));
    return entry && asRead(entry);
  }

  write(id: string, entry: NewEntry, origin?: Origin): Promise<unknown> {
    return this.#store(id, (server) => server.put(id, entry, origin));
  }

  expire(id: string, ttl: number, origin?: Origin): Promise<Tokens | undefined> {
    const now = Date.now();
    return this.#store(id, (server) => {
      const entry = server.data.entries.get(id);
      server.put(
        id,
        entry && isFresh(entry, now) ? { ...entry, expiresAt: now + ttl, stale: 0 } : entry,
        origin,
      );
      return entry?.tokens;
    });
  }

  makeStale(id: string, expiry: Expiry, origin?: Origin): Promise<unknown> {
    return this.#edit(id, (server) => server.makeStale(id, expiry, origin));
  }

  hold(id: string, hold: Hold, origin?: Origin): Promise<unknown> {
    const now = (): number => this.leases.serverTime?.(id) ?? Date.now();
    return this.#ask(id, (server) => {
      const record = server.data.entries.get(id);
      return server.put(id, withHold(record && asRead(record), hold, now()), origin);
    });
  }

  remove(id: string, origin?: Origin): Promise<unknown> {
    return this.#edit(id, (server) => server.put(id, undefined, origin));
  }

  async clear(scope: string, origin?: Origin): Promise<void> {
    await this.#connection.answered();
    const ids = await this.#ask('scan', ({ data: { entries, leases } }) => [
      ...entries.keys(),
      ...leases.keys(),
    ]);
    await Promise.all(ids.filter((id) => id.startsWith(scope) && !isHoldId(id)).map((id) => this.remove(id)));
    if (origin) await this.broadcast?.announce(scopeTarget(scope), origin);
  }

  close(): void {}

  readonly leases: Leases = {
    take: (id, request) =>
      this.#ask(id, (server) => {
        const entry = server.data.entries.get(id);
        const holder = take(server, id, request);
        return holder instanceof Error ? holder : { holder, entry: () => entry && asRead(entry) };
      }).then(unlessRefused),
    renew: (id, token) => this.#ask(id, (server) => server.isHeldBy(id, token) && server.grant(id, token)),
    commit: (id, token, entry, origin, mayBeQuiet) =>
      this.#store(id, (server) => {
        const isQuiet = mayBeQuiet && !server.data.entries.has(id) && !server.data.leases.get(id)?.isAwaited;
        return server.isHeldBy(id, token) && server.put(id, entry, isQuiet ? undefined : origin);
      }),
    replace: (id, token, entry, origin) =>
      entry
        ? this.leases.commit(id, token, entry, origin)
        : this.#edit(id, (server) => server.isHeldBy(id, token) && server.put(id, undefined, origin)),
    release: (id, token) =>
      this.#ask(id, (server) => server.isHeldBy(id, token) && server.data.leases.delete(id)),
    serverTime: () => (this.#server.kind === 'redis' ? serverTime() : undefined),
  };

  readonly #broadcast: Broadcast = {
    listen: (listener) => {
      if (!this.#subscriber?.hears) this.#unsubscribe();
      this.#subscriber ??= this.#connect();
      const subscriber = this.#subscriber;
      if (this.#isCut) this.deafen(250);
      return this.#askSubscriber(() => this.#server.subscribers.set(listener, subscriber));
    },
    confirm: () => this.#askSubscriber(() => {}),
    unlisten: (listener) => this.#server.subscribers.delete(listener),
    announce: (target, origin) =>
      this.#ask('publish', (server) =>
        server.publish(origin, (listener) => listener.changed([target], origin)),
      ),
  };

  readonly #debtsFlags: Ledger = {
    isExact: false,
    record: (debtor) =>
      this.#ask(
        `ledger ${debtor}`,
        (server) => void server.data.markers.set(debtor, performance.now() + DEBTS_FLAG_MS),
      ).catch(() => {}),
    covers: (debtor) =>
      this.#ask(`ledger ${debtor}`, (server) => (server.data.markers.get(debtor) ?? 0) > performance.now()),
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
    settle: (debtor, debts, origin) =>
      this.#ask(`ledger ${debtor}`, (server) => {
        const ledger = server.ledger(debtor);
        for (const [target, version] of debts) if (ledger.get(target) === version) ledger.delete(target);
        if (origin) server.publish(origin, (listener) => listener.paid?.(debtor, debts, origin));
      }),
  };

  async *#loadLedger(debtor: string): AsyncIterable<Debt[]> {
    yield await this.#ask(`ledger ${debtor}`, (server) => [...server.ledger(debtor)]);
  }

  #connect(): Connection {
    return new Connection(this.latency, this.#inbox);
  }

  #unsubscribe(): void {
    if (this.#subscriber) this.#subscriber.isDead = true;
    this.#subscriber?.failPending(new Error('the subscription was lost'));
    this.#subscriber = undefined;
  }

  async #askSubscriber(serve: () => unknown): Promise<Connection> {
    const subscriber = this.#subscriber;
    if (this.breaker.error || subscriber === undefined) throw new Error('no subscription');
    await subscriber.request('messages', serve);
    return subscriber;
  }

  /** A process that is paused notices nothing. */
  #noticeAfter(silence: number, isStillSo: () => boolean): void {
    const notice = (): unknown => isStillSo() && this.breaker.fail(new Error('timed out'));
    if (silence < Infinity) setTimeout(() => this.#running.receive(notice), silence);
  }

  /** An edit that needs room. */
  #store<T>(id: string, serve: (server: SimulatedServer) => T): Promise<T> {
    return this.#edit(id, (server) => (server.room === 'enough' ? serve(server) : outOfMemory())).then(
      unlessRefused,
    );
  }

  #edit<T>(id: string, serve: (server: SimulatedServer) => T): Promise<T> {
    if (performance.now() < this.#refusesUntil) {
      return this.#ask(id, () => new Error('refused')).then((error) => Promise.reject(error));
    }
    this.breaker.start();
    return this.history?.mark(this.#connection, id, serve) ?? this.#ask(id, serve);
  }

  #ask<T>(lane: string, serve: (server: SimulatedServer) => T): Promise<T> {
    this.breaker.start();
    if (this.breaker.error) return Promise.reject(this.breaker.error);
    if (performance.now() < (this.#lostUntil.get(lane) ?? 0))
      return Promise.reject(new Error('its master is dead'));
    return this.#connection.request(lane, () => serve(this.#server));
  }
}

function outOfMemory(): Error {
  return new ErrorReply('REFUSED', 'out of memory');
}

function unlessRefused<T>(reply: T | Error): T {
  if (reply instanceof Error) throw reply;
  return reply;
}

function asRead(entry: NewEntry): Entry {
  return new StoredEntry(Buffer.from(toStoredForm(entry)));
}

/** Returns who holds the lease afterwards. Only a Redis looks at an entry's tags. */
function take(
  server: SimulatedServer,
  id: string,
  { token, freshAt, takeOverFrom }: LeaseRequest,
): string | Error | undefined {
  const [entry, held] = [server.data.entries.get(id), server.data.leases.get(id)];
  const stands = ([tagId, recorded]: Tokens[number]): boolean =>
    server.kind !== 'redis' || server.data.entries.get(tagId)?.encoded.payload === JSON.stringify(recorded);
  if (entry && freshAt < entry.expiresAt && (entry.tokens ?? []).every(stands)) return undefined;
  if (held && held.endsAt > performance.now() && held.token !== takeOverFrom) {
    const cacheOf = (one: string): string => one.slice(0, one.lastIndexOf('-'));
    if (cacheOf(held.token) !== cacheOf(token)) server.data.leases.set(id, { ...held, isAwaited: true });
    return held.token;
  }
  if (server.room === 'none') return outOfMemory();
  server.grant(id, token, held !== undefined);
  return token;
}

function adding(
  id: string,
  { by, start }: Increment,
  origin: Origin,
): (server: SimulatedServer) => Entry | 'locked' | 'unfit' {
  const now = Date.now();
  return (server) => {
    const [entry, held] = [server.data.entries.get(id), server.data.leases.get(id)];
    if (held && held.endsAt > performance.now() && held.token.startsWith(LOCK_START)) return 'locked';
    const before = entry && isFresh(entry, now) ? entry : start;
    if (before.tokens || !/^-?\d{1,15}$/.test(String(before.encoded.payload))) return 'unfit';
    const encoded = encodeValue(before.encoded.codec, id, Number(before.encoded.payload) + by);
    server.put(id, { ...before, encoded }, origin);
    return asRead(before);
  };
}
