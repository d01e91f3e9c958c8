import type { TierError } from '../../api/errors.ts';
import { LinkedQueue } from '../../util/linked-queue.ts';
import { Watchdog } from '../watchdog.ts';

/** What a lane needs to know of its connection. */
export interface LaneUser {
  /** Turns what a client has thrown into an error that is safe to show. */
  translate(thrown: unknown): TierError;
  /** Called when a request times out, or fails as `UNREACHABLE`. */
  onFailure(error: TierError): void;
  bytesRead(): number;
}

/** The requests that await one server's answer. None waits without bound. */
export class Lane {
  readonly #watchdog: Watchdog;
  readonly #rejecters = new LinkedQueue<(error: Error) => void>();
  readonly #user: LaneUser;

  constructor(timeout: number, user: LaneUser) {
    this.#watchdog = new Watchdog(timeout, user.onFailure, user.bytesRead);
    this.#user = user;
  }

  get isIdle(): boolean {
    return this.#rejecters.first === undefined;
  }

  /** The extra milliseconds that the oldest request gets. A large write may keep the whole server busy for that long. */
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
          const error = this.#user.translate(thrown);
          if (error.code === 'UNREACHABLE') this.#user.onFailure(error);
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
