import { checkEqual, keyOf, rowOf, type User, userOf } from './data.ts';
import { p99Of } from './statistics.ts';
import type { Subject } from './subject.ts';

export interface Load {
  /** A miss and the shop are calls of `getOrSet`: for each key once, or as a shop's visitors ask. */
  readonly measure: 'get' | 'set' | 'increment' | 'heap' | 'miss' | 'shop';
  readonly layered: boolean;
  readonly callers: number;
  /** For the shop, the number of its requests. */
  readonly keys: number;
  /** The size of a value, if it is not the usual. */
  readonly bytes?: number;
  /** Whether a value is a row with dates. That of `getOrSet` always is. */
  readonly rows?: boolean;
  /** How many entries memory has room for, if not for all. */
  readonly room?: number;
}

export interface Round {
  /** Calls per second, or heap bytes for each entry. */
  readonly figure: number;
  /** In milliseconds. */
  readonly p99?: number;
}

export const WARM_UP_MS = 1000;

/** Reading the clock costs as much as a memory hit, so few of those calls are timed. */
const TIMED_IN_MEMORY = 251;
export const TIMED_ON_SERVER = 7;

/** Puts one load on one subject, and checks every read. */
export class Workload {
  readonly #subject: Subject;
  readonly #load: Load;
  readonly #keys: string[];
  #values: User[] = [];
  #next = 0;

  constructor(subject: Subject, load: Load) {
    this.#subject = subject;
    this.#load = load;
    this.#keys = Array.from({ length: load.keys }, (_, id) => keyOf(id));
  }

  async fill(): Promise<void> {
    if (this.#load.measure === 'increment') return;
    this.#values = this.#keys.map((_, id) => this.#valueOf(id));
    for (const [id, key] of this.#keys.entries()) await this.#subject.set(key, this.#values[id] as User);
  }

  /** Compares every value in full. */
  async check(): Promise<void> {
    const subject = this.#subject;
    if (this.#load.measure === 'increment') return this.#checkCounts();
    for (const [id, key] of this.#keys.entries()) {
      checkEqual(await subject.get(key), this.#valueOf(id), subject.keepsDates);
    }
  }

  async run(ms: number): Promise<Round> {
    const [first, startedAt] = [this.#next, performance.now()];
    const waits: number[] = [];
    await Promise.all(Array.from({ length: this.#load.callers }, () => this.#call(startedAt + ms, waits)));
    const figure = (1000 * (this.#next - first)) / (performance.now() - startedAt);
    return { figure, p99: p99Of(waits) };
  }

  /** The larger of two readings: when all entries are written, and when all have been read twice. */
  async weigh(heapBefore: number): Promise<Round> {
    await this.fill();
    this.#values = [];
    const written = usedHeap();
    await this.check();
    await this.check();
    return { figure: (Math.max(written, usedHeap()) - heapBefore) / this.#keys.length };
  }

  #valueOf(id: number): User {
    return this.#load.rows ? rowOf(id) : userOf(id, this.#load.bytes);
  }

  async #checkCounts(): Promise<void> {
    let total = 0;
    for (const key of this.#keys) total += Number(await this.#subject.get(key));
    if (total !== this.#next) throw new Error(`${this.#next} increments counted as ${total}`);
  }

  async #call(endsAt: number, waits: number[]): Promise<void> {
    const [subject, keys, values] = [this.#subject, this.#keys, this.#values];
    const [isSet, isIncrement] = [this.#load.measure === 'set', this.#load.measure === 'increment'];
    const period = this.#load.layered ? TIMED_IN_MEMORY : TIMED_ON_SERVER;
    for (let now = 0; now < endsAt; ) {
      let startedAt = 0;
      for (let left = period; left > 0; left--) {
        if (left === 1) startedAt = performance.now();
        const id = this.#next++ % keys.length;
        const key = keys[id] as string;
        if (isSet) await subject.set(key, values[id] as User);
        else if (isIncrement) await subject.increment?.(key);
        else if (((await subject.get(key)) as User | undefined)?.id !== id)
          throw new Error(`${key} read wrong`);
      }
      now = performance.now();
      waits.push(now - startedAt);
    }
  }
}

/** Buffers count too. */
export function usedHeap(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
