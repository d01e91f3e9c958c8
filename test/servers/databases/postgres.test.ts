import { readFileSync } from 'node:fs';
import { MemoryAdapter } from '@tierfall/memory';
import { PostgresAdapter } from '@tierfall/postgres';
import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned, stateOf, untilUp } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { PgBouncer } from '#support/pgbouncer';
import { startPostgres, startReplica } from '#support/postgres';
import { FaultyProxy } from '#support/proxy';
import { until } from '#support/until';
import { DEFINITION } from '../../../packages/postgres/src/table.ts';

const open = (options) =>
  cacheOver([new MemoryAdapter(), new PostgresAdapter({ name: 'postgres', timeout: '10s', ...options })]);

async function connected(url) {
  const client = new pg.Client(url);
  await client.connect();
  owned({ close: () => client.end() });
  return client;
}

describe('on a server that stays up', () => {
  const server = forAllTests(() => startPostgres());

  it('a pool that is exhausted serves, and stays open', async () => {
    const pool = new pg.Pool({ connectionString: server().url, max: 1 });
    const taken = await pool.connect();
    const { cache } = open({ pool });
    await cache.set('pooled', 1);
    expect(await open({ url: server().url }).cache.get('pooled')).toBe(1);
    await cache.close();
    taken.release();
    expect((await pool.query('select 1 as one')).rows).toEqual([{ one: 1 }]);
    await pool.end();
  });

  it.each(['onConnect', 'listener'])('a pool’s %s chooses the schema', async (how) => {
    await server().query(`create schema ${how}`);
    const choose = (client) => client.query(`set search_path = ${how}`);
    const pool = new pg.Pool({
      connectionString: server().url,
      ...(how === 'onConnect' && { onConnect: choose }),
    });
    if (how === 'listener') pool.on('connect', choose);
    await open({ pool }).cache.set('key', 1);
    expect(await server().query(`select from ${how}.tierfall_v1`)).toHaveLength(1);
  });

  it.each(['repeatable\\ read', 'serializable'])(
    'contended writes succeed at the isolation level %s',
    async (level) => {
      const url = `${server().url}?options=${encodeURIComponent(`-c default_transaction_isolation=${level}`)}`;
      const caches = [0, 1, 2].map(() => open({ url }));
      const write = async ({ cache }) => {
        for (let turn = 0; turn < 100; turn++) await cache.set('contended', turn);
      };
      await Promise.all(caches.map(write));
      expect(caches.flatMap(({ warnings }) => warnings)).toEqual([]);
    },
  );

  it('a locked table costs one timeout, and waiting connections do not pile up', async () => {
    const { cache } = open({ url: server().url, timeout: 200 });
    await cache.set('locked', 'old');
    const locker = await connected(server().url);
    await locker.query('begin; lock table tierfall_v1 in exclusive mode');
    await cache.delete('locked');
    expect(stateOf(cache, 'postgres')).toBe('down');
    const [seen, waiting] = [new Set(), () => server().query('select pid from pg_locks where not granted')];
    await until(async () => {
      const now = await waiting();
      for (const { pid } of now) seen.add(pid);
      return seen.size >= 4 && now.length === 1;
    });
    await locker.query('commit');
    await untilUp(cache);
    expect(await open({ url: server().url }).cache.get('locked')).toBe(undefined);
  });

  it('a user who may not create the table is told what to do, and the docs’ definition serves', async () => {
    await server().query('create user app');
    await server().query('create database shop');
    const url = server().url.replace(/postgres$/, 'shop');
    const asApp = () => owned(new PostgresAdapter({ url: url.replace('postgres@', 'app@') }));
    await (await connected(url)).query('revoke create on schema public from public');
    await expect(asApp().get('key')).rejects.toThrow('docs/databases.md');

    const [code] = /(?<=```sql\n)[^`]+/.exec(readFileSync('docs/databases.md', 'utf8'));
    expect(code).toContain(DEFINITION);
    await (await connected(url)).query(code);
    const adapter = asApp();
    await adapter.set('key', 1);
    expect(await adapter.get('key')).toBe(1);
  });

  it('a logged table is refused', async () => {
    await server().query('create database logged');
    const url = server().url.replace(/postgres$/, 'logged');
    await (await connected(url)).query(DEFINITION.replace('UNLOGGED', ''));
    await expect(owned(new PostgresAdapter({ url })).get('key')).rejects.toThrow('SET UNLOGGED');
  });

  it('behind PgBouncer in transaction mode it says that LISTEN hears nothing, and memory is not trusted', async () => {
    const { url } = owned(await PgBouncer.before(server(), 'transaction'));
    const { cache, warnings } = open({ url });
    await cache.set('unheard', 'old');
    await open({ url }).cache.delete('unheard');
    expect(await cache.get('unheard')).toBe(undefined);
    expect(warnings.map(({ message }) => message).join()).toContain('give listenUrl');
  });

  it.each(['session', 'transaction'])(
    'behind PgBouncer in %s mode memory can be kept in step',
    async (mode) => {
      const { url } = owned(await PgBouncer.before(server(), mode));
      const options = { url, listenUrl: mode === 'session' ? undefined : server().url };
      const { cache, warnings } = open(options);
      await cache.set(mode, 'old');
      expect((await cache.lookup(mode)).tier).toBe('memory');
      await open(options).cache.delete(mode);
      await expect.poll(() => cache.get(mode)).toBe(undefined);
      expect(warnings).toEqual([]);
    },
  );
});

describe('no old value returns', () => {
  it.each([
    ['a crash', (server) => server.kill(), undefined],
    ['a restart', (server) => server.run('pg_ctl', 'stop', '-D', 'data', '-m', 'fast'), 'kept'],
  ])('after %s', async (_, stop, kept) => {
    const server = owned(await startPostgres());
    const [reader, writer] = [open({ url: server.url }).cache, open({ url: server.url }).cache];
    await reader.setMany([
      ['before', 'old'],
      ['during', 'old'],
      ['kept', 'kept'],
    ]);
    await server.query('checkpoint');
    await writer.delete('before');
    await stop(server);
    await writer.delete('during');
    await server.start();
    await until(async () => (await writer.get('other')) ?? stateOf(writer, 'postgres') === 'up');

    await expect
      .poll(() => reader.getMany(['before', 'during', 'kept']))
      .toEqual([undefined, undefined, kept]);
  });

  it('after a failover to a replica that lags', async () => {
    const primary = owned(await startPostgres());
    const proxy = owned(await FaultyProxy.before(primary));
    const { cache } = open({ url: primary.url.replace(primary.address, proxy.address) });
    await cache.set('key', 'old');
    const replica = owned(await startReplica(primary, 0));
    await replica.kill();
    await cache.delete('key');
    await primary.kill();
    await replica.start();
    proxy.redirect(replica);
    expect([await cache.get('key'), stateOf(cache, 'postgres')]).toEqual([undefined, 'down']);

    await replica.query('select pg_promote()');
    await untilUp(cache);
    expect(await cache.get('key')).toBe(undefined);
  });
});
