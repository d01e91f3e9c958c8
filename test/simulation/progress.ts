// The invariants of progress in docs/design.md, as rules over a history of calls, loads and faults.
import { LEASE_MS, scopeTarget } from '@tierfall/core';

/** How often a call that waits for a lease reads again. */
const POLL_MS = 100;
/** What a call may spend on requests, in round trips for each shared tier. A forced load that loses every race comes close. */
const ROUND_TRIPS = 30;
/** How long an atomic call tries for its lock. */
const LOCK_LONGEST_WAIT_MS = 10_000;
/** A fault can end a holder's lease unseen, and a tier takes this long to be let in again after it. */
const AFTERMATH_MS = 2 * LEASE_MS;
/** A write's message, and a read that met the write, are under way for this long at most. */
const ECHO_MS = 500;
/** The loads of one key that may fail in a second, while a stale entry answers. */
const MAX_RETRIES = 10;

/** From and to, by the true time. */
export class Span {
  readonly from = performance.now();
  to: number;

  constructor(ms = Infinity) {
    this.to = this.from + ms;
  }

  end(afterMs = 0): void {
    this.to = performance.now() + afterMs;
  }

  /** Whether any of it lies between that time and now. */
  touches(since: number): boolean {
    return this.to >= since;
  }
}

export interface Load {
  readonly cache: object;
  readonly hasMemory: boolean;
  /** Whether its cache hears of other processes' writes. */
  readonly hearsWrites: boolean;
  readonly key: string;
  readonly tag: string | undefined;
  /** The tag again, unless it comes from the value. A value with another does not serve the call. */
  readonly listedTag: string | undefined;
  readonly ms: number;
  readonly hasTimeout: boolean;
  /** Whether a loader has started it, so that it takes no slot. */
  readonly isInner: boolean;
  /** Whether it gives a value that outlasts the run. */
  readonly isLasting: boolean;
}

/** A call of `getOrSet`. */
interface Caller {
  readonly cache: object;
  readonly key: string;
  readonly span: Span;
}

/** Something after which a key may rightly be loaded again. */
interface Reason {
  /** Absent where it concerns every key. */
  readonly key?: string | undefined;
  readonly span: Span;
}

export class Progress {
  readonly violations: Error[] = [];
  readonly #roundTripMs: () => number;
  readonly #loads: (Load & { span: Span; wasCovered?: boolean })[] = [];
  readonly #callers: Caller[] = [];
  readonly #reasons: Reason[] = [];
  /** While one of these lasts, the processes may have no tier in common that can keep a value. */
  readonly #divisions: Span[] = [];
  readonly #faults: { span: Span; pauseMs: number }[] = [];
  readonly #atomicCalls: Span[] = [];
  readonly #written = new Set<string>();
  readonly #maxConcurrentLoads: number;
  #lastWriteAt = -Infinity;

  /** `roundTripMs` gives the longest that a walk over all shared tiers has been able to take. */
  constructor(roundTripMs: () => number, maxConcurrentLoads = Infinity) {
    this.#roundTripMs = roundTripMs;
    this.#maxConcurrentLoads = maxConcurrentLoads;
  }

  get isLimited(): boolean {
    return this.#maxConcurrentLoads < Infinity;
  }

  /** A fault has begun or ended. It lasts for `ms`, and holds a process for `pauseMs`. */
  noteFault(ms = 0, pauseMs = 0): void {
    const span = new Span(ms + AFTERMATH_MS);
    this.#faults.push({ span, pauseMs });
    this.#reasons.push({ span });
  }

  /** `end` the span when the processes can share values again. */
  noteDivision(): Span {
    return this.#divisions[this.#divisions.push(new Span()) - 1] as Span;
  }

  /** For what may end a key's value or its load: a write, a short TTL, a caller who may take over. Returns its end. */
  noteReason(key: string | undefined, afterMs = 0): () => void {
    const span = new Span();
    this.#reasons.push({ key, span });
    return () => span.end(afterMs + ECHO_MS);
  }

  noteWritten(...targets: string[]): void {
    for (const target of targets) this.#written.add(target);
    this.#lastWriteAt = performance.now();
  }

  /** No debt without a write. */
  noteDebt(target: string): void {
    const isCollapsed = target === scopeTarget('') && this.#written.size > 0;
    if (!this.#written.has(target) && !isCollapsed) this.#violate(`debt without a write: on ${target}`);
  }

  /** For a call that may take the key's lease. Returns its end. */
  noteCaller(cache: object, key: string): () => void {
    const span = new Span();
    this.#callers.push({ cache, key, span });
    return () => span.end();
  }

  /** A bound on loads: none begins where an earlier one can serve. Returns a function for the load's end. */
  noteLoad(load: Load, isForced: boolean): () => void {
    const earlier = isForced ? undefined : this.#loads.findLast((one) => this.#serves(one, load));
    if (earlier) {
      const [ago, where] = [
        performance.now() - earlier.span.from,
        earlier.cache === load.cache ? 'the same' : 'another',
      ];
      this.#violate(`needless load: of ${load.key}, ${ago} ms after one in ${where} cache`);
    }
    const span = new Span();
    this.#loads.push({ ...load, span });
    this.#checkSlots(load.cache);
    return () => span.end();
  }

  /** A bound on retries. Call it when a stale entry has answered for a load that failed. */
  noteFallback(cache: object, key: string): void {
    const since = Math.max(performance.now() - 1000, this.#lastWriteAt + ECHO_MS);
    const loads = this.#loads.filter(
      (one) => one.cache === cache && one.key === key && one.span.from > since,
    );
    for (const last of loads.slice(-1)) last.wasCovered = true;
    if (loads.length > MAX_RETRIES && loads.every(({ wasCovered }) => wasCovered))
      this.#violate(`needless retry: ${loads.length} loads of ${key} failed in a second`);
  }

  /** A bound on waits. Returns a function for the call's end. */
  noteCall(name: string, key: string | undefined, isAtomic = false): () => void {
    const span = new Span();
    if (isAtomic) this.#atomicCalls.push(span);
    return () => {
      span.end();
      const [waited, limit] = [span.to - span.from, this.#limitFor(span.from, key)];
      if (waited > limit) this.#violate(`long wait: ${name} took ${waited} ms, and may take ${limit}`);
    };
  }

  /** A load with a `loadTimeout` may count as hung at any time: its age includes pauses, and the wait for its tags. */
  #checkSlots(cache: object): void {
    const hasSlot = ({ isInner, hasTimeout, span }: Load & { span: Span }): boolean =>
      !isInner && span.to === Infinity && !hasTimeout;
    const running = this.#loads.filter((one) => one.cache === cache && hasSlot(one)).length;
    if (running > this.#maxConcurrentLoads) this.#violate(`too many loads: ${running} run at once`);
  }

  #serves(earlier: Load & { span: Span }, load: Load): boolean {
    const since = earlier.span.from - this.#roundTripMs();
    const hasReason = this.#reasons.some(
      ({ key = load.key, span }) => key === load.key && span.touches(since),
    );
    const lacksTag = Boolean(load.listedTag && earlier.tag) && earlier.tag !== load.listedTag;
    if (earlier.key !== load.key || hasReason || lacksTag) return false;
    const isRunning = earlier.span.to === Infinity;
    // With no messages, only a lease keeps an old value out of memory. Another cache's call may have held that.
    const wasRival = ({ key, cache, span }: Caller): boolean =>
      key === load.key && cache !== load.cache && span.touches(since) && span.from <= earlier.span.from;
    const isKept = earlier.isLasting && load.hasMemory && (load.hearsWrites || !this.#callers.some(wasRival));
    if (earlier.cache === load.cache && (isRunning || isKept)) return true;
    // After a load that left nothing, each process that waited for it runs its own.
    const leftNothing = this.#loads.some(
      (one) =>
        one.key === load.key &&
        one.span.touches(since - ECHO_MS) &&
        (!one.isLasting || this.#wasSecondInVain(one, load)),
    );
    return !leftNothing && !this.#divisions.some((span) => span.touches(since));
  }

  /**
   * Whether an invalidation overtook the load, while a call that is older than it still waits in the later load's cache. That call
   * has waited for two holders then. A holder learns of a tag's invalidation only at its next renewal, long after the write.
   */
  #wasSecondInVain({ key, tag, span: { from } }: Load & { span: Span }, { cache }: Load): boolean {
    const isOvertaken = this.#reasons.some((one) => (one.key ?? key) === key && one.span.touches(from));
    const isWaiting = (one: Caller): boolean =>
      one.cache === cache && one.key === key && one.span.to === Infinity;
    return (
      tag !== undefined && isOvertaken && this.#callers.some((one) => isWaiting(one) && one.span.from < from)
    );
  }

  /** A call may wait for two loads of others, and then for its own. Under a limit, it may wait for any other too. */
  #limitFor(since: number, key: string | undefined): number {
    const loads = this.#loads.filter((one) => one.key === key && one.span.touches(since));
    let limit =
      3 * Math.max(0, ...loads.map(({ ms }) => ms)) + 3 * POLL_MS + ROUND_TRIPS * this.#roundTripMs();
    for (const { ms, span } of this.isLimited && key ? this.#loads : [])
      if (span.touches(since)) limit += ms + POLL_MS + 5 * this.#roundTripMs();
    const faults = this.#faults.filter(({ span }) => span.touches(since));
    if (faults.length > 0) limit += faults.reduce((sum, { pauseMs }) => sum + pauseMs, 2 * AFTERMATH_MS);
    return limit + LOCK_LONGEST_WAIT_MS * this.#atomicCalls.filter((span) => span.touches(since)).length;
  }

  #violate(story: string): void {
    this.violations.push(new Error(story));
  }
}
