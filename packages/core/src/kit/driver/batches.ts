import { ErrorReply } from '../../api/errors.ts';
import { LinkedQueue } from '../../util/linked-queue.ts';

const MAX_KEYS = 100;
const MAX_BYTES = 1024 * 1024;
/** At most this many batches are sent at a time, so that a burst does not slow down the oldest one. */
const MAX_UNDER_WAY = 4;

interface Keyed {
  readonly key: string;
  readonly data?: Uint8Array;
}

interface Waiter<Request, Answer> {
  readonly request: Request;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

/** Resolves to the answers, in the order of the requests. `isResent`: they were in a batch that was refused. */
type Send<Request, Answer> = (requests: Request[], bytes: number, isResent: boolean) => Promise<Answer[]>;

/** Gathers the requests of one kind that are made in one tick, and sends them in batches of bounded size. */
export class Batches<Request extends Keyed, Answer> {
  sent = 0;
  readonly #send: Send<Request, Answer>;
  readonly #waiting = new LinkedQueue<Waiter<Request, Answer>>();
  #underWay = 0;
  #isFlushDue = false;

  constructor(send: Send<Request, Answer>) {
    this.#send = send;
  }

  add(request: Request): Promise<Answer> {
    if (!this.#isFlushDue) process.nextTick(this.#flush);
    this.#isFlushDue = true;
    return new Promise((resolve, reject) => this.#waiting.add({ request, resolve, reject }));
  }

  readonly #flush = (): void => {
    this.#isFlushDue = false;
    while (this.#waiting.first && this.#underWay < MAX_UNDER_WAY) {
      this.#underWay++;
      this.sent++;
      this.#deliver(this.#takeBatch()).then(() => {
        this.#underWay--;
        this.#flush();
      });
    }
  };

  /** Sorts the batch by key, since two batches that lock the same rows in different orders can deadlock. */
  #takeBatch(): Waiter<Request, Answer>[] {
    const batch: Waiter<Request, Answer>[] = [];
    for (let bytes = 0; this.#waiting.first && batch.length < MAX_KEYS && bytes < MAX_BYTES; ) {
      const waiter = this.#waiting.shift() as Waiter<Request, Answer>;
      bytes += sizeOf(waiter.request);
      batch.push(waiter);
    }
    return batch.sort((one, other) => (one.request.key < other.request.key ? -1 : 1));
  }

  /** Never rejects. If the server refuses a batch, each request is sent again alone, so only the bad one fails. */
  async #deliver(batch: Waiter<Request, Answer>[], isResent = false): Promise<void> {
    const requests = batch.map(({ request }) => request);
    try {
      const answers = await this.#send(
        requests,
        requests.reduce((sum, request) => sum + sizeOf(request), 0),
        isResent,
      );
      for (const [index, { resolve }] of batch.entries()) resolve(answers[index] as Answer);
    } catch (error) {
      if (error instanceof ErrorReply && batch.length > 1)
        await Promise.all(batch.map((waiter) => this.#deliver([waiter], true)));
      else for (const { reject } of batch) reject(error);
    }
  }
}

function sizeOf({ key, data }: Keyed): number {
  return key.length + (data?.length ?? 0);
}
