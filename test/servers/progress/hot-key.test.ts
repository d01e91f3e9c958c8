// Many reads of one large value.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { owned, someKeys } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';

const LARGE = 'x'.repeat(100_000);
const READS = {
  get: (cache) => cache.get('key'),
  getOrSet: (cache) => cache.getOrSet('key', () => 'loaded'),
};

describe.each([
  ['Redis', startRedis, ({ url }, options) => new RedisAdapter({ url, timeout: '10s', ...options })],
  [
    'Memcached',
    startMemcached,
    ({ address }, options) => new MemcachedAdapter({ servers: [address], timeout: '10s', ...options }),
  ],
])('on %s', (_, start, adapterOn) => {
  async function withValue(value, options?) {
    const server = owned(await start());
    const proxy = owned(await FaultyProxy.before(server));
    const [{ cache }, writer] = [cacheOver([adapterOn(proxy, options)]), owned(adapterOn(server, options))];
    await writer.set('key', value);
    await cache.getOrSet('warm', () => value);
    return { cache, writer, proxy };
  }

  describe.each(Object.entries(READS))('500 calls of %s', (_call, read) => {
    it.each([
      ['in one turn', false],
      ['each in its own turn, while none is answered', true],
    ])('%s pull under 1 MB for a value of 100 KB', async (_when, isSpread) => {
      const { cache, proxy } = await withValue(LARGE);
      let pulled = 0;
      proxy.onTraffic = (isRequest, bytes) => {
        if (!isRequest) pulled += bytes.length;
      };
      proxy.hold();
      const reads = [];
      while (reads.push(read(cache)) < 500) if (isSpread) await nextTurn();
      proxy.heal();
      proxy.release();
      expect(new Set(await Promise.all(reads))).toEqual(new Set([LARGE]));
      expect(pulled).toBeLessThan(1_000_000);
    });
  });

  it.each(Object.entries(READS))('a %s shares no answer that is older than it', async (_call, read) => {
    const { cache, writer, proxy } = await withValue('old');
    const isAnswered = new Promise((resolve) => {
      proxy.onTraffic = (isRequest, bytes) => !isRequest && bytes.includes('"old"') && resolve(proxy.hold());
    });
    const early = read(cache);
    await isAnswered;
    proxy.onTraffic = undefined;
    await writer.set('key', 'new');
    const late = [];
    while (late.push(read(cache)) < 10) await nextTurn();
    proxy.heal();
    proxy.release();
    expect([await early, new Set(await Promise.all(late))]).toEqual(['old', new Set(['new'])]);
  });

  it('reads and writes that are not awaited act in their order', async () => {
    const { cache, proxy } = await withValue(0);
    proxy.hold();
    const [calls, expected] = [[], []];
    for (let step = 0; step < 60; step++) {
      if (step % 7 === 6) calls.push(cache.set('key', step).then(() => step));
      else calls.push(cache.get('key'));
      expected.push(step < 6 ? 0 : step - ((step + 1) % 7));
      if (step % 3 > 0) await nextTurn();
    }
    proxy.heal();
    proxy.release();
    expect(await Promise.all(calls)).toEqual(expected);
  });

  it('each call gets bytes of its own from a codec that gives back what it gets', async () => {
    const codec = { encode: (value) => value, decode: (payload) => payload };
    const { cache } = await withValue(Buffer.from('abc'), { codec });
    const values = await Promise.all([cache.get('key').then((bytes) => bytes.fill(0)), cache.get('key')]);
    expect(String(values[1])).toBe('abc');
  });
});

it('a clear on Redis scans behind the writes before it, though an earlier clear is still queued', async () => {
  const proxy = owned(await FaultyProxy.before(owned(await startRedis())));
  const { cache } = cacheOver([new RedisAdapter({ url: proxy.url, timeout: '10s' })]);
  await cache.set('warm', 1);
  let sent = '';
  proxy.onTraffic = (isRequest, bytes) => {
    if (isRequest) sent += bytes;
  };
  const fillAndClear = (view) => [...someKeys(5000).map((key) => view.set(key, 1)), view.clear()];
  const first = fillAndClear(cache.namespace('a'));
  await new Promise(process.nextTick);
  await Promise.all([...first, ...fillAndClear(cache.namespace('b'))]);
  expect(sent.indexOf('~n:b:*')).toBeGreaterThan(sent.indexOf('~n:b:key:4999'));
});
