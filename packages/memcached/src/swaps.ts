import { setTimeout as sleep } from 'node:timers/promises';
import { TierError } from '@tierfall/core';
import type { Connection } from './connection.ts';
import type { Edit, NewItem } from './edits.ts';
import type { Generations } from './generations.ts';
import { EMPTY, exptimeFor, formatItem, type Item, parseItem } from './item.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, type Reply, STATUS, wasFound, wasStored } from './protocol.ts';

const MAX_ATTEMPTS = 20;
const PLACEHOLDER_SECONDS = 60;

/**
 * Changes items by compare-and-swap, one change of an id at a time.
 *
 * No value is ever stored but by CAS on the item that was just read. A request that timed out may still reach
 * the server, but by then any delete or write of its key, from any process, has made it fail.
 */
export class Swaps {
  readonly #connection: Connection;
  readonly #names: KeyNames;
  readonly #generations: Generations;
  readonly #inDoubt: Set<string>;
  /**
   * The leases on items that are too near the server's limit to hold one. Each stands while its item keeps that CAS. No other
   * process sees it, so two may hold one at once, and only the first to write succeeds.
   */
  readonly #unwrittenLeases = new Map<string, { readonly lease: Item['lease']; readonly cas: Buffer }>();

  /** `inDoubt` outlives the connection. It holds the ids whose CAS was sent and not answered. */
  constructor(connection: Connection, names: KeyNames, generations: Generations, inDoubt: Set<string>) {
    this.#connection = connection;
    this.#names = names;
    this.#generations = generations;
    this.#inDoubt = inDoubt;
  }

  /** Deletes what an earlier connection left in doubt, so that those writes can no longer land. */
  async settleDoubts(): Promise<void> {
    await Promise.all([...this.#inDoubt].map((id) => this.delete(id)));
    this.#inDoubt.clear();
  }

  /** Resolves to false if the edit was not made. If the server refuses it, the item stays as it was. */
  async make(id: string, edit: Edit): Promise<boolean> {
    for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
      // Processes that retry in step would let the same one win each time.
      if (attempts > 1) await sleep(Math.random() * attempts);
      const isMade = await this.#attempt(id, edit);
      if (isMade !== undefined) return isMade;
    }
    // Others keep changing the key. Deleting cannot lose that race, and is as if the edit had been evicted.
    if (!edit.keepsEntry) await this.delete(id);
    return false;
  }

  get(id: string): Promise<Reply> {
    return this.#connection.send({ opcode: OPCODE.get, key: this.#names.ofEntry(id) });
  }

  async delete(id: string): Promise<void> {
    this.#unwrittenLeases.delete(id);
    wasFound(await this.#connection.send({ opcode: OPCODE.delete, key: this.#names.ofEntry(id) }));
  }

  /** Resolves to whether the edit was made, or to nothing if it must be tried again. */
  async #attempt(id: string, edit: Edit): Promise<boolean | undefined> {
    const [generation, , reply] = await Promise.all([
      this.#generations.read(id),
      edit.creates && this.#addPlaceholder(id),
      this.get(id),
    ]);
    const isThere = generation !== undefined && wasFound(reply);
    const item = this.#withUnwrittenLease(
      id,
      (isThere && parseItem(reply.value, generation)) || EMPTY,
      reply,
    );
    if (!isThere && edit.creates) {
      if (generation === undefined) await this.#generations.create(id);
      return undefined;
    }
    const next = edit.apply(item);
    if (next === undefined || !isThere) return next !== undefined;

    if (!edit.keepsEntry) this.#inDoubt.add(id);
    const outcome = await this.#swap(id, next, generation, casOf(reply));
    this.#inDoubt.delete(id);
    if (outcome.status === STATUS.ok) this.#unwrittenLeases.delete(id);
    const lacksRoomForLease =
      outcome.status === STATUS.tooLarge && next.lease !== undefined && next.stored === item.stored;
    if (lacksRoomForLease) this.#unwrittenLeases.set(id, { lease: next.lease, cas: Buffer.from(reply.cas) });
    return lacksRoomForLease || wasStored(outcome) || undefined;
  }

  #withUnwrittenLease(id: string, item: Item, { cas }: Reply): Item {
    const unwritten = this.#unwrittenLeases.get(id);
    if (unwritten?.cas.equals(cas) && item.stored) return { stored: item.stored, lease: unwritten.lease };
    this.#unwrittenLeases.delete(id);
    return item;
  }

  /** Unlike a `set`, a `replace` that is refused leaves the item that is there. */
  #swap(id: string, item: NewItem, generation: string, cas: Buffer): Promise<Reply> {
    return this.#connection.send({
      opcode: OPCODE.replace,
      key: this.#names.ofEntry(id),
      value: formatItem(item, generation),
      exptime: exptimeFor(item.keepUntil),
      cas,
    });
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
