import { PROBE_ID } from '@tierfall/core';
import type { Connection, Server } from '../connection/connection.ts';
import { KeyOnEach } from './key-on-each.ts';

/** Finds out whether a master of a cluster still has slots. */
export class SlotCheck {
  readonly #start: string;
  readonly #keys = new WeakMap<Connection, KeyOnEach>();

  constructor(prefix: string) {
    this.#start = prefix + PROBE_ID;
  }

  /** Reads a key of that master. If it has moved, the redirection makes the client reread the slots. Never rejects. */
  async run(connection: Connection | undefined, server: Server): Promise<void> {
    if (!connection?.client.isCluster) return;
    await connection.lull.end();
    const keys = this.#keys.get(connection) ?? new KeyOnEach(connection, this.#start);
    this.#keys.set(connection, keys);
    const [suffix] = connection.servers.length > 1 ? keys.suffixesOn(server) : [];
    if (suffix !== undefined) await connection.send('mget', [this.#start + suffix], server).catch(() => {});
  }
}
