import {
  all,
  CircuitBreaker,
  ItemStore,
  type Items,
  type Latency,
  type Ledger,
  type Store,
  type StoreSettings,
  slowestOf,
  unfinishedClear,
} from '@tierfall/core';
import type { Endpoint } from './endpoints.ts';
import { KeyNames } from './key-names.ts';
import { ListCheck } from './list-check.ts';
import { placement } from './placement.ts';
import { Shard } from './shard.ts';

/** The tier is down when all of its servers are. Until then, a server that is down fails only its own keys. */
export class MemcachedStore extends ItemStore implements Store {
  readonly address: string;
  readonly breaker: CircuitBreaker;
  readonly broadcast = undefined;
  /** Memcached could evict any single debt, so each of its servers keeps one has-debts flag for each debtor. */
  readonly ledger: Ledger = {
    isExact: false,
    // Failures are ignored: a server that cannot store the flag fails its keys' writes too, which makes a warning.
    record: async (debtor) => {
      await Promise.allSettled(this.#shards.map((shard) => this.#refusal() ?? shard.flagDebtsOf(debtor)));
    },
    covers: (debtor, id) => this.#refusal() ?? this.#shardOf(id).hasDebtsOf(debtor),
    load: () => [],
    settle: async () => {},
  };
  readonly faultListeners: Set<(error: Error) => void>;
  readonly #listCheck: ListCheck;
  readonly #shards: Shard[];
  readonly #shardOf: (id: string) => Shard;

  constructor(endpoints: Endpoint[], settings: StoreSettings) {
    super();
    this.breaker = new CircuitBreaker(() => this.#connect(), settings.timing);
    const names = new KeyNames(settings.prefix);
    this.#shards = endpoints.map((endpoint) => new Shard(endpoint, settings, names));
    this.address = `memcached:${endpoints.map(({ address }) => address).join(',')}`;
    this.#listCheck = new ListCheck(this.#shards, names, settings.timing);
    this.faultListeners = this.#listCheck.listeners;
    this.#shardOf = placement(this.#shards);
    for (const { breaker } of this.#shards) {
      breaker.watch(() => {
        const outage = this.#outage();
        if (outage) this.breaker.fail(outage);
        else if (this.breaker.error) this.breaker.retryNow();
        // The server may have restarted, and lost its has-debts flags.
        else if (!breaker.error) this.breaker.doubt();
      });
    }
  }

  get partialOutage(): Error | undefined {
    return this.#shards.find(({ breaker }) => breaker.error)?.breaker.error ?? this.#listCheck.fault;
  }

  async clear(scope: string): Promise<void> {
    const missed: Shard[] = [];
    const clearOn = (shard: Shard): Promise<unknown> =>
      (this.#refusal() ?? shard.use((items) => items.clear(scope))).catch((error) => {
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

  protected withItemsOf<T>(id: string, work: (items: Items) => Promise<T>): Promise<T> {
    return this.#refusal() ?? this.#shardOf(id).use(work);
  }

  /** Notes that the tier is in use. Nothing is queued while it is down. */
  #refusal(): Promise<never> | undefined {
    this.breaker.start();
    this.#listCheck.noteUse();
    return this.breaker.error && Promise.reject(this.breaker.error);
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
