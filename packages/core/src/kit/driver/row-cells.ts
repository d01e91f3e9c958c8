import { LEDGER_ID } from '../../format/ids.ts';
import { EMPTY, formatItem, type Item, parseItem } from '../../format/item.ts';
import { newToken } from '../../format/tokens.ts';
import { LEASE_GRACE_MS } from '../../port/leases.ts';
import type { Edit, NewItem } from '../cas/edits.ts';
import type { Cell, Cells } from '../cas/swaps.ts';
import type { DriverConnection } from './connection.ts';
import type { Row } from './driver.ts';
import { Rows } from './rows.ts';

/** A driver can scan, so a clear deletes its rows, and they need no generation. */
const NO_GENERATION = '-';
/** These stand for "never": every database takes them as dates. The later one tells a server that evicts to spare a debt. */
const [LATEST_FOR_ENTRIES, LATEST_FOR_DEBTS] = [Date.UTC(9998), Date.UTC(9999)];

const MAX_REMEMBERED = 20_000;

/** What this connection has last seen of a row. The item is kept only if it holds no entry. */
interface Remembered {
  readonly version: string | undefined;
  readonly item: Item | undefined;
}

const MISSING: Remembered = { version: undefined, item: EMPTY };

/** Items in a driver's rows. It remembers the rows that it has written or found missing, which spares their next edit a read. */
export class RowCells implements Cells {
  readonly clearsAtOnce = false;
  readonly rows: Rows;
  readonly #connection: DriverConnection;
  /** When the first is full, the second is forgotten. */
  #remembered = [new Map<string, Remembered>(), new Map<string, Remembered>()] as const;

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
    return this.rows.read(id).then((row) => {
      if (row === undefined) this.#remember(id, MISSING);
      return itemIn(row);
    });
  }

  async readForSwap(id: string): Promise<Cell> {
    const row = await this.rows.read(id);
    return { item: itemIn(row) ?? EMPTY, swap: (next) => this.#swap(id, next, row?.version) };
  }

  guess(id: string, { isWrite }: Edit): Cell | undefined {
    const [latest, earlier] = this.#remembered;
    const { version, item } = latest.get(id) ?? earlier.get(id) ?? {};
    if (item === undefined && !(isWrite && version)) return undefined;
    // Where a missing row is to stay missing, nothing would be sent that could prove the guess.
    const swap = async (next: NewItem): Promise<boolean> =>
      Boolean(version || next.stored || next.lease) && this.#swap(id, next, version);
    return { item: item ?? EMPTY, swap };
  }

  delete(id: string): Promise<unknown> {
    this.#remember(id, MISSING);
    return this.rows.delete(id);
  }

  async clear(scope: string): Promise<void> {
    for await (const ids of this.list(scope)) await Promise.all(ids.map((id) => this.delete(id)));
  }

  async *list(scope: string): AsyncIterable<string[]> {
    for await (const ids of this.rows.scan(scope)) yield ids.filter((id) => !id.startsWith(LEDGER_ID));
  }

  async #swap(id: string, next: NewItem, version: string | undefined): Promise<boolean> {
    return version === undefined
      ? this.#create(id, next)
      : (await this.#put(id, next, version)) !== undefined;
  }

  #remember(id: string, row: Remembered): void {
    if (this.#remembered[0].size >= MAX_REMEMBERED / 2) this.#remembered = [new Map(), this.#remembered[0]];
    this.#remembered[0].set(id, row);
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
    const latest = id.startsWith(LEDGER_ID) ? LATEST_FOR_DEBTS : LATEST_FOR_ENTRIES;
    // To many servers, a time of 0 means never.
    const keepUntil = Math.ceil(Math.min(Math.max(item.keepUntil, Date.now()), latest));
    const isStored = await this.rows.write(id, { data, version, expected, keepUntil });
    this.#remember(id, {
      version: isStored ? version : undefined,
      item: isStored && !item.stored ? item : undefined,
    });
    return isStored ? version : undefined;
  }
}

function itemIn(row: Row | undefined): Item | undefined {
  if (row === undefined) return EMPTY;
  return parseItem(Buffer.from(row.data.buffer, row.data.byteOffset, row.data.byteLength), NO_GENERATION);
}
