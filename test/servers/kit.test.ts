// What a backend gets from `casStore`, on the store of docs/writing-an-adapter.md.
import { backendOf, TIMING, TierError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { gate, owned, someKeys, stateOf, statesOf, untilUp } from '#support/fixtures';
import { HubServer, hubAdapter } from '#support/hub';
import { cacheOver, failedTiers, HeldLoader, stall, stopClock } from '#support/in-process';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const PATIENT = { timeout: '10s' };

async function stage() {
  const hub = owned(await HubServer.start());
  const proxy = owned(await FaultyProxy.before(hub));
  const behindProxy = { port: Number(proxy.address.split(':')[1]) };
  const open = (place = hub, options = PATIENT, changes = undefined) =>
    cacheOver([new MemoryAdapter(), hubAdapter(place, options, changes)]).cache;
  return { hub, proxy, behindProxy, open };
}

describe('under memory', () => {
  it('a value that another process has deleted is not served', async () => {
    const { open } = await stage();
    const [writer, reader, keys] = [open(), open(), someKeys(50)];
    await writer.setMany(keys.map((key) => [key, 'old']));
    await until(async () => (await reader.getMany(keys)) && (await reader.lookup(keys[0])).tier === 'memory');

    await writer.deleteMany(keys);

    await expect.poll(() => reader.getMany(keys)).toEqual(keys.map(() => undefined));
  });

  it('a late load overwrites no newer value, though it hears of nothing', async () => {
    const { open } = await stage();
    const [writer, loading, loader] = [
      open(),
      open(undefined, { ...PATIENT, sync: false }),
      new HeldLoader(),
    ];
    const keys = someKeys(50);
    const loads = keys.map((key) => loading.getOrSet(key, loader.load));
    await loader.run(50);

    await writer.setMany(keys.map((key) => [key, 'new']));
    for (const run of loader.runs) run.resolve('old');
    await Promise.all(loads);

    expect(await loading.getMany(keys)).toEqual(keys.map(() => 'new'));
  });

  it('a stale entry answers in another process', async () => {
    const [{ open }, moveClock] = [await stage(), stopClock()];
    const options = { ttl: '1s', staleIfError: '1h' };
    await open().getOrSet('key', () => 'old', options);
    moveClock(2000);

    expect(await open().getOrSet('key', () => Promise.reject(new Error('down')), options)).toBe('old');
  });

  it('processes share one load, count as one, and heed tags', async () => {
    const { open } = await stage();
    const [caches, loader] = [[open(), open(), open()], vi.fn(async () => 'value')];
    await Promise.all(caches.map((cache) => cache.getOrSet('key', loader, { tags: ['red'] })));
    const counts = caches.flatMap((cache) => someKeys(20).map(() => cache.increment('count')));

    expect(new Set((await Promise.all(counts)).map(({ value }) => value)).size).toBe(60);
    expect(loader).toHaveBeenCalledTimes(1);
    await caches[0].deleteByTag('red');
    await expect.poll(() => caches[1].get('key')).toBeUndefined();
  });

  it('a process that was paused does not trust its memory, though the store has no history', async () => {
    const { behindProxy, proxy, open } = await stage();
    const [writer, reader] = [open(), open(behindProxy)];
    await reader.set('key', 'old');
    proxy.hold();
    await writer.delete('key');

    stall(450);
    const read = reader.get('key');
    proxy.heal();
    proxy.release();

    expect(await read).toBeUndefined();
  });

  it('a key too long for a message still leaves the memory of others, and only with its namespace', async () => {
    const { open } = await stage();
    const sizes = [];
    const driver = ({ publish }) => ({
      publish: (client, text) => sizes.push(Buffer.byteLength(text)) && publish(client, text),
    });
    const [writer, reader, key] = [open(undefined, PATIENT, { driver }), open(), '\0'.repeat(4000)];
    await Promise.all([reader.namespace('long').set(key, 'old'), reader.set('beside', 1)]);

    await Promise.all([writer.namespace('long').delete(key), writer.deleteMany(someKeys(2000))]);

    await expect.poll(() => reader.namespace('long').get(key)).toBeUndefined();
    expect((await reader.lookup('beside')).tier).toBe('memory');
    expect(Math.max(...sizes)).toBeLessThanOrEqual(7500);
  });

  it('caches with different prefixes neither see nor hear each other', async () => {
    const { open } = await stage();
    const [one, other] = ['a:', 'b:'].map((prefix) => open(undefined, { ...PATIENT, prefix }));
    await other.set('key', 'kept');

    await one.clear();
    await other.set('round trip', 1);

    expect([await one.get('key'), await other.lookup('key')]).toMatchObject([undefined, { tier: 'memory' }]);
  });
});

describe('in an outage', () => {
  it('a frozen server costs one timeout, is skipped, and returns with no old value', async () => {
    const { behindProxy, proxy, open } = await stage();
    const cache = open(behindProxy, {});
    await cache.set('key', 'old');
    proxy.swallow();

    expect((await cache.delete('key')).warning.failures[0].error.code).toBe('TIMEOUT');
    expect(stateOf(cache, 'hub')).toBe('down');
    proxy.heal();
    await untilUp(cache);
    expect(await open().get('key')).toBeUndefined();
  });

  it.each([
    ['an older value', 'older'],
    ['no value', undefined],
  ])('a write over %s that times out does not land after a delete', async (_, before) => {
    const { hub, behindProxy, proxy } = await stage();
    const holdingValues = ({ write }) => ({
      write(client, rows) {
        if (rows.some(({ data }) => Buffer.from(data).includes('"late"'))) proxy.hold();
        return write(client, rows);
      },
    });
    const [slow, direct] = [
      owned(hubAdapter(behindProxy, {}, { driver: holdingValues })),
      owned(hubAdapter(hub, PATIENT)),
    ];
    if (before) await direct.set('key', before);
    await expect(slow.set('key', 'late')).rejects.toMatchObject({ code: 'TIMEOUT' });
    await slow.close();

    await direct.delete('key');
    proxy.heal();
    proxy.release();
    await until(() => hub.sockets.size === 1);

    expect(await direct.get('key')).toBeUndefined();
  });

  it('a connection that is closed while idle is replaced, and no call fails', async () => {
    const { hub, open } = await stage();
    const cache = open(undefined, { ...PATIENT, sync: false });
    const states = statesOf(cache);
    await cache.set('key', 1);
    const [first] = hub.sockets;

    await until(async () => {
      if (hub.sockets.has(first)) await new Promise((resolve) => first.end().on('close', resolve));
      return !(await cache.set('key', 2)).warning;
    });

    expect([await open().get('key'), states.at(-1) ?? 'hub up']).toEqual([2, 'hub up']);
  });

  it('as a standby it keeps the debts of a Redis, beyond their writer and a clear', async () => {
    const [{ hub }, redis] = [await stage(), owned(await startRedis())];
    const proxy = owned(await FaultyProxy.before(redis));
    const open = ({ url }) =>
      cacheOver([new RedisAdapter({ name: 'primary', url }), hubAdapter(hub, PATIENT)]).cache;
    const writer = open(proxy);
    await writer.set('key', 'old');
    proxy.cut();
    await writer.delete('key');
    await backendOf(owned(hubAdapter(hub, PATIENT))).store.clear('');
    await writer.close();

    expect(await open(redis).get('key')).toBeUndefined();
    await expect.poll(() => redis.send('exists', 'tierfall:key')).toBe(0);
  });

  it('a client that connects after its time is closed', async () => {
    const [{ hub }, late] = [await stage(), gate()];
    const close = vi.fn();
    const driver = () => ({ connect: () => late, close });
    const adapter = hubAdapter(hub, { connectTimeout: 20 }, { driver });
    await expect(adapter.get('key')).rejects.toMatchObject({ code: 'TIMEOUT' });
    await adapter.close();

    late.open('client');

    await expect.poll(() => close.mock.calls[0]).toEqual(['client']);
  });
});

describe('a driver', () => {
  async function withDriver(driver, options = PATIENT) {
    const { hub } = await stage();
    return { hub, ...cacheOver([hubAdapter(hub, options, { driver })]) };
  }

  it('gets the calls of one tick in a few sorted batches, and no key twice in one', async () => {
    const batches = [];
    const { cache } = await withDriver(({ read }) => ({
      read: (client, keys) => batches.push(keys) && read(client, keys),
    }));
    const keys = someKeys(250).reverse();
    await cache.ready();
    batches.length = 0;

    await Promise.all([...keys, ...keys].map((key) => cache.get(key)));

    expect(batches.map(({ length }) => length)).toEqual([100, 100, 50]);
    for (const batch of batches) expect(batch).toEqual(batch.toSorted());
  });

  it('whose swaps others keep winning is asked for a load’s lease only a few times', async () => {
    const write = vi.fn(async (_, rows) => rows.map(() => false));
    const adapter = owned(hubAdapter(owned(await HubServer.start()), PATIENT, { driver: () => ({ write }) }));
    const answer = await backendOf(adapter).store.leases.take('key', {
      token: 'mine',
      freshAt: Date.now(),
      takeOverFrom: '',
    });

    expect([answer.holder, write.mock.calls.length]).toEqual(['', 4]);
  });

  it('that refuses one row fails only that call, leaves no older value, and stays in service', async () => {
    const refusing = ({ write }) => ({
      write(client, rows) {
        if (rows.some(({ data }) => data.length > 1000)) throw new TierError('TOO_LARGE', 'over 1,000 bytes');
        return write(client, rows);
      },
    });
    const { cache } = await withDriver(refusing);
    await cache.setMany([
      ['large', 'old'],
      ['small', 'old'],
    ]);
    const states = statesOf(cache);

    const [large, small] = await Promise.allSettled([
      cache.set('large', 'x'.repeat(2000)),
      cache.set('small', 'new'),
    ]);

    expect([large.reason.failures[0].error.code, small.status]).toEqual(['TOO_LARGE', 'fulfilled']);
    expect(await cache.getMany(['large', 'small'])).toEqual([undefined, 'new']);
    expect(states).not.toContain('hub down');
  });

  it.each([
    ['leaves out the missing rows', { read: async () => [] }, /read: it must give .* and gave 0 for 1/],
    [
      'gives null for a missing row',
      { read: async (_, keys) => keys.map(() => null) },
      /read: it must give .* and gave null/,
    ],
    [
      'gives a count of its writes',
      { write: async () => 1 },
      /write: it must give true or false .* and gave a number/,
    ],
    ['gives the time in seconds', { time: async () => Date.now() / 1000 }, /time: it must give milliseconds/],
  ])('that %s is told so', async (_, changes, message) => {
    const { cache } = await withDriver(() => changes);

    await expect(cache.set('key', 1)).rejects.toThrow(message);
  });

  it('passes on only the message of what it throws', async () => {
    const thrown = Object.assign(new Error('no route'), { password: 'secret' });
    const { cache } = await withDriver(() => ({ read: () => Promise.reject(thrown) }));

    const { error } = (await cache.get('key').catch((failure) => failure)).failures[0];

    expect([error.code, error.message, error.password, error.cause]).toEqual([
      'UNREACHABLE',
      "the driver's read: no route",
      undefined,
      undefined,
    ]);
  });

  it('whose server refuses deletes is out of service', async () => {
    const refuse = () => Promise.reject(new TierError('REFUSED', 'read-only'));
    const { cache } = await withDriver(() => ({ delete: refuse }));

    expect(await cache.ready()).toMatchObject([{ state: 'down', error: { message: 'read-only' } }]);
  });

  it('that may not subscribe still serves, and memory above it is not read', async () => {
    const { hub } = await stage();
    const driver = () => ({
      subscribe: () => Promise.reject(new TierError('FORBIDDEN', 'no right to listen')),
    });
    const { cache, warnings } = cacheOver([new MemoryAdapter(), hubAdapter(hub, PATIENT, { driver })]);
    await cache.set('key', 1);

    expect([(await cache.lookup('key')).tier, warnings.map(failedTiers)]).toEqual(['hub', [['hub']]]);
  });

  it('is asked to sweep while it is in use', async () => {
    const { hub, cache } = await withDriver(() => ({}), { ...PATIENT, [TIMING]: { sweepMs: 0 } });
    await cache.setMany([
      { key: 'short', value: 1, ttl: 1 },
      { key: 'long', value: 1, ttl: Infinity },
    ]);

    await until(async () => (await cache.set('traffic', 1)) && !hub.rows.has('tierfall:short'));

    expect(await cache.get('long')).toBe(1);
  });

  it('that tells the time keeps a host whose clock is ahead from a live lease', async () => {
    const { hub } = await stage();
    const [realNow, loader, second] = [Date.now, new HeldLoader(), vi.fn()];
    const open = () =>
      cacheOver([hubAdapter(hub, PATIENT, { driver: () => ({ time: async () => realNow() }) })]).cache;
    const first = open().getOrSet('key', loader.load);
    const run = await loader.run(1);
    stopClock()(5000);
    const ahead = open();
    const waiting = ahead.getOrSet('key', second);
    await until(() => ahead.health()[0].misses > 0);

    run.resolve('loaded');

    expect([await first, await waiting, second.mock.calls]).toEqual(['loaded', 'loaded', []]);
  });
});

describe('at a bad moment', () => {
  const holds =
    (text) =>
    ({ data }) =>
      Buffer.from(data).includes(text);

  it('a lost increment does not reset the counter when its process is back', async () => {
    const { behindProxy, proxy, open } = await stage();
    const driver = ({ write }) => ({
      write(client, rows) {
        if (rows.some(holds('t3\n101'))) proxy.swallow();
        return write(client, rows);
      },
    });
    const [lost, other] = [open(behindProxy, {}, { driver }), open()];
    await other.increment('count', 100);
    await expect(lost.increment('count')).rejects.toThrow();
    await other.increment('count', 50);

    proxy.heal();
    await untilUp(lost);

    expect((await lost.increment('count')).value).toBe(151);
  });

  it('a refused update keeps the entry, and one that was stored before the refusal is made once', async () => {
    const rowByRow = ({ write }) => ({
      async write(client, rows) {
        const answers = [];
        for (const row of rows) {
          if (row.data.length > 1000) throw new TierError('TOO_LARGE', 'over 1,000 bytes');
          answers.push(...(await write(client, [row])));
        }
        return answers;
      },
    });
    const { cache } = cacheOver([hubAdapter((await stage()).hub, PATIENT, { driver: rowByRow })]);
    await cache.setMany([
      ['a', 0],
      ['b', 'kept'],
    ]);

    await Promise.allSettled([
      cache.update('a', (count) => count + 1),
      cache.update('b', () => 'x'.repeat(2000)),
    ]);

    expect(await cache.getMany(['a', 'b'])).toEqual([1, 'kept']);
  });

  it.each([
    ['once', 1, 100],
    ['for good', Infinity, undefined],
  ])(
    'after a lost increment, a rewrite that is refused %s leaves the tier in service',
    async (_, refusals, count) => {
      let [isLost, refused] = [false, 0];
      const driver = ({ write }) => ({
        write(client, rows) {
          if (isLost && refused++ < refusals) throw new TierError('REFUSED', 'throttled');
          if (!rows.some(holds('t3\n101'))) return write(client, rows);
          isLost = true;
          throw new Error('gone');
        },
      });
      const { cache } = cacheOver([hubAdapter((await stage()).hub, PATIENT, { driver })]);
      await cache.increment('count', 100);
      await expect(cache.increment('count')).rejects.toThrow('gone');

      await untilUp(cache);

      expect(await cache.get('count')).toBe(count);
    },
  );

  it.each([
    ['is refused when it is sent again', false, true],
    ['has been replaced by then', true, 'may have been stored'],
  ])(
    'a stored row of a refused batch that %s is never reported as not stored',
    async (_, isReplaced, outcome) => {
      const { hub } = await stage();
      let isRefusing = false;
      const driver = ({ write }) => ({
        async write(client, rows) {
          if (!isRefusing) return write(client, rows);
          if (rows.length > 1) await write(client, rows.slice(0, 1));
          if (rows.length > 1 && isReplaced) hub.rows.get('tierfall:a').version = 'of another process';
          throw new TierError('REFUSED', 'throttled');
        },
      });
      const { leases } = backendOf(owned(hubAdapter(hub, PATIENT, { driver }))).store;
      const ids = ['a', 'b'];
      await Promise.all(
        ids.map((id) => leases.take(id, { token: 'token', freshAt: Infinity, takeOverFrom: '' })),
      );
      isRefusing = true;

      const [a, b] = await Promise.allSettled(ids.map((id) => leases.replace(id, 'token', undefined)));

      expect([a.value ?? a.reason.message.slice(-20), b.reason.message]).toEqual([outcome, 'throttled']);
    },
  );

  it('a take whose message was lost still leaves the memory of others', async () => {
    const { open } = await stage();
    let failures = 1;
    const driver = ({ publish }) => ({
      publish: (client, text) =>
        text.includes('"code"') && failures-- > 0 ? Promise.reject(new Error('gone')) : publish(client, text),
    });
    const [taker, other] = [open(undefined, PATIENT, { driver }), open()];
    await other.set('code', 'old');

    await expect(taker.take('code')).rejects.toThrow('gone');

    await expect.poll(() => other.get('code')).toBeUndefined();
  });

  it('a ledger that collapses while it is being read still covers its ids', async () => {
    const [{ hub }, scanned, collapsed] = [await stage(), gate(), gate()];
    const driver = ({ scan }) => ({
      async *scan(client, start) {
        for await (const keys of scan(client, start)) yield scanned.open() ?? collapsed.then(() => keys);
      },
    });
    const [writer, reader] = [{}, { driver }].map(
      (changes) => backendOf(owned(hubAdapter(hub, PATIENT, changes))).store.ledger,
    );
    await writer.record('primary', [['key', 'version']], Infinity, 'origin');
    const loading = (async () => {
      const targets = [];
      for await (const debts of reader.load('primary')) targets.push(...debts.map(([target]) => target));
      return targets;
    })();
    await scanned;

    await writer.record('primary', [['other', 'version']], 1, 'origin');
    await until(() => hub.rows.get('tierfall:~debts:"primary":key').keepUntil <= Date.now());
    collapsed.open();

    expect(await loading).toEqual(['~*']);
  });

  it('a debt that is recorded already is not written again', async () => {
    const { hub } = await stage();
    const { ledger } = backendOf(owned(hubAdapter(hub, PATIENT))).store;
    const record = () =>
      ledger.record('primary', [['key', 'version']], Infinity, 'origin').then(() => [...hub.rows.values()]);

    expect(await record()).toEqual(await record());
  });

  it('a driver that calls lost from within a request fails that call', async () => {
    let lose = (_error) => {};
    const driver = ({ connect }) => ({
      connect(lost) {
        lose = lost;
        return connect(lost);
      },
      read: () => lose(new Error('broken pipe')) ?? gate(),
    });

    await expect(owned(hubAdapter((await stage()).hub, PATIENT, { driver })).get('key')).rejects.toThrow(
      'broken pipe',
    );
  });

  it('a connection that is lost at any moment of its opening is replaced', async () => {
    const { hub } = await stage();
    for (let ticks = 0; ticks < 60; ticks++) {
      let connections = 0;
      const driver = () => ({
        connect(lost) {
          if (++connections === 1) throw new Error('not yet');
          if (connections === 2)
            Array(ticks)
              .fill()
              .reduce((tick) => tick.then(), Promise.resolve())
              .then(lost);
        },
        time: undefined,
        delete() {},
        close() {},
        read: (_, keys) => keys.map(() => undefined),
      });
      const adapter = owned(hubAdapter(hub, { [TIMING]: { firstRetryMs: 0 } }, { driver }));
      await until(() => adapter.get('key').then(() => true));
      expect(connections).toBeGreaterThan(1);
    }
  });

  it.each([
    ['fails', () => Promise.reject(new Error('bad sweep')), ["the driver's sweep: bad sweep"]],
    ['hangs', () => gate(), []],
  ])('a sweep that %s is no outage, and is not tried again at once', async (_, outcome, messages) => {
    const sweep = vi.fn(outcome);
    const { cache, warnings } = cacheOver([
      hubAdapter((await stage()).hub, PATIENT, { driver: () => ({ sweep }) }),
    ]);

    for (const key of someKeys(20)) await cache.set(key, 1);

    expect([sweep.mock.calls.length, warnings.map(({ failures }) => failures[0].error.message)]).toEqual([
      1,
      messages,
    ]);
  });

  it('a driver that may not publish still takes writes, with one warning', async () => {
    const driver = () => ({
      publish: () => Promise.reject(new TierError('FORBIDDEN', 'no right to publish')),
    });
    const { cache, warnings } = cacheOver([hubAdapter((await stage()).hub, PATIENT, { driver })]);
    await cache.set('count', 1);

    expect([(await cache.increment('count')).value, await cache.get('count'), warnings.length]).toEqual([
      2, 2, 1,
    ]);
  });

  it('a subscription that hears nothing takes the tier down and says so, though bytes keep arriving', async () => {
    let bytes = 0;
    const driver = () => ({ subscribe() {}, bytesRead: () => 1e6 * bytes++ });
    const cache = (await stage()).open(undefined, {}, { driver });
    const errors = [];
    cache.on('state', ({ error }) => errors.push(error?.message));

    await until(async () => (await cache.get('key')) ?? errors.length > 0);

    expect(errors[0]).toMatch(/does not hear what it publishes/);
  });

  it('a driver that can ping publishes nothing of its own accord', async () => {
    const [ping, publish] = [vi.fn((client) => client.ask('time')), vi.fn()];
    const cache = (await stage()).open(undefined, PATIENT, { driver: () => ({ ping, publish }) });

    await until(async () => (await cache.get('key')) ?? ping.mock.calls.length > 1);

    expect(publish).not.toHaveBeenCalled();
  });
});
