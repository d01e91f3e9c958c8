import { currentContext } from '@tierfall/core';

/** No id is empty. */
export const EVERY_ID = '';

interface Turn {
  readonly id: string;
  start(): void;
}

/** Keeps program order when a call cannot start at once: the later calls on its id wait behind it. */
export class Turns {
  readonly #lines = new Map<string, Turn[]>();

  isHeld(id: string): boolean {
    return this.#lines.size > 0 && this.#lineFor(id) !== undefined;
  }

  /** Runs the work now, or when its turn comes. Either way it runs in the caller's async context. */
  take<T>(id: string, work: () => Promise<T>): Promise<T> {
    if (!this.isHeld(id)) return work();
    const inContext = currentContext();
    return new Promise((resolve) => this.#lineFor(id)?.push({ id, start: () => resolve(inContext(work)) }));
  }

  /** Runs the work after the calls that now wait on any id of the scope. */
  takeAll<T>(scope: string, work: () => Promise<T>): Promise<T> {
    return this.take(EVERY_ID, () => {
      const held = [...this.#lines.keys()].filter((id) => id.startsWith(scope));
      return held.length === 0
        ? work()
        : Promise.all(held.map((id) => this.take(id, async () => {}))).then(work);
    });
  }

  /** Makes calls on the id wait, until the returned function is called. */
  hold(id: string): () => void {
    const line: Turn[] = [];
    this.#lines.set(id, line);
    return () => {
      this.#lines.delete(id);
      for (const turn of line) {
        if (this.isHeld(turn.id)) this.#lineFor(turn.id)?.push(turn);
        else turn.start();
      }
    };
  }

  #lineFor(id: string): Turn[] | undefined {
    return this.#lines.get(EVERY_ID) ?? this.#lines.get(id);
  }
}
