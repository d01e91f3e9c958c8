// How the files stay within twice `maxBytes`: the database has that, and up to a quarter more during a transaction. The log has an
// eighth, and one transaction.
import { type Driver, type Row, type RowWrite, TierError } from '@tierfall/core';
import { File, PAGE_BYTES } from './file.ts';
import type { Open } from './library.ts';
import { Messages } from './messages.ts';

const [SCAN_PAGE, SWEEP_PAGE] = [1000, 200];
/** What a row can change beside its data: a page in the table and in each index, and as many to evict another. */
const ROW_BYTES = 6 * PAGE_BYTES;
const DEBTS_ARE_KEPT_UNTIL = Date.UTC(9999);

interface Client {
  readonly file: File;
  readonly messages: Messages;
}

export function sqliteDriver(open: Open, path: string, maxBytes: number | undefined): Driver<Client> {
  return {
    address: `sqlite:${path}`,
    isOnOneHost: true,
    connect(lost) {
      const file = new File(open, path);
      return { file, messages: new Messages(file, lost) };
    },
    prepare: ({ file }) => file.open(maxBytes),
    close({ file, messages }) {
      messages.close();
      file.close();
    },

    read: ({ file }, keys) =>
      file.attempt(() =>
        keys.map(
          (key) =>
            file.sql('SELECT data, version FROM entries WHERE key = ?').get(Buffer.from(key)) as
              | Row
              | undefined,
        ),
      ),
    write({ file }, rows) {
      const maxRowBytes = maxRowBytesOf(file);
      if (rows.some(({ data }) => data.length > maxRowBytes))
        throw new TierError(
          'TOO_LARGE',
          `a value may take a quarter of maxBytes, which is ${maxRowBytes} bytes`,
        );
      return changeEach(
        file,
        rows,
        ({ key, data }) => 2 * key.length + data.length,
        (row) => store(file, row),
        true,
      );
    },
    delete: ({ file }, keys) =>
      changeEach(
        file,
        keys,
        () => 0,
        (key) => file.sql('DELETE FROM entries WHERE key = ?').run(Buffer.from(key)),
      ),
    async *scan({ file }, start) {
      // UTF-8 has no byte 255.
      const to = Buffer.concat([Buffer.from(start), Buffer.of(255)]);
      const select = `SELECT key FROM entries WHERE key >= ? AND key < ? ORDER BY key LIMIT ${SCAN_PAGE}`;
      for (let from = start; ; ) {
        const page = (await file.attempt(() => file.sql(select).all(Buffer.from(from), to))) as {
          key: Uint8Array;
        }[];
        const keys = page.map(({ key }) => Buffer.from(key).toString());
        yield keys;
        if (keys.length < SCAN_PAGE) return;
        from = `${keys.at(-1)}\0`;
      }
    },
    sweep: ({ file }, now) =>
      file.change(() => {
        const rowsAtOnce = Math.min(SWEEP_PAGE, Math.floor(maxRowBytesOf(file) / ROW_BYTES));
        const remove =
          'DELETE FROM entries WHERE rowid IN (SELECT rowid FROM entries WHERE keep_until < ? LIMIT ?)';
        const { changes } = file.sql(remove).run(now, rowsAtOnce);
        const pages = pagesOf(file, 'page_count');
        evict(file);
        if (pages * PAGE_BYTES > file.maxBytes) file.exec(`PRAGMA incremental_vacuum(${rowsAtOnce})`);
        return changes >= rowsAtOnce || pagesOf(file, 'page_count') < pages;
      }),
    time({ file }) {
      file.checkInPlace();
      return Date.now();
    },

    publish: ({ messages }, message) => messages.publish(message),
    subscribe: ({ messages }, hear) => messages.subscribe(hear),
    ping: ({ messages }) => messages.catchUp(),
  };
}

/** Does the work for each item, in transactions of a bounded size. */
async function changeEach<Item, Result>(
  file: File,
  items: Item[],
  bytesOf: (item: Item) => number,
  work: (item: Item) => Result,
  needsRoom = false,
): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < items.length) {
    let bytes = 0;
    const fits = (item: Item, index: number): boolean => {
      bytes += ROW_BYTES + bytesOf(item);
      return index === 0 || bytes <= maxRowBytesOf(file);
    };
    const some = items.slice(results.length).filter(fits);
    const change = (): Result[] => {
      const { last } = file.sql('SELECT coalesce(max(rowid), 0) AS last FROM entries').get() as {
        last: number;
      };
      const done = some.map(work);
      if (evict(file, last) || !needsRoom) return done;
      throw new TierError('REFUSED', 'the file is full of another tier’s debts: raise maxBytes');
    };
    results.push(...(await file.change(change)));
  }
  return results;
}

/**
 * Spares debts, and the rows from that rowid on. Returns false if those alone are too many. After `maxBytes` was lowered it
 * takes many calls, as one must not stall the process.
 */
function evict(file: File, sparedFrom = Number.MAX_SAFE_INTEGER): boolean {
  const remove =
    'DELETE FROM entries WHERE rowid IN (SELECT rowid FROM entries WHERE +keep_until < ? AND rowid < ? ORDER BY rowid LIMIT ?)';
  const isOver = (): boolean =>
    (pagesOf(file, 'page_count') - pagesOf(file, 'freelist_count')) * PAGE_BYTES > file.maxBytes;
  for (let rounds = 0; rounds < SWEEP_PAGE && isOver(); rounds++)
    if (!file.sql(remove).run(DEBTS_ARE_KEPT_UNTIL, sparedFrom, 1 + (rounds >> 2)).changes) return false;
  return true;
}

function maxRowBytesOf({ maxBytes }: File): number {
  return Math.floor(maxBytes / 4);
}

function store(file: File, { key, data, version, expected, keepUntil }: RowWrite): boolean {
  const bytes = Buffer.from(key);
  if (
    expected !== undefined &&
    !file.sql('DELETE FROM entries WHERE key = ? AND version = ?').run(bytes, expected).changes
  )
    return false;
  return Boolean(
    file.sql('INSERT OR IGNORE INTO entries VALUES (?, ?, ?, ?)').run(bytes, version, keepUntil, data)
      .changes,
  );
}

function pagesOf(file: File, count: 'page_count' | 'freelist_count'): number {
  return (file.sql(`PRAGMA ${count}`).get() as Record<string, number>)[count] as number;
}
