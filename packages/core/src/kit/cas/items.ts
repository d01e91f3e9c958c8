import { badEntry, isBadEntry } from '../../api/errors.ts';
import { type Entry, isFresh } from '../../format/entry.ts';
import { EMPTY, type Item } from '../../format/item.ts';
import { StoredEntry } from '../../format/stored-form.ts';
import { type LeaseAnswer, type LeaseRequest, termsOf } from '../../port/leases.ts';
import { KeyedQueue } from '../keyed-queue.ts';
import { SharedReads } from '../shared-reads.ts';
import { type Edit, mustNotLeaveEntry, REMOVE, read, take } from './edits.ts';
import { Fold, type Step } from './fold.ts';
import { type Cells, Swaps, type Unanswered, UnknownOutcome } from './swaps.ts';

/** The answer to `take` when other processes won every swap: the lease counts as held, by an unknown holder. */
const OUTRUN: LeaseAnswer = { holder: '', entry: () => undefined };

/**
 * The items on one server, through one connection. The calls on an id take effect in order. Calls that arrive while the
 * id is being edited are merged into one `Fold`, so they cost one read and one swap together.
 */
export class Items {
  readonly swaps: Swaps;
  readonly #cells: Cells;
  readonly #order = new KeyedQueue();
  readonly #sharedReads = new SharedReads(() => this.#cells.batchesSent);

  constructor(cells: Cells, unanswered: Unanswered) {
    this.#cells = cells;
    this.swaps = new Swaps(cells, unanswered);
  }

  read(id: string): Promise<Entry | undefined> {
    return this.#sharedReads.read(id, 'read', () => this.#read(id));
  }

  take(id: string, request: LeaseRequest): Promise<LeaseAnswer> {
    return this.#sharedReads.read(id, termsOf(request), () => this.#take(id, request));
  }

  /** The whole item, as the edits that were called before have left it. */
  async readInTurn(id: string): Promise<Item> {
    let item = EMPTY;
    const edit = read((latest) => {
      item = latest;
    });
    await this.#edit(id, edit);
    return item;
  }

  /** Resolves to false if the edit was not made. */
  edit(id: string, edit: Edit): Promise<boolean> {
    this.#sharedReads.beforeWrite(id);
    return this.#edit(id, edit);
  }

  remove(id: string): Promise<unknown> {
    this.#sharedReads.beforeWrite(id);
    return this.#order.isHeld(id) ? this.#edit(id, REMOVE) : this.#cells.delete(id);
  }

  async clear(scope: string): Promise<unknown> {
    const clear = (): Promise<unknown> => this.#cells.clear(scope);
    this.#sharedReads.beforeClear();
    return this.#cells.clearsAtOnce ? this.#order.holdAll(clear) : this.#order.follow(clear);
  }

  /** Resolves once the edits that were called before have ended. */
  async earlierEdits(): Promise<void> {
    await this.#order.follow(() => {});
  }

  async #read(id: string): Promise<Entry | undefined> {
    if (this.#order.isHeld(id)) return entryIn(await this.readInTurn(id));
    const item = await this.#cells.read(id);
    if (item === undefined) throw badEntry('it is not an item that this version knows');
    return entryIn(item);
  }

  /**
   * Tries a plain read first, since a fresh entry needs no lease. An edit may store a placeholder, and makes the id's
   * other calls wait.
   */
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
      const parts = error instanceof UnknownOutcome ? [fold] : fold.split();
      if (parts.length > 1) for (const part of parts) await this.#make(id, part);
      else {
        // The write failed, so delete the id, or readers would get the older value. If the delete fails too, the
        // connection is lost.
        if (mustNotLeaveEntry(fold)) await this.#cells.delete(id).catch(() => {});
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
