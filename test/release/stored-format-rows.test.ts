// The rows of PostgreSQL, SQLite and MongoDB. See stored-format.test.ts.
// Their servers sweep by clocks that no test can stop, so the fixture's rows last for a century or more.
import { join } from 'node:path';
import { MemoryAdapter } from '@tierfall/memory';
import { MongoAdapter } from '@tierfall/mongodb';
import type { TierAdapter } from '@tierfall/multicache';
import { PostgresAdapter } from '@tierfall/postgres';
import { SqliteAdapter } from '@tierfall/sqlite';
import { FaultyAdapter } from '@tierfall/testing';
import Database from 'better-sqlite3';
import pg from 'pg';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { cacheOver } from '#support/in-process';
import { hasMongo, startMongo } from '#support/mongodb';
import { startPostgres } from '#support/postgres';
import { atTimeOfWriting, expectSoon, expectWritten } from '#support/stored-format';
import fixture from './stored-format.json' with { type: 'json' };

const CENTURY = 36_500 * 86_400_000;

atTimeOfWriting();

/** Leaves out the random words: a row's version, a debt's, and a message's origin. */
const maskWords = (text: string) =>
  text.replace(/^(tfm -\n)?(?!\d+$)[\w-]{13,32}$/, '$1<word>').replace(/(?<= tf1 )[\w-]+\.\S+/, '<origin>');

async function writeEntries(tier: TierAdapter, lasting: string): Promise<void> {
  const { cache } = cacheOver([tier]);
  await cache.set('key', 'hello', CENTURY);
  await cache.set(lasting, 1, Infinity);
}

async function expectEntries(tier: TierAdapter, lasting: string): Promise<void> {
  const { cache } = cacheOver([tier]);
  expect(await cache.lookup('key')).toMatchObject({ value: 'hello', ttl: CENTURY });
  expect(await cache.lookup(lasting)).toMatchObject({ value: 1, ttl: Infinity });
  // This swaps the row by its version.
  expect((await cache.increment(lasting)).value).toBe(2);
}

async function writeDebt(tier: TierAdapter): Promise<void> {
  const debtor = new FaultyAdapter({ name: 'primary' });
  debtor.fail();
  await cacheOver([debtor, tier]).cache.delete('owed');
}

async function expectDebt(tier: TierAdapter): Promise<void> {
  const debtor = new FaultyAdapter({ name: 'primary' });
  await Promise.all([debtor.set('owed', 'old'), debtor.set('other', 'old')]);
  expect(await cacheOver([debtor, tier]).cache.getMany(['owed', 'other'])).toEqual([undefined, 'old']);
}

/** Has `tell` send the fixture's message about "key". */
async function expectHeard(tier: TierAdapter, tell: () => unknown): Promise<void> {
  const memory = new MemoryAdapter();
  const { cache } = cacheOver([memory, tier]);
  await Promise.all([cache.set('key', 1), cache.set('other', 1)]);
  await tell();
  await expectSoon(() => Promise.all([memory.get('key'), memory.get('other')]), [undefined, 1]);
}

describe('on PostgreSQL', () => {
  const { definition, rows, channel, message } = fixture.postgres;
  const LONG_KEY = 'k'.repeat(400);
  const server = forAllTests(() => startPostgres());
  const tier = () => new PostgresAdapter({ url: server().url, timeout: '10s' });

  beforeEach(async () => void (await server().query('DROP TABLE IF EXISTS tierfall_v1')));

  async function plantRows(): Promise<void> {
    await server().query(definition);
    for (const { id, long_key, data, version, keep_until } of rows) {
      const [start, hash = ''] = [id].flat();
      const bytes = Buffer.concat([Buffer.from(start), Buffer.from(hash, 'base64')]);
      const values = [bytes, long_key && Buffer.from(long_key), Buffer.from(data), version, keep_until];
      await server().query('INSERT INTO tierfall_v1 VALUES ($1, $2, $3, $4, $5)', values);
    }
  }

  async function dumpRows(): Promise<unknown[]> {
    return (await server().query('SELECT * FROM tierfall_v1 ORDER BY id')).map((row) => ({
      ...row,
      id: row.long_key ? [row.id.toString('utf8', 0, 400), row.id.toString('base64', 400)] : String(row.id),
      long_key: row.long_key && String(row.long_key),
      data: String(row.data),
    }));
  }

  it('the fixture’s table gives its entries, one of them under a long key', async () => {
    await plantRows();
    await expectEntries(tier(), LONG_KEY);
  });

  it('the fixture’s debt keeps a tier from serving the key that it owes', async () => {
    await plantRows();
    await expectDebt(tier());
  });

  it('the fixture’s message drops its key from memory, and no other', () =>
    expectHeard(tier(), () => server().query('SELECT pg_notify($1, $2)', [channel, message])));

  it('rows and messages are written as in the fixture', async () => {
    const listener = new pg.Client(server().url);
    await listener.connect();
    onTestFinished(() => listener.end());
    const heard: unknown[] = [];
    await listener.on('notification', ({ payload }) => heard.push(payload)).query(`LISTEN ${channel}`);
    await writeEntries(tier(), LONG_KEY);
    await writeDebt(tier());
    await expectWritten(dumpRows, rows, maskWords);
    await expectWritten(() => heard[0], message, maskWords);
  });
});

describe('on SQLite', () => {
  const { sqlite } = fixture;
  let path: string;
  const tier = () => new SqliteAdapter({ path, timeout: '10s' });

  beforeEach(() => {
    path = join(owned(new Folder()).path, 'cache.db');
  });

  function plantFile(): void {
    const file = new Database(path);
    file.exec(sqlite.definition.join(';'));
    for (const name of ['application_id', 'user_version']) file.pragma(`${name} = ${sqlite[name]}`);
    const inserts = {
      entries: 'CAST(@key AS BLOB), @version, @keep_until, CAST(@data AS BLOB)',
      messages: '@id, @text',
      openings: '@id, @at, @max_bytes',
    };
    for (const [table, values] of Object.entries(inserts))
      for (const row of sqlite[table]) file.prepare(`INSERT INTO ${table} VALUES (${values})`).run(row);
    file.close();
  }

  it('the fixture’s file gives its entries', async () => {
    plantFile();
    await expectEntries(tier(), 'lasting');
  });

  it('the fixture’s message drops its key from memory, and no other', () =>
    expectHeard(tier(), () => {
      const [{ id, text }] = sqlite.messages;
      owned(new Database(path))
        .prepare('INSERT INTO messages SELECT max(id) + ?, ? FROM messages')
        .run(id, text);
    }));

  it('a file is written as in the fixture', async () => {
    await writeEntries(tier(), 'lasting');
    const file = owned(new Database(path));
    const all = (query: string) => file.prepare(query).all();
    const messages = all('SELECT * FROM messages ORDER BY id');
    const written = {
      application_id: file.pragma('application_id', { simple: true }),
      user_version: file.pragma('user_version', { simple: true }),
      definition: all('SELECT sql FROM sqlite_master WHERE sql IS NOT NULL').map(({ sql }) => sql),
      entries: all('SELECT * FROM entries ORDER BY key').map((row) => ({
        ...row,
        key: row.key.toString(),
        data: row.data.toString(),
      })),
      messages,
      openings: all('SELECT * FROM openings'),
    };
    /** An id counts the characters of all messages up to it, and an origin's length varies. */
    const withoutLengths = (contents: typeof sqlite) => ({
      ...contents,
      messages: contents.messages.map(({ id, text }, at, list) => ({
        text,
        gap: id - text.length - (list[at - 1]?.id ?? 0),
      })),
    });
    await expectWritten(() => withoutLengths(written), withoutLengths(sqlite), maskWords);
  });
});

describe.skipIf(!hasMongo)('on MongoDB', () => {
  const { collection, documents } = fixture.mongodb;
  const server = forAllTests(() => startMongo());
  const tier = () => new MongoAdapter({ url: server().url, timeout: '10s' });
  const onRows = (work) => server().using((client) => work(client.db().collection(collection)));
  const plantDocuments = () =>
    onRows((rows) =>
      rows.insertMany(
        documents.map((one) => ({ ...one, data: Buffer.from(one.data), keepUntil: new Date(one.keepUntil) })),
      ),
    );

  beforeEach(async () => void (await onRows((rows) => rows.deleteMany({}))));

  it('the fixture’s documents give their entries', async () => {
    await plantDocuments();
    await expectEntries(tier(), 'lasting');
  });

  it('the fixture’s debt keeps a tier from serving the key that it owes', async () => {
    await plantDocuments();
    await expectDebt(tier());
  });

  it('documents are written as in the fixture', async () => {
    await writeEntries(tier(), 'lasting');
    await writeDebt(tier());
    const dumpDocuments = async () => {
      const found = await onRows((rows) => rows.find().sort({ _id: 1 }).toArray());
      return found.map((one) => ({
        ...one,
        data: one.data.toString(),
        keepUntil: one.keepUntil.toISOString(),
      }));
    };
    await expectWritten(dumpDocuments, documents, maskWords);
  });
});
