import { currentContext, kindOf } from '@tierfall/core';
import { badResult, type LoadRequest } from './request.ts';

type LoadAll = (keys: string[], signal: AbortSignal) => unknown;

interface Want {
  readonly key: string;
  readonly signal: AbortSignal;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Gathers the keys of one `getOrSetMany` that need loading, and calls the loader once for them all. */
export class LoadGroup {
  readonly #loader: LoadAll;
  /** The loader starts once each key is known to be a hit or a miss. That news may come in another call's context. */
  readonly #inContext = currentContext();
  readonly #undecided = new Set<number>();
  /** By position, so that the loader gets the keys in the caller's order. */
  #wants: Want[] = [];
  #members = 0;

  constructor(loader: LoadAll) {
    this.#loader = loader;
  }

  /** Every member must be made before any is used. */
  member(key: string): Pick<LoadRequest, 'load' | 'onIdle'> {
    const position = this.#members++;
    this.#undecided.add(position);
    const decide = (): void => {
      const isFirstTry = this.#undecided.delete(position);
      if (this.#undecided.size > 0 || this.#wants.length === 0) return;
      // Keys that another process took and failed to load come later, and gather for a tick.
      if (isFirstTry) Promise.resolve().then(this.#start);
      else setImmediate(this.#start);
    };
    const load = (signal: AbortSignal): Promise<unknown> =>
      new Promise((resolve, reject) => {
        this.#wants[position] = { key, signal, resolve, reject };
        decide();
      });
    return { load, onIdle: decide };
  }

  readonly #start = (): Promise<void> => this.#inContext(() => this.#load());

  async #load(): Promise<void> {
    const wants = Object.values(this.#wants).filter(({ signal }) => !signal.aborted);
    this.#wants = [];
    if (wants.length === 0) return;
    const controller = new AbortController();
    for (const { signal } of wants) signal.addEventListener('abort', () => controller.abort(signal.reason));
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
