// What PostgreSQL and MongoDB promise alike.
import { randomBytes, randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { TIMING } from '@tierfall/core';
import { MongoAdapter } from '@tierfall/mongodb';
import { PostgresAdapter } from '@tierfall/postgres';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { hasMongo, startMongo } from '#support/mongodb';
import { startPostgres } from '#support/postgres';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const POSTGRES = {
  Adapter: PostgresAdapter,
  start: startPostgres,
  tooLarge: 201 * 2 ** 20,
  drop: (server) => server.query('drop table if exists tierfall_v1'),
  count: async (server) => (await server.query('select id from tierfall_v1')).length,
};
const MONGO = {
  Adapter: MongoAdapter,
  start: startMongo,
  tooLarge: 17 * 2 ** 20,
  drop: (server) => server.using((client) => client.db().dropDatabase()),
  count: (server) => server.using((client) => client.db().collection('tierfall_v1').countDocuments()),
};

describe.each([['PostgreSQL', POSTGRES], ...(hasMongo ? [['MongoDB', MONGO]] : [])])(
  'on %s',
  (_, { Adapter, start, tooLarge, drop, count }) => {
    const server = forAllTests(() => start());

    async function stage() {
      const [proxy, prefix] = [owned(await FaultyProxy.before(server())), `${randomUUID()}:`];
      const tier = (options?) =>
        new Adapter({ url: server().url, name: 'database', prefix, timeout: '10s', ...options });
      const behindProxy = { url: server().url.replace(server().address, proxy.address), timeout: 300 };
      return { proxy, tier, behindProxy };
    }

    it('many start at once on an empty database', async () => {
      await drop(server());
      const { tier } = await stage();
      const adapters = someKeys(20).map(() => owned(tier({ connectTimeout: '20s' })));
      await Promise.all(adapters.map((adapter, index) => adapter.set(`key:${index}`, index)));
      expect(await cacheOver([tier()]).cache.getMany(someKeys(20))).toEqual(
        adapters.map((_, index) => index),
      );
    });

    it('any key comes back whole', async () => {
      const long = randomBytes(3072).toString('base64');
      const keys = [
        'a\0b',
        'a',
        'A',
        'a ',
        long,
        `${long.slice(0, -1)}!`,
        "%_';--",
        '$where.x',
        '\u{10ffff}',
      ];
      const { cache } = cacheOver([(await stage()).tier()]);
      for (const key of keys) await cache.set(key, { [key]: key });
      expect(await cache.getMany(keys)).toEqual(keys.map((key) => ({ [key]: key })));
      await cache.namespace('%').clear();
      const listed = [];
      for await (const key of cache.keys()) listed.push(key);
      expect(listed.sort()).toEqual(keys.sort());
    });

    it('a value past the limit fails, and leaves no older one', async () => {
      const { cache } = cacheOver([(await stage()).tier({ maxValueBytes: 2 * tooLarge })]);
      await cache.set('key', 'old');
      await expect(cache.set('key', 'x'.repeat(tooLarge))).rejects.toMatchObject({
        failures: [{ error: { code: 'TOO_LARGE' } }],
      });
      expect([await cache.get('key'), stateOf(cache, 'database')]).toEqual([undefined, 'up']);
    });

    it('expired rows are swept', async () => {
      await drop(server());
      const adapter = owned((await stage()).tier({ [TIMING]: { sweepMs: 50 } }));
      await Promise.all(someKeys(1200).map((key) => adapter.set(key, 1, 1)));
      await adapter.set('kept', 1);
      await until(async () => (await adapter.get('kept')) && (await count(server())) === 1);
    });

    it('a frozen server is skipped after one timeout, and a write that timed out never lands', async () => {
      const { proxy, tier, behindProxy } = await stage();
      const [{ cache }, other] = [cacheOver([tier(behindProxy)]), cacheOver([tier()]).cache];
      await cache.set('known', 'old');
      proxy.hold();
      await Promise.allSettled([cache.set('known', 'late'), cache.set('new', 'late')]);
      expect(stateOf(cache, 'database')).toBe('down');
      expect(await cache.getOrSet('other', () => 'loaded')).toBe('loaded');

      await other.deleteMany(['known', 'new']);
      proxy.release();
      proxy.heal();
      await untilUp(cache);
      expect(await other.getMany(['known', 'new'])).toEqual([undefined, undefined]);
    });

    it('as a standby it keeps the debts of a Redis, beyond their writer', async () => {
      const [{ tier }, proxy] = [await stage(), owned(await FaultyProxy.before(owned(await startRedis())))];
      const open = () => cacheOver([new RedisAdapter({ url: proxy.url, name: 'redis' }), tier()]).cache;
      const writer = open();
      await writer.set('key', 'old');
      proxy.cut();
      await writer.delete('key');
      await writer.close();
      proxy.heal();

      const later = open();
      expect(await later.get('key')).toBe(undefined);
      await untilUp(later);
      expect(await owned(new RedisAdapter({ url: proxy.url })).get('key')).toBe(undefined);
    });

    it('no error holds the password', async () => {
      const url = server().url.replace(/\/\/(\w+@)?/, '//nobody:hunter2@');
      const adapter = owned(new Adapter({ url }));
      const errors = [await adapter.get('key').catch((error) => error)];
      try {
        new Adapter({ url: url.replace(/:\d+\//, ':port/') });
      } catch (error) {
        errors.push(error);
      }
      expect(errors).toMatchObject([
        { message: expect.stringMatching(/nobody|uthentication/) },
        { code: 'INVALID_OPTION' },
      ]);
      expect(inspect([errors, adapter.name], { depth: 10 })).not.toContain('hunter2');
    });
  },
);
