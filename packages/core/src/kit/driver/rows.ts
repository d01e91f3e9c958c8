import { isUint8Array } from 'node:util/types';
import { nextTurn } from '../../util/next-turn.ts';
import { kindOf } from '../../util/wording.ts';
import { UnknownOutcome } from '../cas/swaps.ts';
import { KeyedQueue } from '../keyed-queue.ts';
import { allowanceFor } from '../watchdog.ts';
import { Batches } from './batches.ts';
import type { DriverConnection } from './connection.ts';
import type { Row, RowWrite } from './driver.ts';

/** After a page of this many keys, a scan lets the event loop turn. */
const LONG_PAGE = 100;

type Reader = (row: Promise<Row | undefined>) => void;

/** A driver's rows, by id. It batches the requests, and keeps those on one id in order, as a pool of connections would not. */
export class Rows {
  readonly #connection: DriverConnection;
  readonly #prefix: string;
  readonly #order = new KeyedQueue();
  readonly #reads: Batches<{ key: string }, Row | undefined>;
  readonly #writes: Batches<RowWrite, boolean>;
  readonly #deletes: Batches<{ key: string }, unknown>;

  constructor(connection: DriverConnection) {
    const { driver, settings } = connection;
    const keysOf = (requests: { key: string }[]): string[] => requests.map(({ key }) => key);
    this.#connection = connection;
    this.#prefix = settings.prefix;
    this.#reads = new Batches((requests) => this.#readNow(keysOf(requests)));
    this.#writes = new Batches(async (rows, bytes, isResent) => {
      const write = async (client: unknown): Promise<boolean[]> =>
        checked(await driver.write(client, [...rows]), rows.length, isBoolean, 'true or false');
      const writing = connection.ask('write', write, allowanceFor(bytes));
      return isResent ? [await this.#outcomeOfResent(rows[0] as RowWrite, writing)] : writing;
    });
    this.#deletes = new Batches((requests) =>
      connection.ask('delete', (client) => driver.delete(client, keysOf(requests))).then(() => []),
    );
  }

  get readsSent(): number {
    return this.#reads.sent;
  }

  /** Consecutive reads of an id that are waiting for their turn share one request. */
  read(id: string): Promise<Row | undefined> {
    return new Promise((resolve) =>
      this.#order.gather<Reader>(id, resolve, (readers) => {
        const row = this.#reads.add({ key: this.#prefix + id });
        for (const answer of readers) answer(row);
        return row.catch(() => {});
      }),
    );
  }

  write(id: string, row: Omit<RowWrite, 'key'>): Promise<boolean> {
    return this.#order.hold(id, () => this.#writes.add({ key: this.#prefix + id, ...row }));
  }

  delete(id: string): Promise<unknown> {
    return this.#order.hold(id, () => this.#deletes.add({ key: this.#prefix + id }));
  }

  /** Pages of the ids that start with the text. Each page has the timeout to itself. */
  async *scan(start: string): AsyncIterable<string[]> {
    const connection = this.#connection;
    const pages = await connection.ask('scan', (client) =>
      asAsync(connection.driver.scan(client, this.#prefix + start)),
    );
    try {
      for (let page = await this.#next(pages); !page.done; page = await this.#next(pages)) {
        // The server's match may ignore case. Filter again, so that a clear does not delete another cache's keys.
        const keys = page.value.filter((key) => key.startsWith(this.#prefix + start));
        yield keys.map((key) => key.slice(this.#prefix.length));
        // A driver may answer synchronously.
        if (page.value.length >= LONG_PAGE) await nextTurn();
      }
    } finally {
      // If the caller stops early, end the driver's iterator, which may hold a cursor.
      connection.ask('scan', () => pages.return(undefined)).catch(() => {});
    }
  }

  #next(pages: AsyncGenerator<string[]>): Promise<IteratorResult<string[]>> {
    return this.#connection.ask('scan', () => pages.next());
  }

  #readNow(keys: string[]): Promise<(Row | undefined)[]> {
    const shape = '{ data: Uint8Array, version: string } or undefined';
    return this.#connection.ask('read', async (client) =>
      checked(await this.#connection.driver.read(client, keys), keys.length, isRowOrNothing, shape),
    );
  }

  /**
   * Finds out whether a row of a refused batch is stored. The driver may have stored it before it refused another row,
   * and the resent write then fails its version check. Reporting that as not stored would apply an atomic call twice.
   */
  async #outcomeOfResent(
    { key, version, expected }: RowWrite,
    writing: Promise<boolean[]>,
  ): Promise<boolean> {
    const [isStored] = await writing.catch(() => []);
    if (isStored) return true;
    const [row] = await this.#readNow([key]).catch((error) => {
      throw new UnknownOutcome(error.code, error.message);
    });
    if (row?.version === version) return true;
    if (row?.version === expected) return (await writing)[0] as boolean;
    throw new UnknownOutcome(
      'REFUSED',
      'its batch was refused, and the key has changed since: it may have been stored',
    );
  }
}

/** A list of the wrong length would give one key another's value. */
function checked<T>(answers: T[], count: number, isRight: (answer: T) => boolean, shape: string): T[] {
  const mistake = (given: string): Error =>
    new Error(`it must give ${shape} for each key, and gave ${given}`);
  if (!Array.isArray(answers)) throw mistake(kindOf(answers));
  if (answers.length !== count) throw mistake(`${answers.length} for ${count}`);
  const wrong = answers.findIndex((answer) => !isRight(answer));
  if (wrong >= 0) throw mistake(`${kindOf(answers[wrong])} that is not that`);
  return answers;
}

function isRowOrNothing(row: Row | undefined): boolean {
  return row === undefined || (isUint8Array(row?.data) && typeof row.version === 'string');
}

function isBoolean(answer: unknown): boolean {
  return typeof answer === 'boolean';
}

async function* asAsync<T>(items: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
  yield* items;
}
