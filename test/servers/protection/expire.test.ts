import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { HeldLoader, stopClock } from '#support/in-process';

const down = () => Promise.reject(new Error('down'));
const OPTIONS = { ttl: '1h', staleIfError: '10m', tags: ['red'] };
const WAYS = {
  expire: { expire: (view) => view.expire('key'), remove: (view) => view.delete('key') },
  expireByTag: { expire: (view) => view.expireByTag('red'), remove: (view) => view.deleteByTag('red') },
};

describe.each(everyBackend())('on %s', (_, fresh) => {
  /** Two processes, of which both have read the old value. */
  async function withOld(options = OPTIONS) {
    const open = fresh();
    const [one, other] = [open().namespace('shop'), open().namespace('shop')];
    await one.getOrSet('key', () => 'old', options);
    expect(await other.get('key')).toBe('old');
    const untilHeard = () => expect.poll(() => other.get('key')).toBeUndefined();
    return {
      one,
      other,
      untilHeard,
      fallback: (view) => view.getOrSet('key', down, options).catch(() => 'failed'),
    };
  }

  describe.each(Object.entries(WAYS))('%s', (_, { expire, remove }) => {
    it.each([
      ['listed tags', OPTIONS],
      ['tags from the value', { ...OPTIONS, tags: () => ['red'] }],
      ['no end', { ...OPTIONS, ttl: Infinity }],
    ])(
      'makes get miss everywhere, and getOrSet load or fall back, for an entry with %s',
      async (_, options) => {
        const { one, other, untilHeard, fallback } = await withOld(options);
        for (let turn = 0; turn < 6; turn++) {
          await expire(one);
          expect([await one.get('key'), await one.has('key'), await fallback(one)]).toEqual([
            undefined,
            false,
            'old',
          ]);
        }
        await untilHeard();
        expect(await fallback(other)).toBe('old');

        await expire(other);
        expect(await other.getOrSet('key', () => 'new', options)).toBe('new');
        await expect.poll(() => one.get('key')).toBe('new');
      },
    );

    it('leaves the entry to staleWhileRevalidate, with one refresh for all', async () => {
      const options = { ...OPTIONS, staleWhileRevalidate: '1m' };
      const [{ one, other, untilHeard }, loader] = [await withOld(options), new HeldLoader()];
      await expire(one);
      await untilHeard();
      for (const view of [one, other, one, other]) {
        expect(await view.getOrSet('key', loader.load, options)).toBe('old');
        await loader.run(1);
      }
      loader.runs[0].resolve('new');
      await expect.poll(() => other.get('key')).toBe('new');
      expect(loader.runs).toHaveLength(1);
    });

    it('starts the windows, and a later one does not put their end off', async () => {
      const { one, fallback } = await withOld();
      const pass = stopClock();
      pass(60_000);
      await expire(one);
      pass(599_000);
      expect(await fallback(one)).toBe('old');
      await expire(one);
      pass(1000);
      expect(await fallback(one)).toBe('failed');
    });

    it('leaves nothing of an entry that has no window', async () => {
      const { one, fallback } = await withOld();
      await one.set('key', 'set', { tags: ['red'] });
      await expire(one);
      expect(await fallback(one)).toBe('failed');
    });

    it.each(
      Object.values(WAYS)
        .flatMap((way) => [
          [way.remove, expire],
          [expire, way.remove, expire],
          [expire, way.remove],
        ])
        .map((calls) => [calls]),
    )('brings no deleted entry back (%#)', async (calls) => {
      const { one, other, fallback } = await withOld();
      for (const call of calls) await call(one).then(() => fallback(one));
      expect(await fallback(one)).toBe('failed');
      await expect.poll(() => fallback(other)).toBe('failed');
    });

    it('voids a running load, and keeps the entry from before it', async () => {
      const [{ one, fallback }, loader] = [await withOld(), new HeldLoader()];
      await expire(one);
      const loading = one.getOrSet('key', loader.load, OPTIONS);
      const run = await loader.run(1);
      await expire(one);
      run.resolve('late');
      expect([await loading, await one.get('key'), await fallback(one)]).toEqual(['late', undefined, 'old']);
    });

    it('is a miss to atomic calls and setTTL', async () => {
      const { one } = await withOld();
      await expire(one);
      await one.setTTL('key', '1h');
      expect([await one.get('key'), (await one.add('key', 'added')).added]).toEqual([undefined, true]);
    });

    it('gives reload the old value, and after a delete the loader runs', async () => {
      const [{ one, other, untilHeard }, reload] = [
        await withOld(),
        vi.fn((previous) => `${previous} again`),
      ];
      await expire(one);
      await untilHeard();
      expect(await other.getOrSet('key', down, { ...OPTIONS, reload })).toBe('old again');
      expect(reload).toHaveBeenCalledExactlyOnceWith('old', expect.any(AbortSignal));

      await expire(other);
      await remove(other);
      expect(await other.getOrSet('key', () => 'loaded', { ...OPTIONS, reload })).toBe('loaded');
    });
  });

  it('a memoized result can be expired by its arguments', async () => {
    const load = vi.fn(down).mockResolvedValueOnce('old');
    const find = fresh()().memoize('find', load, OPTIONS);
    await find(1);
    await find.expire(1);
    expect([await find(1), load.mock.calls.length]).toEqual(['old', 2]);
  });
});
