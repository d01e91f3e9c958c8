import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { Folder } from '#support/folder';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';

const page = readFileSync(join(import.meta.dirname, '../../docs/testing.md'), 'utf8');
const [documented] = /^jest\.useFakeTimers\(.+\);$/m.exec(page);

const suite = (url: string, address: string) => `
  const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
  const { RedisAdapter } = require('tierfall/redis');
  const { MemcachedAdapter } = require('tierfall/memcached');

  async function exercise(tier) {
    const cache = new MultiCacheAdapter([tier], { require: 'all' });
    await cache.set('key', { error: new RangeError('no'), empty: structuredClone({}) }, '1h');
    expect(await cache.getOrSetMany(['a', 'b'], (keys) => keys)).toEqual(['a', 'b']);
    jest.advanceTimersByTime(3_599_999);
    expect(await cache.get('key')).toEqual({ error: new RangeError('no'), empty: {} });
    jest.advanceTimersByTime(1);
    expect(await cache.getOrSet('key', () => 'reloaded')).toBe('reloaded');
    await cache.delete('key');
    expect(cache.health()).toMatchObject([{ state: 'up', failures: 0 }]);
    await cache.close();
  }

  test('memory, on the defaults', () => {
    jest.useFakeTimers();
    return exercise(new MemoryAdapter());
  });
  test.each([
    () => new RedisAdapter({ url: '${url}' }),
    () => new MemcachedAdapter({ servers: ['${address}'] }),
  ])('a server, with the documented setting', (makeTier) => {
    jest.useRealTimers();
    ${documented}
    return exercise(makeTier());
  });`;

/** Resolves to what Jest has printed. */
async function runJest(suiteOn: typeof suite, ...flags: string[]): Promise<string> {
  const [redis, memcached] = await Promise.all([startRedis().then(owned), startMemcached().then(owned)]);
  const { path } = owned(new Folder());
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(path, 'node_modules'));
  writeFileSync(
    join(path, 'package.json'),
    JSON.stringify({ jest: { transform: {}, cacheDirectory: 'scratch' } }),
  );
  writeFileSync(join(path, 'cache.test.js'), suiteOn(redis.url, memcached.address));

  const jest = join(import.meta.dirname, '../node_modules/jest/bin/jest.js');
  const options = { cwd: path, timeout: 25_000 };
  return (await promisify(execFile)(process.execPath, [jest, '--no-watchman', ...flags], options)).stderr;
}

it('under Jest’s fake timers, set as the testing page says, calls end and time can be moved on', async () => {
  expect(await runJest(suite)).toContain('3 passed');
});

it('Jest finds no open handle after a cache has closed', async () => {
  const closing = (url: string, address: string) => `
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const { RedisAdapter } = require('tierfall/redis');
    const { MemcachedAdapter } = require('tierfall/memcached');

    test('a cache', async () => {
      const servers = [new RedisAdapter({ url: '${url}' }), new MemcachedAdapter({ servers: ['${address}'] })];
      const cache = new MultiCacheAdapter([new MemoryAdapter(), ...servers]);
      expect(await cache.getOrSetMany(['a', 'b'], (keys) => keys, { tags: ['red'] })).toEqual(['a', 'b']);
      await cache.increment('count');
      await cache.close();
    }, 20_000);`;

  const printed = await runJest(closing, '--detectOpenHandles');

  expect(printed).toContain('1 passed');
  expect(printed).not.toContain('open handle');
});
