import { Injectable } from '@nestjs/common';

/** Stands for a database, and counts the queries that the cache did not spare it. */
@Injectable()
export class Database {
  queries = 0;
  readonly #rows = new Map<string, string>();

  async read(id: string): Promise<string | null> {
    this.queries++;
    return this.#rows.get(id) ?? null;
  }

  async write(id: string, text: string): Promise<void> {
    this.#rows.set(id, text);
  }
}
