import { MemoryAdapter } from '@tierfall/memory';
import { expect, it, vi } from 'vitest';
import { cacheOver, MapTier, stopClock } from '#support/in-process';

function heardBy(view) {
  const heard = [];
  for (const name of ['hit', 'miss', 'load']) {
    view.on(name, ({ key, namespace, tier, stale }) =>
      heard.push([name, ...namespace, key, tier, stale && 'stale'].filter(Boolean).join(' ')),
    );
  }
  return heard;
}

it('each read of a key is one hit or one miss, and tags and writes are none', async () => {
  const map = new MapTier();
  const { cache } = cacheOver([new MemoryAdapter(), map]);
  const heard = heardBy(cache);
  await map.set('low', 1);
  await cache.set('tagged', 1, { tags: ['red'] });
  await cache.getMany(['none', 'low']);
  await cache.getOrSet('loaded', () => 1);
  for (const read of ['get', 'has', 'lookup']) await cache[read]('loaded');
  await cache.getOrSetMany(['tagged', 'a', 'b'], (keys) => keys);
  await cache.getOrSet('a', () => 1, { force: true });
  expect(heard.sort()).toEqual([
    ...Array(3).fill('hit loaded memory'),
    ...['hit low tier-1', 'hit tagged memory', 'load a', 'load a', 'load b', 'load loaded'],
    ...['miss a', 'miss b', 'miss loaded', 'miss none'],
  ]);
});

it('a stale entry that is served is a hit, and its refresh a load', async () => {
  const advance = stopClock();
  const { cache } = cacheOver();
  const read = () => cache.getOrSet('key', () => 1, { ttl: 10, staleWhileRevalidate: '1m' });
  await read();
  const heard = heardBy(cache);
  advance(10);
  await read();
  await expect.poll(() => heard).toEqual(['hit key memory stale', 'load key']);
});

it('a load tells its duration, and its error', async () => {
  const { cache } = cacheOver();
  const [listener, error] = [vi.fn(), new Error('no')];
  cache.on('load', listener);
  const now = vi.spyOn(performance, 'now').mockReturnValue(100);
  await cache.getOrSet('key', () => now.mockReturnValue(130) && Promise.reject(error)).catch(() => {});
  now.mockRestore();
  expect(listener.mock.calls).toEqual([[{ key: 'key', namespace: [], duration: 30, error }]]);
});

it('a view hears of itself and of what is inside it', async () => {
  const { cache } = cacheOver();
  const session = await cache.openSession();
  const [all, ofSession, ofNamespace] = [cache, session, cache.namespace('a:')].map(heardBy);
  await cache.get('1');
  await session.namespace('a:').namespace('"b"').get('2');
  await cache.namespace('a:b').get('3');
  expect(all).toEqual(['miss 1', 'miss a: "b" 2', 'miss a:b 3']);
  expect([ofSession, ofNamespace]).toEqual([[all[1]], [all[1]]]);
});

it('a listener that throws harms no call, and one that is taken off hears no more', async () => {
  const { cache } = cacheOver();
  const listener = vi.fn(() => {
    throw new Error('no');
  });
  await cache.on('miss', listener).on('miss', listener).get('key');
  await cache.off('miss', listener).get('key');
  expect(listener).toHaveBeenCalledTimes(1);
  expect(() => cache.namespace('a').on('state', listener)).toThrow('on the adapter "state"');
  expect(() => cache.on('hit')).toThrow('listener must be a function');
});

it('a listener may be added and removed while an event is told, and one that is added again moves to the end', async () => {
  const { cache } = cacheOver();
  const heard = [];
  const listeners = Array.from({ length: 10_000 }, (_, number) => () => heard.push(number));
  cache.on('miss', () => cache.off('miss', listeners[1]).on('miss', listeners[0]));
  for (const listener of listeners) cache.on('miss', listener);

  await cache.get('a');
  expect(heard.splice(0)).toEqual([...listeners.keys()]);
  await cache.get('a');
  expect(heard).toEqual([...listeners.keys()].slice(2).concat(0));
});
