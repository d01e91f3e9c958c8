// A fill wakes the fleet only if some process has to hear of it.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

/** No waiting call reads again by itself, so only a message can wake it. */
async function fleet() {
  const redis = owned(await startRedis());
  const layout = { redis: [redis.url], timeout: 10_000, timing: { leasePollMs: 600_000 } };
  const [one, other] = [owned(layeredCache(layout)), owned(layeredCache(layout))];
  await Promise.all([one.ready(), other.ready()]);

  const [listener, messages] = [redis.client(), []];
  onTestFinished(() => listener.disconnect());
  listener.on('message', (_channel, text) => messages.push(...JSON.parse(text.slice(text.indexOf('[')))));
  await listener.subscribe('tierfall:~sync:0');
  /** The ids that were announced since it was last asked. */
  const announced = () =>
    listener.ping().then(() => messages.splice(0).map((key) => key.slice('tierfall:'.length)));
  const line = async () => (await redis.send('get', 'tierfall:key')) ?? '';
  return { redis, one, other, announced, line };
}

/** Starts a load that the test ends, and resolves once its loader runs. */
async function heldLoad(cache, options) {
  const result = gate();
  const loader = vi.fn(() => result);
  const call = cache.getOrSet('key', loader, options);
  await until(() => loader.mock.calls.length > 0);
  return (value) => {
    result.open(value);
    return call;
  };
}

const isAwaited = (line) => /^tfl \S+ 0/.test(line);

describe('no message tells of', () => {
  it('the fills of empty keys that nobody waits for', async () => {
    const { one, other, announced } = await fleet();
    await Promise.all(someKeys(100).map((key) => one.getOrSet(key, () => key)));
    expect(await announced()).toEqual([]);
    expect(await other.getMany(someKeys(100))).toEqual(someKeys(100));
  });

  it('a fill for which only its own cache waits', async () => {
    const { redis, one, announced } = await fleet();
    const end = await heldLoad(one);
    const misses = one.health()[1].misses;
    const joined = one.getOrSet('key', () => 'second');
    await until(() => one.health()[1].misses > misses);
    expect([await end('first'), await joined]).toEqual(['first', 'first']);
    expect([await announced(), await redis.size()]).toEqual([[], 1]);
  });
});

describe('a message tells of', () => {
  it('a fill for which another cache waits, also after the lease was renewed', async () => {
    const { one, other, announced, line } = await fleet();
    const end = await heldLoad(one);
    const waiting = other.getOrSet('key', () => 'second');
    await until(async () => isAwaited(await line()));
    const noted = await line();
    await until(async () => (await line()) !== noted);
    await end('first');
    expect([await waiting, await announced()]).toEqual(['first', ['key']]);
  });

  it('a fill whose lease was taken over', async () => {
    const { one, other, announced } = await fleet();
    const end = await heldLoad(one);
    await until(
      async () =>
        (await other.getOrSet('key', () => 'second', { loadTimeout: 50 }).catch(() => {})) === 'second',
    );
    expect(await announced()).toEqual(['key']);
    await end('first');
  });

  it('a fill that replaces a stale entry', async () => {
    const { one, announced } = await fleet();
    const options = { ttl: 1, staleIfError: '1h' };
    await one.getOrSet('key', () => 'old', options);
    await until(async () => (await one.getOrSet('key', () => 'new', options)) === 'new');
    expect(await announced()).toEqual(['key']);
  });

  it('a tag’s new token, so that no process goes on with one that Redis has evicted', async () => {
    const { redis, one, other } = await fleet();
    const loader = vi.fn(() => 'value');
    await one.getOrSet('first', loader, { tags: ['red'] });
    await redis.send('del', 'tierfall:~t:red');
    await other.getOrSet('second', loader, { tags: ['red'] });
    await expect.poll(() => one.get('second')).toBe('value');
  });
});

it('a full server takes the note of a waiter, and grants no lease after it in the same script', async () => {
  const { redis, one, other, line } = await fleet();
  const end = await heldLoad(one);
  await redis.send('config', 'set', 'maxmemory', 1);
  const calls = ['key', 'empty'].map((key) =>
    other.getOrSet(key, () => redis.send('exists', `tierfall:${key}`)),
  );
  expect(await calls[1]).toBe(0);
  expect(isAwaited(await line())).toBe(true);
  await redis.send('config', 'set', 'maxmemory', 0);
  await end('first');
  expect(await calls[0]).toBe('first');
});

it('a lone miss makes 28 promises at most', async () => {
  const { url } = owned(await startRedis());
  const least = await runProgram(async (require, url) => {
    const { MemoryAdapter, MultiCacheAdapter } = require('tierfall');
    const { RedisAdapter } = require('tierfall/redis');
    const cache = new MultiCacheAdapter([new MemoryAdapter(), new RedisAdapter({ url, timeout: '10s' })]);
    // A heartbeat can only add some, so the least of many is exact. It includes the loader's own, and those of `await`.
    const counts = [];
    for (let call = 0; call < 50; call++) {
      let count = 0;
      const stop = require('node:v8').promiseHooks.onInit(() => count++);
      await cache.getOrSet(`key:${call}`, async () => ({ call }), '1h');
      stop();
      counts.push(count);
    }
    await cache.close();
    return Math.min(...counts);
  }, url);
  expect(least).toBeGreaterThan(10);
  expect(least).toBeLessThanOrEqual(28);
});
