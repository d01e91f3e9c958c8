// The atomic calls on every backend, while nothing fails.
import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { gate } from '#support/fixtures';
import { stopClock } from '#support/in-process';
import { until } from '#support/until';

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const oneTo = (last) => Array.from({ length: last }, (_, index) => index + 1);
const inOrder = (numbers) => numbers.toSorted((one, other) => one - other);

describe.each(everyBackend())('on %s', (_name, fresh) => {
  it('increments from four caches get different values, and get reads the last', async () => {
    const open = fresh();
    const values = [];
    await times(4, async () => {
      const cache = open();
      await times(5, async () => {
        for (let turn = 0; turn < 10; turn++) values.push((await cache.increment('count')).value);
      });
    });
    expect(inOrder(values)).toEqual(oneTo(200));
    expect(await open().get('count')).toBe(200);
  });

  it('one of 20 racing adds wins, and one of 20 takes', async () => {
    const open = fresh();
    const caches = await times(20, open);
    await Promise.all(caches.map((cache) => cache.ready()));
    const adds = await Promise.all(caches.map((cache, index) => cache.add('code', { index })));
    const winner = adds.findIndex(({ added }) => added);
    expect(adds.filter(({ added }) => added)).toEqual([{ added: true }]);
    expect(await Promise.all(caches.map((cache) => cache.get('code')))).toEqual(
      adds.map(() => ({ index: winner })),
    );

    const taken = await Promise.all(caches.map((cache) => cache.take('code')));
    expect(taken.filter(Boolean)).toEqual([{ index: winner }]);
    for (const cache of caches) await until(async () => !(await cache.has('code')));
  });

  it.each([
    ['plain', (list, item) => [...list, item]],
    ['async', async (list, item) => [...list, await new Promise((resolve) => setImmediate(resolve, item))]],
  ])('racing updates with a %s function lose nothing, and run it once each', async (_kind, append) => {
    const open = fresh();
    const caches = await times(4, open);
    const fn = vi.fn(append);
    await times(60, (index) => caches[index % 4].update('list', (list = []) => fn(list, index + 1)));
    expect(inOrder(await open().get('list'))).toEqual(oneTo(60));
    expect(fn).toHaveBeenCalledTimes(60);
  });

  it("a counter's TTL starts with it, and it then starts anew", async () => {
    const advance = stopClock();
    const cache = fresh()();
    expect(await cache.increment('count', 5, { ttl: '1m' })).toEqual({ value: 5, ttl: 60_000 });
    advance(20_000);
    expect(await cache.increment('count', -1.5, '1h')).toEqual({ value: 3.5, ttl: 40_000 });
    expect(await cache.lookup('count')).toMatchObject({ value: 3.5, ttl: 40_000 });
    advance(40_000);
    expect(await cache.increment('count', 1, Infinity)).toEqual({ value: 1, ttl: Infinity });
  });

  it('update runs its function again after a write, also one from inside it', async () => {
    const cache = fresh()();
    await cache.set('key', 1);
    const seen = [];
    const result = await cache.update('key', async (current) => {
      if (seen.push(await cache.get('key')) === 1) await cache.set('key', 10);
      return current + 1;
    });
    expect([result, seen, await cache.get('key')]).toEqual([{ value: 11 }, [1, 10], 11]);
  });

  it('update gives up after ten runs, and has stored nothing', async () => {
    const cache = fresh()();
    const fn = vi.fn(() => cache.set('key', 'other').then(() => 'mine'));
    await expect(cache.update('key', fn)).rejects.toMatchObject({ code: 'CONFLICT' });
    expect([fn.mock.calls.length, await cache.get('key')]).toEqual([10, 'other']);
  });

  it('a counter and an update keep the tags of the entry', async () => {
    const cache = fresh()();
    await cache.add('count', 1, { tags: ['red'] });
    await cache.increment('count');
    expect(await cache.update('count', (count) => count * 10)).toEqual({ value: 20 });
    await cache.deleteByTag('red');
    expect(await cache.take('count')).toBeUndefined();
  });

  it('a load under way does not hold an atomic call, and loses to it', async () => {
    const open = fresh();
    const [cache, row, begun] = [open(), gate(), gate()];
    const loading = open().getOrSet('key', () => begun.open() ?? row);
    await begun;
    expect(await cache.add('key', 'added')).toEqual({ added: true });
    row.open('loaded');
    expect([await loading, await open().get('key')]).toEqual(['loaded', 'added']);
  });

  it('calls that are not awaited act in their order', async () => {
    const cache = fresh()();
    const results = await Promise.all([
      cache.set('key', 5),
      cache.increment('key').then(({ value }) => value),
      cache.delete('key'),
      cache.increment('key').then(({ value }) => value),
      cache.add('key', 'no'),
      cache.take('key'),
      cache.add('key', 7),
      cache.update('key', (held) => held * 2),
      cache.get('key'),
    ]);
    expect(results).toEqual([{}, 6, {}, 1, { added: false }, 1, { added: true }, { value: 14 }, 14]);
  });

  it('they keep their order beside an update that is under way', async () => {
    const cache = fresh()();
    const other = cache.update('key', async () => undefined);
    const calls = [cache.add('key', 1), cache.take('key'), cache.set('key', 3), cache.take('key')];
    calls.push(cache.add('key', 2), cache.delete('key'), cache.get('key'));
    const added = { added: true };
    expect(await Promise.all(calls)).toEqual([added, 1, {}, 3, added, {}, undefined]);
    await other;
  });

  it('an invalidation while its function runs is a change for update', async () => {
    const open = fresh();
    const [cache, other] = [open(), open()];
    await cache.set('key', ['secret'], { tags: ['old'] });
    const append = (list = []) => other.deleteByTag('old').then(() => [...list, 'more']);
    expect(await cache.update('key', append, { tags: ['new'] })).toEqual({ value: ['more'] });
  });
});
