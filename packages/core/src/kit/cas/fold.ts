import type { Item } from '../../format/item.ts';
import type { Edit, NewItem } from './edits.ts';

/** An edit, and the callbacks that tell its caller whether it was made. */
export interface Step {
  readonly edit: Edit;
  resolve(isMade: boolean): void;
  reject(error: unknown): void;
}

/** Several calls on one id as one edit: each finds what the one before it left, and only the last result is stored. */
export class Fold implements Edit {
  readonly creates: boolean;
  readonly keepsEntry: boolean;
  readonly isLeased: boolean;
  readonly isWrite: boolean;
  readonly #steps: Step[];
  #made: boolean[] = [];

  constructor(steps: Step[]) {
    this.#steps = steps;
    this.creates = steps.some(({ edit }) => edit.creates);
    this.isWrite = steps.every(({ edit }) => edit.isWrite);
    this.keepsEntry = steps.every(({ edit }) => edit.keepsEntry);
    this.isLeased = steps.every(({ edit }) => edit.isLeased || edit.keepsEntry);
  }

  apply(item: Item, leaseTime: number): NewItem | undefined {
    let latest: NewItem | undefined;
    this.#made = this.#steps.map(({ edit }) => {
      const next = edit.apply(latest ?? item, leaseTime);
      latest = next ?? latest;
      return next !== undefined;
    });
    return latest;
  }

  answer(isStored: boolean): void {
    for (const [index, { resolve }] of this.#steps.entries()) resolve(isStored && this.#made[index] === true);
  }

  reject(error: unknown): void {
    for (const { reject } of this.#steps) reject(error);
  }

  /**
   * Splits a fold that failed, so that only the step that the server refuses fails. Consecutive sets stay in one fold,
   * and succeed or fail together.
   */
  split(): Fold[] {
    const parts: Step[][] = [];
    for (const step of this.#steps) {
      const last = parts.at(-1);
      if (step.edit.isWrite && last?.[0]?.edit.isWrite) last.push(step);
      else parts.push([step]);
    }
    return parts.map((steps) => new Fold(steps));
  }
}
