import { type Driver, type RowWrite, type StoreSettings, TierError } from '@tierfall/core';
import type { AnyBulkWriteOperation, Collection, Db, MongoBulkWriteError, MongoClient } from 'mongodb';
import type { Clients } from './clients.ts';

/** The number is the format's version. */
const COLLECTION = 'tierfall_v1';
/** A document holds 16 MiB, and the request that updates it must fit as much. */
const MAX_ROW_BYTES = 16 * 1024 * 1024 - 1024;
const [SCAN_PAGE, SWEEP_PAGE] = [1000, 100];
const [UNAUTHORIZED, LOGIN_FAILED, IMMUTABLE_FIELD, DUPLICATE_KEY] = [13, 18, 66, 11_000];

interface Document {
  _id: string;
  data: Uint8Array;
  version: string;
  keepUntil: Date;
}

interface Client {
  readonly own: MongoClient;
  isClosed: boolean;
  /** Every request goes through this. */
  ask<T>(request: (rows: Collection<Document>, database: Db) => Promise<T>): Promise<T>;
}

export function mongoDriver(
  clients: Clients,
  databaseName: string | undefined,
  settings: StoreSettings,
): Driver<Client> {
  const { srvHost, hosts, dbName } = clients.open().options;
  const options = {
    // A write that a crash or a failover undid would bring a deleted value back.
    writeConcern: { w: 'majority', journal: true },
    readPreference: 'primary',
    promoteBuffers: true,
    raw: false,
    // The store has given up by then. This frees the connection, which may be one of the user's pool.
    timeoutMS: Math.min(settings.connectTimeout + 4 * settings.timeout, 2 ** 31 - 1),
  } as const;

  return {
    address: `mongodb:${srvHost ?? hosts.map(String).sort().join()}/${databaseName ?? dbName}`,
    connect() {
      const own = clients.open();
      const database = own.db(databaseName, options);
      const rows = database.collection<Document>(COLLECTION);
      const client: Client = {
        own,
        isClosed: false,
        ask: (request) =>
          clients.inTurn(() =>
            client.isClosed ? Promise.reject(new Error('it was given up')) : request(rows, database),
          ),
      };
      return client;
    },
    async prepare({ own, ask }) {
      await ask(() => own.connect());
      // A user who may not make the index is to have been given it.
      await ask((rows) => rows.createIndex({ keepUntil: 1 }, { expireAfterSeconds: 0 })).catch(
        (error) => error.code === UNAUTHORIZED || Promise.reject(error),
      );
    },
    close(client) {
      client.isClosed = true;
      return clients.close(client.own);
    },
    isLoginRefusal: (error) => (error as { code?: unknown } | undefined)?.code === LOGIN_FAILED,

    async read({ ask }, keys) {
      const found = await ask((rows) =>
        rows.find({ _id: { $in: keys } }, { batchSize: keys.length + 1 }).toArray(),
      );
      const byKey = new Map(found.map((row) => [row._id, row]));
      return keys.map((key) => byKey.get(key));
    },
    async write({ ask }, given) {
      if (given.some(({ key, data }) => Buffer.byteLength(key) + data.length > MAX_ROW_BYTES))
        throw new TierError('TOO_LARGE', 'a document of MongoDB holds 16 MiB');
      const declined = await ask((rows) => rows.bulkWrite(given.map(operationFor), { ordered: false })).then(
        () => [],
        declinedIn,
      );
      return given.map((_, index) => !(declined as number[]).includes(index));
    },
    delete: ({ ask }, keys) => ask((rows) => rows.deleteMany({ _id: { $in: keys } })),
    async *scan({ ask }, start) {
      for (let from: { $gte: string } | { $gt: string } = { $gte: start }; ; ) {
        const keys: string[] = await keysOf(ask, { _id: { ...from, ...below(start) } }, SCAN_PAGE, {
          _id: 1,
        });
        yield keys;
        if (keys.length < SCAN_PAGE) return;
        from = { $gt: keys.at(-1) as string };
      }
    },
    // The server's own sweep comes only once a minute.
    async sweep({ ask }, now) {
      const isOver = { keepUntil: { $lt: new Date(now) } };
      const keys = await keysOf(ask, isOver, SWEEP_PAGE, {});
      if (keys.length > 0) await ask((rows) => rows.deleteMany({ _id: { $in: keys }, ...isOver }));
      return keys.length === SWEEP_PAGE;
    },
    time: async ({ ask }) => Number((await ask((_, database) => database.command({ hello: 1 }))).localTime),
  };
}

/**
 * A bulk write counts its matches, and does not say which they were. But it names each operation that fails. So an update that matches nothing is
 * made to fail: it then tries an insert, with an `_id` that contradicts its filter.
 */
function operationFor({
  key,
  data,
  version,
  expected,
  keepUntil,
}: RowWrite): AnyBulkWriteOperation<Document> {
  const fields = { data, version, keepUntil: new Date(keepUntil) };
  if (expected === undefined) return { insertOne: { document: { _id: key, ...fields } } };
  const update = { $set: fields, $setOnInsert: { _id: '' } };
  return { updateOne: { filter: { _id: key, version: expected }, update, upsert: true } };
}

/** The indexes of the rows whose key was not as expected. Any other failure is thrown on. */
function declinedIn(error: MongoBulkWriteError): number[] {
  const failures = [error.writeErrors ?? []].flat();
  const isDeclined = ({ code }: { code: number }): boolean =>
    code === IMMUTABLE_FIELD || code === DUPLICATE_KEY;
  if (failures.length === 0 || !failures.every(isDeclined) || error.result.getWriteConcernError())
    throw error;
  return failures.map(({ index }) => index);
}

async function keysOf(
  ask: Client['ask'],
  filter: object,
  limit: number,
  sort: Record<string, 1>,
): Promise<string[]> {
  const found = await ask((rows) =>
    rows.find(filter, { projection: { _id: 1 }, sort, limit, batchSize: limit }).toArray(),
  );
  return found.map(({ _id }) => _id);
}

/** The bound below which all texts with that start lie: the start, with its last character raised by one. */
function below(start: string): { $lt?: string } {
  const points = Array.from(
    start.replace(/\u{10ffff}+$/u, ''),
    (character) => character.codePointAt(0) as number,
  );
  const last = points.pop();
  return last === undefined
    ? {}
    : { $lt: String.fromCodePoint(...points, last === 0xd7ff ? 0xe000 : last + 1) };
}
