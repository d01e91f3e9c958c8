import { deepStrictEqual } from 'node:assert';
import { keyOf, type User, userOf } from './data.ts';
import type { Subject } from './subject.ts';

export interface Load {
  readonly measure: 'get' | 'set' | 'heap';
  readonly layered: boolean;
  readonly callers: number;
  readonly keys: number;
  /** The size of a value, if it is not the usual. */
  readonly bytes?: number;
}

export interface Round {
  /** Calls per second, or heap bytes for each entry. */
  readonly figure: number;
  /** In milliseconds. */
  readonly p99?: number;
}

/** Reading the clock costs as much as a memory hit, so few of those calls are timed. */
const [TIMED_IN_MEMORY, TIMED_ON_SERVER] = [251, 7];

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
    this.#values = this.#keys.map((_, id) => userOf(id, this.#load.bytes));
    for (const [id, key] of this.#keys.entries()) await this.#subject.set(key, this.#values[id] as User);
  }

  /** Compares every value in full. */
  async check(): Promise<void> {
    for (const [id, key] of this.#keys.entries()) {
      deepStrictEqual(await this.#subject.get(key), userOf(id, this.#load.bytes));
    }
  }

  async run(ms: number): Promise<Round> {
    const [first, startedAt] = [this.#next, performance.now()];
    const waits: number[] = [];
    await Promise.all(Array.from({ length: this.#load.callers }, () => this.#call(startedAt + ms, waits)));
    const figure = (1000 * (this.#next - first)) / (performance.now() - startedAt);
    return { figure, p99: waits.sort((one, other) => one - other)[Math.floor(0.99 * waits.length)] };
  }

  /** The larger of two readings: when all entries are written, and when all have been read. */
  async weigh(heapBefore: number): Promise<Round> {
    await this.fill();
    this.#values = [];
    const written = usedHeap();
    await this.check();
    return { figure: (Math.max(written, usedHeap()) - heapBefore) / this.#keys.length };
  }

  async #call(endsAt: number, waits: number[]): Promise<void> {
    const [subject, keys, values] = [this.#subject, this.#keys, this.#values];
    const isRead = this.#load.measure === 'get';
    const period = this.#load.layered ? TIMED_IN_MEMORY : TIMED_ON_SERVER;
    for (let now = 0; now < endsAt; ) {
      let startedAt = 0;
      for (let left = period; left > 0; left--) {
        if (left === 1) startedAt = performance.now();
        const id = this.#next++ % keys.length;
        const key = keys[id] as string;
        if (!isRead) await subject.set(key, values[id] as User);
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
