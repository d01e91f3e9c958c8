import {
  all,
  CircuitBreaker,
  type Entry,
  type Latency,
  type Leases,
  type Ledger,
  type NewEntry,
  type RemoteSettings,
  type Store,
  slowestOf,
  type Tokens,
  unfinishedClear,
} from '@tierfall/core';
import { commit, type Edit, expire, release, renew, replace, write } from './edits.ts';
import type { Endpoint } from './endpoints.ts';
import type { Items } from './items.ts';
import { KeyNames } from './key-names.ts';
import { ListCheck } from './list-check.ts';
import { placement } from './placement.ts';
import { Shard } from './shard.ts';

/** The tier is down when all of its servers are. Until then, a server that is down fails only its own keys. */
export class MemcachedStore implements Store {
  readonly shared = true;
  readonly hasAddress = true;
  readonly breaker = new CircuitBreaker(() => this.#connect());
  readonly leases: Leases = {
    take: (id, request) => this.#on(this.#shardOf(id), (items) => items.take(id, request)),
    renew: (id, token) => this.#edit(id, renew(token)),
    commit: (id, token, entry) => this.#edit(id, commit(token, entry)),
    replace: (id, token, entry) => this.#edit(id, replace(token, entry)),
    release: (id, token) => this.#edit(id, release(token)),
  };
  /** Memcached could evict any single debt, so each of its servers keeps one dirty marker for each debtor. */
  readonly ledger: Ledger = {
    isExact: false,
    // A server that takes no marker fails its keys' writes as well, and the call's warning names it for that.
    record: (debtor) => this.#onAll((items) => items.markDirty(debtor)).catch(() => {}),
    covers: (debtor, id) => this.#on(this.#shardOf(id), (items) => items.isDirty(debtor)),
    load: () => [],
    settle: async () => {},
  };
  readonly faultListeners: Set<(error: Error) => void>;
  readonly #listCheck: ListCheck;
  readonly #shards: Shard[];
  readonly #shardOf: (id: string) => Shard;

  constructor(endpoints: Endpoint[], remote: RemoteSettings) {
    const names = new KeyNames(remote.prefix);
    this.#shards = endpoints.map((endpoint) => new Shard(endpoint, remote, names));
    const addresses = endpoints.map(({ address }) => address);
    this.#listCheck = new ListCheck(addresses, names, () =>
      this.#shards.flatMap((one) => one.connection ?? []),
    );
    this.faultListeners = this.#listCheck.listeners;
    this.#shardOf = placement(this.#shards);
    for (const { breaker } of this.#shards) {
      breaker.watch(() => {
        const outage = this.#outage();
        if (outage) this.breaker.fail(outage);
        else if (this.breaker.error) this.breaker.retryNow();
        // The server may have restarted, and lost its dirty markers.
        else if (!breaker.error) this.breaker.doubt();
      });
    }
  }

  get partialOutage(): Error | undefined {
    return this.#shards.find(({ breaker }) => breaker.error)?.breaker.error ?? this.#listCheck.fault;
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#on(this.#shardOf(id), (items) => items.read(id));
  }

  write(id: string, entry: NewEntry): Promise<unknown> {
    return this.#edit(id, write(entry));
  }

  async expire(id: string, ttl: number): Promise<Tokens | undefined> {
    let tokens: Tokens | undefined;
    const edit = expire(ttl, (latest) => {
      tokens = latest;
    });
    await this.#edit(id, edit);
    return tokens;
  }

  remove(id: string): Promise<unknown> {
    return this.#on(this.#shardOf(id), (items) => items.remove(id));
  }

  async clear(scope: string): Promise<void> {
    const missed: Shard[] = [];
    const clearOn = (shard: Shard): Promise<void> =>
      this.#on(shard, (items) => items.clear(scope)).catch((error) => {
        missed.push(shard);
        throw unfinishedClear(error, {
          covers: (id) => missed.includes(this.#shardOf(id)),
          isBlocked: () => missed.every(({ breaker }) => breaker.error),
        });
      });
    await all(this.#shards.map(clearOn));
  }

  async probe(): Promise<Latency | undefined> {
    this.#listCheck.noteUse();
    const latencies = await Promise.all(this.#shards.map((shard) => shard.probe().catch(() => undefined)));
    if (this.breaker.error) throw this.breaker.error;
    return slowestOf(latencies);
  }

  close(): void {
    for (const { address, breaker } of this.#shards) breaker.close(`the connection to ${address}`);
  }

  #edit(id: string, edit: Edit): Promise<boolean> {
    return this.#on(this.#shardOf(id), (items) => items.edit(id, edit));
  }

  #on<T>(shard: Shard, work: (items: Items) => Promise<T>): Promise<T> {
    this.breaker.start();
    this.#listCheck.noteUse();
    return this.breaker.error ? Promise.reject(this.breaker.error) : shard.use(work);
  }

  async #onAll(work: (items: Items) => Promise<void>): Promise<void> {
    await all(this.#shards.map((shard) => this.#on(shard, work)));
  }

  async #connect(): Promise<void> {
    await Promise.all(this.#shards.map(({ breaker }) => breaker.start()));
    const outage = this.#outage();
    if (outage) throw outage;
  }

  #outage(): Error | undefined {
    const errors = this.#shards.map(({ breaker }) => breaker.error);
    return errors.includes(undefined) ? undefined : errors[0];
  }
}
