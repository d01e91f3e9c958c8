import { LinkedQueue, type TierError, Watchdog } from '@tierfall/core';
import { fromClientError } from './errors.ts';

/** The requests that await one server's answer. None waits without bound. */
export class Lane {
  readonly #watchdog: Watchdog;
  readonly #rejecters = new LinkedQueue<(error: Error) => void>();
  readonly #onFailure: (error: TierError) => void;

  /** `onFailure` hears that the server is silent or out of service. */
  constructor(timeout: number, onFailure: (error: TierError) => void, bytesRead: () => number) {
    this.#watchdog = new Watchdog(timeout, onFailure, bytesRead);
    this.#onFailure = onFailure;
  }

  get isIdle(): boolean {
    return this.#rejecters.first === undefined;
  }

  /** For how long a large write in this lane may keep the whole server busy. */
  get allowance(): number {
    return this.#watchdog.allowance;
  }

  watch<T>(request: Promise<T>, allowance: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const watched = this.#watchdog.watch(allowance);
      const place = this.#rejecters.add(reject);
      const answered = (): void => {
        this.#rejecters.remove(place);
        this.#watchdog.answered(watched);
      };
      request.then(
        (reply) => {
          answered();
          resolve(reply);
        },
        (thrown) => {
          const error = fromClientError(thrown);
          if (error.code === 'UNREACHABLE') this.#onFailure(error);
          answered();
          reject(error);
        },
      );
    });
  }

  rejectAll(error: Error): void {
    this.#watchdog.reset();
    for (const reject of this.#rejecters.takeAll()) reject(error);
  }
}
