import {
  all,
  CircuitBreaker,
  type Entry,
  type Flags,
  type Leases,
  type NewEntry,
  type RemoteSettings,
  type Store,
} from '@tierfall/core';
import { commit, type Edit, expire, release, renew, take, write } from './edits.ts';
import type { Endpoint } from './endpoints.ts';
import type { Items } from './items.ts';
import { placement } from './placement.ts';
import { Shard } from './shard.ts';

/** The tier is down when all of its servers are. Until then, a server that is down fails only its own keys. */
export class MemcachedStore implements Store {
  readonly shared = true;
  readonly breaker = new CircuitBreaker(() => this.#probe());
  readonly leases: Leases = {
    take: (id, token) => this.#take(id, token),
    renew: (id, token) => this.#edit(id, renew(token)),
    commit: (id, token, entry) => this.#edit(id, commit(token, entry)),
    release: (id, token) => this.#edit(id, release(token)),
  };
  readonly flags: Flags = {
    raise: (debtor) => this.#onAll((items) => items.raiseFlag(debtor)),
    isRaised: (debtor, id) => this.#on(this.#shardOf(id), (items) => items.hasFlag(debtor)),
  };
  readonly #shards: Shard[];
  readonly #shardOf: (id: string) => Shard;

  constructor(endpoints: Endpoint[], remote: RemoteSettings) {
    this.#shards = endpoints.map((endpoint) => new Shard(endpoint, remote));
    this.#shardOf = placement(this.#shards);
    for (const { breaker } of this.#shards) {
      breaker.watch(() => {
        const outage = this.#outage();
        if (outage) this.breaker.fail(outage);
      });
    }
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#on(this.#shardOf(id), (items) => items.read(id));
  }

  write(id: string, entry: NewEntry): Promise<unknown> {
    return this.#edit(id, write(entry));
  }

  expire(id: string, ttl: number): Promise<unknown> {
    return this.#edit(id, expire(ttl));
  }

  remove(id: string): Promise<unknown> {
    return this.#on(this.#shardOf(id), (items) => items.remove(id));
  }

  clear(scope: string): Promise<void> {
    return this.#onAll((items) => items.clear(scope));
  }

  close(): void {
    for (const { address, breaker } of this.#shards) breaker.close(`the connection to ${address}`);
  }

  async #take(id: string, token: string): Promise<true | string> {
    let holder = '';
    const edit = take(token, (other) => {
      holder = other;
    });
    return (await this.#edit(id, edit)) || holder;
  }

  #edit(id: string, edit: Edit): Promise<boolean> {
    return this.#on(this.#shardOf(id), (items) => items.edit(id, edit));
  }

  #on<T>(shard: Shard, work: (items: Items) => Promise<T>): Promise<T> {
    this.breaker.start();
    return this.breaker.error ? Promise.reject(this.breaker.error) : shard.use(work);
  }

  async #onAll(work: (items: Items) => Promise<void>): Promise<void> {
    await all(this.#shards.map((shard) => this.#on(shard, work)));
  }

  async #probe(): Promise<void> {
    await Promise.all(this.#shards.map(({ breaker }) => breaker.start()));
    const outage = this.#outage();
    if (outage) throw outage;
  }

  #outage(): Error | undefined {
    const errors = this.#shards.map(({ breaker }) => breaker.error);
    return errors.includes(undefined) ? undefined : errors[0];
  }
}
