import { BusyMap } from '../util/busy-map.ts';

/** So many reads of one key travel at a time. A key that is read less often than that never waits. */
const MAX_UNDER_WAY = 3;

/** The reads of one key that have the same `terms`, since the key was last written. */
interface Series {
  readonly terms: string;
  /** The key's series with other terms. There is seldom one. */
  readonly sibling: Series | undefined;
  underWay: number;
  /** The answer to the latest read while that is under way, and how much the store had sent when it was queued. */
  latest: Promise<unknown> | undefined;
  sent: number;
  /** The read that all further calls share. It starts when one of the others has been answered. */
  next: { readonly answer: Promise<unknown>; start(): void } | undefined;
}

/**
 * Lets the calls that read one key together share a request, so that a large value crosses the network a few times
 * and not once for each. A call only ever shares a request that has yet to leave: its answer is no older than the call.
 */
export class SharedReads {
  readonly #sent: () => number;
  readonly #series = new BusyMap<string, Series>();

  /** `sent` counts the times that the store has sent anything. */
  constructor(sent: () => number) {
    this.#sent = sent;
  }

  /** Requests with the same `terms` must be able to stand for each other. */
  read<T>(key: string, terms: string, request: () => Promise<T>): Promise<T> {
    const series = this.#seriesOf(key, terms);
    if (series.latest && series.sent === this.#sent()) return series.latest as Promise<T>;
    if (series.underWay < MAX_UNDER_WAY) return this.#start(key, series, request);
    if (series.next === undefined) {
      let start!: () => void;
      const answer = new Promise((resolve) => {
        start = () => resolve(this.#start(key, series, request));
      });
      series.next = { answer, start };
    }
    return series.next.answer as Promise<T>;
  }

  /** Call it before queuing a write of the key. Waiting reads then go first, and no later read shares their answer. */
  beforeWrite(key: string): void {
    const first = this.#series.get(key);
    if (first) this.#series.delete(key);
    for (let series = first; series; series = series.sibling) startNext(series);
  }

  /** As `beforeWrite`, for every key. */
  beforeClear(): void {
    for (const key of this.#series.keys()) this.beforeWrite(key);
  }

  #seriesOf(key: string, terms: string): Series {
    const first = this.#series.get(key);
    for (let known = first; known; known = known.sibling) if (known.terms === terms) return known;
    const series: Series = {
      terms,
      sibling: first,
      underWay: 0,
      latest: undefined,
      sent: 0,
      next: undefined,
    };
    this.#series.set(key, series);
    return series;
  }

  #start<T>(key: string, series: Series, request: () => Promise<T>): Promise<T> {
    series.sent = this.#sent();
    const answer = request();
    series.latest = answer;
    series.underWay++;
    const end = (): void => {
      series.underWay--;
      if (series.latest === answer) series.latest = undefined;
      startNext(series);
      if (areOver(this.#series.get(key))) this.#series.delete(key);
    };
    answer.then(end, end);
    return answer;
  }
}

function startNext(series: Series): void {
  const { next } = series;
  series.next = undefined;
  next?.start();
}

function areOver(series: Series | undefined): boolean {
  return series === undefined || (series.underWay === 0 && areOver(series.sibling));
}
