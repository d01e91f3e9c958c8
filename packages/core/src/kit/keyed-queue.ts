import { BusyMap } from '../util/busy-map.ts';

type Work<T> = () => T | Promise<T>;

/** Keeps the work on each key in the order in which it was queued. Each piece runs in its caller's async context. */
export class KeyedQueue {
  /** For each busy key, the end of its last turn. */
  #last = new BusyMap<string, Promise<void>>();
  #lastOnAll: Promise<void> | undefined;
  /** The items gathered so far, for each key whose last turn is a `gather` that has not begun. */
  #gathered = new BusyMap<string, unknown[]>();

  /** Whether work on the key would have to wait. */
  isHeld(key: string): boolean {
    return this.#lastOnAll !== undefined || this.#last.has(key);
  }

  /** Runs after the earlier work on the key, and keeps later work waiting until it has ended. */
  hold<T>(key: string, work: () => Promise<T>): Promise<T> {
    if (this.#gathered.size > 0) this.#gathered.delete(key);
    const result = (this.#last.get(key) ?? this.#lastOnAll)?.then(work) ?? work();
    const end = (): void => {
      if (this.#last.get(key) === turn) this.#last.delete(key);
    };
    const turn = result.then(end, end);
    this.#last.set(key, turn);
    return result;
  }

  /**
   * As `hold`, but items that wait in a row share one turn, in which the first one's `work` gets them all. So a key's queue
   * stays short however fast they come. `work` must not reject.
   */
  gather<Item>(key: string, item: Item, work: (items: Item[]) => Promise<unknown>): void {
    if (this.#gathered.get(key)?.push(item)) return;
    const [items, mustWait] = [[item], this.isHeld(key)];
    this.hold(key, () => {
      if (this.#gathered.get(key) === items) this.#gathered.delete(key);
      return work(items);
    });
    if (mustWait) this.#gathered.set(key, items);
  }

  /**
   * Runs after the earlier work on the key, and after `ready`. Later work waits only until it has started, so this
   * is for work that sends all its requests at once. With nothing to wait for, it runs now.
   */
  pass<T>(key: string, work: Work<T>, ready?: Promise<unknown>): T | Promise<T> {
    if (ready === undefined && !this.isHeld(key)) return work();
    return new Promise((resolve, reject) => {
      const start = async (): Promise<void> => {
        await ready;
        resolve(work());
      };
      this.hold(key, start).catch(reject);
    });
  }

  /** As `hold`, on the key in several queues at once. */
  static holdIn<T>(queues: KeyedQueue[], key: string, work: () => Promise<T>): Promise<T> {
    const turns: Promise<void>[] = [];
    let release = (): void => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    for (const queue of queues) {
      turns.push(
        new Promise((begin) =>
          queue.hold(key, () => {
            begin();
            return released;
          }),
        ),
      );
    }
    return Promise.all(turns).then(work).finally(release);
  }

  /** As `hold`, on every key. */
  holdAll<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#allTurns().then(work);
    const end = (): void => {
      if (this.#lastOnAll === turn) this.#lastOnAll = undefined;
    };
    const turn = result.then(end, end);
    this.#last = new BusyMap();
    this.#gathered = new BusyMap();
    this.#lastOnAll = turn;
    return result;
  }

  /** Runs after the earlier work on every key, and after `ready`. No later work waits for it. */
  follow<T>(work: Work<T>, ready?: Promise<unknown>): T | Promise<T> {
    this.#gathered = new BusyMap();
    if (ready === undefined && this.#last.size === 0 && this.#lastOnAll === undefined) return work();
    return Promise.all([ready, this.#allTurns()]).then(work);
  }

  #allTurns(): Promise<unknown> {
    return Promise.all([this.#lastOnAll, ...this.#last.values()]);
  }
}
