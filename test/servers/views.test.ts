import { InvalidOptionError, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { describe, expect, it } from 'vitest';
import { owned, untilUp } from '#support/fixtures';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const entriesOn = async (server) => (await server.keys()).filter((key) => !key.includes('~t:'));
const tierOf = async (view, key) => (await view.lookup(key)).tier;

describe('require', () => {
  it('makes a delete that no Redis took reject, for that view and those inside it alone', async () => {
    const { open, primary, standby } = await twoRedis();
    const cache = open();
    const strict = cache.namespace('tokens').with({ require: 'shared' });
    await strict.set('a', 1);
    expect(await cache.namespace('tokens').get('a')).toBe(1);

    await standby.kill();
    await strict.delete('a');
    await expect(strict.with({ require: 'all' }).delete('a')).rejects.toThrow(MultiCacheError);
    await primary.kill();

    for (const view of [strict, strict.namespace('inner'), strict.with({ tiers: ['memory'] })])
      await expect(view.delete('a')).rejects.toThrow(MultiCacheError);
    await expect(strict.memoize('find', () => 1).delete()).rejects.toThrow(MultiCacheError);
    await cache.delete('a');
    await strict.with({ require: 'any' }).delete('a');
  });

  it('is not met by a tier that only dropped the key', async () => {
    const { open, primary } = await twoRedis();
    const cache = open();
    await primary.kill();

    await expect(cache.with({ tiers: ['primary'] }).set('a', 1)).rejects.toThrow(MultiCacheError);
    await expect(cache.with({ tiers: ['memory', 'primary'], require: 'shared' }).set('a', 1)).rejects.toThrow(
      MultiCacheError,
    );
    await cache.with({ tiers: ['primary'] }).delete('a');
  });
});

describe('tiers', () => {
  const STORES = {
    set: (view) => view.set('key', 'new', { tags: ['red'] }),
    setMany: (view) => view.setMany([['key', 'new']]),
    'a forced load': (view) => view.getOrSet('key', () => 'new', { force: true }),
  };

  it.each(Object.entries(STORES))(
    '%s in memory alone sends no value to Redis, and removes the old one everywhere',
    async (_, store) => {
      const { open, primary, standby, proxy } = await twoRedis();
      const [cache, other] = [open(), open()];
      await cache.set('key', 'old');
      expect(await other.get('key')).toBe('old');
      let sent = '';
      proxy.onTraffic = (_, bytes) => (sent += bytes);

      await store(cache.with({ tiers: ['memory'] }));

      expect(await cache.with({ tiers: ['memory'] }).get('key')).toBe('new');
      expect([await entriesOn(primary), await entriesOn(standby)]).toEqual([[], []]);
      expect(sent).not.toContain('"new"');
      await expect.poll(() => other.get('key')).toBeUndefined();
    },
  );

  it.each([...Object.entries(STORES), ['update', (view) => view.update('key', () => 'new')]])(
    '%s on the primary alone removes the key from memory and the standby',
    async (_, store) => {
      const { open, standby } = await twoRedis();
      const cache = open();
      const view = cache.with({ tiers: ['primary'] });
      await cache.set('key', 'old');

      await store(view);

      expect([await view.get('key'), await view.getOrSet('key', () => 'loaded')]).toEqual(['new', 'new']);
      expect(await cache.with({ tiers: ['memory', 'standby'] }).get('key')).toBeUndefined();
      expect(await entriesOn(standby)).toEqual([]);
    },
  );

  it('loads, refreshes and backfills keep to the chosen tiers', async () => {
    const { open, primary, standby } = await twoRedis();
    const cache = open();
    const [own, low] = [cache.with({ tiers: ['memory'] }), cache.with({ tiers: ['memory', 'standby'] })];
    const options = { ttl: 20, staleWhileRevalidate: '1h', tags: ['red'] };
    await own.getOrSet('one', () => 1, options);
    await until(async () => (await own.getOrSet('one', () => 2, { ...options, ttl: '1h' })) === 2);
    await own.getOrSetMany(['many'], () => [1]);
    await own.memoize('find', () => 1)();
    await cache.with({ tiers: ['standby'] }).set('low', 1);

    expect([await tierOf(low, 'low'), await tierOf(low, 'low')]).toEqual(['standby', 'memory']);
    await cache.close();
    expect([await entriesOn(primary), await entriesOn(standby)]).toEqual([[], ['tierfall:low']]);
  });

  it('reads and listings pass over the other tiers', async () => {
    const cache = (await twoRedis()).open();
    await cache.with({ tiers: ['memory'] }).set('own', 1);
    await cache.with({ tiers: ['standby'] }).set('low', 1);
    const keysOf = async (view) => {
      const keys = [];
      for await (const key of view.keys()) keys.push(key);
      return keys;
    };
    const shared = cache.with({ tiers: ['primary', 'standby'] });

    expect([await shared.get('own'), await shared.has('own'), await keysOf(shared)]).toEqual([
      undefined,
      false,
      ['low'],
    ]);
    expect(await keysOf(cache.with({ tiers: ['memory'] }))).toEqual(['own']);
  });

  it.each([
    ['delete', (view) => view.delete('key')],
    ['deleteByTag', (view) => view.deleteByTag('red')],
    ['clear', (view) => view.clear()],
  ])('%s reaches every tier and process, whichever tiers either has chosen', async (_, invalidate) => {
    const { open } = await twoRedis();
    const [one, other] = [open(), open()];
    await Promise.all([untilUp(one), untilUp(other)]);
    for (const [holder, remover] of [
      [one, other.with({ tiers: ['memory'] })],
      [one.with({ tiers: ['memory'] }), other.with({ tiers: ['standby'] })],
    ]) {
      await until(async () => (await holder.set('key', 1, { tags: ['red'] })) && holder.get('key'));
      await invalidate(remover);
      await expect.poll(() => holder.get('key')).toBeUndefined();
    }
  });

  it('atomic calls keep to the chosen tiers, also where they meet in one batch', async () => {
    const { open, standby } = await twoRedis();
    const cache = open();
    const view = cache.with({ tiers: ['primary'] });

    const counts = await Promise.all([cache.increment('n'), cache.increment('n'), view.increment('n')]);

    expect(counts.map(({ value }) => value)).toEqual([1, 2, 3]);
    expect(await entriesOn(standby)).toEqual([]);
    await expect(cache.with({ tiers: ['memory'] }).take('n')).rejects.toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringContaining('choose a tier with leases too'),
    });
  });

  it('a value is measured against the chosen tiers alone, and a large one that stays out of memory is no warning', async () => {
    const [small, large] = [
      new MemoryAdapter({ name: 'small', maxValueBytes: 10 }),
      new MemoryAdapter({ name: 'large' }),
    ];
    const cache = owned(new MultiCacheAdapter([small, large], { warnings: true }));
    const value = 'x'.repeat(100);

    expect(await cache.with({ tiers: ['large'] }).set('key', value)).toEqual({});
    await expect(cache.with({ tiers: ['small'] }).set('key', value)).rejects.toMatchObject({
      code: 'INVALID_VALUE',
    });
    expect(await cache.get('key')).toBe(value);
  });
});

it('a view has the listeners and the end of its cache or session', async () => {
  const cache = new MultiCacheAdapter([new MemoryAdapter()]);
  const session = await cache.openSession();
  const [view, inSession] = [cache.with({}), session.with({ require: 'all' })];
  const missed = [];
  cache.on('miss', ({ key }) => missed.push(key));
  await Promise.all([view.get('a'), inSession.get('b')]);

  await session.close();
  await expect(inSession.get('b')).rejects.toMatchObject({ code: 'CLOSED' });
  await cache.close();
  await expect(view.get('a')).rejects.toMatchObject({ code: 'CLOSED' });
  expect(missed).toEqual(['a', 'b']);
});

it.each([
  [{ tiers: ['redis'] }, 'there is no tier named "redis" here: tiers takes "memory", "memory-2"'],
  [{ tiers: [] }, 'tiers must be a non-empty array'],
  [{ tiers: 'memory' }, 'tiers must be a non-empty array'],
  [{ require: 'most' }, 'require must be one of'],
  [{ require: 'shared' }, 'no tier is shared'],
  [{ tier: ['memory'] }, 'with has no option "tier"'],
])('with(%j) is refused', (options, message) => {
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), new MemoryAdapter()]));

  expect(() => cache.with(options)).toThrow(InvalidOptionError);
  expect(() => cache.with(options)).toThrow(message);
});

it('a view cannot regain a tier that it has left out', () => {
  const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), new MemoryAdapter()]));

  expect(() => cache.with({ tiers: ['memory'] }).with({ tiers: ['memory-2'] })).toThrow(
    'tiers takes "memory"',
  );
});
