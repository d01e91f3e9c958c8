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
  termsOf,
} from '@tierfall/core';
import type { Connection } from './connection.ts';
import { type Edit, REMOVE, read, take } from './edits.ts';
import { Fold, type Step } from './fold.ts';
import { Generations } from './generations.ts';
import { EMPTY, type Item, parseItem } from './item.ts';
import type { KeyNames } from './key-names.ts';
import { OPCODE, wasFound, wasStored } from './protocol.ts';
import { Swaps } from './swaps.ts';

/** The answer when other processes changed the item each time before this one could. */
const OUTRUN: LeaseAnswer = { holder: '', entry: () => undefined };

/**
 * The items on one server, through one connection. The calls on an id take effect in order. Those that wait for an edit
 * of it share the next one, so a busy key costs two round trips a turn, however many calls that has.
 */
export class Items {
  readonly swaps: Swaps;
  readonly #connection: Connection;
  readonly #names: KeyNames;
  readonly #generations: Generations;
  readonly #order = new KeyedQueue();
  readonly #sharedReads = new SharedReads(() => this.#connection.batchesSent);

  /** `Swaps` explains `inDoubt`. */
  constructor(connection: Connection, names: KeyNames, inDoubt: Set<string>) {
    this.#connection = connection;
    this.#names = names;
    this.#generations = new Generations(connection, names);
    this.swaps = new Swaps(connection, names, this.#generations, inDoubt);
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

  remove(id: string): Promise<unknown> {
    this.#sharedReads.beforeWrite(id);
    return this.#order.isHeld(id) ? this.#edit(id, REMOVE) : this.swaps.delete(id);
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
    if (this.#order.isHeld(id)) return this.#readInTurn(id);
    const [generation, reply] = await Promise.all([this.#generations.read(id), this.swaps.get(id)]);
    const item = wasFound(reply) ? parseItem(reply.value, generation) : EMPTY;
    if (item === undefined) throw badEntry('it is not an item that this version knows');
    return entryIn(item);
  }

  async #readInTurn(id: string): Promise<Entry | undefined> {
    let item = EMPTY;
    const edit = read((latest) => {
      item = latest;
    });
    await this.#edit(id, edit);
    return entryIn(item);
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
    return new Promise((resolve, reject) =>
      this.#order.gather<Step>(id, { edit, resolve, reject }, (steps) => this.#make(id, new Fold(steps))),
    );
  }

  async #make(id: string, fold: Fold): Promise<void> {
    try {
      fold.answer(await this.swaps.make(id, fold));
    } catch (error) {
      const parts = fold.split();
      if (parts.length > 1) for (const part of parts) await this.#make(id, part);
      else {
        // A value that the server refuses must not leave the older one to be read. If this fails, the connection has.
        if (!fold.keepsEntry) await this.swaps.delete(id).catch(() => {});
        fold.reject(error);
      }
    }
  }
}

function entryIn({ stored }: Item): Entry | undefined {
  return stored && new StoredEntry(stored);
}

/** A damaged entry counts as a miss here, so that a loader can replace it. */
function unlessBadEntry(error: unknown): undefined {
  if (!isBadEntry(error)) throw error;
}
