import { TierError } from '@tierfall/core';
import type pg from 'pg';
import { TABLE } from './table.ts';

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
    const send = async (): Promise<Row[]> =>
      (await this.client.query({ text, values, rowMode: 'array', types: AS_TEXT }).catch(asRefusal))
        .rows as Row[];
    const answer = this.#last.then(send);
    this.#last = answer.catch(() => {});
    return answer;
  }

  /** A polite end would wait for a frozen server. */
  close(): void {
    this.client.end().catch(() => {});
    this.client.connection.stream.destroy();
  }
}

const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

/** These leave the connection in order, and have changed nothing. */
function asRefusal(error: Error & { code?: string }): never {
  if (error.code === '42501') {
    const cure = `grant SELECT, INSERT, UPDATE and DELETE on ${TABLE}, and make it as docs/databases.md shows`;
    throw new TierError('FORBIDDEN', `${error.message}: ${cure}`);
  }
  throw error.code === '53100' ? new TierError('REFUSED', error.message) : error;
}
