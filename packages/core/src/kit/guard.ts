import { isBadEntry, toError } from '../api/errors.ts';
import { currentContext } from '../util/async-context.ts';
import { CircuitBreaker } from './circuit-breaker.ts';
import { KeyedQueue } from './keyed-queue.ts';
import { makeLastWrites, type Overwrite } from './overwrites.ts';
import { Watchdog, within } from './watchdog.ts';

/** The rest of a burst waits its turn, so that the oldest call is not slowed by all the others. */
const MAX_RUNNING = 256;
/** A write that has hung for this long is taken to be lost. */
const HUNG_FOR_GOOD_MS = 60_000;

/** The key under which clears take turns. No id is empty. */
const CLEARS = '';

/** All that is kept of a write that hangs. Keeping its `Task` would keep the caller's request alive. */
interface Write {
  readonly id: string;
}

interface Task {
  readonly write: Write | undefined;
  run(): Promise<void>;
  reject(error: Error): void;
}

/** Gives a client that promises nothing what our own stores have: bounded waits, order for each id, and a circuit breaker. */
export class Guard {
  readonly breaker: CircuitBreaker;
  readonly #timeout: number;
  readonly #ping: () => Promise<unknown>;
  readonly #onLateWrite: (id: string) => void;
  readonly #watchdog: Watchdog;
  readonly #waiting = new Set<Task>();
  readonly #running = new Set<Task>();
  readonly #order = new KeyedQueue();
  /** The writes that timed out and may yet land, and since when. */
  readonly #hung = new Map<Write, number>();
  #isChecking = false;
  #fastest: number | undefined;

  constructor(timeout: number, ping: () => Promise<unknown>, onLateWrite: (id: string) => void) {
    this.#timeout = timeout;
    this.#ping = ping;
    this.#onLateWrite = onLateWrite;
    this.#watchdog = new Watchdog(timeout, (error) => this.breaker.fail(error));
    this.breaker = new CircuitBreaker(async (attempt) => {
      if (attempt !== 'first') await within(timeout, ping());
    });
    this.breaker.watch(() => this.breaker.error && this.#abandonAll(this.breaker.error));
  }

  /** For how many more milliseconds a write that timed out may still change the id. */
  unsettledFor(id: string): number {
    this.#forgetLostWrites();
    let lostAt = 0;
    for (const [write, since] of this.#hung) if (write.id === id) lostAt = since + HUNG_FOR_GOOD_MS;
    return Math.max(0, lostAt - performance.now());
  }

  /** The milliseconds of the fastest call since this was last asked. Those of a burst, which queue, do not count. */
  takeFastest(): number | undefined {
    const fastest = this.#fastest;
    this.#fastest = undefined;
    return fastest;
  }

  run<T>(id: string, isWrite: boolean, work: () => Promise<T>): Promise<T> {
    const start = (): Promise<T> => this.#enqueue(id, isWrite, work);
    return isWrite ? this.#order.hold(id, start) : (this.#order.pass(id, start) as Promise<T>);
  }

  /** Runs a set or a delete. Where several wait in a row, those that would be overwritten at once are left out. */
  overwrite(
    id: string,
    kind: Pick<Overwrite, 'writer' | 'isDelete'>,
    work: () => Promise<unknown>,
  ): Promise<unknown> {
    const inContext = currentContext();
    const start = (): Promise<unknown> => inContext(() => this.#enqueue(id, true, work));
    return new Promise((resolve) => this.#order.gather(id, { ...kind, start, resolve }, makeLastWrites));
  }

  /**
   * A third-party tier is cleared by giving the scope a new generation. An earlier write that is still queued would get
   * the new generation, and outlive the clear. So a clear waits for all earlier writes. Clears also run one at a time,
   * as one record holds the generations of all scopes.
   */
  async clear(work: () => Promise<void>): Promise<void> {
    return this.#order.follow(() => this.run(CLEARS, true, work));
  }

  #enqueue<T>(id: string, isWrite: boolean, work: () => Promise<T>): Promise<T> {
    const inContext = currentContext();
    return new Promise((resolve, reject) => {
      if (this.breaker.error) throw this.breaker.error;
      const fail = (thrown: unknown): void => {
        reject(toError(thrown));
        if (!isBadEntry(thrown)) this.#checkHealth();
      };
      const run = (): Promise<void> => inContext(() => work().then(resolve, fail));
      this.#waiting.add({ write: isWrite ? { id } : undefined, run, reject });
      this.#startWaiting();
    });
  }

  #startWaiting(): void {
    for (const task of this.#waiting) {
      if (this.#running.size >= MAX_RUNNING) return;
      this.#waiting.delete(task);
      this.#running.add(task);
      const watched = this.#watchdog.watch();
      const startedAt = this.#waiting.size === 0 ? performance.now() : undefined;
      task.run().then(() => {
        this.#watchdog.answered(watched);
        if (startedAt !== undefined && this.#running.has(task)) {
          this.#fastest = Math.min(this.#fastest ?? Infinity, performance.now() - startedAt);
        }
        if (this.#running.delete(task)) this.#startWaiting();
        else if (task.write) this.#landedLate(task.write);
      });
    }
  }

  #landedLate(write: Write): void {
    this.#hung.delete(write);
    this.#onLateWrite(write.id);
  }

  #abandonAll(error: Error): void {
    this.#watchdog.reset();
    this.#forgetLostWrites();
    for (const { write } of this.#running) if (write) this.#hung.set(write, performance.now());
    for (const task of [...this.#running, ...this.#waiting]) task.reject(error);
    this.#running.clear();
    this.#waiting.clear();
  }

  #forgetLostWrites(): void {
    for (const [write, since] of this.#hung) {
      if (performance.now() - since < HUNG_FOR_GOOD_MS) return;
      this.#hung.delete(write);
    }
  }

  /** One rejection may concern one key. The tier is down only if it cannot answer a probe either. */
  #checkHealth(): void {
    if (this.#isChecking || this.breaker.error) return;
    this.#isChecking = true;
    within(this.#timeout, this.#ping())
      .catch((error) => this.breaker.fail(toError(error)))
      .finally(() => {
        this.#isChecking = false;
      });
  }
}
