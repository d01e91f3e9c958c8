import { setTimeout as sleep } from 'node:timers/promises';
import {
  badEntry,
  DIRTY_MARKER_MS,
  type Entry,
  isBadEntry,
  isFresh,
  KeyedQueue,
  type LeaseAnswer,
  type LeaseRequest,
  SharedReads,
  StoredEntry,
  TierError,
  termsOf,
} from '@tierfall/core';
import type { Connection } from './connection.ts';
import { type Edit, take } from './edits.ts';
import { Generations } from './generations.ts';
import { EMPTY, exptimeFor, formatItem, parseItem } from './item.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, type Reply, wasFound, wasStored } from './protocol.ts';

const MAX_ATTEMPTS = 20;
const PLACEHOLDER_SECONDS = 60;
/** The answer when other processes changed the item each time before this one could. */
const OUTRUN: LeaseAnswer = { holder: '', entry: () => undefined };

/**
 * The items on one server, through one connection.
 *
 * No value is ever stored but by CAS on the item that was just read. A request that timed out may still reach
 * the server, but by then any delete or write of its key, from any process, has made it fail.
 */
export class Items {
  readonly #connection: Connection;
  readonly #names: KeyNames;
  readonly #generations: Generations;
  readonly #order = new KeyedQueue();
  readonly #sharedReads = new SharedReads(() => this.#connection.batchesSent);
  readonly #inDoubt: Set<string>;

  /** `inDoubt` outlives the connection. It holds the ids whose CAS was sent and not answered. */
  constructor(connection: Connection, names: KeyNames, inDoubt: Set<string>) {
    this.#connection = connection;
    this.#names = names;
    this.#generations = new Generations(connection, names);
    this.#inDoubt = inDoubt;
  }

  /** Deletes what an earlier connection left in doubt, so that those writes can no longer land. */
  async settleDoubts(): Promise<void> {
    await Promise.all([...this.#inDoubt].map((id) => this.#delete(id)));
    this.#inDoubt.clear();
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#sharedReads.read(id, 'read', () => this.#read(id));
  }

  take(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    return this.#sharedReads.read(id, termsOf(request), () => this.#take(id, request));
  }

  /** Resolves to false if the edit was not made. */
  edit(id: string, edit: Edit): Promise<boolean> {
    this.#sharedReads.beforeWrite(id);
    return this.#edit(id, edit);
  }

  async remove(id: string): Promise<unknown> {
    this.#sharedReads.beforeWrite(id);
    return this.#order.pass(id, () => this.#delete(id));
  }

  clear(scope: string): Promise<void> {
    this.#sharedReads.beforeClear();
    return this.#order.holdAll(() => this.#generations.drop(scope));
  }

  /** A dirty marker has no generation, so it outlasts a clear. One that lands late does no harm. */
  async markDirty(debtor: string): Promise<void> {
    const key = this.#names.ofDirtyMarker(debtor);
    wasStored(await this.#connection.send({ opcode: OPCODE.set, key, exptime: DIRTY_MARKER_MS / 1000 }));
  }

  async isDirty(debtor: string): Promise<boolean> {
    return wasFound(await this.#connection.readShared(this.#names.ofDirtyMarker(debtor)));
  }

  async #read(id: string): Promise<Entry | undefined> {
    const [generation, reply] = await this.#order.pass(id, () =>
      Promise.all([this.#generations.read(id), this.#get(id)]),
    );
    const item = wasFound(reply) ? parseItem(reply.value, generation) : EMPTY;
    if (item === undefined) throw badEntry('it is not an item that this version knows');
    return item.stored && new StoredEntry(item.stored);
  }

  /** An edit would add a placeholder and hold up the id's other calls, so a plain read looks for a hit first. */
  async #take(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    if (request.freshAt !== Infinity && request.takeOverFrom === '') {
      const entry = await this.#read(id).catch(unlessBadEntry);
      if (entry && isFresh(entry, request.freshAt)) return { holder: undefined, entry: () => entry };
    }
    let answer = OUTRUN;
    const edit = take(request, (latest) => {
      answer = latest;
    });
    const isMade = await this.#edit(id, edit);
    return isMade || answer.holder !== request.token ? answer : OUTRUN;
  }

  #edit(id: string, edit: Edit): Promise<boolean> {
    return this.#order.hold(id, async () => {
      try {
        for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
          // Processes that retry in step would let the same one win each time.
          if (attempts > 1) await sleep(Math.random() * attempts);
          const isMade = await this.#attempt(id, edit);
          if (isMade !== undefined) return isMade;
        }
      } catch (error) {
        // A value that the server refuses must not leave the older one to be read.
        if (!edit.keepsEntry) await this.#delete(id);
        throw error;
      }
      // Others keep changing the key. Deleting cannot lose that race, and is as if the edit had been evicted.
      if (!edit.keepsEntry) await this.#delete(id);
      return false;
    });
  }

  /** Resolves to whether the edit was made, or to nothing if it must be tried again. */
  async #attempt(id: string, edit: Edit): Promise<boolean | undefined> {
    const [generation, , reply] = await Promise.all([
      this.#generations.read(id),
      edit.creates && this.#addPlaceholder(id),
      this.#get(id),
    ]);
    if (generation === undefined || !wasFound(reply)) {
      if (!edit.creates) return false;
      if (generation === undefined) await this.#generations.create(id);
      return undefined;
    }
    const item = edit.apply(parseItem(reply.value, generation) ?? EMPTY);
    if (item === undefined) return false;

    const cas = casOf(reply);
    if (!edit.keepsEntry) this.#inDoubt.add(id);
    const outcome = await this.#connection.send({
      opcode: OPCODE.set,
      key: this.#names.ofEntry(id),
      value: formatItem(item, generation),
      exptime: exptimeFor(item.keepUntil),
      cas,
    });
    this.#inDoubt.delete(id);
    return wasStored(outcome) || undefined;
  }

  /** Gives a missing key something to CAS on. Adding the value itself could land after a later delete. */
  async #addPlaceholder(id: string): Promise<void> {
    const key = this.#names.ofEntry(id);
    wasStored(await this.#connection.send({ opcode: OPCODE.add, key, exptime: PLACEHOLDER_SECONDS }));
  }

  #get(id: string): Promise<Reply> {
    return this.#connection.send({ opcode: OPCODE.get, key: this.#names.ofEntry(id) });
  }

  async #delete(id: string): Promise<void> {
    wasFound(await this.#connection.send({ opcode: OPCODE.delete, key: this.#names.ofEntry(id) }));
  }
}

/** With a CAS of zero, the server would store whatever comes, however late. */
function casOf({ cas }: Reply): Buffer {
  if (cas.some((byte) => byte !== 0)) return cas;
  throw new TierError('FORBIDDEN', 'Memcached has CAS turned off: start it without -C');
}

/** A damaged entry counts as a miss here, so that a loader can replace it. */
function unlessBadEntry(error: unknown): undefined {
  if (!isBadEntry(error)) throw error;
}
