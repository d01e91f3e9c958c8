// A call on many keys starts only a slice of them at a time. The rest wait here, and must keep their place in program order:
//
// 1. `setMany` is called with 100,000 entries, and k is the last.
// 2. `delete(k)` is called before its slice has started.
// 3. The slice starts, and k is back.
//
// So a write first starts all that is waiting on its key, and a read starts the writes. There is one backlog for the whole
// process, as nested caches have keys in common. If an unrelated cache uses the same key, a part merely starts early.
import { type AsyncContext, targetedScope } from '@tierfall/core';

/** The last part that is waiting on each id. */
const waiting = new Map<string, Part<unknown>>();
/** True while a part starts. It runs as an ordinary `get` or `set`, which must not start the later parts on its id. */
let isStarting = false;

/** What the parts of one call have in common. */
export interface Whole<T> {
  readonly writes: boolean;
  readonly inContext: AsyncContext;
  run(index: number): Promise<T>;
}

/** What a call on many keys does for one of them. `start` or `drop` must follow. */
export class Part<T> {
  readonly #id: string;
  readonly #index: number;
  /** Absent once it has started or was dropped. */
  #whole: Whole<T> | undefined;
  #earlier: Part<unknown> | undefined;
  #result: Promise<T> | undefined;

  constructor(whole: Whole<T>, id: string, index: number) {
    this.#whole = whole;
    this.#id = id;
    this.#index = index;
    this.#earlier = waiting.get(id);
    waiting.set(id, this);
  }

  /** Starts a part and those before it on its id. With `onlyWrites`, it leaves the reads that no write follows. */
  static startUpTo(last: Part<unknown> | undefined, onlyWrites: boolean): void {
    const parts: Part<unknown>[] = [];
    for (let part = last; part; part = part.#earlier) {
      if (!onlyWrites || parts.length > 0 || part.#whole?.writes) parts.push(part);
    }
    for (const part of parts.reverse()) part.#run();
  }

  start(): void {
    if (this.#whole) Part.startUpTo(this.#earlier, !this.#whole.writes);
    this.#run();
  }

  /** Nothing if it was dropped before it started. */
  get result(): Promise<T> | undefined {
    return this.#result;
  }

  drop(): void {
    this.#whole = undefined;
    // Earlier parts on the id that have yet to start still need their place.
    let last = this.#earlier;
    while (last && last.#whole === undefined) last = last.#earlier;
    this.#earlier = last;
    if (waiting.get(this.#id) !== this) return;
    if (last) waiting.set(this.#id, last);
    else waiting.delete(this.#id);
  }

  #run(): void {
    const whole = this.#whole;
    this.drop();
    if (whole === undefined) return;
    isStarting = true;
    this.#result = whole.inContext(async () => whole.run(this.#index));
    isStarting = false;
    // Its call looks at the result only when it gets to this part's slice.
    this.#result.catch(() => {});
  }
}

export function isWaiting(id: string): boolean {
  return waiting.size > 0 && waiting.has(id);
}

/** Call it before anything else is done for a write on the target. */
export function startEarlierParts(target: string): void {
  start(target, false);
}

/** Call it before anything else is done for a read of the target. */
export function startEarlierWrites(target: string): void {
  start(target, true);
}

function start(target: string, onlyWrites: boolean): void {
  if (waiting.size === 0 || isStarting) return;
  const scope = targetedScope(target);
  if (scope === undefined) Part.startUpTo(waiting.get(target), onlyWrites);
  else for (const [id, last] of waiting) if (id.startsWith(scope)) Part.startUpTo(last, onlyWrites);
}
