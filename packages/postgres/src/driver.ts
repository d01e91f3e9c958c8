import { type Driver, type Row, type RowWrite, type StoreSettings, TierError } from '@tierfall/core';
import type pg from 'pg';
import { Listener } from './listener.ts';
import { Session } from './session.ts';
import { lockingStatements, READ, READ_ONE, SCAN, SWEEP, TIME } from './statements.ts';
import { DEFINITION, idOf, longKeyOf, rangeOf, TABLE } from './table.ts';

/** A row travels as text, and a longer one than this could pass the longest string that V8 makes. */
const MAX_ROW_BYTES = 200 * 1024 * 1024;

interface Client {
  readonly session: Session;
  readonly listener: Listener | undefined;
}

export function postgresDriver(
  forQueries: () => pg.Client,
  forListening: () => pg.Client,
  settings: StoreSettings,
): Driver<Client> {
  const { host, port, database } = forQueries();
  const statements = lockingStatements(Math.min(2 * settings.timeout, 2 ** 31 - 1));

  /** Resolves to the versions of the rows that were stored. */
  async function store(session: Session, rows: RowWrite[], areNew: boolean): Promise<string[]> {
    const values = rows.map(({ key, data, version, keepUntil, expected }) => [
      idOf(key),
      data,
      version,
      keepUntil,
      expected ?? longKeyOf(key),
    ]);
    const [first] = values;
    if (first === undefined) return [];
    if (!areNew && rows.length === 1)
      return (await session.query<[string]>(statements.updateOne, first)).flat();
    const columns = first.map((_, column) => values.map((row) => row[column]));
    return (await session.query<[string]>(areNew ? statements.insert : statements.update, columns)).flat();
  }

  return {
    address: `postgres:${host}:${port}/${database}`,
    connect: (lost) => ({
      session: new Session(forQueries(), lost),
      listener: settings.sync ? new Listener(new Session(forListening(), lost)) : undefined,
    }),
    async prepare({ session, listener }) {
      await session.client.connect();
      await Promise.all([
        makeTable(session).then(() => session.query(statements.check)),
        listener?.open(session),
      ]);
    },
    close({ session, listener }) {
      session.close();
      listener?.session.close();
    },
    isLoginRefusal: (error) => /^28/.test(String((error as { code?: unknown } | undefined)?.code)),
    bytesRead: ({ session }) => session.bytesRead,

    async read({ session }, keys) {
      const ids = keys.map(idOf);
      const [text, values] = ids.length === 1 ? [READ_ONE, ids] : [READ, [ids]];
      const found = await session.query<[string, string, string]>(text, values);
      const rows = Array<Row | undefined>(keys.length).fill(undefined);
      for (const [at, data, version] of found)
        rows[Number(at) - 1] = { data: Buffer.from(data, 'base64'), version };
      return rows;
    },
    async write({ session }, rows) {
      if (rows.some(({ data }) => data.length > MAX_ROW_BYTES))
        throw new TierError('TOO_LARGE', 'a value in PostgreSQL may take 200 MiB');
      const among = (areNew: boolean): RowWrite[] =>
        rows.filter(({ expected }) => (expected === undefined) === areNew);
      const stored = new Set([
        ...(await store(session, among(false), false)),
        ...(await store(session, among(true), true)),
      ]);
      return rows.map(({ version }) => stored.has(version));
    },
    delete: ({ session }, keys) => session.query(statements.delete, [keys.map(idOf)]),
    async *scan({ session }, start) {
      for (let [from, to] = rangeOf(start); ; ) {
        const page = await session.query<[string, string]>(SCAN, [from, to]);
        const [last] = page.at(-1) ?? [];
        if (last === undefined) return;
        yield page.map(([, key]) => Buffer.from(key, 'base64').toString());
        from = Buffer.concat([Buffer.from(last, 'base64'), Buffer.of(0)]);
      }
    },
    sweep: async ({ session }, now) => (await session.query(SWEEP, [now]))[0]?.[0] === 't',
    time: async ({ session }) => Number((await session.query(TIME))[0]?.[0]),

    publish: ({ session }, message) => session.query(`SELECT pg_notify('${TABLE}', $1)`, [message]),
    subscribe: ({ listener }, hear) => listener?.listen(hear),
    ping: ({ listener }) => listener?.session.query('SELECT'),
  };
}

/** `IF NOT EXISTS` fails in a race, so a lock orders those who start together. One who finds the table needs no right to create it. */
async function makeTable(session: Session): Promise<void> {
  const [[persistence] = []] = await session.query<[string]>(
    `SELECT relpersistence FROM pg_class WHERE oid = to_regclass('${TABLE}')`,
  );
  if (persistence === undefined)
    await session.query(`SELECT pg_advisory_xact_lock(hashtext('${TABLE}')); ${DEFINITION}`);
  else if (persistence !== 'u')
    throw new TierError(
      'REFUSED',
      `a failover could bring old values back: run ALTER TABLE ${TABLE} SET UNLOGGED`,
    );
}
