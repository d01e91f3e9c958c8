import { createHash } from 'node:crypto';
import { backgroundTimer, CacheError, type Timing } from '@tierfall/core';
import type { Connection } from './connection.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, wasFound, wasStored } from './protocol.ts';
import type { Shard } from './shard.ts';

/** After the last call or probe, the servers' notes are read this many more times. */
const LOOKS_AFTER_USE = 4;
const NOTE_SECONDS = 3;
const DIFFERENT = 'different';

/**
 * Finds out whether the processes that use a server all have the same list of servers. If not, they place some keys
 * on different ones, and miss each other's writes.
 *
 * Each server keeps a short-lived note: the digest of a list, or that the lists differ. One process finds a
 * difference, and the others learn of it at their next look.
 */
export class ListCheck {
  readonly listeners = new Set<(error: Error) => void>();
  readonly #digest: string;
  readonly #timing: Timing;
  readonly #key: string;
  readonly #shards: Shard[];
  #error: Error | undefined;
  #looksLeft = 0;
  #foundAt = -Infinity;

  constructor(shards: Shard[], names: KeyNames, timing: Timing) {
    const addresses = shards.map(({ address }) => address);
    // A single server has every key, however its address is spelled.
    this.#digest = createHash('sha256')
      .update(addresses.length > 1 ? addresses.join('\n') : '')
      .digest('base64url');
    this.#key = names.ofServerList();
    this.#shards = shards;
    this.#timing = timing;
  }

  /** Present while the lists differ. */
  get fault(): Error | undefined {
    return performance.now() - this.#foundAt < this.#timing.listFaultMs ? this.#error : undefined;
  }

  noteUse(): void {
    if (this.#looksLeft === 0) backgroundTimer(0, () => this.#lookAtAll());
    this.#looksLeft = LOOKS_AFTER_USE;
  }

  #lookAtAll(): void {
    // A failed connection is reported by its shard, and a server with no room for a note by each write.
    for (const shard of this.#shards) {
      shard
        .connectionIfOpen()
        .then((connection) => connection && this.#look(connection))
        .catch(() => {});
    }
    if (--this.#looksLeft > 0) backgroundTimer(this.#timing.listLookMs, () => this.#lookAtAll());
  }

  async #look(connection: Connection): Promise<void> {
    const store = async (opcode: number, value: string): Promise<boolean> =>
      wasStored(await connection.send({ opcode, key: this.#key, value, exptime: NOTE_SECONDS }));
    const reply = await connection.send({ opcode: OPCODE.get, key: this.#key });
    if (!wasFound(reply)) return (await store(OPCODE.add, this.#digest)) ? undefined : this.#look(connection);
    const note = String(reply.value);
    if (note === this.#digest) return;
    const isNews = this.fault === undefined;
    this.#foundAt = performance.now();
    this.#error ??= listsDiffer();
    if (isNews) for (const listener of this.listeners) listener(this.#error);
    if (note !== DIFFERENT) await store(OPCODE.set, DIFFERENT);
  }
}

function listsDiffer(): CacheError {
  return new CacheError(
    'SERVERS_DIFFER',
    'another process uses this prefix with a different list of servers, so each misses some writes of the other: ' +
      'give all the same list, and change it as docs/memcached.md says',
  );
}
