// Guarantees 2, 3 and 4, as rules over a history of calls.

import type { Kind } from './layouts.ts';

const SYNC_MS = 100;

/** The making of one value: a `set`, or one run of a loader. */
export interface Source {
  readonly key: string;
  readonly tag: string | undefined;
  /** A write that starts after this step replaces the value. */
  madeAt: number;
  /** The process that may store it late: from a loader, or by a `set` that has not been answered everywhere. */
  lateFrom: number | undefined;
}

export interface ResolvedWrite {
  readonly process: number;
  readonly resolvedAt: number;
  readonly resolvedAtTime: number;
  /** The shared tiers that took it, and still know that. */
  readonly tiers: Set<string>;
}

export interface Write extends ResolvedWrite {
  readonly name: string;
  readonly startedAt: number;
  readonly wasPartial: boolean;
  replaces(source: Source): boolean;
}

export interface Read {
  readonly process: number;
  readonly startedAt: number;
  readonly startedAtTime: number;
  /** The shared tiers that its process was connected to throughout. */
  readonly tiers: string[];
}

export class Model {
  readonly #sources = new Map<unknown, Source>();
  #writes: Write[] = [];
  #steps = 0;
  readonly #shared: Kind[];

  constructor(shared: Kind[]) {
    this.#shared = shared;
  }

  /** Orders events that happen in one millisecond. */
  step(): number {
    return ++this.#steps;
  }

  /** Returns a value that stands for the source. */
  made(source: Source): string {
    const value = `${source.key}@${this.step()}`;
    this.#sources.set(value, source);
    return value;
  }

  wrote(write: Write): void {
    this.#writes.push(write);
  }

  /** A server that restarts empty forgets its writes, and the debts that it held for the other. */
  wiped(tier: string): void {
    this.#writes = this.#writes.filter((write) => !write.wasPartial);
    for (const write of this.#writes) write.tiers.delete(tier);
  }

  /** A server that goes back in time is found out only by another Redis. */
  rolledBack(tier: string): void {
    this.wiped(tier);
    if (this.#shared.filter((kind) => kind === 'redis').length < 2) this.#writes = [];
  }

  /** Says why the read must not have given this value, if there is a reason. */
  judge(read: Read, key: string, value: unknown): string | undefined {
    if (value === undefined) return undefined;
    const source = this.#sources.get(value);
    if (source?.key !== key) return `nobody wrote ${value} under ${key}`;
    const newer = this.#writes.find(
      (write) =>
        source.madeAt < write.startedAt &&
        write.replaces(source) &&
        mustSee(read, write) &&
        !this.#isExcused(read, write, source),
    );
    return (
      newer && `stale read: process ${read.process} got ${value} after ${newer.name} in ${newer.process}`
    );
  }

  /** A third-party tier is not synced, and has neither leases nor deadlines to stop another process's late write. */
  #isExcused(read: Read, write: Write, source: Source): boolean {
    if (this.#shared[0] === 'third-party') return Math.floor(read.process) !== Math.floor(write.process);
    return this.#shared.includes('third-party') && (source.lateFrom ?? write.process) !== write.process;
  }
}

export function mustSee(read: Read, write: ResolvedWrite): boolean {
  if (write.resolvedAt > read.startedAt) return false;
  if (write.process === read.process) return true;
  const isConnected = read.tiers.some((tier) => write.tiers.has(tier));
  return isConnected && write.resolvedAtTime + SYNC_MS <= read.startedAtTime;
}
