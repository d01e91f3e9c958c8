import { isHoldId, newToken, scopesAround } from '@tierfall/core';
import type { Connection } from './connection.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, wasFound, wasStored } from './protocol.ts';

const OUTLASTS_CLEARS = '-';

/**
 * Memcached cannot list keys, so each scope has a random generation on each server. An item carries the generations of
 * the scopes around it, and is void once one differs or is gone. An evicted generation thus only causes misses.
 */
export class Generations {
  readonly #connection: Connection;
  readonly #names: KeyNames;

  constructor(connection: Connection, names: KeyNames) {
    this.#connection = connection;
    this.#names = names;
  }

  /** What an item under the id must carry. Nothing if one of its scopes has no generation. */
  async read(id: string): Promise<string | undefined> {
    if (isHoldId(id)) return OUTLASTS_CLEARS;
    const replies = await Promise.all(this.#keysAround(id).map((key) => this.#connection.readShared(key)));
    return replies.every(wasFound)
      ? replies.map(({ value }) => value.toString('latin1')).join('.')
      : undefined;
  }

  /** Gives a generation to each scope around the id that has none. */
  async create(id: string): Promise<void> {
    const additions = this.#keysAround(id).map((key) =>
      this.#connection.send({ opcode: OPCODE.add, key, value: newToken(), exptime: 0 }),
    );
    for (const reply of await Promise.all(additions)) wasStored(reply);
  }

  async drop(scope: string): Promise<void> {
    wasFound(await this.#connection.send({ opcode: OPCODE.delete, key: this.#names.ofGeneration(scope) }));
  }

  #keysAround(id: string): string[] {
    return scopesAround(id).map((scope) => this.#names.ofGeneration(scope));
  }
}
