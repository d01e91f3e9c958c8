type Work<T> = () => Promise<T>;

/** An edit takes several round trips. This keeps later calls on its id from overtaking it. */
export class CallOrder {
  /** For each busy id, the end of its last turn. */
  readonly #last = new Map<string, Promise<void>>();
  #lastOnAll: Promise<void> | undefined;

  /** Runs after the earlier calls on the id, and keeps later ones waiting until it ends. */
  hold<T>(id: string, work: Work<T>): Promise<T> {
    const result = (this.#last.get(id) ?? this.#lastOnAll)?.then(work) ?? work();
    const end = (): void => {
      if (this.#last.get(id) === turn) this.#last.delete(id);
    };
    const turn = result.then(end, end);
    this.#last.set(id, turn);
    return result;
  }

  /** For work that sends all its requests at once. Later calls need not wait for the answer. */
  pass<T>(id: string, work: Work<T>): Promise<T> {
    if (!this.#last.has(id) && this.#lastOnAll === undefined) return work();
    return new Promise((resolve) => this.hold(id, async () => resolve(work())));
  }

  /** As `hold`, on every id. */
  holdAll<T>(work: Work<T>): Promise<T> {
    const result = Promise.all([this.#lastOnAll, ...this.#last.values()]).then(work);
    const end = (): void => {
      if (this.#lastOnAll === turn) this.#lastOnAll = undefined;
    };
    const turn = result.then(end, end);
    this.#last.clear();
    this.#lastOnAll = turn;
    return result;
  }
}
