// Each connection notes on each server how far its writes have come: see "Servers that go back in time" in
// docs/design.md. The marks lie in one hash, from writer to number. Its field "floor" stands for every lower mark.

import { LEDGER_ID, newToken } from '@tierfall/core';
import type { Marking, Markings } from '../commands/mark-script.ts';
import type { Connection } from '../connection/connection.ts';
import { KeyOnEach } from '../topology/key-on-each.ts';

/** It lies among the ledgers, which `clear` and `keys` pass over, in version 0.1.0 too. */
export const MARKS_ID = `${LEDGER_ID}~marks`;

/** One connection's marks. A new connection is a new writer, so no later write can hide that an earlier one was lost. */
export class Marker implements Markings {
  readonly keys: KeyOnEach;
  /** Whether this connection has seen the servers' hashes of marks. One that is gone later was evicted or flushed. */
  hasSeenHashes = false;
  readonly #name = newToken();
  readonly #connection: Connection;
  readonly #start: string;
  readonly #own: Map<string, string>;

  /** `own` outlives the connection. It gets each mark that a server has taken. */
  constructor(connection: Connection, prefix: string, own: Map<string, string>) {
    this.#connection = connection;
    this.#start = prefix + MARKS_ID;
    this.keys = new KeyOnEach(connection, this.#start);
    this.#own = own;
  }

  /** A writer's name ends in the suffix of the hash that holds its marks. */
  next(suffix: string, raises: boolean): Marking {
    const [key, writer] = [this.#start + suffix, this.#name + suffix];
    const text = `${writer} ${this.#own.get(writer) ?? 0} ${this.timeFor(key)} ${+raises} ${+this.hasSeenHashes}`;
    return { key, writer, text };
  }

  taken({ writer }: Marking, number: number): void {
    if (number > Number(this.#own.get(writer) ?? 0)) this.#own.set(writer, String(number));
  }

  /** An estimate of the server's time in milliseconds, never ahead of it. Until that is known, this host's time. */
  timeFor(key: string): number {
    return this.#connection.timeBeside(key) ?? Date.now();
  }
}
