import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MongoAdapter } from '@tierfall/mongodb';
import { PostgresAdapter } from '@tierfall/postgres';
import { SqliteAdapter } from '@tierfall/sqlite';
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { cacheOver } from '#support/in-process';
import { hasMongo, startMongo } from '#support/mongodb';
import { startPostgres } from '#support/postgres';
import manifest from '../../../package.json' with { type: 'json' };

const onServer = (start, Adapter) => async () => {
  const { url } = owned(await start());
  return [url, new Adapter({ url, timeout: '10s' })];
};
const onFile = async () => {
  const path = join(owned(new Folder()).path, 'a=b.db');
  return [`sqlite:${path}`, new SqliteAdapter({ path })];
};

it.each([
  ['PostgreSQL', onServer(startPostgres, PostgresAdapter)],
  ['SQLite', onFile],
  ...(hasMongo ? [['MongoDB', onServer(startMongo, MongoAdapter)]] : []),
])('the command line takes a URL of %s', async (_, start) => {
  const [url, adapter] = await start();
  const { cache } = cacheOver([adapter]);
  const run = async (...args) =>
    (await promisify(execFile)(process.execPath, [manifest.bin.tierfall, ...args, '--tier', url])).stdout;
  await cache.set('greeting', 'hello');

  expect(await run('get', 'greeting')).toContain('hello');
  expect(await run('keys')).toContain('greeting');
  await run('delete', 'greeting');
  expect(await cache.has('greeting')).toBe(false);
});
