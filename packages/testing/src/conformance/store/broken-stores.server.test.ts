// Each suite must catch a store that is broken in its way.
import { setTimeout as sleep } from 'node:timers/promises';
import { backendOf, LEASE_MS } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { HubServer, hubAdapter } from '#support/hub';
import { startRedis } from '#support/redis';
import { runConformanceSuite } from '../suite.ts';

const [hub, redis] = [forAllTests(HubServer.start), forAllTests(startRedis)];

/** Runs the one case whose name starts so. */
function run(start, createAdapter, capabilities = ['list', 'leases', 'ledger', 'broadcast', 'history']) {
  const cases = [];
  const it = (title, test) => title.startsWith(start) && cases.push(test);
  runConformanceSuite({ describe: (_, body) => body(), it, createAdapter, capabilities });
  expect(cases).toHaveLength(1);
  return cases[0]();
}

const onHub = (changes) => () => hubAdapter(hub(), { timeout: '10s' }, changes);
const driver = (change) => onHub({ driver: change });
const store = (change) => onHub({ store: change });
const history = (changes) => () => {
  const adapter = new RedisAdapter({ url: redis().url, timeout: '10s' });
  Object.assign(backendOf(adapter).store.history, changes);
  return adapter;
};

const withKeys = (change) => (own) => ({
  read: (client, keys) => own.read(client, keys.map(change)),
  write: (client, rows) =>
    own.write(
      client,
      rows.map((row) => ({ ...row, key: change(row.key) })),
    ),
  delete: (client, keys) => own.delete(client, keys.map(change)),
});

/** It skips the check of the version for the rows that `isCareless` picks. */
const writingBlindly = (isCareless) => () => ({
  write: async (_client, rows) =>
    rows.map(
      (row) =>
        (isCareless(row) || hub().rows.get(row.key)?.version === row.expected) &&
        Boolean(hub().rows.set(row.key, { ...row, data: Buffer.from(row.data).toString('base64') })),
    ),
});

describe('the suite catches a store that', () => {
  it.each([
    ['ignores case', 'ids that look alike', driver(withKeys((key) => key.toLowerCase()))],
    ['cuts keys short', 'ids that look alike', driver(withKeys((key) => key.slice(0, 255)))],
    ['ends a key at NUL', 'ids that look alike', driver(withKeys((key) => key.split('\0')[0]))],
    [
      'gives rows in its own order',
      'of many ids that are read together',
      driver(({ read }) => ({ read: (client, keys) => read(client, keys.toReversed()) })),
    ],
    [
      'hides an expired row that is still in the way',
      'an entry whose time is long up',
      driver(({ read }) => ({
        sweep: undefined,
        read: async (client, keys) =>
          (await read(client, keys)).map((row, at) =>
            hub().rows.get(keys[at])?.keepUntil < Date.now() ? undefined : row,
          ),
      })),
    ],
    [
      'forgets stale entries',
      'an entry is kept through its stale window',
      store((own) => {
        const write = own.write.bind(own);
        own.write = (id, entry) => write(id, { ...entry, stale: 0 });
      }),
    ],
    ...['a clear removes every entry', 'a listing has every id'].map((title) => [
      `scans only a first page, in "${title}"`,
      title,
      driver(({ scan }) => ({
        async *scan(client, start) {
          for await (const keys of scan(client, start)) yield keys.slice(0, 1000);
        },
      })),
    ]),
    [
      'inserts over a row',
      'of two processes that miss an id',
      driver(writingBlindly(({ expected }) => !expected)),
    ],
    [
      'updates without a check',
      'of two processes that find an entry stale',
      driver(writingBlindly(({ expected }) => expected)),
    ],
    [
      'checks, and writes a moment later',
      'of two processes that miss an id',
      driver((own) => ({
        async write(client, rows) {
          const found = await own.read(
            client,
            rows.map(({ key }) => key),
          );
          const passes = rows.map(({ expected }, at) => found[at]?.version === expected);
          await sleep(5);
          await writingBlindly(() => true)().write(
            client,
            rows.filter((_, at) => passes[at]),
          );
          return passes;
        },
      })),
    ],
    [
      'commits a void lease',
      "another process's remove voids a lease",
      store((own) => {
        own.leases.commit = (id, _token, entry) => own.write(id, entry).then(() => true);
      }),
    ],
    [
      'settles a debt of any version',
      'settling a debt leaves a later one',
      store(({ ledger }) => {
        const settle = ledger.settle.bind(ledger);
        ledger.settle = async (debtor) => {
          for await (const debts of ledger.load(debtor)) await settle(debtor, debts);
        };
      }),
    ],
    [
      'confirms without asking',
      'confirm resolves only when',
      onHub({
        driver: ({ subscribe }) => ({
          subscribe: (client, hear) => subscribe(client, (text) => setTimeout(hear, 2000, text).unref()),
        }),
        store({ broadcast }) {
          broadcast.confirm = () => broadcast.listen({ changed() {}, owed() {} });
        },
      }),
    ],
    [
      'tells of a write before it has made it',
      'a process that has heard of a write',
      store((own) => {
        const write = own.write.bind(own);
        own.write = (id, entry, origin) => own.broadcast.announce(id, origin).then(() => write(id, entry));
      }),
    ],
    [
      'misses no mark',
      'a mark that the server lacks',
      () => {
        const adapter = history({})();
        const own = backendOf(adapter).store.history;
        const missing = own.missing.bind(own);
        own.missing = (marks) => missing(marks).then(() => []);
        return adapter;
      },
    ],
    [
      'brings a deleted row back',
      'a driver writes a row only if',
      driver(writingBlindly(({ key }) => !hub().rows.has(key))),
    ],
    [
      'tells the time of its zone',
      "the server's time",
      driver(() => ({ time: () => Date.now() + 7_200_000 })),
    ],
    ['keeps no marks of others', "another tier's latest marks", history({ witness: async () => {} })],
  ])('%s', async (_, title, createAdapter) => {
    await expect(run(title, createAdapter)).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
  });
});

describe.concurrent('the suite passes a sound store that once answers later than a lease lasts', () => {
  const onRedis = () => new RedisAdapter({ url: redis().url, timeout: '10s' });
  const titles = [
    'of two processes that miss an id',
    'of two processes that find an entry stale',
    'a lease that is released',
    'a lease that is taken over',
    'replace with no entry',
    'another process hears of a write under a lease',
  ];
  for (const [backend, open] of Object.entries({ 'a driver': onHub(), Redis: onRedis })) {
    it.each(titles)(`in "%s", on ${backend}`, async (title) => {
      let [calls, wasLate] = [0, false];
      const openLate = () => {
        const adapter = open();
        const { leases } = backendOf(adapter).store;
        for (const name of ['take', 'renew', 'commit', 'replace']) {
          const own = leases[name].bind(leases);
          leases[name] = async (...args) => {
            if (++calls === 2) wasLate = await sleep(LEASE_MS + 100, true);
            return own(...args);
          };
        }
        return adapter;
      };
      await run(title, openLate);
      expect(wasLate).toBe(true);
    });
  }
});

it('a capability that the store lacks, and an adapter with no store, are named', async () => {
  await expect(run('each write raises a mark', onHub())).rejects.toThrow('the store has no history');
  await expect(run('ids that look alike', () => ({ close: async () => {} }))).rejects.toThrow(
    'make its class with defineStore',
  );
  expect(() => run('', () => new MemoryAdapter(), ['locks'])).toThrow(
    /capabilities\[0\] must be one of "list"/,
  );
});
