import { chunksOf, currentContext } from '@tierfall/core';
import type { Batch } from './batch.ts';
import type { Plan } from './plan.ts';
import { KeyFailure, type LoadRequest } from './request.ts';

type LoadAll = (keys: string[], signal: AbortSignal) => Promise<Batch>;

/** A key that is being loaded takes some kilobytes, and a lease that must be renewed. */
const MAX_MISSING = 5000;
/** Bounds the keys being loaded, as no caller waits for a refresh. Further stale keys are left to a later call. */
const MAX_WITH_LOADER = 2 * MAX_MISSING;

/** One key that waits for the loader to give its value. */
interface Want {
  readonly key: string;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** The loader call that was given this key. */
  run?: Run;
}

/** One call of the loader. It is aborted once none of its keys is wanted: another caller may have joined one. */
interface Run {
  readonly controller: AbortController;
  wanted: number;
}

/**
 * Gathers the keys of one `getOrSetMany` that need loading, and calls the loader once for them all. For a long list it is
 * also the call's `SlicePace`: it gathers from slice to slice, and loads in between if too many keys are missing.
 */
export class LoadGroup {
  #hasFailed = false;
  readonly #signal: AbortSignal | undefined;
  readonly #loader: LoadAll;
  /** The time that a key spends in gathering counts towards its `loadTimeout`, and others wait for it meanwhile. */
  readonly #longestGathering: number;
  /** The loader runs in its caller's async context, though another call's work may be what decides the last key. */
  readonly #inContext = currentContext();
  readonly #undecided = new Set<number>();
  /** By position, so that the loader gets the keys in the caller's order. */
  #wants: Want[] = [];
  /** While the loader waits for more members: how many were no hits, and when the first of those was known. */
  #gathering: { missing: number; since?: number } | undefined = { missing: 0 };
  #withLoader = 0;
  #nextBatch = {};
  #onDecided: (() => void) | undefined;

  constructor({ takeoverAfterMs, signal }: Plan, loader: LoadAll) {
    this.#signal = signal;
    this.#longestGathering = takeoverAfterMs / 10;
    this.#loader = loader;
  }

  /** Whether the loader has failed, or the call was aborted. */
  get isFutile(): boolean {
    return this.#hasFailed || this.#signal?.aborted === true;
  }

  member(key: string, position: number): Pick<LoadRequest, 'load' | 'group'> {
    this.#undecided.add(position);
    let want: Want | undefined;
    const load = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        want = { key, resolve, reject };
        this.#wants[position] = want;
        this.#decide(position, true);
      });
    const group: LoadRequest['group'] = {
      onEnd: () => this.#decide(position, false),
      onWait: () => this.#decide(position, true),
      onReturn: () => this.#undecided.add(position),
      onAbort: (error) => {
        this.#hasFailed = true;
        delete this.#wants[position];
        if (!want?.run) want?.reject(error);
        if (want?.run && --want.run.wanted === 0) want.run.controller.abort(error);
      },
      mayRefresh: () => this.#withLoader < MAX_WITH_LOADER,
      nextBatch: () => this.#nextBatch,
    };
    return { load, group };
  }

  /** Resolves when the next slice may start. It first loads the missing keys, if they are many or have waited long. */
  async whenRoom(started: Promise<unknown>): Promise<void> {
    while (this.#undecided.size > 0) {
      await new Promise<void>((resolve) => {
        this.#onDecided = resolve;
      });
    }
    const { missing = 0, since = Infinity } = this.#gathering ?? {};
    if (missing < MAX_MISSING && performance.now() - since < this.#longestGathering) return;
    this.release();
    await started;
    this.#gathering = { missing: 0 };
  }

  /** Lets the loader start without waiting for further members. */
  release(): void {
    this.#gathering = undefined;
    if (this.#undecided.size === 0) this.#start();
  }

  #decide(position: number, isMissing: boolean): void {
    const isFirstTry = this.#undecided.delete(position);
    if (isFirstTry && isMissing && this.#gathering) {
      this.#gathering.missing++;
      this.#gathering.since ??= performance.now();
    }
    if (this.#undecided.size > 0) return;
    this.#onDecided?.();
    if (this.#gathering || this.#wants.length === 0) return;
    // Keys that another process leased and failed to load arrive one by one, so gather them for an event loop turn.
    if (isFirstTry) Promise.resolve().then(this.#start);
    else setImmediate(this.#start);
  }

  readonly #start = (): void => {
    const wants = Object.values(this.#wants);
    this.#wants = [];
    if (wants.length > 0) this.#nextBatch = {};
    for (const some of chunksOf(wants, MAX_MISSING)) this.#inContext(() => this.#load(some));
  };

  async #load(wants: Want[]): Promise<void> {
    const controller = new AbortController();
    const run = { controller, wanted: wants.length };
    for (const want of wants) want.run = run;
    // A forced load wants a key again if the list repeats it in a later slice.
    const keys = [...new Set(wants.map(({ key }) => key))];
    this.#withLoader += wants.length;
    try {
      const batch = await this.#loader(keys, controller.signal);
      for (const { key, resolve, reject } of wants) {
        const error = batch.errorOf(key);
        if (error) reject(new KeyFailure(error));
        else resolve(batch.get(key));
      }
    } catch (error) {
      this.#hasFailed = true;
      for (const want of wants) want.reject(error);
    }
    this.#withLoader -= wants.length;
  }
}
