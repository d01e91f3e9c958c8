import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TIMING } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { SqliteAdapter } from '@tierfall/sqlite';
import { expect, it, vi } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { Folder } from '#support/folder';
import { cacheOver } from '#support/in-process';
import { runProgram } from '#support/program';
import { until } from '#support/until';
import { findLibrary } from '../../../packages/sqlite/src/library.ts';

function stage() {
  const folder = owned(new Folder()).path;
  const path = join(folder, 'cache.db');
  const tier = (options?) => new SqliteAdapter({ path, name: 'file', timeout: '10s', ...options });
  return {
    path,
    tier,
    open: (options?) => cacheOver([new MemoryAdapter(), tier(options)]).cache,
    raw: () => owned(findLibrary()(path, false)),
    bytes: () => readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0),
  };
}

it('processes start at once on no file, and count as one', async () => {
  const { path, open } = stage();
  const count = async (require, path) => {
    const { SqliteAdapter } = require('tierfall/sqlite');
    const tier = new SqliteAdapter({ path, timeout: '10s', connectTimeout: '10s' });
    const cache = new (require('tierfall').MultiCacheAdapter)([tier]);
    for (let turn = 0; turn < 25; turn++) await cache.increment('count', 1);
    await cache.close();
  };
  await Promise.all(someKeys(6).map(() => runProgram(count, path)));
  expect(await open().get('count')).toBe(150);
});

it('any key comes back whole, after a restart too', async () => {
  const [{ open }, long] = [stage(), randomBytes(3072).toString('base64')];
  const [first, keys] = [open(), ['a\0b', 'a', 'A', long, "%_';--", '$where.x']];
  for (const key of keys) await first.set(key, key);
  await first.close();
  expect(await open().getMany(keys)).toEqual(keys);
});

it('a lock stalls no event loop, costs one timeout, and lets no write land late', async () => {
  const { open, raw, tier } = stage();
  const cache = open({ timeout: 200 });
  await cache.setMany([
    ['deleted', 'old'],
    ['set', 'old'],
  ]);
  const locker = raw();
  locker.exec('BEGIN IMMEDIATE');
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  await Promise.all([cache.delete('deleted'), cache.set('set', 'late')]);
  clearInterval(timer);
  expect([turns > 3, stateOf(cache, 'file')]).toEqual([true, 'down']);

  locker.exec('COMMIT');
  await untilUp(cache);
  expect(await cacheOver([tier()]).cache.getMany(['deleted', 'set'])).toEqual([undefined, undefined]);
});

it.each([256 * 1024, 4 * 2 ** 20])('the files stay within twice a maxBytes of %i', async (maxBytes) => {
  const { tier, bytes } = stage();
  const caches = [0, 1].map(() => cacheOver([tier({ maxBytes })]).cache);
  let most = 0;
  for (let round = 0; round < 60; round++) {
    const [count, size] = [
      [200, 200],
      [4, maxBytes / 6],
      [40, maxBytes / 100],
    ][round % 3];
    const entries = someKeys(count, `${round}`).map((key) => [key, randomBytes(Math.floor(size))]);
    await caches[round % 2].setMany(entries);
    most = Math.max(most, bytes());
  }
  expect(most).toBeLessThan(2 * maxBytes);
  expect([await caches[0].has('0:0'), await caches[0].has('59:39')]).toEqual([false, true]);
  await expect(caches[0].set('key', Buffer.alloc(maxBytes / 4))).rejects.toThrow('a quarter of maxBytes');
});

it('expired rows are swept', async () => {
  const { tier, raw } = stage();
  const adapter = owned(tier({ [TIMING]: { sweepMs: 50 } }));
  await Promise.all(someKeys(500).map((key) => adapter.set(key, 1, 1)));
  await adapter.set('kept', 1);
  const count = raw().prepare('SELECT count(*) AS rows FROM entries');
  await until(async () => (await adapter.get('kept')) && count.get().rows === 1);
});

it('what a writer was told is there after SIGKILL', async () => {
  const { path, tier, raw } = stage();
  const program = `(async () => {
    const adapter = new (require('tierfall/sqlite').SqliteAdapter)({ path: process.argv[1], timeout: '10s' });
    for (let n = 1; ; n++) {
      await Promise.all([adapter.set('last', n), adapter.set('key:' + n, Buffer.alloc(9000)), adapter.delete('key:' + (n - 1))]);
      require('fs').writeSync(1, n + '\\n');
    }
  })()`;
  const writer = spawn(process.execPath, ['--eval', program, path], {
    cwd: join(import.meta.dirname, '../..'),
  });
  owned({ close: () => writer.kill('SIGKILL') });
  let printed = '';
  writer.stdout.on('data', (text) => (printed += text));
  await until(() => printed.length > 1000);
  writer.kill('SIGKILL');
  await once(writer, 'close');

  const [told, adapter] = [Number(printed.trim().split('\n').at(-1)), owned(tier())];
  expect(await adapter.get('last')).toBeGreaterThanOrEqual(told);
  expect(await adapter.get(`key:${told - 1}`)).toBe(undefined);
  expect(raw().prepare('PRAGMA integrity_check').get()).toEqual({ integrity_check: 'ok' });
});

it('eviction spares another file’s debts', async () => {
  const [upper, lower] = [stage(), stage()];
  const open = () =>
    cacheOver([upper.tier({ name: 'upper', timeout: 200 }), lower.tier({ maxBytes: 256 * 1024 })]).cache;
  const writer = open();
  await writer.set('key', 'old');
  const locker = upper.raw();
  locker.exec('BEGIN IMMEDIATE');
  await writer.delete('key');
  for (const key of someKeys(40)) await writer.set(key, randomBytes(20_000), Infinity);
  await writer.close();
  locker.exec('COMMIT');

  expect(await open().get('key')).toBe(undefined);
});

it('a file that is full of debts refuses writes, and memory then keeps a load', async () => {
  const { open, raw } = stage();
  const [cache, loader] = [open({ maxBytes: 256 * 1024 }), vi.fn(() => 'loaded')];
  await cache.ready();
  raw().exec(`INSERT INTO entries VALUES (x'00', 'debt', ${Date.UTC(9999)}, zeroblob(300000))`);
  await cache.getOrSet('key', loader);
  await cache.getOrSet('key', loader);
  expect(loader).toHaveBeenCalledOnce();
});

it('a delete is not lost in a file that was removed', async () => {
  const { path, tier } = stage();
  const cache = cacheOver([new MemoryAdapter(), tier({ sync: false })]).cache;
  await cache.set('other', 1);
  for (const end of ['', '-wal', '-shm']) rmSync(path + end);
  const later = owned(tier());
  await later.set('key', 'old');
  await cache.delete('key');
  await expect.poll(() => later.get('key')).toBe(undefined);
});

it('a long clear lets the event loop turn', async () => {
  const cache = stage().open();
  await cache.setMany(someKeys(5000).map((key) => [key, 1]));
  let [turns, isDone] = [0, false];
  const turn = () => {
    turns++;
    if (!isDone) setImmediate(turn);
  };
  turn();
  await cache.clear();
  isDone = true;
  expect(turns).toBeGreaterThan(4);
});

it('with no maxBytes, the file’s own counts', async () => {
  const { tier } = stage();
  await owned(tier({ maxBytes: 400_000 })).set('key', 1);
  await expect(owned(tier()).set('key', Buffer.alloc(100_000))).rejects.toThrow('100000 bytes');
});

it.each(['the file', 'a link'])(
  'the entries go if the host has restarted with the file open, and the path is %s',
  async (how) => {
    const { open, raw, tier, path } = stage();
    if (how === 'a link') symlinkSync(stage().path, path);
    await open().set('key', 'perhaps deleted');
    raw().exec('UPDATE openings SET at = 0');
    expect(await owned(tier()).get('key')).toBe(undefined);
  },
);

it.each([
  ['a text', ({ path }) => writeFileSync(path, 'Dear diary, '.repeat(100))],
  ['another database', ({ raw }) => raw().exec('CREATE TABLE entries (name TEXT)')],
])('%s is refused, and left untouched', async (_, make) => {
  const { path, tier, bytes, raw } = stage();
  make({ path, raw });
  const before = [readFileSync(path), bytes()];
  await expect(owned(tier()).set('key', 1)).rejects.toThrow(/not a cache of Tierfall.*another path/);
  expect([readFileSync(path), bytes()]).toEqual(before);
});

it('a corrupt file is a failed tier, which says what to do', async () => {
  const { path, open } = stage();
  const first = open();
  await first.setMany(someKeys(100).map((key) => [key, key]));
  await first.close();
  writeFileSync(path, readFileSync(path).fill(0xee, 4096));

  const cache = open();
  expect(await cache.getOrSet('key:1', () => 'loaded')).toBe('loaded');
  expect(cache.health()[1]).toMatchObject({
    state: 'down',
    error: { message: expect.stringContaining('delete it') },
  });
});

it('beside a network tier it is refused, above or below', () => {
  const tiers = [owned(stage().tier()), owned(new RedisAdapter({ url: 'redis://127.0.0.1:1' }))];
  for (const order of [tiers, tiers.toReversed()])
    expect(() => new MultiCacheAdapter(order)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining('host') }),
    );
});

it.each([{ path: '' }, { path: ':memory:' }, { path: 'cache.db', maxBytes: 1000 }])(
  '%j is refused',
  (options) => {
    expect(() => new SqliteAdapter(options)).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }));
  },
);
