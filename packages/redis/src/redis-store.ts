import {
  type CircuitBreaker,
  type Entry,
  type Expiry,
  type Hold,
  isFresh,
  type Latency,
  type LeaseAnswer,
  type LeaseRequest,
  type Leases,
  type NewEntry,
  type Origin,
  PROBE_ID,
  parseTokens,
  type Store,
  type StoreSettings,
  scopeTarget,
  type Tokens,
  unfinishedClear,
} from '@tierfall/core';
import { BatchSender } from './commands/batch-sender.ts';
import {
  commit,
  type Edit,
  expire,
  hold,
  increment,
  lease,
  makeStale,
  REMOVE,
  replace,
  write,
} from './commands/edits.ts';
import { LargeValues } from './commands/large-values.ts';
import { Pipeline } from './commands/pipeline.ts';
import { Prober } from './commands/prober.ts';
import { countedIn, LEASE_OF_KEY } from './commands/replies.ts';
import { scan } from './commands/scan.ts';
import type { SenderParts } from './commands/sender-parts.ts';
import type { Endpoint } from './config/endpoint.ts';
import type { Connection } from './connection/connection.ts';
import { isServerGone } from './connection/errors.ts';
import { RedisLink } from './connection/redis-link.ts';
import { Channel } from './pubsub/channel.ts';
import { RedisHistory } from './recovery/history.ts';
import { RedisLedger } from './recovery/ledger.ts';
import { serversToScan } from './topology/masters.ts';
import { Sharding } from './topology/sharding.ts';

export class RedisStore implements Store {
  readonly shared = true;
  readonly address: string;
  readonly breaker: CircuitBreaker;
  readonly broadcast: Channel | undefined;
  readonly ledger: RedisLedger;
  readonly history: RedisHistory;
  readonly leases: Leases = {
    take: (id, request) => this.#take(id, request),
    renew: (id, token) => this.#edit(id, lease('renew', token)),
    commit: (id, token, entry, origin, mayBeQuiet) =>
      this.#edit(id, commit(entry, token, mayBeQuiet), origin),
    replace: (id, token, entry, origin) => this.#edit(id, replace(entry, token), origin),
    release: (id, token) => this.#edit(id, lease('release', token)),
    increment: (id, request, origin) =>
      this.#edit<Buffer | null | false>(id, increment(request), origin).then(countedIn),
    look: async (id) => {
      const [token, until] = await this.#link.evaluate<(Buffer | null)[]>(
        LEASE_OF_KEY,
        this.#prefix + id,
        [],
      );
      return token ? { token: String(token), until: Number(until) } : undefined;
    },
    serverTime: (id) => this.#lastUsed?.timeBeside(this.#prefix + id),
  };
  readonly #link: RedisLink;
  readonly #pipeline: Pipeline;
  readonly #largeValues = new LargeValues();
  readonly #prefix: string;
  readonly #parts: SenderParts;
  readonly #probers = new WeakMap<Connection, Prober>();
  /** It knows the servers' clocks, also after it has ended. */
  #lastUsed: Connection | undefined;
  #lastTold: Error | undefined;

  constructor(endpoint: Endpoint, settings: StoreSettings) {
    const prefix = endpoint.keyPrefix + settings.prefix;
    const sharding = new Sharding(prefix);
    this.address = endpoint.name;
    this.#prefix = prefix;
    this.#pipeline = new Pipeline(endpoint.isCluster, () => this.#link.wake());
    this.#link = new RedisLink(endpoint, settings, prefix, {
      hidesShards: () => sharding.isHidden,
      check: (connection) => Promise.all([sharding.discover(connection), this.#proberOn(connection).probe()]),
      use: (connection) => this.#use(connection),
      pause: () => this.#pipeline.use(undefined),
    });
    this.breaker = this.#link.breaker;
    this.broadcast = settings.sync ? new Channel(this.#link, prefix, endpoint.db) : undefined;
    this.ledger = new RedisLedger(this.#link, prefix, this.broadcast);
    this.history = new RedisHistory(this.#link, prefix, this.ledger);
    const { broadcast: channel, history } = this;
    const { timeout } = settings;
    this.#parts = { timeout, prefix, channel, history, sharding, largeValues: this.#largeValues };
    this.breaker.watch(() => this.breaker.error && this.#pipeline.stop(this.breaker.error));
  }

  get partialOutage(): Error | undefined {
    return this.#link.partialOutage ?? this.#link.loginFailure;
  }

  read(id: string): Promise<Entry | undefined> {
    const key = this.#prefix + id;
    return this.#refusal() ?? this.#pipeline.read(key, this.#largeValues.bytesOf(key));
  }

  write(id: string, entry: NewEntry, origin?: Origin): Promise<unknown> {
    return this.#edit(id, write(entry), origin);
  }

  async expire(id: string, ttl: number, origin?: Origin): Promise<Tokens | undefined> {
    const outcome = await this.#edit(id, expire(ttl), origin);
    return typeof outcome === 'string' ? parseTokens(outcome) : undefined;
  }

  makeStale(id: string, expiry: Expiry, origin?: Origin): Promise<unknown> {
    return this.#edit(id, makeStale(id, expiry), origin);
  }

  hold(id: string, request: Hold, origin?: Origin): Promise<unknown> {
    return this.#edit(id, hold(request), origin);
  }

  remove(id: string, origin?: Origin): Promise<unknown> {
    return this.#edit(id, REMOVE, origin);
  }

  async clear(scope: string, origin?: Origin): Promise<void> {
    const connection = await this.#behindEarlierCalls();
    const failed = connection.failedServers;
    // A key that moves during the first scan may go to a shard that was already scanned.
    for (let scans = 0; scans < (connection.hasSlots ? 2 : 1); scans++) {
      for await (const ids of this.#scan(connection, scope))
        await Promise.all(ids.map((id) => this.#edit(id, REMOVE)));
    }
    const error = connection.error ?? connection.partialOutage;
    if (error && failed.join() !== connection.failedServers.join()) throw error;
    if (failed.length > 0) {
      // The tier gets a new connection once a failed master, or its successor, can be reached.
      const isBlocked = (): boolean => this.#link.isMain(connection);
      const covers = (id: string): boolean =>
        !isBlocked() || failed.includes(connection.serverOfKey(this.#prefix + id));
      throw unfinishedClear(error, { isBlocked, covers });
    }
    if (origin) await this.broadcast?.announce(scopeTarget(scope), origin);
  }

  async *list(scope: string): AsyncIterable<string[]> {
    const connection = await this.#behindEarlierCalls();
    yield* this.#scan(connection, scope);
    const [failed] = connection.failedServers;
    if (failed !== undefined) throw connection.errorOn(failed);
  }

  async probe(): Promise<Latency | undefined> {
    const connection = await this.#link.ready();
    this.#link.wake();
    const live = connection.liveServers;
    const latency = await this.#proberOn(connection).probe();
    const failure = live.map((server) => connection.errorOn(server)).find(Boolean);
    if (failure) throw failure;
    this.#tellOnce(this.#link.loginFailure);
    return latency;
  }

  close(): Promise<void> {
    return this.#pipeline.drained();
  }

  async #behindEarlierCalls(): Promise<Connection> {
    if (!this.breaker.error) await this.#pipeline.barrier(this.#prefix + PROBE_ID);
    return this.#link.ready();
  }

  /** It starts again if a master leaves meanwhile, whose keys may have gone to one that has been scanned. */
  async *#scan(connection: Connection, scope: string, triesLeft = 3): AsyncIterable<string[]> {
    try {
      yield* this.#scanEach(connection, scope);
    } catch (error) {
      if (!isServerGone(error) || triesLeft === 1) throw error;
      yield* this.#scan(connection, scope, triesLeft - 1);
    }
  }

  /** Passes over the masters that have failed. */
  async *#scanEach(connection: Connection, scope: string): AsyncIterable<string[]> {
    for (const server of await serversToScan(connection)) {
      let cursor: string | undefined;
      do {
        const { keys, next } = await scan(connection, server, this.#prefix + scope, cursor);
        cursor = next;
        yield keys.filter((key) => !this.ledger.isOwnKey(key)).map((key) => key.slice(this.#prefix.length));
      } while (cursor !== undefined);
    }
  }

  #tellOnce(failure: Error | undefined): void {
    if (failure === undefined || failure === this.#lastTold) return;
    this.#lastTold = failure;
    throw failure;
  }

  #take(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    const isLargeHit = this.#largeValues.isLikelyFresh(this.#prefix + id, request.freshAt);
    return isLargeHit ? this.#readOrTake(id, request) : this.#takeByScript(id, request);
  }

  /** A script that has met large values leaves its other keys, which are likely to be large too. */
  #takeByScript(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    const key = this.#prefix + id;
    const taking = this.#refusal() ?? this.#pipeline.take(key, request, this.#largeValues.bytesOf(key));
    return taking.then((answer) => answer ?? this.#readOrTake(id, request));
  }

  async #readOrTake(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    const entry = await this.read(id).catch(() => undefined);
    if (entry && isFresh(entry, request.freshAt)) return { holder: undefined, entry: () => entry };
    return this.#takeByScript(id, request);
  }

  #edit<Result>(id: string, edit: Edit, origin?: Origin): Promise<Result> {
    return this.#refusal() ?? this.#pipeline.edit(this.#prefix + id, edit, origin);
  }

  /** Nothing is queued for a server that is down. */
  #refusal(): Promise<never> | undefined {
    return this.breaker.error && Promise.reject(this.breaker.error);
  }

  #proberOn(connection: Connection): Prober {
    const prober =
      this.#probers.get(connection) ?? new Prober(new BatchSender(connection, this.#parts), this.#prefix);
    this.#probers.set(connection, prober);
    return prober;
  }

  async #use(connection: Connection): Promise<void> {
    this.#lastUsed = connection;
    await this.#pipeline.drained();
    if (!connection.error) this.#pipeline.use(this.#proberOn(connection).sender);
  }
}
