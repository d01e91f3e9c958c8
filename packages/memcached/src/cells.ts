import {
  type Cell,
  type Cells,
  EMPTY,
  formatItem,
  type Item,
  type NewItem,
  parseItem,
  TierError,
} from '@tierfall/core';
import type { Connection } from './connection.ts';
import { Generations } from './generations.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, type Reply, STATUS, wasFound, wasStored } from './protocol.ts';

const PLACEHOLDER_SECONDS = 60;
/** Memcached reads a larger exptime as a date, by its own clock and only up to 2038. */
const LONGEST_EXPTIME = 30 * 86_400;
/** The server's clock moves in whole seconds, and a late tick moves it by two. */
const EXPTIME_MARGIN = 2;

const MISSING: Cell = { item: EMPTY, swap: async () => true };

/** The items on one Memcached server. */
export class MemcachedCells implements Cells {
  readonly clearsAtOnce = true;
  readonly #connection: Connection;
  readonly #names: KeyNames;
  readonly #generations: Generations;
  /**
   * Leases kept in this process, for items too near the server's size limit to hold one. Each stands while its item's
   * CAS value is unchanged. Two processes may hold one on the same item, and only the first to write succeeds.
   */
  readonly #unwrittenLeases = new Map<string, { readonly lease: Item['lease']; readonly cas: Buffer }>();

  constructor(connection: Connection, names: KeyNames) {
    this.#connection = connection;
    this.#names = names;
    this.#generations = new Generations(connection, names);
  }

  get error(): Error | undefined {
    return this.#connection.error;
  }

  get batchesSent(): number {
    return this.#connection.batchesSent;
  }

  /** Memcached does not tell its time. */
  leaseTime(): number {
    return Date.now();
  }

  async read(id: string): Promise<Item | undefined> {
    const [generation, reply] = await Promise.all([this.#generations.read(id), this.#get(id)]);
    return wasFound(reply) ? parseItem(reply.value, generation) : EMPTY;
  }

  async readForSwap(id: string, creates: boolean): Promise<Cell | undefined> {
    const [generation, , reply] = await Promise.all([
      this.#generations.read(id),
      creates && this.#addPlaceholder(id),
      this.#get(id),
    ]);
    if (generation !== undefined && wasFound(reply)) {
      const item = this.#withUnwrittenLease(id, parseItem(reply.value, generation) ?? EMPTY, reply);
      return { item, swap: (next) => this.#swap(id, item, next, generation, casOf(reply)) };
    }
    this.#unwrittenLeases.delete(id);
    if (creates && generation === undefined) await this.#generations.create(id);
    return creates ? undefined : MISSING;
  }

  async delete(id: string): Promise<void> {
    this.#unwrittenLeases.delete(id);
    wasFound(await this.#connection.send({ opcode: OPCODE.delete, key: this.#names.ofEntry(id) }));
  }

  clear(scope: string): Promise<void> {
    return this.#generations.drop(scope);
  }

  #get(id: string): Promise<Reply> {
    return this.#connection.send({ opcode: OPCODE.get, key: this.#names.ofEntry(id) });
  }

  #withUnwrittenLease(id: string, item: Item, { cas }: Reply): Item {
    const unwritten = this.#unwrittenLeases.get(id);
    if (unwritten?.cas.equals(cas) && item.stored) return { stored: item.stored, lease: unwritten.lease };
    this.#unwrittenLeases.delete(id);
    return item;
  }

  /** Unlike a `set`, a `replace` that is refused leaves the item that is there. */
  async #swap(id: string, item: Item, next: NewItem, generation: string, cas: Buffer): Promise<boolean> {
    const outcome = await this.#connection.send({
      opcode: OPCODE.replace,
      key: this.#names.ofEntry(id),
      value: formatItem(next, generation),
      exptime: exptimeFor(next.keepUntil),
      cas,
    });
    if (outcome.status === STATUS.ok) this.#unwrittenLeases.delete(id);
    const lacksRoomForLease =
      outcome.status === STATUS.tooLarge && next.lease !== undefined && next.stored === item.stored;
    if (lacksRoomForLease) this.#unwrittenLeases.set(id, { lease: next.lease, cas: Buffer.from(cas) });
    return lacksRoomForLease || wasStored(outcome);
  }

  /** Gives a missing key something to CAS on. Adding the value itself could land after a later delete. */
  async #addPlaceholder(id: string): Promise<void> {
    const key = this.#names.ofEntry(id);
    wasStored(await this.#connection.send({ opcode: OPCODE.add, key, exptime: PLACEHOLDER_SECONDS }));
  }
}

/** With a CAS of zero, the server would store whatever comes, however late. */
function casOf({ cas }: Reply): Buffer {
  if (cas.some((byte) => byte !== 0)) return cas;
  throw new TierError('FORBIDDEN', 'Memcached has CAS turned off: start it without -C');
}

/** An entry's header decides when it expires. The exptime only frees its memory, and never too early. */
function exptimeFor(keepUntil: number): number {
  const seconds = Math.ceil(Math.max(0, keepUntil - Date.now()) / 1000) + EXPTIME_MARGIN;
  return seconds > LONGEST_EXPTIME ? 0 : seconds;
}
