import { currentContext, kindOf } from '@tierfall/core';
import { badResult, type LoadRequest } from './request.ts';

type LoadAll = (keys: string[], signal: AbortSignal) => unknown;

/** A key that is being loaded takes some kilobytes, and a lease that must be renewed. */
const MAX_MISSING = 5000;

interface Want {
  readonly key: string;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** That of the loader call which has the key. */
  controller?: AbortController;
}

/** Gathers the keys of one `getOrSetMany` that need loading, and calls the loader once for them all, or for each 5,000. */
export class LoadGroup {
  readonly stopsAtFailure = true;
  readonly #loader: LoadAll;
  /** The loader starts once each key is known to be a hit or a miss. That news may come in another call's context. */
  readonly #inContext = currentContext();
  readonly #undecided = new Set<number>();
  /** By position, so that the loader gets the keys in the caller's order. */
  #wants: Want[] = [];
  /** The keys that were no hits, since the last time that it had room. */
  #missing = 0;
  /** Whether the loader waits for more members. */
  #isGathering = true;
  #onDecided: (() => void) | undefined;

  constructor(loader: LoadAll) {
    this.#loader = loader;
  }

  member(key: string, position: number): Pick<LoadRequest, 'load' | 'onIdle' | 'onAbort'> {
    this.#undecided.add(position);
    let want: Want | undefined;
    const decide = (isMissing = false): void => {
      const isFirstTry = this.#undecided.delete(position);
      if (isFirstTry && isMissing) this.#missing++;
      if (this.#undecided.size > 0) return;
      this.#onDecided?.();
      if (this.#isGathering || this.#wants.length === 0) return;
      // Keys that another process took and failed to load come later, and gather for a tick.
      if (isFirstTry) Promise.resolve().then(this.#start);
      else setImmediate(this.#start);
    };
    const load = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        want = { key, resolve, reject };
        this.#wants[position] = want;
        decide(true);
      });
    const onAbort = (error: Error): void => {
      delete this.#wants[position];
      want?.controller?.abort(error);
    };
    return { load, onIdle: decide, onAbort };
  }

  /** Resolves when more members may be made. If too many keys are missing by now, they are loaded first. */
  async whenRoom(ended: Promise<unknown>): Promise<void> {
    while (this.#undecided.size > 0) {
      await new Promise<void>((resolve) => {
        this.#onDecided = resolve;
      });
    }
    if (this.#missing < MAX_MISSING) return;
    this.end();
    await ended;
    this.#missing = 0;
    this.#isGathering = true;
  }

  /** From now on, the loader waits for no further members. */
  end(): void {
    this.#isGathering = false;
    if (this.#undecided.size === 0) this.#start();
  }

  readonly #start = (): Promise<void> => this.#inContext(() => this.#load());

  async #load(): Promise<void> {
    const wants = Object.values(this.#wants);
    this.#wants = [];
    if (wants.length === 0) return;
    const controller = new AbortController();
    for (const want of wants) want.controller = controller;
    const keys = wants.map(({ key }) => key);
    try {
      const values = valuesOf(await this.#loader(keys, controller.signal), keys);
      for (const [index, want] of wants.entries()) want.resolve(values[index]);
    } catch (error) {
      for (const want of wants) want.reject(error);
    }
  }
}

function valuesOf(result: unknown, keys: string[]): unknown[] {
  if (result instanceof Map) return keys.map((key) => result.get(key));
  if (Array.isArray(result) && result.length === keys.length) return result;
  const given = Array.isArray(result) ? `${result.length} values` : kindOf(result);
  throw badResult(
    `result is ${given}: return a Map, or one value for each of the ${keys.length} keys, in order`,
  );
}
