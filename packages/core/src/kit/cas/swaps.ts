import { TierError } from '../../api/errors.ts';
import type { Item } from '../../format/item.ts';
import { type Edit, mustNotLeaveEntry, type NewItem, REWRITE } from './edits.ts';

const MAX_ATTEMPTS = 20;
/** A rewrite that keeps failing would keep the store down. So after this many, the id is deleted. */
const MAX_REWRITES = 3;

/** An item as it was just read. */
export interface Cell {
  readonly item: Item;
  /** Stores the next item, unless anybody has written or deleted the id since. If it is refused, the item stays as it was. */
  swap(next: NewItem): Promise<boolean>;
}

/** A server's items, as one connection reaches them. The requests on an id take effect in the order in which they are made. */
export interface Cells {
  /** Why the connection has ended. */
  readonly error: Error | undefined;
  /** Rises whenever requests leave. */
  readonly batchesSent: number;
  /** Whether `clear` is one step. Otherwise it can take seconds, and later calls do not wait for it. */
  readonly clearsAtOnce: boolean;
  /** The time by which leases lapse. */
  leaseTime(): number;
  /** Resolves to nothing if the id holds foreign bytes. */
  read(id: string): Promise<Item | undefined>;
  /** Resolves to nothing if it must be asked again. Unless the edit `creates`, the swap of a missing id may store nothing. */
  readForSwap(id: string, creates: boolean): Promise<Cell | undefined>;
  delete(id: string): Promise<unknown>;
  clear(scope: string): Promise<unknown>;
}

/** The ids whose swap was sent and may yet land, each with how often its rewrite may still be tried. It outlives the connection. */
export type Unanswered = Map<string, number>;

/** A swap has failed, and may have been stored all the same. Its edit must not be applied again. */
export class UnknownOutcome extends TierError {}

/**
 * Makes edits by compare-and-swap, one edit of an id at a time.
 *
 * No value is ever stored but by a swap of the item that was just read. A request that timed out may still reach the
 * server, but by then any delete or write of its id, from any process, has made it fail.
 */
export class Swaps {
  readonly #cells: Cells;
  readonly #unanswered: Unanswered;

  constructor(cells: Cells, unanswered: Unanswered) {
    this.#cells = cells;
    this.#unanswered = unanswered;
  }

  /**
   * Makes sure that the swaps which an earlier connection has lost can no longer land, and resolves to their ids. After a
   * write it deletes the id. After an atomic call it rewrites the item, since other processes may have counted on.
   */
  async stopLateWrites(): Promise<string[]> {
    const ids = [...this.#unanswered.keys()];
    const stop = async ([id, rewritesLeft]: [string, number]): Promise<void> => {
      this.#unanswered.set(id, rewritesLeft - 1);
      await (rewritesLeft > 0 ? this.make(id, REWRITE) : this.#cells.delete(id));
    };
    await Promise.all([...this.#unanswered].map(stop));
    this.#unanswered.clear();
    return ids;
  }

  /** Resolves to false if the edit was not made. */
  async make(id: string, edit: Edit): Promise<boolean> {
    for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
      // Processes that retry in step would let the same one win each time.
      if (attempts > 1) await new Promise((resolve) => setTimeout(resolve, Math.random() * attempts));
      const cell = await this.#cells.readForSwap(id, edit.creates);
      if (cell === undefined) continue;
      const next = edit.apply(cell.item, this.#cells.leaseTime());
      if (next === undefined) return false;
      if (!edit.keepsEntry) this.#unanswered.set(id, mustNotLeaveEntry(edit) ? 0 : MAX_REWRITES);
      try {
        if (await cell.swap(next)) return true;
      } finally {
        if (!edit.keepsEntry && !this.#cells.error) this.#unanswered.delete(id);
      }
    }
    // Others keep changing the key. Deleting cannot lose that race, and is as if the edit had been evicted.
    if (mustNotLeaveEntry(edit)) await this.#cells.delete(id);
    return false;
  }
}
