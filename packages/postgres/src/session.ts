import { TierError } from '@tierfall/core';
import type pg from 'pg';
import { TABLE } from './table.ts';

/** Above the isolation level "read committed", a statement that meets a concurrent write fails with this, and has changed nothing. */
const NOT_SERIALIZABLE = '40001';
const MAX_TRIES = 50;

type Failure = Error & { code?: string };

/** One connection. It sends one statement at a time, and leaves no state on the server, so it works through any pooler. */
export class Session {
  readonly client: pg.Client;
  #last: Promise<unknown> = Promise.resolve();

  constructor(client: pg.Client, lost: (error?: unknown) => void) {
    this.client = client.on('error', lost).on('end', lost);
  }

  get bytesRead(): number {
    return (this.client.connection.stream as { bytesRead?: number }).bytesRead ?? 0;
  }

  /** Resolves to the rows, each as a list of its columns. The pool's own type parsers do not apply. */
  query<Row extends unknown[]>(text: string, values?: unknown[]): Promise<Row[]> {
    const answer = this.#last.then(() => this.#send<Row>(text, values, MAX_TRIES));
    this.#last = answer.catch(() => {});
    return answer;
  }

  /** A polite end would wait for a frozen server. */
  close(): void {
    this.client.end().catch(() => {});
    this.client.connection.stream.destroy();
  }

  async #send<Row>(text: string, values: unknown[] | undefined, tries: number): Promise<Row[]> {
    try {
      return (await this.client.query({ text, values, rowMode: 'array', types: AS_TEXT })).rows as Row[];
    } catch (error) {
      if ((error as Failure).code !== NOT_SERIALIZABLE || tries === 1) throw asRefusal(error as Failure);
      return this.#send(text, values, tries - 1);
    }
  }
}

const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

/** These leave the connection in order, and have changed nothing. */
function asRefusal(error: Failure): Error {
  if (error.code === '42501') {
    const cure = `grant SELECT, INSERT, UPDATE and DELETE on ${TABLE}, and make it as docs/databases.md shows`;
    return new TierError('FORBIDDEN', `${error.message}: ${cure}`);
  }
  return error.code === '53100' ? new TierError('REFUSED', error.message) : error;
}
