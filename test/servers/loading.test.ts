// Options that come from the loaded value, forced loads and memoized functions, on every backend.
import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { HeldLoader, stopClock } from '#support/in-process';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const BY_OWNER = { tags: (row) => [`owner:${row.owner}`] };
const FORCE = { force: true };

describe.each(everyBackend())('on %s', (_name, fresh) => {
  it('ttl and tags come from each value, and a TTL of zero stores nothing', async () => {
    stopClock();
    const open = fresh();
    const rows = { a: { owner: 1, left: 5000 }, b: { owner: 2, left: '1m' }, c: { owner: 1, left: -1 } };
    const keys = Object.keys(rows);
    const options = { ...BY_OWNER, ttl: (_row, key) => rows[key].left };
    expect(await open().getOrSetMany(keys, () => Object.values(rows), options)).toEqual(Object.values(rows));

    const cache = open();
    expect(await Promise.all(keys.map(async (key) => (await cache.lookup(key)).ttl))).toEqual([
      5000,
      60_000,
      undefined,
    ]);
    await cache.deleteByTag('owner:1');
    expect(await cache.getMany(keys)).toEqual([undefined, rows.b, undefined]);
  });

  it.each([
    ['has never been used', async () => {}],
    ['has a token', (cache) => cache.set('other', 1, { tags: ['owner:1'] })],
  ])('an invalidation during the load wins, for a tag that %s', async (_kind, prepare) => {
    const open = fresh();
    const [cache, other, loader] = [open(), open(), new HeldLoader()];
    await prepare(cache);
    const loading = cache.getOrSet('key', loader.load, BY_OWNER);
    const run = await loader.run(1);
    await other.deleteByTag('owner:1');
    await other.set('again', 1, { tags: ['owner:1'] });
    run.resolve({ owner: 1 });
    expect([await loading, await open().get('key')]).toEqual([{ owner: 1 }, undefined]);
  });

  it('a call after such an invalidation does not get the earlier load’s value', async () => {
    const [cache, loader] = [fresh()(), new HeldLoader()];
    const first = cache.getOrSet('key', loader.load, BY_OWNER);
    const run = await loader.run(1);
    await cache.deleteByTag('owner:1');
    const second = cache.getOrSet('key', () => ({ owner: 1, isNew: true }), BY_OWNER);
    await cache.get('key');
    run.resolve({ owner: 1 });
    expect([await first, await second]).toEqual([{ owner: 1 }, { owner: 1, isNew: true }]);
  });

  it('other tags that are invalidated during every load cost one more load', async () => {
    const cache = fresh()();
    const loader = vi.fn(() => cache.deleteByTag('unrelated').then(() => ({ owner: 1 })));
    await cache.getOrSet('key', loader, BY_OWNER);
    const firstEndedAt = Date.now();
    await until(() => Date.now() > firstEndedAt + 2);
    for (let calls = 0; calls < 3; calls++) await cache.getOrSet('key', loader, BY_OWNER);
    expect(loader).toHaveBeenCalledTimes(2);
  });

  it('a forced load replaces a hit, which all other readers get meanwhile', async () => {
    const open = fresh();
    const [cache, other, loader] = [open(), open(), new HeldLoader()];
    await cache.set('key', 'old');
    const forced = Promise.all([1, 2, 3].map(() => cache.getOrSet('key', loader.load, FORCE)));
    const run = await loader.run(1);
    for (const reader of [cache, other]) expect(await reader.getOrSet('key', loader.load)).toBe('old');
    run.resolve('new');
    expect([await forced, await cache.get('key'), loader.runs.length]).toEqual([
      ['new', 'new', 'new'],
      'new',
      1,
    ]);
    await until(async () => (await other.get('key')) === 'new');
  });

  it('the entry stays if a forced loader fails, and goes if that finds nothing', async () => {
    const open = fresh();
    const cache = open();
    await cache.set('key', 'old');
    await expect(cache.getOrSet('key', () => Promise.reject(new Error('no')), FORCE)).rejects.toThrow('no');
    expect([await cache.get('key'), await open().get('key')]).toEqual(['old', 'old']);
    await cache.getOrSet('key', () => undefined, FORCE);
    expect([await cache.has('key'), await open().has('key')]).toEqual([false, false]);
  });

  it('a forced load does not wait for an earlier one, whose result is not stored', async () => {
    const open = fresh();
    const [cache, loader] = [open(), new HeldLoader()];
    for (const [index, forcer] of [cache, open()].entries()) {
      const earlier = cache.getOrSet(`key:${index}`, loader.load);
      const run = await loader.run(index + 1);
      expect(await forcer.getOrSet(`key:${index}`, () => 'forced', FORCE)).toBe('forced');
      run.resolve('earlier');
      await earlier;
      expect(await open().get(`key:${index}`)).toBe('forced');
    }
  });

  it('a write during a forced load wins', async () => {
    const open = fresh();
    const [cache, loader] = [open(), new HeldLoader()];
    await cache.set('key', 'old');
    const forced = cache.getOrSet('key', loader.load, FORCE);
    const run = await loader.run(1);
    await open().set('key', 'written');
    run.resolve('forced');
    expect([await forced, await open().get('key')]).toEqual(['forced', 'written']);
  });

  it('caches share a memoized function’s results, and can delete, refresh and clear them', async () => {
    const open = fresh();
    let runs = 0;
    const memoized = (cache) => cache.memoize('find', async (query) => `${query.id}:${++runs}`);
    const cache = open();
    const find = memoized(cache);
    await cache.set('kept', 1);
    expect(await find({ id: 1, page: 2 })).toBe('1:1');
    expect(await memoized(open())({ page: 2, id: 1 })).toBe('1:1');
    expect([await find({ id: 2 }), await find.refresh({ id: 2 }), await find({ id: 2 })]).toEqual([
      '2:2',
      '2:3',
      '2:3',
    ]);
    await find.delete({ id: 2 });
    expect([await find({ id: 2 }), await find({ id: 1, page: 2 })]).toEqual(['2:4', '1:1']);
    await find.clear();
    expect([await find({ id: 2 }), await cache.get('kept')]).toEqual(['2:5', 1]);
  });

  it('an add that changes nothing does not cancel a forced load', async () => {
    const open = fresh();
    const [cache, other] = [open(), open()];
    await cache.set('key', 'old');
    const loader = () => Promise.all([cache.add('key', 1), other.add('key', 2)]).then(() => 'new');
    await cache.getOrSet('key', loader, FORCE);
    expect([await cache.get('key'), await open().get('key')]).toEqual(['new', 'new']);
  });

  it('forced loads and writes that are not awaited act in their order', async () => {
    const cache = fresh()();
    const force = (key, value) => cache.getOrSet(key, () => value, FORCE);
    await Promise.all([force('a', 'loaded'), cache.set('a', 'written')]);
    await Promise.all([force('b', 'first'), cache.delete('b'), force('b', 'second')]);
    expect(await cache.getMany(['a', 'b'])).toEqual(['written', 'second']);
  });
});

it.each([
  ['was down', async ({ proxy }, force) => proxy.cut() ?? force().then(() => proxy.heal())],
  [
    'restarts from an older snapshot',
    ({ primary }, force) =>
      primary
        .send('save')
        .then(force)
        .then(() => primary.restart()),
  ],
])('a primary that %s does not serve what a forced load replaced', async (_fault, around) => {
  const servers = await twoRedis();
  const cache = servers.open();
  await cache.set('key', 'old');
  await around(servers, () => cache.getOrSet('key', () => 'new', FORCE).then(() => cache.close()));
  expect(await servers.open().get('key')).toBe('new');
});

it('a forced load is stored though the message of an earlier write arrives while it runs', async () => {
  const { open, primary } = await twoRedis();
  const cache = open({ redis: [primary.url] });
  await cache.setMany(Object.entries({ key: 'old', other: 1 }));
  const loader = async () => {
    await primary.send('publish', 'tierfall:~sync:0', 'tf1 earlier ["tierfall:key","tierfall:other"]');
    await until(async () => (await cache.lookup('other')).tier === 'primary');
    expect(await cache.get('key')).toBe('old');
    return 'new';
  };
  await cache.getOrSet('key', loader, FORCE);
  expect(await cache.get('key')).toBe('new');
});
