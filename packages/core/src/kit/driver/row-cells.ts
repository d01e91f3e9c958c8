import { LEDGER_ID } from '../../format/ids.ts';
import { EMPTY, formatItem, type Item, parseItem } from '../../format/item.ts';
import { newToken } from '../../format/tokens.ts';
import { LEASE_GRACE_MS } from '../../port/leases.ts';
import type { NewItem } from '../cas/edits.ts';
import type { Cell, Cells } from '../cas/swaps.ts';
import type { DriverConnection } from './connection.ts';
import type { Row } from './driver.ts';
import { Rows } from './rows.ts';

/** A driver can scan, so a clear deletes its rows, and they need no generation. */
const NO_GENERATION = '-';
/** Stands for "never": every database takes it as a date. */
const LATEST_TIME = Date.UTC(9999);

/** Items in a driver's rows. */
export class RowCells implements Cells {
  readonly clearsAtOnce = false;
  readonly rows: Rows;
  readonly #connection: DriverConnection;

  constructor(connection: DriverConnection) {
    this.#connection = connection;
    this.rows = new Rows(connection);
  }

  get error(): Error | undefined {
    return this.#connection.error;
  }

  get batchesSent(): number {
    return this.rows.readsSent;
  }

  leaseTime(): number {
    return this.#connection.serverTime ?? Date.now();
  }

  read(id: string): Promise<Item | undefined> {
    return this.rows.read(id).then(itemIn);
  }

  async readForSwap(id: string): Promise<Cell> {
    const row = await this.rows.read(id);
    const swap = async (next: NewItem): Promise<boolean> =>
      row ? (await this.#put(id, next, row.version)) !== undefined : this.#create(id, next);
    return { item: itemIn(row) ?? EMPTY, swap };
  }

  delete(id: string): Promise<unknown> {
    return this.rows.delete(id);
  }

  async clear(scope: string): Promise<void> {
    for await (const ids of this.list(scope)) await Promise.all(ids.map((id) => this.delete(id)));
  }

  async *list(scope: string): AsyncIterable<string[]> {
    for await (const ids of this.rows.scan(scope)) yield ids.filter((id) => !id.startsWith(LEDGER_ID));
  }

  /**
   * A value never goes into a missing row, but only over a placeholder. Otherwise:
   *
   * 1. set(k) finds no row, and its insert times out.
   * 2. delete(k) finds no row either.
   * 3. The insert arrives, and the deleted value is back.
   *
   * A lease that lands late only keeps loaders waiting for 2 s, so it needs no placeholder.
   */
  async #create(id: string, next: NewItem): Promise<boolean> {
    if (next.stored === undefined) return !next.lease || (await this.#put(id, next, undefined)) !== undefined;
    const placeholder = await this.#put(id, { keepUntil: Date.now() + LEASE_GRACE_MS }, undefined);
    return placeholder !== undefined && (await this.#put(id, next, placeholder)) !== undefined;
  }

  /** Resolves to the row's new version, if it was stored. */
  async #put(id: string, item: NewItem, expected: string | undefined): Promise<string | undefined> {
    const [data, version] = [formatItem(item, NO_GENERATION), newToken()];
    // To many servers, a time of 0 means never.
    const keepUntil = Math.ceil(Math.min(Math.max(item.keepUntil, Date.now()), LATEST_TIME));
    return (await this.rows.write(id, { data, version, expected, keepUntil })) ? version : undefined;
  }
}

function itemIn(row: Row | undefined): Item | undefined {
  if (row === undefined) return EMPTY;
  return parseItem(Buffer.from(row.data.buffer, row.data.byteOffset, row.data.byteLength), NO_GENERATION);
}
