import type { TierError } from '../../api/errors.ts';
import { LinkedQueue } from '../../util/linked-queue.ts';
import { Watchdog } from '../watchdog.ts';

/** What a lane needs to know of its connection. */
interface LaneUser {
  /** Turns what a client has thrown into an error that is safe to show. */
  translate(thrown: unknown): TierError;
  /** Called when a request times out, or fails as `UNREACHABLE`. */
  onFailure(error: TierError): void;
  bytesRead(): number;
}

/** Gets one request's answer, or else its failure. It is what a promise would be made of, where none is needed. */
export interface Receiver<T> {
  readonly resolve: (answer: T) => void;
  readonly reject: (error: Error) => void;
}

/** The requests that await one server's answer. None waits without bound. */
export class Lane {
  readonly #watchdog: Watchdog;
  readonly #receivers = new LinkedQueue<Receiver<never>>();
  readonly #user: LaneUser;

  constructor(timeout: number, user: LaneUser) {
    this.#watchdog = new Watchdog(timeout, user.onFailure, user.bytesRead);
    this.#user = user;
  }

  get isIdle(): boolean {
    return this.#receivers.first === undefined;
  }

  /** The extra milliseconds that the oldest request gets. A large write may keep the whole server busy for that long. */
  get allowance(): number {
    return this.#watchdog.allowance;
  }

  watch<T>(request: Promise<T>, allowance: number): Promise<T> {
    return new Promise((resolve, reject) => this.relay(request, allowance, { resolve, reject }));
  }

  /** As `watch`. The receiver hears exactly once, and must not throw. */
  relay<T>(request: Promise<T>, allowance: number, receiver: Receiver<T>): void {
    const watched = this.#watchdog.watch(allowance);
    const place = this.#receivers.add(receiver);
    const wasWaiting = (): boolean => {
      this.#watchdog.answered(watched);
      return this.#receivers.remove(place);
    };
    request.then(
      (reply) => wasWaiting() && receiver.resolve(reply),
      (thrown) => {
        const error = this.#user.translate(thrown);
        if (error.code === 'UNREACHABLE') this.#user.onFailure(error);
        if (wasWaiting()) receiver.reject(error);
      },
    );
  }

  rejectAll(error: Error): void {
    this.#watchdog.reset();
    for (const receiver of this.#receivers.takeAll()) receiver.reject(error);
  }
}
