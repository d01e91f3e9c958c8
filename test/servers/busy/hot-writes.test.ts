// A key that is written faster than its server can answer.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MemcachedAdapter } from '@tierfall/memcached';
import { RedisAdapter } from '@tierfall/redis';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, owned, someKeys } from '#support/fixtures';
import { cacheOver, MapTier } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

/** Makes each call in a turn of its own, and waits for none. */
async function inTurns(count, call) {
  const calls = [];
  while (calls.push(call(calls.length)) < count) await nextTurn();
  return calls;
}

/** Counts how often a text is sent through the proxy from now on. */
function counting(proxy, text) {
  let sent = '';
  proxy.onTraffic = (isRequest, bytes) => {
    if (isRequest) sent += bytes.toString('latin1');
  };
  return () => sent.split(text).length - 1;
}

function release(proxy) {
  proxy.heal();
  proxy.release();
}

const BURSTS = {
  'sets of one key': (cache, step) => cache.set('hot', step),
  'sets and deletes of one key': (cache, step) => (step % 2 ? cache.set('hot', step) : cache.delete('hot')),
  'sets and gets of one key': (cache, step) => (step % 2 ? cache.set('hot', step) : cache.get('hot')),
  'sets and setTTLs of one key': (cache, step) =>
    step % 2 ? cache.set('hot', step) : cache.setTTL('hot', '1h'),
  'deleteByTags of different tags': (cache, step) => cache.deleteByTag(`tag ${step}`),
};

describe.each([
  ['Redis', startRedis, ({ url }, timeout) => new RedisAdapter({ url, timeout })],
  [
    'Memcached',
    startMemcached,
    ({ address }, timeout) => new MemcachedAdapter({ servers: [address], timeout }),
  ],
])('on %s', (_, start, adapterOn) => {
  async function behindProxy(timeout = '10s') {
    const proxy = owned(await FaultyProxy.before(owned(await start())));
    const { cache, warnings } = cacheOver([adapterOn(proxy, timeout)]);
    await cache.set('hot', 'first');
    await cache.deleteByTag('warm');
    return { proxy, cache, warnings };
  }

  describe.each(Object.entries(BURSTS))('behind 700 %s that have no answer yet', (_name, call) => {
    it('a call on another key is sent at once, and the 700 end within a few round trips', async () => {
      const { proxy, cache, warnings } = await behindProxy();
      const others = counting(proxy, 'other');
      proxy.hold();
      const calls = await inTurns(700, (step) => call(cache, step));
      const other = cache.get('other');
      await until(others);

      let isOver = false;
      const burst = Promise.all([...calls, other]).finally(() => {
        isOver = true;
      });
      release(proxy);
      let roundTrips = 0;
      for (; !isOver; roundTrips++) await cache.get('pace');
      await burst;
      expect(roundTrips).toBeLessThan(40);
      expect(warnings).toEqual([]);
    });
  });

  it('of 700 sets that wait, the last is stored, and the others are not sent', async () => {
    const { proxy, cache } = await behindProxy();
    const values = counting(proxy, 'value ');
    proxy.hold();
    const sets = await inTurns(700, (step) => cache.set('hot', `value ${step}`));
    release(proxy);
    await Promise.all(sets);
    expect([await cache.get('hot'), values()]).toEqual(['value 699', 2]);
  });

  it('any calls that wait behind a write act in program order', async () => {
    const { proxy, cache } = await behindProxy();
    const aCall = fc.constantFrom('set', 'set', 'set', 'get', 'get', 'delete', 'setTTL', 'increment', 'take');
    const property = fc.asyncProperty(
      fc.array(fc.tuple(aCall, fc.boolean()), { maxLength: 40 }),
      async (steps) => {
        const [results, expected] = [[], []];
        let held = -1;
        proxy.hold();
        const calls = [cache.set('hot', held)];
        for (const [step, [name, isLastInTurn]] of steps.entries()) {
          const call = cache[name]('hot', ...({ set: [100 * step], setTTL: ['1h'] }[name] ?? []));
          calls.push(call);
          if (name === 'increment') held = (held ?? 0) + 1;
          if (name === 'get' || name === 'take' || name === 'increment') {
            results.push(name === 'increment' ? call.then(({ value }) => value) : call);
            expected.push(held);
          }
          if (name === 'set') held = 100 * step;
          if (name === 'delete' || name === 'take') held = undefined;
          // A read between two atomic calls of one kind runs after both.
          if (name === 'increment' || name === 'take') calls.push(cache.setTTL('hot', '1h'));
          if (isLastInTurn) await nextTurn();
        }
        release(proxy);
        await Promise.all(calls);
        expect([await Promise.all(results), await cache.get('hot')]).toEqual([expected, held]);
      },
    );
    await fc.assert(property, { seed: 26, numRuns: 40, endOnFailure: true });
  });

  it('a getOrSet between writes that wait gets a value, and stores none over them', async () => {
    const { proxy, cache } = await behindProxy();
    proxy.hold();
    const calls = await inTurns(61, (step) =>
      [() => cache.set('hot', step), () => cache.delete('hot'), () => cache.getOrSet('hot', () => -1)][
        step % 3
      ](),
    );
    release(proxy);
    expect(await Promise.all(calls.filter((_call, step) => step % 3 === 2))).not.toContain(undefined);
    await Promise.all(calls);
    expect(await cache.get('hot')).toBe(60);
  });

  it('a clear removes the sets that were waiting before it', async () => {
    const { proxy, cache } = await behindProxy();
    const keys = someKeys(5);
    proxy.hold();
    const calls = await inTurns(50, (step) =>
      step % 10 < 5 ? cache.set(keys[step % 5], step) : cache.get(keys[step % 5]),
    );
    calls.push(cache.clear());
    release(proxy);
    await Promise.all(calls);
    expect(await cache.getMany(keys)).toEqual(keys.map(() => undefined));
  });

  it('the calls that wait fail with their connection', async () => {
    const { proxy, cache } = await behindProxy('2s');
    proxy.hold();
    const calls = await inTurns(20, (step) =>
      BURSTS['sets and gets of one key'](cache, step).then(
        () => 'ended',
        () => 'failed',
      ),
    );
    proxy.cut();
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['failed']));
  });
});

it('sets that wait for a far standby hold up no other key, and other processes hear of the last', async () => {
  const { primary, standby, proxy, open } = await twoRedis();
  // The proxy's server is the standby here.
  const [cache, reader] = [proxy.url, primary.url].map((url) =>
    open({ redis: [standby.url, url], timeout: 10_000 }),
  );
  await cache.set('hot', 'first');
  await reader.get('hot');
  const others = counting(proxy, 'other');
  proxy.hold();
  const calls = await inTurns(100, (step) => cache.set('hot', step));
  calls.push(cache.set('other', 1));
  await until(others);
  release(proxy);
  await Promise.all(calls);
  await expect.poll(() => reader.get('hot')).toBe(99);
});

it('two caches on one RedisAdapter share the script of a busy key, which tells of it in the name of each', async () => {
  const server = owned(await startRedis());
  const proxy = owned(await FaultyProxy.before(server));
  const adapter = new RedisAdapter({ url: proxy.url, timeout: '10s' });
  const caches = [1, 2].map(() => cacheOver([adapter]).cache);
  await Promise.all(caches.map((cache) => cache.set('hot', 0)));
  const listener = server.client();
  onTestFinished(() => listener.disconnect());
  const origins = [];
  await listener
    .on('message', (_channel, text) => origins.push(text.split(' ')[1]))
    .subscribe('tierfall:~sync:0');
  proxy.hold();
  const calls = await inTurns(100, (step) =>
    Promise.all([caches[step % 2].set('hot', step), caches[0].get('hot')]),
  );
  release(proxy);
  expect((await Promise.all(calls)).map(([, value]) => value)).toEqual([...calls.keys()]);
  await listener.ping();
  expect([origins.length, new Set(origins.slice(1)).size]).toEqual([3, 2]);
});

it.each([
  [
    ['small', 'small', 'get', 'huge', 'get'],
    ['done', 'done', 'small', 'TOO_LARGE', undefined],
  ],
  [
    ['small', 'huge', 'setTTL', 'get'],
    ['done', 'TOO_LARGE', 'done', undefined],
  ],
  [
    ['small', 'delete', 'huge', 'huge', 'get'],
    ['done', 'done', 'TOO_LARGE', 'TOO_LARGE', undefined],
  ],
])('on Memcached, a value that is too large fails alone among %j', async (names, outcomes) => {
  const { address } = owned(await startMemcached('-I', '4k', '-o', 'slab_chunk_max=4096'));
  const adapter = owned(new MemcachedAdapter({ servers: [address], timeout: '10s' }));
  const ending = (call) =>
    call.then(
      () => 'done',
      ({ code }) => code,
    );
  const CALLS = {
    small: () => ending(adapter.set('hot', 'small')),
    huge: () => ending(adapter.set('hot', 'x'.repeat(5000))),
    setTTL: () => ending(adapter.setTTL('hot', '1h')),
    delete: () => ending(adapter.delete('hot')),
    get: () => adapter.get('hot'),
  };
  expect(await Promise.all(names.map((name) => CALLS[name]()))).toEqual(outcomes);
});

describe('on a third-party tier', () => {
  function withHeldWrite() {
    const [tier, held] = [new MapTier(), gate()];
    const set = vi.spyOn(tier, 'set').mockImplementation(async (key, value) => {
      await held;
      tier.entries.set(key, value);
    });
    return { tier, cache: cacheOver([tier]).cache, set, held };
  }

  it('of the sets that wait in a row, only the last is made', async () => {
    const { cache, set, held } = withHeldWrite();
    await cache.ready();
    const calls = await inTurns(101, (step) => (step === 50 ? cache.get('hot') : cache.set('hot', step)));
    held.open();
    expect([(await Promise.all(calls))[50], await cache.get('hot')]).toEqual([49, 100]);
    expect(set.mock.calls.map(([, value]) => value)).toEqual([0, 49, 100]);
  });

  it('a delete does not fail with the set behind it', async () => {
    const { cache, set, held } = withHeldWrite();
    await cache.ready();
    const calls = [
      cache.set('hot', 1),
      cache.set('hot', 2),
      cache.delete('hot'),
      cache.set('hot', 'refused'),
    ];
    await until(() => set.mock.calls.length);
    set.mockRejectedValue(new Error('no'));
    held.open();
    const outcomes = await Promise.allSettled(calls);
    expect(outcomes.map(({ status }) => status === 'fulfilled')).toEqual([true, true, true, false]);
  });

  it('each session makes its own', async () => {
    const { tier, cache, set, held } = withHeldWrite();
    const sessions = [await cache.openSession(), await cache.openSession()];
    const calls = await inTurns(4, (step) => sessions[step % 2].set('hot', step));
    held.open();
    await Promise.all(calls);
    expect([set.mock.calls.length, tier.entries.get('hot')]).toEqual([4, 3]);
  });
});
