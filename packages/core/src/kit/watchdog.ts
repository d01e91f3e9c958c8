import { TierError } from '../api/errors.ts';
import { detached } from '../util/async-context.ts';
import { LinkedQueue, type Place } from '../util/linked-queue.ts';

/** A large value takes time to send and to store, with no sign of progress: 50 ms for each megabyte. */
const BYTES_PER_MS = 20_000;

export function allowanceFor(bytes: number): number {
  return Math.floor(bytes / BYTES_PER_MS);
}

/**
 * A number is milliseconds, not counting stalls of this process. The object form is for a single request: `ms` count
 * from now, stalls included, but the server gets at least `leastRunningMs` in which this process was not stalled.
 */
export type TimeLimit = number | { readonly ms: number; readonly leastRunningMs: number };

interface Request {
  readonly startedAt: number;
  readonly allowance: number;
}

/** One request that awaits its answer. */
export type Watched = Place<Request>;

/**
 * Tells a silent server from a busy one, with one timer for any number of requests. Only the oldest request
 * is timed, and only from the moment that it became the oldest, so a queue that moves never times out.
 * Time for which this process itself stalled does not count.
 */
export class Watchdog {
  readonly #timeout: number;
  readonly #onTimeout: (error: TierError) => void;
  readonly #bytesRead: (() => number) | undefined;
  readonly #least: number;
  readonly #madeAt = performance.now();
  readonly #waiting = new LinkedQueue<Request>();
  #timer: NodeJS.Timeout | undefined;
  #oldest: Request | undefined;
  #silentSince = 0;
  #lastCheck = 0;
  #lastBytesRead = 0;
  #anyAnswered = false;

  /** With `bytesRead`, a long answer that is still arriving counts as progress. */
  constructor(limit: TimeLimit, onTimeout: (error: TierError) => void, bytesRead?: () => number) {
    this.#timeout = typeof limit === 'number' ? limit : limit.ms;
    this.#least = typeof limit === 'number' ? limit : Math.min(limit.ms, limit.leastRunningMs);
    this.#onTimeout = onTimeout;
    this.#bytesRead = bytesRead;
  }

  /** The extra time of the request that is being timed. */
  get allowance(): number {
    return this.#waiting.first?.allowance ?? 0;
  }

  /** Starts to time a request, which gets `allowance` milliseconds on top of the timeout. */
  watch(allowance = 0): Watched {
    const request = { startedAt: performance.now(), allowance };
    if (this.#timer === undefined) detached(() => this.#checkIn(this.#timeout, request.startedAt));
    return this.#waiting.add(request);
  }

  answered(request: Watched): void {
    this.#waiting.remove(request);
    this.#anyAnswered = true;
  }

  /** Forgets every request, and stops the timer. */
  reset(): void {
    this.#waiting.takeAll();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#oldest = undefined;
  }

  #checkIn(ms: number, now: number): void {
    const delay = Math.ceil(Math.min(ms, this.#least / 10, 100));
    this.#lastCheck = now;
    const timer = setTimeout(() => {
      if (this.#waiting.first === undefined) this.reset();
      // Timers run before sockets are read; an immediate runs after.
      else setImmediate(() => timer === this.#timer && this.#check(now + delay));
    }, delay);
    this.#timer = timer;
  }

  #check(dueAt: number): void {
    const oldest = this.#waiting.first;
    if (oldest === undefined) {
      this.reset();
      return;
    }
    const now = performance.now();
    if (oldest !== this.#oldest) this.#silentSince = Math.max(oldest.startedAt, this.#lastCheck);
    this.#oldest = oldest;

    const stall = now - dueAt;
    if (stall > 5) this.#silentSince = Math.min(now, this.#silentSince + stall);
    if (this.#isReceivingLongAnswer()) this.#silentSince = now;

    const endsAt = Math.max(this.#madeAt + this.#timeout, this.#silentSince + this.#least);
    const left = endsAt + oldest.allowance - now;
    if (left > 0) {
      this.#checkIn(left, now);
      return;
    }
    this.reset();
    this.#onTimeout(new TierError('TIMEOUT', `no answer within ${this.#timeout + oldest.allowance} ms`));
  }

  #isReceivingLongAnswer(): boolean {
    const bytesRead = this.#bytesRead?.() ?? 0;
    // Bytes that answered other requests say nothing about the oldest.
    const isReceiving = bytesRead > this.#lastBytesRead && !this.#anyAnswered;
    this.#lastBytesRead = bytesRead;
    this.#anyAnswered = false;
    return isReceiving;
  }
}

/** Rejects with TIMEOUT unless the promise settles in time. Stalls of this process do not count. */
export function within<T>(timeout: TimeLimit, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const watchdog = new Watchdog(timeout, reject);
    watchdog.watch();
    promise.finally(() => watchdog.reset()).then(resolve, reject);
  });
}
