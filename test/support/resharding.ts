import type { Redis } from 'ioredis';
import type { RedisServer } from './redis.ts';

/** Moves slots from one master to another, in the steps that `redis-cli --cluster reshard` takes. */
export class Resharding {
  readonly #from: Redis;
  readonly #to: Redis;
  readonly #others: Redis[];
  readonly #port: number;

  /** The `others` are told of each slot's new master at once. Any further ones hear of it by gossip. */
  constructor(from: RedisServer, to: RedisServer, others: RedisServer[] = []) {
    this.#others = others.map((other) => other.client());
    this.#from = from.client();
    this.#to = to.client();
    this.#port = to.port;
  }

  async move(slots: Iterable<number>): Promise<void> {
    for (const slot of slots) {
      await this.begin(slot);
      await this.moveKeys(slot);
      await this.end(slot);
    }
  }

  async begin(slot: number): Promise<void> {
    await this.#to.call('cluster', 'setslot', slot, 'importing', await idOf(this.#from));
    await this.#from.call('cluster', 'setslot', slot, 'migrating', await idOf(this.#to));
  }

  async moveKeys(slot: number): Promise<void> {
    for (;;) {
      const keys = (await this.#from.call('cluster', 'getkeysinslot', slot, 10)) as string[];
      if (keys.length === 0) return;
      await this.#from.call('migrate', '127.0.0.1', this.#port, '', 0, 5000, 'keys', ...keys);
    }
  }

  async end(slot: number): Promise<void> {
    const id = await idOf(this.#to);
    await this.#to.call('cluster', 'setslot', slot, 'node', id);
    // A master that learns that it has lost its last slot becomes a replica, and refuses this.
    await this.#from.call('cluster', 'setslot', slot, 'node', id).catch((error) => {
      if (!/only with masters/.test(error.message)) throw error;
    });
    await Promise.all(this.#others.map((other) => other.call('cluster', 'setslot', slot, 'node', id)));
  }

  close(): void {
    for (const node of [this.#from, this.#to, ...this.#others]) node.disconnect();
  }
}

function idOf(node: Redis): Promise<string> {
  return node.call('cluster', 'myid') as Promise<string>;
}
