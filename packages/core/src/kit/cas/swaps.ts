import { TierError } from '../../api/errors.ts';
import type { Item } from '../../format/item.ts';
import { type Edit, mustNotLeaveEntry, type NewItem, REWRITE } from './edits.ts';

const MAX_ATTEMPTS = 20;
/** A reconnect fails if its `REWRITE` of an id does. After this many tries the id is deleted, so the store can return. */
const MAX_REWRITES = 3;

/** An item as it was just read. */
export interface Cell {
  readonly item: Item;
  /** Stores `next`, unless anybody has written or deleted the id since the read. A refusal leaves the item as it was. */
  swap(next: NewItem): Promise<boolean>;
}

/** A server's items, as one connection reaches them. The requests on an id take effect in the order in which they are made. */
export interface Cells {
  /** Why the connection has ended. */
  readonly error: Error | undefined;
  /** A counter that rises each time requests are sent. `SharedReads` uses it to tell whether a read has left yet. */
  readonly batchesSent: number;
  /** Whether `clear` is one step. Otherwise it can take seconds, and later calls do not wait for it. */
  readonly clearsAtOnce: boolean;
  /** The current time on the clock that leases expire by: the server's if it is known, or else this host's. */
  leaseTime(): number;
  /** Resolves to nothing if the id holds foreign bytes. */
  read(id: string): Promise<Item | undefined>;
  /**
   * Resolves to nothing if the caller must read again. If the id is missing and `creates` is false, its swap may store
   * nothing.
   */
  readForSwap(id: string, creates: boolean): Promise<Cell | undefined>;
  /** The cell as it was left, if that is remembered and serves the edit. It may be out of date: only a swap that succeeds proves it. */
  guess?(id: string, edit: Edit): Cell | undefined;
  delete(id: string): Promise<unknown>;
  clear(scope: string): Promise<unknown>;
}

/**
 * The ids whose swap has had no answer and may still land, each with the number of `REWRITE` tries it has left. The map
 * is passed from one connection to the next.
 */
export type Unanswered = Map<string, number>;

/** A swap has failed, and may have been stored all the same. Its edit must not be applied again. */
export class UnknownOutcome extends TierError {}

/**
 * Makes edits by compare-and-swap, one edit of an id at a time.
 *
 * Every value is stored by a swap of an item that was read or written before. So a swap that timed out and reaches the server late
 * fails there, if any process has written or deleted the id meanwhile.
 */
export class Swaps {
  readonly #cells: Cells;
  readonly #unanswered: Unanswered;

  constructor(cells: Cells, unanswered: Unanswered) {
    this.#cells = cells;
    this.#unanswered = unanswered;
  }

  /**
   * Makes sure that the unanswered swaps of an earlier connection can no longer land, and resolves to their ids. If the
   * swap was a plain write, it deletes the id. If it was made under a lease, it only gives the item a new version,
   * since the id may be a counter that other processes have incremented since.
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
      // Pause for a random time. If all processes retried in step, the same one would win each time.
      if (attempts > 1) await new Promise((resolve) => setTimeout(resolve, Math.random() * attempts));
      const guess = attempts === 0 ? this.#cells.guess?.(id, edit) : undefined;
      const cell = guess ?? (await this.#cells.readForSwap(id, edit.creates));
      if (cell === undefined) continue;
      const next = edit.apply(cell.item, this.#cells.leaseTime());
      if (next === undefined && guess) continue;
      if (next === undefined) return false;
      if (!edit.keepsEntry) this.#unanswered.set(id, mustNotLeaveEntry(edit) ? 0 : MAX_REWRITES);
      try {
        if (await cell.swap(next)) return true;
      } finally {
        if (!edit.keepsEntry && !this.#cells.error) this.#unanswered.delete(id);
      }
    }
    // Other processes won every swap. Delete the id instead: that needs no version, and looks like a write and an
    // eviction.
    if (mustNotLeaveEntry(edit)) await this.#cells.delete(id);
    return false;
  }
}
