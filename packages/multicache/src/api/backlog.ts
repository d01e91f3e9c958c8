// A call on many keys starts only a slice of them at a time. The rest wait here, and must keep their place in program order:
//
// 1. `setMany` is called with 100,000 entries, and k is the last.
// 2. `delete(k)` is called before its slice has started.
// 3. The slice starts, and k is back.
//
// So every call first starts what is waiting on its key. There is one backlog for the whole process, as nested caches have
// keys in common. If an unrelated cache uses the same key, a part merely starts early.
import { type AsyncContext, targetedScope } from '@tierfall/core';

/** The last part that is waiting on each id. */
const waiting = new Map<string, Part<unknown>>();
/** A part is made of an ordinary call's steps, and those must not start the parts that came after it. */
let isStarting = false;

/** What the parts of one call have in common. */
export interface Whole<T> {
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

  /** Starts the earlier parts on its id, and then this one. */
  start(): void {
    const parts: Part<unknown>[] = [];
    for (let part: Part<unknown> | undefined = this; part; part = part.#earlier) parts.push(part);
    for (const part of parts.reverse()) part.#run();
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

/** Call it before anything else is done for a call on the target. */
export function startEarlierParts(target: string): void {
  if (waiting.size === 0 || isStarting) return;
  const scope = targetedScope(target);
  if (scope === undefined) waiting.get(target)?.start();
  else for (const [id, part] of waiting) if (id.startsWith(scope)) part.start();
}
