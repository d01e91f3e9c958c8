import { expect, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';

const LIMIT_MS = 90_000;

const redis = forAllTests(startRedis);

/** Reads every hundredth row back, and returns how many of those are there. */
async function callOnManyKeys(require, { url, call }) {
  const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
  const { RedisAdapter } = require('tierfall/redis');
  const shared = new RedisAdapter({ url, prefix: call, timeout: '10s' });
  const cache = new MultiCacheAdapter([new MemoryAdapter({ maxEntries: 2000 }), shared]);
  const keys = Array.from({ length: 100_000 }, (_, id) => `user:${id}`);
  const rowOf = (key) => ({ key, note: key.repeat(20), createdAt: new Date(0) });
  await cache.ready();
  if (call === 'setMany') await cache.setMany(keys.map((key) => [key, rowOf(key)]));
  else await cache.getOrSetMany(keys, (missing) => missing.map(rowOf));
  const sample = keys.filter((_, id) => id % 100 === 99);
  const rows = await cache.getMany(sample);
  await cache.close();
  return sample.filter((key, index) => rows[index]?.key === key).length;
}

it.each(['setMany', 'getOrSetMany'])(
  '%s stores 100,000 rows in a heap of 256 MB',
  { timeout: LIMIT_MS },
  async (call) => {
    const input = { url: redis().url, call };
    expect(await runProgram(callOnManyKeys, input, ['--max-old-space-size=256'], LIMIT_MS)).toBe(1000);
  },
);
