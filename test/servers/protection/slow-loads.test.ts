import { getEventListeners } from 'node:events';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { gate, owned, someKeys } from '#support/fixtures';
import { cacheOver, HeldLoader } from '#support/in-process';
import { startRedis } from '#support/redis';
import { until } from '#support/until';

const STALE = { ttl: '1h', staleIfError: '1h' };
const SOFT = { ...STALE, softTimeout: 20 };

describe.each(everyBackend())('on %s', (backend, fresh) => {
  async function withStale(keys = ['key'], options = {}) {
    const open = fresh(options);
    const [one, other] = [open(), open()];
    await one.getOrSetMany(keys, (all) => all.map(() => 'old'), STALE);
    await Promise.all(keys.map((key) => one.expire(key)));
    return { one, other, loader: new HeldLoader() };
  }

  describe('softTimeout', () => {
    it('answers every caller in every process, while one load goes on and is stored', async () => {
      const [{ one, other, loader }, causes] = [await withStale(), new Set()];
      one.on('stale', ({ cause }) => causes.add(cause));
      for (const view of [one, other, one, other]) {
        const answers = await Promise.all([1, 2, 3].map(() => view.getOrSet('key', loader.load, SOFT)));
        expect(answers).toEqual(['old', 'old', 'old']);
        await loader.run(1);
      }
      expect([loader.runs.length, loader.runs[0].signal.aborted, [...causes]]).toEqual([
        1,
        false,
        ['softTimeout'],
      ]);
      loader.runs[0].resolve('new');
      await expect.poll(() => Promise.all([one.get('key'), other.get('key')])).toEqual(['new', 'new']);
    });

    it('gives no entry that was deleted during the wait', async () => {
      const { one, loader } = await withStale();
      const loading = one.getOrSet('key', (signal) => one.delete('key').then(() => loader.load(signal)), {
        ...SOFT,
        softTimeout: 200,
      });
      const run = await loader.run(1);
      setTimeout(run.resolve, 300, 'new');
      expect(await loading).toBe('new');
    });

    it('answers a batch, a memoized call and a forced one, whose loads are stored too', async () => {
      const [{ one }, slow] = [await withStale(['a', 'b', 'key']), gate()];
      const load = vi.fn(() => slow).mockResolvedValueOnce('old');
      const find = one.memoize('find', load, SOFT);
      await find().then(() => find.expire());
      const calls = [
        one.getOrSetMany(['a', 'b'], async (keys) => Array(keys.length).fill(await slow), SOFT),
        find(),
        one.getOrSet('key', () => slow, { ...SOFT, force: true }),
      ];
      expect((await Promise.all(calls)).flat()).toEqual(['old', 'old', 'old', 'old']);
      slow.open('new');
      await expect
        .poll(async () => [...(await one.getMany(['a', 'b', 'key'])), await find()])
        .toEqual(Array(4).fill('new'));
      expect(load).toHaveBeenCalledTimes(2);
    });
  });

  describe('signal', () => {
    it('rejects its caller alone, with its reason, and is not covered by a stale entry', async () => {
      const [{ one, loader }, controller] = [await withStale(), new AbortController()];
      const leaving = one.getOrSet('key', loader.load, { ...STALE, signal: controller.signal });
      const run = await loader.run(1);
      const staying = one.getOrSet('key', loader.load, STALE);
      controller.abort('gone');
      await expect(leaving).rejects.toBe('gone');
      run.resolve('new');
      expect([await staying, run.signal.aborted, loader.runs.length]).toEqual(['new', false, 1]);
    });

    it('aborts a load that nobody else waits for, also of a batch', async () => {
      const [{ one, loader }, controller] = [await withStale(), new AbortController()];
      const { signal } = controller;
      const calls = [
        one.getOrSet('key', loader.load, { signal }),
        one.getOrSetMany(someKeys(30), (_, own) => loader.load(own), { signal }),
      ];
      await loader.run(2);
      expect(getEventListeners(signal, 'abort')).toHaveLength(1);
      controller.abort();
      expect((await Promise.allSettled(calls)).map(({ reason }) => reason)).toEqual([
        signal.reason,
        signal.reason,
      ]);
      await until(() => loader.runs.every((run) => run.signal.reason === signal.reason));
      expect(await one.getOrSet('key', () => 'new')).toBe('new');
    });

    it('that has aborted rejects even a hit, and one that has not is let go', async () => {
      const [{ one }, { signal }] = [await withStale(), new AbortController()];
      await one.getOrSet('key', () => 'new', { signal });
      await expect(one.getOrSet('key', () => 1, { signal: AbortSignal.abort(0) })).rejects.toBe(0);
      expect(getEventListeners(signal, 'abort')).toEqual([]);
    });
  });

  it('refreshAhead starts one refresh in the fleet, and no caller waits for it', async () => {
    const [{ one, other, loader }, options] = [await withStale(), { ttl: '1h', refreshAhead: '5m' }];
    await one.set('key', 'old', '4m');
    for (const view of [one, other, one, other]) {
      for (let turn = 0; turn < 50; turn++)
        expect(await view.getOrSet('key', loader.load, options)).toBe('old');
      await loader.run(1);
    }
    loader.runs[0].resolve('new');
    await expect.poll(() => other.getOrSet('key', loader.load, options)).toBe('new');
    expect(loader.runs).toHaveLength(1);
  });

  it.each([{ force: true }, { refreshAhead: '2h' }])(
    'reload gets the fresh value as it is stored, with %o',
    async (options) => {
      const [{ one }, schema] = [
        await withStale(),
        { '~standard': { version: 1, vendor: 'test', validate: (text) => ({ value: text.length }) } },
      ];
      await one.set('key', 'old', '1h');
      await one.getOrSet('key', () => 'loaded', {
        ttl: '1d',
        schema,
        reload: (previous) => `${previous}er`,
        ...options,
      });
      await expect.poll(() => one.get('key')).toBe('older');
    },
  );

  describe('with one slot in each process', () => {
    it.skipIf(backend === 'memory')(
      'a queued load holds up no other process, and takes its value',
      async () => {
        const { one, other, loader } = await withStale(['key'], { maxConcurrentLoads: 1 });
        const busy = one.getOrSet('a', loader.load);
        const run = await loader.run(1);
        const queued = one.getOrSet('b', loader.load);
        await until(() => one.health().at(-1).misses >= 3);
        expect(await other.getOrSet('b', () => 'other')).toBe('other');
        run.resolve('a');
        expect([await busy, await queued, loader.runs.length]).toEqual(['a', 'other', 1]);
      },
    );

    it('a plain and a forced call that have queued for one key both give their slot back', async () => {
      const { one, loader } = await withStale(['key'], { maxConcurrentLoads: 1 });
      const busy = one.getOrSet('a', loader.load);
      const run = await loader.run(1);
      const queued = [{}, { force: true }].map((options) => one.getOrSet('b', () => 'b', options));
      await one.getOrSet('c', () => 1, { loadTimeout: 100 }).catch(() => {});
      run.resolve('a');
      await Promise.all([busy, ...queued]);
      expect(await one.getOrSet('d', () => 'd', { loadTimeout: '10s' })).toBe('d');
    });

    it('loaders that need what the other process has queued all end', async () => {
      const { one, other } = await withStale(['key'], { maxConcurrentLoads: 1 });
      const load = (view, depth) =>
        view.getOrSet(`key:${depth}`, async () => (depth % 5 === 0 ? 0 : 1 + (await load(view, depth - 1))));
      const depths = [...Array(20).keys()];
      const results = await Promise.all([
        ...depths.map((depth) => load(one, depth)),
        ...depths.map((depth) => load(other, 19 - depth)),
      ]);
      expect(results).toEqual([...depths, ...depths.toReversed()].map((depth) => depth % 5));
    });
  });
});

it('refreshAhead goes by the time on Redis, and a hit in a memory with a short maxTTL sends nothing', async () => {
  const [redis, loader] = [owned(await startRedis()), vi.fn(() => 'value')];
  const open = () =>
    cacheOver([new MemoryAdapter({ maxTTL: '1m' }), new RedisAdapter({ url: redis.url })]).cache;
  for (const cache of [open(), open()]) {
    const read = () => cache.getOrSet('key', loader, { ttl: '1h', refreshAhead: '5m' });
    await read();
    const before = cache.health()[0].hits;
    await Promise.all(someKeys(100).map(read));
    expect(cache.health()[0].hits - before).toBe(100);
    await cache.close();
  }
  expect(loader).toHaveBeenCalledOnce();
  expect(await redis.count('get')).toBeLessThan(6);
});
