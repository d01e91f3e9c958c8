import { createCodec, InvalidOptionError, InvalidValueError } from '@tierfall/core';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { MemoryAdapter } from './memory-adapter.ts';

/** With a key of one letter, this value makes an entry of so many bytes. */
const ofBytes = (bytes: number) => 'x'.repeat(bytes - 3);

async function held(cache: MemoryAdapter, keys: Iterable<string>): Promise<string> {
  let found = '';
  for (const key of keys) if ((await cache.lookup(key)).hit) found += key;
  return found;
}

describe('bounds', () => {
  it.each(['segmented', 'lru'])(
    'past maxEntries, %s evicts the oldest entry that was not read',
    async (eviction) => {
      const cache = new MemoryAdapter({ maxEntries: 3, eviction });
      for (const key of 'abc') await cache.set(key, 1);
      await cache.get('a');
      await cache.set('d', 1);
      expect(await held(cache, 'abcd')).toBe('acd');
    },
  );

  it('overwriting evicts nothing, and deleting makes room', async () => {
    const cache = new MemoryAdapter({ maxEntries: 2, maxBytes: 100 });
    for (const key of 'abbb') await cache.set(key, ofBytes(50));
    await cache.delete('b');
    await cache.set('c', ofBytes(50));
    expect(await held(cache, 'abc')).toBe('ac');
  });

  it.each([1, 3])('a cache of %d holds just the newest entries through a long churn', async (maxEntries) => {
    const cache = new MemoryAdapter({ maxEntries });
    const keys = someKeys(500);
    for (const key of keys) await cache.set(key, 1);
    expect(await held(cache, keys)).toBe(keys.slice(-maxEntries).join(''));
  });

  it('maxBytes counts keys and values, and a value that grows evicts as many as it must', async () => {
    const cache = new MemoryAdapter({ maxBytes: 100 });
    for (const key of 'abcd') await cache.set(key, ofBytes(25));
    expect(await held(cache, 'abcd')).toBe('abcd');
    await cache.set('a', ofBytes(51));
    expect(await held(cache, 'abcd')).toBe('ad');
  });

  it('a value as large as the whole cache is held, and a larger one is refused and evicts nothing', async () => {
    const cache = new MemoryAdapter({ maxBytes: 100 });
    await cache.set('a', 'x'.repeat(98));
    await expect(cache.set('b', 'x'.repeat(99))).rejects.toThrow(InvalidValueError);
    expect(await held(cache, 'ab')).toBe('a');
  });

  it('the refusal of a value above maxBytes names that option', async () => {
    await expect(new MemoryAdapter({ maxBytes: 100 }).set('a', ofBytes(200))).rejects.toThrow('maxBytes');
  });

  it('maxBytes counts a key in bytes, as it does a value', async () => {
    const cache = new MemoryAdapter({ maxBytes: 100 });
    const keys = ['日'.repeat(20), '月'.repeat(20)];
    for (const key of keys) await cache.set(key, 1);
    expect(await held(cache, keys)).toBe(keys[1]);
  });

  it('a huge maxEntries reserves no room', async () => {
    const cache = new MemoryAdapter({ maxEntries: Number.MAX_SAFE_INTEGER });
    await cache.set('a', 1);
    expect(await cache.get('a')).toBe(1);
  });

  it.each([{ maxEntries: 0 }, { maxBytes: '1mb' }, { copy: 0 }, { max: 5 }, { prefix: 'a:' }])(
    'the options %j are refused',
    (options) => {
      expect(() => new MemoryAdapter(options as never)).toThrow(InvalidOptionError);
    },
  );
});

describe('copies', () => {
  it.each([
    ['plain data', () => ({ list: [{ n: 1 }] }), (value) => value.list[0].n++],
    ['a Date', () => ({ at: new Date(0) }), (value) => value.at.setTime(value.at.getTime() + 1)],
    ['a Map', () => new Map([[1, [1]]]), (value) => value.get(1).push(2)],
    ['a Buffer', () => Buffer.of(1), (value) => value[0]++],
    [
      'a field named __proto__',
      () => ({ ['__proto__']: [1] }),
      (value) => Object.values<number[]>(value)[0]?.push(2),
    ],
  ])('changing %s after set, or after any get, does not change the cache', async (_, make, change) => {
    const cache = new MemoryAdapter();
    let value = make();
    await cache.set('key', value);
    for (let reads = 0; reads < 3; reads++) {
      change(value);
      value = (await cache.get('key')) as typeof value;
      expect(value).toStrictEqual(make());
    }
  });

  it('with copy: false, readers get the writer’s own plain data', async () => {
    const cache = new MemoryAdapter({ copy: false });
    const value = { list: [1], at: new Date(0) };
    await cache.set('key', value);
    expect(await cache.get('key')).toBe(value);
  });

  it('with copy: false, an instance comes back as on other tiers, and readers share it', async () => {
    class Point {
      x = 1;
    }
    const cache = new MemoryAdapter({ copy: false });
    await cache.set('key', new Point());
    expect(await cache.get('key')).toStrictEqual({ x: 1 });
    expect(await cache.get('key')).toBe(await cache.get('key'));
  });

  it('with copy: false, what no tier can store is still refused', async () => {
    await expect(new MemoryAdapter({ copy: false }).set('key', { run() {} })).rejects.toThrow('value.run');
  });

  it('a compressed value stays compressed after it was read', async () => {
    const codec = createCodec({ compression: true });
    const decode = vi.spyOn(codec, 'decode');
    const cache = new MemoryAdapter({ codec });
    await cache.set('key', ofBytes(5000));
    expect([await cache.get('key'), await cache.get('key')]).toEqual([ofBytes(5000), ofBytes(5000)]);
    expect(decode).toHaveBeenCalledTimes(2);
  });

  it('with copy: false, values that are held whole count at their whole size', async () => {
    const cache = new MemoryAdapter({
      copy: false,
      maxBytes: 10_000,
      codec: createCodec({ compression: true }),
    });
    const values = [...'abc'].map((key) => ({ key, text: ofBytes(6000) }));
    for (const value of values) await cache.set(value.key, value);
    let heldWhole = 0;
    for (const value of values) if ((await cache.get(value.key)) === value) heldWhole++;
    expect(heldWhole).toBeLessThan(2);
  });
});

describe.each([true, false])('expiry, with copy: %s', (copy) => {
  function onFakeClock(options = {}): MemoryAdapter {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    return new MemoryAdapter({ copy, ...options });
  }

  it.each([
    ['its TTL', {}, '2s', 2000],
    ['an hour by default', {}, undefined, 3_600_000],
    ['defaultTTL', { defaultTTL: '1m' }, undefined, 60_000],
    ['maxTTL at most', { maxTTL: 500 }, Infinity, 500],
  ])(
    'an entry lives for %s, to the millisecond and with no timer that a test would see',
    async (_, options, ttl, ms) => {
      const cache = onFakeClock(options);
      await cache.set('key', 1, ttl);
      expect(vi.getTimerCount()).toBe(0);
      vi.advanceTimersByTime(ms - 1);
      expect(await cache.lookup('key')).toEqual({ hit: true, value: 1, tier: 'memory', ttl: 1 });
      vi.advanceTimersByTime(1);
      expect(await cache.get('key')).toBeUndefined();
    },
  );

  it.each([{ maxEntries: 3 }, { maxBytes: 75 }])(
    'under %j, an expired entry goes before any live one',
    async (limit) => {
      const cache = onFakeClock(limit);
      for (const key of 'abc') await cache.set(key, ofBytes(25), '1h');
      await cache.setTTL('c', 50);
      vi.advanceTimersByTime(50);
      await cache.set('d', ofBytes(25));
      expect(await held(cache, 'abcd')).toBe('abd');
    },
  );

  it('through any writes, a live entry is evicted only when all that are held are live', async () => {
    const step = fc.tuple(
      fc.constantFrom('set', 'set', 'setTTL', 'delete'),
      fc.nat(19),
      fc.integer({ min: 1, max: 40 }),
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 200 }), async (steps) => {
      const cache = onFakeClock({ maxEntries: 8, eviction: 'lru' });
      /** The end of each live entry, least recently used first. */
      const ends = new Map<string, number>();
      for (const [call, number, ttl] of steps) {
        vi.advanceTimersByTime(1);
        for (const [key, end] of ends) if (end <= Date.now()) ends.delete(key);
        const key = String.fromCharCode(97 + number);
        const wasLive = ends.delete(key);
        if (call === 'set' || (call === 'setTTL' && wasLive)) ends.set(key, Date.now() + ttl);
        if (ends.size > 8) ends.delete([...ends.keys()][0]);
        await (call === 'set' ? cache.set(key, 1, ttl) : cache[call](key, ttl));
      }
      expect(await held(cache, 'abcdefghijklmnopqrst')).toBe([...ends.keys()].sort().join(''));
    });
    await fc.assert(property, { seed: 7, numRuns: 50 });
  });

  it('setTTL counts from now, up to maxTTL, and revives nothing', async () => {
    const cache = onFakeClock({ maxTTL: 500 });
    await Promise.all([cache.set('live', 1, 101), cache.set('dead', 1, 100)]);
    vi.advanceTimersByTime(100);
    await Promise.all([cache.setTTL('live', '1h'), cache.setTTL('dead', '1h')]);
    expect((await cache.lookup('live')).ttl).toBe(500);
    expect(await cache.get('dead')).toBeUndefined();
  });
});
