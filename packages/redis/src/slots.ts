import calculateSlot from 'cluster-key-slot';
import type { Connection, Server } from './connection.ts';

const SLOTS = 16_384;
/** Enough to find a key on any master that has a thousandth of the slots. */
const MAX_SUFFIX = 10_000;

/** The slots that keys with this prefix can lie in. A hash tag in the prefix leaves just one. */
export function slotsOf(prefix: string): number[] {
  return /^[^{]*\{[^}]+\}/.test(prefix) ? [calculateSlot(prefix)] : [...Array(SLOTS).keys()];
}

export function slotOf(isCluster: boolean, key: string): number {
  return isCluster ? calculateSlot(key) : 0;
}

/** One of our own keys, of which each server has a copy. On a cluster, a suffix steers each copy to its master. */
export class KeyOnEach {
  readonly #connection: Connection;
  readonly #start: string;
  readonly #suffixes = new Map<Server, string | undefined>();

  constructor(connection: Connection, start: string) {
    this.#connection = connection;
    this.#start = start;
  }

  /** Nothing for a master with hardly any slots. */
  suffixOn(server: Server): string | undefined {
    const known = this.#suffixes.get(server);
    const hasMoved = known !== undefined && this.serverOf(known) !== server;
    if (hasMoved || !this.#suffixes.has(server)) this.#suffixes.set(server, this.#search(server));
    return this.#suffixes.get(server);
  }

  serverOf(suffix: string): Server {
    return this.#connection.serverOf(slotOf(this.#connection.client.isCluster, this.#start + suffix));
  }

  #search(server: Server): string | undefined {
    for (let number = 0; number < MAX_SUFFIX; number++) {
      const suffix = number === 0 ? '' : `:${number}`;
      if (this.serverOf(suffix) === server) return suffix;
    }
    return undefined;
  }
}
