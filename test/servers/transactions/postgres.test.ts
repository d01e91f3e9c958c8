// Each scene changes 60 rows of a real PostgreSQL, while another cache keeps reading them.
import { setTimeout as sleep } from 'node:timers/promises';
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startPostgres, startReplica } from '#support/postgres';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const IDS = [...Array(60).keys()];
const users = pgTable('users', { id: integer('id'), name: text('name') });
const primary = forAllTests(startPostgres);
const replica = forAllTests(() => startReplica(primary(), 200));

/** Each runs `work` in a transaction, with a function that renames a user, and one that reads the name. */
const DRIVERS = {
  async pg(pool, work) {
    const client = await pool.connect();
    try {
      await client.query('begin');
      await work(
        (id, name) => client.query('update users set name = $2 where id = $1', [id, name]),
        (id) => nameOn(client, id),
      );
      await client.query('commit');
    } catch (error) {
      await client.query('rollback');
      throw error;
    } finally {
      client.release();
    }
  },
  Drizzle: (pool, work) =>
    drizzle(pool).transaction((tx) =>
      work(
        (id, name) => tx.update(users).set({ name }).where(eq(users.id, id)),
        (id) =>
          tx
            .select()
            .from(users)
            .where(eq(users.id, id))
            .then(([row]) => row.name),
      ),
    ),
};

const nameOn = async (source, id) =>
  (await source.query('select name from users where id = $1', [id])).rows[0].name;

function poolOn(server) {
  const pool = new pg.Pool({ connectionString: server.url });
  onTestFinished(() => pool.end());
  return pool;
}

async function stage({ source = primary(), ...options } = {}) {
  await primary().query('create table if not exists users (id int primary key, name text)');
  await primary().query(
    "insert into users select id, 'old' from generate_series(0, 59) id on conflict (id) do update set name = 'old'",
  );
  await until(async () => (await source.query("select from users where name = 'old'")).length === 60);
  const [redis, readPool, pool] = [owned(await startRedis()), poolOn(source), poolOn(primary())];
  const [reader, writer] = [0, 1].map(() =>
    owned(layeredCache({ redis: [redis.url], timeout: 10_000 }, options)),
  );
  const read = (id) => reader.getOrSet(`user:${id}`, () => nameOn(readPool, id), '1h');
  const watched = new Set(IDS);
  let [isReading, rounds] = [true, 0];
  await Promise.all(IDS.map(read));
  const reading = (async () => {
    for (; isReading; rounds++) await Promise.all([...[...watched].map(read), sleep(2)]);
  })();
  onTestFinished(() => {
    isReading = false;
    return reading;
  });
  return {
    redis,
    pool,
    writer,
    /** Resolves when the reader has been through all rows a few more times. */
    async letItRead() {
      const last = rounds + 3;
      await until(() => rounds >= last);
    },
    /** Waits until every key is cached again, and counts those that differ from their row. */
    async wrongRows(name) {
      let cached = [];
      await until(async () => {
        cached = await writer.getMany(IDS.map((id) => `user:${id}`));
        return !cached.includes(undefined);
      });
      return cached.filter((one) => one !== name).length;
    },
  };
}

describe.each(Object.entries(DRIVERS))('through %s', (_, inTransaction) => {
  describe.each([
    ['without cache.transaction', false],
    ['with cache.transaction', true],
  ])('%s', (_, isWrapped) => {
    const wrap = (cache, work) => (isWrapped ? cache.transaction(work) : work());
    const expectWrong = (count) => (isWrapped ? expect(count).toBe(0) : expect(count).toBeGreaterThan(0));

    it('a delete inside a transaction', async () => {
      const { pool, writer, letItRead, wrongRows } = await stage();
      const rename = (id) => async (update) => {
        await update(id, 'new');
        await writer.delete(`user:${id}`);
        await letItRead();
      };
      await Promise.all(IDS.map((id) => wrap(writer, () => inTransaction(pool, rename(id)))));
      expectWrong(await wrongRows('new'));
    });

    it('a getOrSet inside a transaction that rolls back', async () => {
      const { pool, writer, wrongRows } = await stage();
      const rename = (id) => async (update, read) => {
        await update(id, 'never');
        await Promise.all([writer.delete(`user:${id}`), writer.getOrSet(`user:${id}`, () => read(id))]);
        throw new Error('roll back');
      };
      await Promise.all(
        IDS.map((id) =>
          expect(wrap(writer, () => inTransaction(pool, rename(id)))).rejects.toThrow('roll back'),
        ),
      );
      expectWrong(await wrongRows('old'));
    });
  });

  it.each([0, 2000])(
    'a delete after the commit, beside a replica that lags, with a replicaLag of %i',
    async (replicaLag) => {
      const { pool, writer, wrongRows } = await stage({ source: replica(), replicaLag });
      await Promise.all(
        IDS.map((id) =>
          inTransaction(pool, (update) => update(id, 'new')).then(() => writer.delete(`user:${id}`)),
        ),
      );
      expect((await wrongRows('new')) > 0).toBe(replicaLag === 0);
    },
  );
});

it('a writer that is killed just after its commit leaves no old row, and each key is cached again', async () => {
  const { redis, wrongRows } = await stage();
  const write = async (require, { redisURL, postgresURL, ids }) => {
    const { MultiCacheAdapter } = require('tierfall');
    const cache = new MultiCacheAdapter([
      new (require('tierfall/redis').RedisAdapter)({ url: redisURL, timeout: '10s' }),
    ]);
    const client = new (require('pg').Client)(postgresURL);
    await client.connect();
    await cache.transaction(async () => {
      await client.query("begin; update users set name = 'new'");
      for (const id of ids) await cache.delete(`user:${id}`);
      await client.query('commit');
      process.kill(process.pid, 'SIGKILL');
    });
  };

  const writing = runProgram(write, { redisURL: redis.url, postgresURL: primary().url, ids: IDS });

  await expect(writing).rejects.toMatchObject({ signal: 'SIGKILL' });
  expect(await wrongRows('new')).toBe(0);
});
