import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests, someKeys } from '#support/fixtures';
import { cacheOver, failedTiers, MapTier, stopClock } from '#support/in-process';
import { startRedis } from '#support/redis';
import type { CacheView } from '../index.ts';

const server = forAllTests(startRedis);
let prefixes = 0;
const redis = (prefix = `test${prefixes++}:`) =>
  new RedisAdapter({ name: 'redis', url: server().url, prefix, timeout: '10s' });

async function keysOf(view: CacheView): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of view.keys()) keys.push(key);
  return keys.sort();
}

const getFromEach = (views: CacheView[]) => Promise.all(views.map((view) => view.get('key')));

describe.each([
  ['memory', () => [new MemoryAdapter()]],
  ['Redis', () => [redis()]],
  ['a third-party tier', () => [new MapTier()]],
])('namespaces on %s', (_layout, tiers) => {
  it('never collide with each other or with a key', async () => {
    const { cache } = cacheOver(tiers());
    const names = ['a', 'a:b', 'a:~n:b', 'a\\u003ab', 'A', '\ud800', '\ud801'];
    const views = [cache, cache.namespace('a').namespace('b'), ...names.map((name) => cache.namespace(name))];
    await Promise.all(views.map((view, index) => view.set('key', index)));
    await cache.setMany(['a:key', '~n:a:key'].map((key) => [key, 'outside']));
    expect(await getFromEach(views)).toEqual(views.map((_, index) => index));
  });

  it('are cleared with their inner ones, and no name is read as a pattern or a start', async () => {
    const { cache } = cacheOver(tiers());
    const cleared = cache.namespace('a*');
    const views = [cleared, cleared.namespace('in'), cache, cache.namespace('ab'), cache.namespace('a*b')];
    await Promise.all(views.map((view) => view.set('key', 1)));
    await cleared.clear();
    expect(await getFromEach(views)).toEqual([undefined, undefined, 1, 1, 1]);
    await cache.clear();
    await cleared.set('key', 2);
    expect(await getFromEach(views)).toEqual([2, undefined, undefined, undefined, undefined]);
  });
});

describe.each([
  ['memory', () => [new MemoryAdapter()]],
  ['memory over Redis', () => [new MemoryAdapter({ maxEntries: 100 }), redis()]],
])('keys on %s', (_layout, tiers) => {
  it('lists each key once, as it was written', async () => {
    const { cache } = cacheOver(tiers());
    const keys = [...someKeys(1200), '~t:red', '~n:a:key', '*', 'a b\n', '鍵', '\ud800'];
    await cache.setMany(keys.map((key) => [key, 1]));
    expect(await keysOf(cache)).toEqual(keys.sort());
  });

  it('leaves out inner namespaces, tags, and the entries of an invalidated tag', async () => {
    const { cache } = cacheOver(tiers());
    const inner = cache.namespace('inner');
    await cache.set('kept', 1, { tags: ['green'] });
    await cache.set('gone', 1, { tags: ['red'] });
    await inner.set('own', 1);
    await inner.namespace('deeper').set('deep', 1);
    await cache.deleteByTag('red');
    expect([await keysOf(cache), await keysOf(inner)]).toEqual([['kept'], ['own']]);
  });
});

it('keys leaves out expired entries, and neither backfills nor counts as a read', async () => {
  const advance = stopClock();
  const [upper, lower] = [new MemoryAdapter(), new MemoryAdapter()];
  const { cache } = cacheOver([upper, lower]);
  await Promise.all([lower.set('live', 1), lower.set('expired', 1, 10)]);
  advance(10);
  expect(await keysOf(cache)).toEqual(['live']);
  expect(await upper.get('live')).toBeUndefined();
  expect(cache.health().map(({ hits, misses }) => hits + misses)).toEqual([0, 0]);
});

it('keys is refused where no shared tier can list, since memory would give only a part', async () => {
  const { cache } = cacheOver([new MemoryAdapter(), new MapTier()]);
  await expect(keysOf(cache)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
});

describe('with a tier down', () => {
  async function withClosedTier(others: MemoryAdapter[]) {
    const closed = new MemoryAdapter({ name: 'closed' });
    await Promise.all([closed.close(), ...others.map((tier) => tier.set('key', 1))]);
    return cacheOver([closed, ...others]);
  }

  it('keys lists the other tiers, with a warning', async () => {
    const { cache, warnings } = await withClosedTier([new MemoryAdapter()]);
    expect(await keysOf(cache)).toEqual(['key']);
    expect(warnings.map(failedTiers)).toEqual([['closed']]);
  });

  it('keys warns also when the loop ends early', async () => {
    const { cache, warnings } = await withClosedTier([new MemoryAdapter()]);
    for await (const _key of cache.keys()) break;
    expect(warnings.map(failedTiers)).toEqual([['closed']]);
  });

  it('keys rejects if that was the only one', async () => {
    const { cache } = await withClosedTier([]);
    await expect(keysOf(cache)).rejects.toMatchObject({ name: 'MultiCacheError', operation: 'keys' });
  });
});

it('clear and keys keep to their prefix on Redis, with neither FLUSHDB nor KEYS', async () => {
  const [mine, other] = ['app?:', 'apps:'].map((prefix) => cacheOver([redis(prefix)]).cache);
  await Promise.all([mine.set('mine', 1), other.set('other', 1), server().send('set', 'bystander', '1')]);
  expect(await keysOf(mine)).toEqual(['mine']);
  await mine.clear();
  expect([await keysOf(mine), await keysOf(other)]).toEqual([[], ['other']]);
  expect(await server().send('get', 'bystander')).toBe('1');
  expect(await Promise.all(['keys', 'flushdb', 'flushall'].map((name) => server().count(name)))).toEqual([
    0, 0, 0,
  ]);
});
