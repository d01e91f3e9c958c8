import {
  type CircuitBreaker,
  type Entry,
  isFresh,
  type LeaseAnswer,
  type LeaseRequest,
  type Leases,
  type NewEntry,
  type Origin,
  PROBE_ID,
  parseTokens,
  type RemoteSettings,
  type Store,
  scopeTarget,
  type Tokens,
} from '@tierfall/core';
import { BatchSender } from './batch-sender.ts';
import { Channel } from './channel.ts';
import { mastersOf } from './client.ts';
import type { Connection } from './connection.ts';
import type { Endpoint } from './endpoint.ts';
import { LargeValues } from './large-values.ts';
import { LEDGER_ID, RedisLedger } from './ledger.ts';
import { Link } from './link.ts';
import { Pipeline } from './pipeline.ts';
import { commit, type Edit, expire, lease, REMOVE, write } from './write-script.ts';

const HEARTBEAT_MS = 1000;

export class RedisStore implements Store {
  readonly shared = true;
  readonly hasAddress = true;
  readonly breaker: CircuitBreaker;
  readonly broadcast: Channel | undefined;
  readonly ledger: RedisLedger;
  readonly leases: Leases = {
    take: (id, request) => this.#take(id, request),
    renew: (id, token) => this.#edit(id, lease('renew', token)),
    commit: (id, token, entry, origin) => this.#edit(id, commit(entry, token), origin),
    release: (id, token) => this.#edit(id, lease('release', token)),
  };
  readonly #link: Link;
  readonly #pipeline: Pipeline;
  readonly #largeValues = new LargeValues();
  readonly #prefix: string;
  readonly #isCluster: boolean;

  constructor(endpoint: Endpoint, remote: RemoteSettings, sync: boolean) {
    this.#prefix = endpoint.keyPrefix + remote.prefix;
    this.#isCluster = endpoint.isCluster;
    this.#pipeline = new Pipeline(endpoint.isCluster);
    this.#link = new Link(endpoint, remote, (connection) => this.#prepare(connection, remote.timeout));
    this.breaker = this.#link.breaker;
    this.broadcast = sync ? new Channel(this.#link, this.#prefix, endpoint.db) : undefined;
    this.ledger = new RedisLedger(this.#link, this.#prefix, this.broadcast);
    this.breaker.watch(() => this.breaker.error && this.#pipeline.stop(this.breaker.error));
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#refusal() ?? this.#pipeline.read(this.#prefix + id);
  }

  write(id: string, entry: NewEntry, origin?: Origin): Promise<unknown> {
    return this.#edit(id, write(entry), origin);
  }

  async expire(id: string, ttl: number, origin?: Origin): Promise<Tokens | undefined> {
    const outcome = await this.#edit(id, expire(ttl), origin);
    return typeof outcome === 'string' ? parseTokens(outcome) : undefined;
  }

  remove(id: string, origin?: Origin): Promise<unknown> {
    return this.#edit(id, REMOVE, origin);
  }

  async clear(scope: string, origin?: Origin): Promise<void> {
    // On a cluster, a key that moves during the first scan may go to a node that was already scanned.
    for (let scans = this.#isCluster ? 2 : 1; scans > 0; scans--) {
      for await (const ids of this.list(scope)) await Promise.all(ids.map((id) => this.#edit(id, REMOVE)));
    }
    if (origin) await this.broadcast?.announce(scopeTarget(scope), origin);
  }

  async *list(scope: string): AsyncIterable<string[]> {
    // Behind this read, every earlier write has been sent.
    this.#pipeline.flush();
    await this.read(PROBE_ID);
    const connection = await this.#link.main();
    const pattern = `${(this.#prefix + scope).replace(/[\\*?[\]]/g, '\\$&')}*`;
    for (const master of mastersOf(connection.client)) {
      let cursor = '0';
      do {
        const args = [cursor, 'MATCH', pattern, 'COUNT', '1000'];
        const [next, keys] = await connection.send<[Buffer, Buffer[]]>('scan', args, 0, master);
        cursor = String(next);
        yield keys
          .map((key) => String(key).slice(this.#prefix.length))
          .filter((id) => !id.startsWith(LEDGER_ID));
      } while (cursor !== '0');
    }
  }

  close(): Promise<void> {
    return this.#pipeline.drained();
  }

  #take(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    const key = this.#prefix + id;
    if (this.#largeValues.isLikelyFresh(key, request.freshAt)) return this.#readOrTake(id, request);
    return this.#refusal() ?? this.#pipeline.take(key, request);
  }

  async #readOrTake(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    const entry = await this.read(id).catch(() => undefined);
    if (entry && isFresh(entry, request.freshAt)) return { holder: undefined, entry: () => entry };
    this.#largeValues.forget(this.#prefix + id);
    return this.#take(id, request);
  }

  #edit<Result>(id: string, edit: Edit, origin?: Origin): Promise<Result> {
    return this.#refusal() ?? this.#pipeline.edit(this.#prefix + id, edit, origin);
  }

  /** Nothing is queued for a server that is down. The first call starts the first connection. */
  #refusal(): Promise<never> | undefined {
    this.breaker.start();
    return this.breaker.error && Promise.reject(this.breaker.error);
  }

  async #prepare(connection: Connection, timeout: number): Promise<void> {
    await this.#pipeline.drained();
    const sender = new BatchSender(connection, timeout, this.#prefix, this.broadcast, this.#largeValues);
    // A write, so that a server that is read-only, still loading or forbids scripts does not pass.
    const probe = (): Promise<unknown> => this.#pipeline.editAlone(this.#prefix + PROBE_ID, REMOVE, sender);
    await probe();
    if (connection.error) throw connection.error;
    this.#pipeline.start(sender);
    const pingMasters = (): Promise<unknown>[] =>
      this.#isCluster
        ? mastersOf(connection.client).map((master) => connection.send('ping', [], 0, master))
        : [];
    connection.beat(HEARTBEAT_MS, () => Promise.all([probe(), ...pingMasters()]));
  }
}
