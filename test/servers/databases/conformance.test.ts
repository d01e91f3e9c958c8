import { join } from 'node:path';
import { MemoryAdapter } from '@tierfall/memory';
import { MongoAdapter } from '@tierfall/mongodb';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { PostgresAdapter } from '@tierfall/postgres';
import { SqliteAdapter } from '@tierfall/sqlite';
import { runConformanceSuite } from '@tierfall/testing';
import { describe, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { Folder } from '#support/folder';
import { hasMongo, startMongo } from '#support/mongodb';
import { PgBouncer } from '#support/pgbouncer';
import { startPostgres } from '#support/postgres';

const conform = (name, createAdapter, capabilities?) =>
  runConformanceSuite({ describe: describe.concurrent, it, name, createAdapter, capabilities });
const underMemory = (make) => () => new MultiCacheAdapter([new MemoryAdapter(), make()]);

const timeout = '5s';
const SILENT = ['list', 'leases', 'ledger'];
const ALL = [...SILENT, 'broadcast'];

describe('on PostgreSQL', () => {
  const server = forAllTests(() => startPostgres());
  const pooler = forAllTests(() => PgBouncer.before(server(), 'transaction'));
  const direct = () => new PostgresAdapter({ url: server().url, timeout });
  conform('PostgresAdapter', direct, ALL);
  conform('memory over it', underMemory(direct));
  conform(
    'behind PgBouncer',
    () => new PostgresAdapter({ url: pooler().url, listenUrl: server().url, timeout }),
    ALL,
  );
});

describe('on SQLite', () => {
  const folder = forAllTests(async () => new Folder());
  const open = () => new SqliteAdapter({ path: join(folder().path, 'cache.db'), timeout });
  conform('SqliteAdapter', open, ALL);
  conform('memory over it', underMemory(open));
});

describe.runIf(hasMongo)('on MongoDB', () => {
  const server = forAllTests(() => startMongo());
  const open = () => new MongoAdapter({ url: server().url, timeout });
  conform('MongoAdapter', open, SILENT);
  conform('a cache over it', () => new MultiCacheAdapter([open()]));
});
