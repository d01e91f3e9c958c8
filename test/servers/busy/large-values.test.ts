// Values of a megabyte, and values at the edge of what a server takes.
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

describe('a process that has never seen 32 values of 1 MB on Redis', () => {
  const [KEYS, LARGE] = [someKeys(32, 'large'), 'x'.repeat(1_000_000)];
  const redis = forAllTests(startRedis);
  const open = () => cacheOver([new RedisAdapter({ url: redis().url, timeout: '10s' })]);

  /** The most of those values that one script reads during the work. */
  async function mostReadByOneScript(options, work) {
    await open().cache.setMany(
      KEYS.map((key) => [key, LARGE]),
      options,
    );
    const client = redis().client();
    const monitor = await client.monitor();
    onTestFinished(() => [client, monitor].forEach((one) => void one.disconnect()));
    let [read, most, isOver] = [0, 0, false];
    monitor.on('monitor', (_time, [command, ...args], source) => {
      if (source !== 'lua') read = 0;
      else if (/^m?get$/i.test(command)) read += args.filter((key) => key.includes('large:')).length;
      most = Math.max(most, read);
      isOver ||= command === 'echo';
    });
    const { cache, warnings } = open();
    await work(cache);
    await client.echo('over');
    await until(() => isOver);
    expect(warnings).toEqual([]);
    return most;
  }

  it('gets them all with getOrSet, loads none, and has no script read more than one', async () => {
    const loader = vi.fn();
    const most = await mostReadByOneScript({}, async (cache) => {
      const values = await Promise.all(KEYS.map((key) => cache.getOrSet(key, loader)));
      expect(values.every((value) => value === LARGE)).toBe(true);
    });
    expect([most, loader.mock.calls]).toEqual([1, []]);
  });

  it.each([
    ['a forced load', (cache, key) => cache.getOrSet(key, () => 'new', { force: true }), () => 'new'],
    [
      'setTTL',
      (cache, key) => cache.setTTL(key, '9h').then(async () => (await cache.lookup(key)).ttl),
      () => expect.closeTo(9 * 3_600_000, -5),
    ],
    ['take', (cache, key) => cache.take(key).then(({ length }) => length), () => LARGE.length],
  ])('has no script read more than one for %s', async (_, call, expected) => {
    const most = await mostReadByOneScript({}, async (cache) => {
      expect(await Promise.all(KEYS.map((key) => call(cache, key)))).toEqual(KEYS.map(expected));
    });
    expect(most).toBe(1);
  });

  it('loads each small key that is missing between them once', async () => {
    const loader = vi.fn(() => 'loaded');
    await mostReadByOneScript({}, (cache) =>
      Promise.all(
        KEYS.flatMap((key, at) => [cache.getOrSet(key, loader), cache.getOrSet(`small:${at}`, loader)]),
      ),
    );
    expect(loader).toHaveBeenCalledTimes(32);
  });
});

describe('on a Memcached with an item limit of 4 KB', () => {
  const memcached = forAllTests(() => startMemcached('-I', '4k', '-o', 'slab_chunk_max=4096'));
  const tier = () => new MemcachedAdapter({ servers: [memcached().address], timeout: '10s' });

  /** Stores the longest text that the server takes. */
  async function storeLargest(key) {
    const adapter = owned(tier());
    for (let length = 4096; ; length--) {
      const value = 'x'.repeat(length);
      if (
        await adapter.set(key, value).then(
          () => true,
          () => false,
        )
      )
        return value;
    }
  }

  it('one of the processes that take the largest value gets it', async () => {
    const value = await storeLargest('code');
    const caches = [1, 2, 3].map(() => cacheOver([tier()]).cache);
    const taken = await Promise.all(caches.map((cache) => cache.take('code')));
    expect([taken.filter(Boolean), await caches[0].get('code')]).toEqual([[value], undefined]);
  });

  it.each([
    ['update', (cache) => cache.update('key', () => 'short').then(({ value }) => value)],
    ['a forced load', (cache) => cache.getOrSet('key', () => 'short', { force: true })],
  ])('%s replaces the largest value', async (_, call) => {
    await storeLargest('key');
    const { cache, warnings } = cacheOver([tier()]);
    expect([await call(cache), await cache.get('key'), warnings]).toEqual(['short', 'short', []]);
  });

  it('the largest value is taken right behind other calls on its key', async () => {
    const value = await storeLargest('busy');
    const { cache, warnings } = cacheOver([tier()]);
    await cache.ready();
    const calls = [
      cache.set('busy', 1),
      cache.set('busy', value),
      cache.setTTL('busy', '1h'),
      cache.take('busy'),
    ];
    expect([(await Promise.all(calls))[3], warnings]).toEqual([value, []]);
  });

  it('an update that changes nothing keeps the largest value', async () => {
    const value = await storeLargest('kept');
    const { cache } = cacheOver([tier()]);
    await cache.update('kept', () => undefined);
    expect(await cache.get('kept')).toBe(value);
  });

  it('a delete voids the lease on the largest value', async () => {
    await storeLargest('raced');
    const [{ cache }, other] = [cacheOver([tier()]), cacheOver([tier()]).cache];
    await cache.getOrSet('raced', () => other.delete('raced').then(() => 'old'), { force: true });
    expect(await cache.get('raced')).toBeUndefined();
  });

  it('a value from the Redis below that is too large is uploaded once, and its successor is backfilled', async () => {
    const { url } = owned(await startRedis());
    const redis = owned(new RedisAdapter({ url, timeout: '10s' }));
    await redis.set('wide', 'x'.repeat(100_000));
    const { cache, warnings } = cacheOver([tier(), new RedisAdapter({ url, timeout: '10s' })]);
    await cache.get('wide');
    await until(() => warnings.length);
    const before = await memcached().count('bytes_read');
    for (let reads = 0; reads < 50; reads++) await cache.get('wide').then(() => redis.setTTL('wide', '1h'));
    expect((await memcached().count('bytes_read')) - before).toBeLessThan(100_000);
    expect(warnings).toMatchObject([{ failures: [{ error: { code: 'TOO_LARGE' } }] }]);

    await redis.set('wide', 'short', '1d');
    await expect.poll(async () => (await cache.lookup('wide')).tier).toMatch(/^memcached/);
  });
});
