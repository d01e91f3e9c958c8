// A small database beside the cache, for `verify`: a file for each row. Each worker changes one row and deletes its key, and all read
// every row. One more row is changed with no delete, which `verify` must find.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CacheView } from '@tierfall/multicache';
import { now, type Report } from './report.ts';

const FORGOTTEN = 'forgotten';
const WRITE_EVERY_MS = 1500;
/** `verify` gives a writer a second. One that is killed or paused before its delete has truly left an old value. */
const LATE_MS = 900;

interface Row {
  readonly writtenAt: number;
  readonly deletedAt?: number;
}

export class Rows {
  readonly #view: CacheView;
  readonly #folder: string;
  readonly #report: () => Report;

  constructor(cache: CacheView, folder: string, report: () => Report) {
    this.#view = cache.namespace('rows');
    this.#folder = folder;
    this.#report = report;
    this.#view.on('mismatch', ({ key }) => {
      const { writtenAt, deletedAt = now() } = this.#get(key);
      if (key === FORGOTTEN) report().findings++;
      else if (deletedAt - writtenAt < LATE_MS)
        report().falseAlarms.push(`row ${key}, written ${Math.round(now() - writtenAt)} ms ago`);
    });
  }

  /** `row` is from 0 to `workers`, where the last is the one whose delete is left out. */
  async read(row: number, workers: number): Promise<void> {
    const key = row === workers ? FORGOTTEN : `${row}`;
    const load = (): object => ({ version: this.#get(key).writtenAt });
    await this.#view.getOrSet(key, load, { verify: 0.5, tags: [key] }).catch(this.#fail);
  }

  /** The delete follows the change by up to 300 ms, so that checks meet writes in flight. */
  async writeIfDue(worker: number, chance: number): Promise<void> {
    const [key, writtenAt] = [`${worker}`, now()];
    if (writtenAt - this.#get(key).writtenAt < WRITE_EVERY_MS) return;
    if (worker === 0) this.#put(FORGOTTEN, { writtenAt });
    this.#put(key, { writtenAt });
    await sleep(300 * chance);
    await (chance < 0.3 ? this.#view.deleteByTag(key) : this.#view.delete(key)).catch(this.#fail);
    this.#put(key, { writtenAt, deletedAt: now() });
  }

  #get(key: string): Row {
    return JSON.parse(readFileSync(this.#pathOf(key), { flag: 'a+', encoding: 'utf8' }) || '{"writtenAt":0}');
  }

  #put(key: string, row: Row): void {
    writeFileSync(`${this.#pathOf(key)}.new`, JSON.stringify(row));
    renameSync(`${this.#pathOf(key)}.new`, this.#pathOf(key));
  }

  #pathOf(key: string): string {
    return join(this.#folder, `row-${key}`);
  }

  readonly #fail = (error: unknown): void => void this.#report().failures.push(String(error));
}
