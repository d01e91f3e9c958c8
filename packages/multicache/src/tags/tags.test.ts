import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it } from 'vitest';
import { someKeys, untilUp } from '#support/fixtures';
import { cacheOver, MapTier, stopClock } from '#support/in-process';

const HOUR = 3_600_000;
const red = { tags: ['red'] };

describe.each([
  ['memory', () => [new MemoryAdapter()]],
  ['a minimal third-party tier', () => [new MapTier()]],
  ['two tiers', () => [new MemoryAdapter(), new FaultyAdapter()]],
])('on %s', (_layout, tiers) => {
  it('deleteByTag makes a miss of each entry with any of the tags, and of no other', async () => {
    const { cache } = cacheOver(tiers());
    const tagsOf = { a: ['red'], b: ['green', 'blue'], c: ['green'], d: [] };
    await cache.setMany(Object.entries(tagsOf).map(([key, tags]) => ({ key, value: key, tags })));
    await cache.deleteByTag('red', 'blue', 'unused');
    expect(await cache.getMany(Object.keys(tagsOf))).toEqual([undefined, undefined, 'c', 'd']);
  });

  it('using a tag again does not bring back its older entries', async () => {
    const { cache } = cacheOver(tiers());
    await cache.set('old', 1, red);
    await cache.deleteByTag('red');
    await cache.set('new', 2, red);
    expect([await cache.get('old'), await cache.get('new')]).toEqual([undefined, 2]);
  });

  it('calls on a key keep their order behind a tagged set', async () => {
    const { cache } = cacheOver(tiers());
    const [, first, , , last] = await Promise.all([
      cache.set('key', 1, red),
      cache.get('key'),
      cache.set('key', 2, { tags: ['blue'] }),
      cache.delete('key'),
      cache.get('key'),
    ]);
    expect([first, last]).toEqual([1, undefined]);
  });
});

it('a clear removes a tagged set that was called before it', async () => {
  const { cache } = cacheOver();
  await Promise.all([cache.set('key', 1, red), cache.clear()]);
  expect(await cache.get('key')).toBeUndefined();
});

it('deleteByTag removes a tagged set that was called before it', async () => {
  const { cache } = cacheOver();
  await Promise.all([cache.set('key', 1, red), cache.deleteByTag('red')]);
  expect(await cache.get('key')).toBeUndefined();
});

it('a set with no tags takes the entry out of its old ones', async () => {
  const { cache } = cacheOver();
  await cache.set('key', 1, red);
  await cache.set('key', 2);
  await cache.deleteByTag('red');
  expect(await cache.get('key')).toBe(2);
});

it('a tag collides with no key', async () => {
  const { cache } = cacheOver();
  await cache.set('key', 1, red);
  await cache.setMany(Object.entries({ red: 2, '~t:red': 3 }));
  expect(await cache.get('key')).toBe(1);
  await cache.deleteByTag('red');
  expect(await cache.getMany(['red', '~t:red'])).toEqual([2, 3]);
});

it('a tag belongs to its namespace', async () => {
  const { cache } = cacheOver();
  const views = [cache, cache.namespace('a'), cache.namespace('a').namespace('b')];
  for (const view of views) await view.set('key', 1, red);
  await cache.namespace('a').deleteByTag('red');
  expect(await Promise.all(views.map((view) => view.get('key')))).toEqual([1, undefined, 1]);
});

it('an untagged entry costs one call to write and one to read', async () => {
  const tier = new FaultyAdapter();
  const { cache } = cacheOver([tier]);
  await cache.set('key', 1, { tags: [] });
  await cache.get('key');
  expect(tier.calls).toEqual([
    { operation: 'set', args: ['key', 1] },
    { operation: 'get', args: ['key'] },
  ]);
});

it('a tag that was invalidated while a tier was down stays invalid', async () => {
  const upper = new FaultyAdapter();
  const { cache } = cacheOver([upper, new MemoryAdapter()]);
  await cache.set('key', 1, red);
  upper.fail();
  await cache.deleteByTag('red');
  upper.recover();
  await untilUp(cache);
  expect(await cache.get('key')).toBeUndefined();
});

describe('a tagged entry lives out its TTL', () => {
  it.each([48 * HOUR, Infinity])('of %s ms, among shorter entries with its tag', async (ttl) => {
    const advance = stopClock();
    const { cache } = cacheOver();
    await cache.set('before', 1, { ...red, ttl: '1s' });
    await cache.set('key', 1, { ...red, ttl });
    await cache.set('after', 1, { ...red, ttl: '1s' });
    advance(48 * HOUR - 1);
    expect(await cache.get('key')).toBe(1);
  });

  it('under a maxTTL that its tag had almost used up', async () => {
    const advance = stopClock();
    const { cache } = cacheOver([new MemoryAdapter({ maxTTL: '1m' })]);
    await cache.set('before', 1, red);
    advance(59_000);
    await cache.set('key', 1, red);
    advance(59_000);
    expect(await cache.get('key')).toBe(1);
  });

  it('when a shorter entry with its tag is written at the same time', async () => {
    const advance = stopClock();
    const { cache } = cacheOver([new FaultyAdapter()]);
    await cache.set('before', 1, { ...red, ttl: '1s' });
    await Promise.all([
      cache.set('key', 1, { ...red, ttl: '1d' }),
      cache.set('short', 1, { ...red, ttl: '1h' }),
    ]);
    advance(23 * HOUR);
    expect(await cache.get('key')).toBe(1);
  });

  it('after setTTL has made that longer', async () => {
    const advance = stopClock();
    const { cache } = cacheOver();
    await cache.set('key', 1, { ...red, ttl: '1m' });
    await cache.setTTL('key', '1d');
    advance(HOUR);
    expect(await cache.get('key')).toBe(1);
  });
});

it('a clear removes a set that waited behind a tagged one', async () => {
  const { cache } = cacheOver();
  await Promise.all([cache.set('key', 1, red), cache.set('key', 2), cache.clear()]);
  expect(await cache.get('key')).toBeUndefined();
});

it.each([
  [{ maxBytes: 1e6 }, 100_000, 3],
  [{ maxBytes: 1e6 }, 700_000, 3],
  [{ maxBytes: 1e6 }, 100_000, 10],
  [{ maxEntries: 100 }, 5, 10],
])('in a full memory tier (%o), a value with new tags can be read back', async (options, size, tags) => {
  const [{ cache }, value] = [cacheOver([new MemoryAdapter(options)]), 'x'.repeat(size)];
  for (const key of someKeys(size > 1000 ? 20 : 200)) {
    await cache.set(key, value);
    await cache.get(key);
  }
  for (const key of someKeys(20, 'tagged')) {
    await cache.set(key, value, { tags: someKeys(tags, key) });
    expect(await cache.has(key)).toBe(true);
  }
});
