// Guarantees 2, 3, 4 and 7, as rules over a history of calls.

import { STEP_MS } from '../../packages/multicache/src/write/writer.ts';
import { informs, type Kind, TIERS } from './layouts.ts';

export const SYNC_MS = 100;

/** The making of one value: a `set` or an `add`, or one run of a loader or of an update's function. */
export interface Source {
  readonly key: string;
  readonly tag: string | undefined;
  /** A write that starts after this step replaces the value. */
  madeAt: number;
  /** The process that may store it late: from a loader, or by a `set` that has not been answered everywhere. */
  lateFrom: number | undefined;
  /** For an update: the value that it was made from. */
  readonly parent?: Source | undefined;
  /** For a set: when it started, and when it ended if it has. */
  readonly span?: Span;
}

interface Span {
  readonly startedAtTime: number;
  resolvedAtTime?: number;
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
  readonly startedAtTime: number;
  readonly wasPartial: boolean;
  /** Whether it took no lock, and left nothing. What an update makes of a value that it replaced must go too. */
  readonly isRemoval: boolean;
  /** Whether what it replaces may still be served as stale. */
  readonly leavesStale: boolean;
  /** The processes that have heard of its debt on a background tier. They must see it on whichever tier they read. */
  readonly told: Set<number>;
  replaces(source: Source): boolean;
}

export interface Read {
  readonly process: number;
  readonly startedAt: number;
  readonly startedAtTime: number;
  /** The shared tiers that its process was connected to throughout. */
  readonly tiers: string[];
  /** A tag that the call lists. It counts as the value's, unless that has no tags. */
  readonly tag?: string | undefined;
  /** For a read that was told to be stale: how long after an expiry that may be. */
  readonly staleMs?: number;
}

export class Model {
  /** By how much the clocks may disagree. */
  skewMs = 0;
  readonly #sources = new Map<unknown, Source>();
  #writes: Write[] = [];
  /** For each value, the atomic calls that have used it up. */
  readonly #consumers = new Map<unknown, Write[]>();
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

  sourceOf(value: unknown): Source | undefined {
    return this.#sources.get(value);
  }

  /** Says why the call must not have been given this value, if there is a reason: two calls never use up one. */
  consumed(write: Write, value: unknown): string | undefined {
    const earlier = this.#consumers.get(value) ?? [];
    this.#consumers.set(value, [...earlier, write]);
    const other = earlier.find(
      (one) =>
        this.#writes.includes(one) && this.#excludeEachOther(one, write) && !this.#mayBeSetAgain(value, one),
    );
    return (
      other &&
      `stale read: ${value} was used up by ${other.name} in ${other.process} and ${write.name} in ${write.process}`
    );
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
        (mustSee(read, write) || wasTold(read, write)) &&
        !this.#isInWindow(read, write) &&
        this.#lineOf(source, write).some(
          (one) =>
            one.madeAt < write.startedAt &&
            [one.tag, one.tag && read.tag].some((tag) => write.replaces({ ...one, tag })) &&
            !this.#isExcused(read, write, one),
        ),
    );
    return (
      newer && `stale read: process ${read.process} got ${value} after ${newer.name} in ${newer.process}`
    );
  }

  #isInWindow({ staleMs = 0, startedAtTime }: Read, { leavesStale, resolvedAtTime }: Write): boolean {
    return leavesStale && staleMs > 0 && startedAtTime < resolvedAtTime + staleMs + this.skewMs;
  }

  /** The source, and those that it was made from if the write must replace what is made of them. */
  #lineOf(source: Source, write: Write): Source[] {
    return source.parent && write.isRemoval && isPrompt(write)
      ? [source, ...this.#lineOf(source.parent, write)]
      : [source];
  }

  /** A slow set that overlaps the call can act on both sides of it. */
  #mayBeSetAgain(value: unknown, consumer: Write): boolean {
    const source = this.#sources.get(value);
    return source?.span !== undefined && source.madeAt > consumer.startedAt && !isPrompt(source.span);
  }

  /** Two atomic calls must do so if one Redis or hub took both. Memcached is not enough: it keeps no exact record of debts. */
  #excludeEachOther(one: Write, other: Write): boolean {
    const hasBoth = (kind: Kind, index: number): boolean =>
      informs(kind) && [one, other].every(({ tiers }) => tiers.has(TIERS[index] as string));
    return this.#shared.some(hasBoth);
  }

  /** A third-party tier is not synced, and has neither leases nor deadlines to stop another process's late write. */
  #isExcused(read: Read, write: Write, source: Source): boolean {
    if (this.#shared[0] === 'third-party') return Math.floor(read.process) !== Math.floor(write.process);
    return this.#shared.includes('third-party') && (source.lateFrom ?? write.process) !== write.process;
  }
}

/** Only such a write is promised to act wholly before or after an atomic call that it overlaps. */
function isPrompt({ startedAtTime, resolvedAtTime = performance.now() }: Span): boolean {
  return resolvedAtTime - startedAtTime <= STEP_MS;
}

function wasTold(read: Read, write: Write): boolean {
  return write.told.has(read.process) && write.resolvedAtTime + SYNC_MS < read.startedAtTime;
}

export function mustSee(read: Read, write: ResolvedWrite): boolean {
  if (write.resolvedAt > read.startedAt) return false;
  if (write.process === read.process) return true;
  const isConnected = read.tiers.some((tier) => write.tiers.has(tier));
  return isConnected && write.resolvedAtTime + SYNC_MS <= read.startedAtTime;
}
