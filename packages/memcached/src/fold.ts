import { type Edit, type NewItem, REMOVE } from './edits.ts';
import type { Item } from './item.ts';

/** An edit, and its caller. That learns whether the edit was made. */
export interface Step {
  readonly edit: Edit;
  resolve(isMade: boolean): void;
  reject(error: unknown): void;
}

/** Several calls on one id as one edit: each finds what the one before it left, and only the last result is stored. */
export class Fold implements Edit {
  readonly creates: boolean;
  readonly keepsEntry: boolean;
  readonly #steps: Step[];
  #made: boolean[] = [];

  constructor(steps: Step[]) {
    this.#steps = steps;
    this.creates = steps.some(({ edit }) => edit.creates);
    this.keepsEntry = steps.every(({ edit }) => edit.keepsEntry);
  }

  apply(item: Item): NewItem | undefined {
    let latest: NewItem | undefined;
    this.#made = this.#steps.map(({ edit }) => {
      const next = edit.apply(latest ?? item);
      latest = next ?? latest;
      return next !== undefined;
    });
    return latest;
  }

  answer(isStored: boolean): void {
    for (const [index, { resolve }] of this.#steps.entries()) resolve(isStored && this.#made[index] === true);
  }

  /**
   * The last change is the one that failed. If the server has refused it, and the id was deleted for that, then it is as if
   * the earlier ones had been made and evicted. Returns the later steps, which must run again.
   */
  fail(error: unknown, isDeleted: boolean): Step[] {
    const culprit = this.#made.lastIndexOf(true);
    for (const [index, { edit, resolve, reject }] of this.#steps.entries()) {
      if (index > culprit && culprit !== -1) return this.#steps.slice(index);
      if (isDeleted && (index < culprit || edit === REMOVE)) resolve(this.#made[index] === true);
      else if (index < culprit && !this.#made[index]) resolve(false);
      else reject(error);
    }
    return [];
  }
}
