import { checkEqual, keyOf, rowOf, type User } from './data.ts';
import { shopRequests } from './requests.ts';
import { p99Of } from './statistics.ts';
import type { Subject } from './subject.ts';
import { type Load, type Round, TIMED_ON_SERVER } from './workload.ts';

/** A fixed list of `getOrSet` calls. Each round makes all of them, and starts from an empty cache. */
export class ColdWorkload {
  readonly #callers: number;
  readonly #ids: number[];
  readonly #keys: string[];
  readonly #rows = new Map<string, User>();
  #loads = 0;

  constructor({ measure, callers, keys }: Load) {
    this.#callers = callers;
    this.#ids = measure === 'shop' ? shopRequests(keys) : Array.from({ length: keys }, (_, id) => id);
    this.#keys = this.#ids.map(keyOf);
    for (const id of new Set(this.#ids)) this.#rows.set(keyOf(id), rowOf(id));
  }

  readonly load = async (key: string): Promise<User> => {
    this.#loads++;
    return this.#rows.get(key) as User;
  };

  async run(subject: Required<Subject>): Promise<Round> {
    await this.#empty(subject);
    const [ids, keys] = [this.#ids, this.#keys];
    const waits: number[] = [];
    let next = 0;
    const caller = async (): Promise<void> => {
      while (next < ids.length) {
        const calledAt = next % TIMED_ON_SERVER === 0 ? performance.now() : undefined;
        const key = keys[next] as string;
        const id = ids[next++];
        const row = (await subject.getOrSet(key)) as User | undefined;
        if (row?.id !== id) throw new Error(`${key} read wrong`);
        if (calledAt !== undefined) waits.push(performance.now() - calledAt);
      }
    };
    const startedAt = performance.now();
    await Promise.all(Array.from({ length: this.#callers }, caller));
    const figure = (1000 * ids.length) / (performance.now() - startedAt);
    if (this.#loads < this.#rows.size) throw new Error('the cache was not empty');
    return { figure, p99: p99Of(waits) };
  }

  /** Every row must be in the cache, and whole. */
  async check(subject: Required<Subject>): Promise<void> {
    this.#loads = 0;
    for (const [key, row] of this.#rows) checkEqual(await subject.getOrSet(key), row, subject.keepsDates);
    if (this.#loads > 0) throw new Error(`${this.#loads} rows were not stored`);
  }

  async #empty(subject: Required<Subject>): Promise<void> {
    const keys = this.#rows.keys();
    const caller = async (): Promise<void> => {
      for (const key of keys) await subject.delete(key);
    };
    await Promise.all(Array.from({ length: 64 }, caller));
    this.#loads = 0;
  }
}
