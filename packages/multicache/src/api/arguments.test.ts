import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, vi } from 'vitest';
import { cacheOver, MapTier } from '#support/in-process';
import { MultiCacheAdapter } from '../index.ts';

type Untyped = Record<string, (...args: unknown[]) => Promise<unknown>>;

const cycle: { self?: unknown } = {};
cycle.self = cycle;

async function expectRefusal(
  code: string,
  call: (cache: Untyped, loader: () => unknown) => Promise<unknown>,
) {
  const [tier, loader] = [new FaultyAdapter(), vi.fn()];
  const { cache, warnings } = cacheOver([new MemoryAdapter(), tier]);
  // A hit in memory takes a shorter way, which must check as much.
  await cache.set('key', 1);
  tier.forgetCalls();
  await expect(call(cache as unknown as Untyped, loader)).rejects.toMatchObject({ code });
  expect([tier.calls, warnings, loader.mock.calls]).toEqual([[], [], []]);
}

describe('a mistake rejects before any tier or loader is touched', () => {
  it.each([
    ['empty', ''],
    ['a number', 1],
    ['undefined', undefined],
    ['an array', ['key']],
    ['over 4 KiB', 'é'.repeat(2049)],
  ])('a key or tag that is %s', async (_what, key) => {
    const calls: Parameters<typeof expectRefusal>[1][] = [
      (cache) => cache.get(key),
      (cache) => cache.lookup(key),
      (cache) => cache.set(key, 1),
      (cache) => cache.setTTL(key, 1),
      (cache) => cache.delete(key),
      (cache) => cache.getMany(['good', key]),
      (cache) => cache.deleteMany(['good', key]),
      (cache) => cache.setMany(['good', key].map((one) => [one, 1])),
      (cache) => cache.deleteByTag('good', key),
      (cache) => cache.set('key', 1, { tags: ['good', key] }),
      (cache, loader) => cache.getOrSet(key, loader),
      (cache, loader) => cache.getOrSet('key', loader, { tags: [key] }),
      (cache, loader) => cache.getOrSetMany(['good', key], loader),
      async (cache) => cache.namespace(key),
    ];
    for (const call of calls) await expectRefusal('INVALID_KEY', call);
  });

  it.each(['key', undefined, { key: 1 }])('%j for a list of keys', async (keys) => {
    await expectRefusal('INVALID_KEY', (cache) => cache.getMany(keys));
    await expectRefusal('INVALID_KEY', (cache) => cache.deleteMany(keys));
    await expectRefusal('INVALID_KEY', (cache, loader) => cache.getOrSetMany(keys, loader));
  });

  it.each([0, -1, Number.NaN, '60', 'soon', null, true])('a TTL of %s', async (ttl) => {
    for (const options of [ttl, { ttl }]) {
      await expectRefusal('INVALID_TTL', (cache) => cache.set('key', 1, options));
      await expectRefusal('INVALID_TTL', (cache) => cache.setMany([], options));
      await expectRefusal('INVALID_TTL', (cache, loader) => cache.getOrSet('key', loader, options));
      await expectRefusal('INVALID_TTL', (cache, loader) => cache.getOrSetMany(['key'], loader, options));
    }
  });

  it.each([undefined, Number.NaN, '60', { ttl: 1 }])('setTTL with %j', (ttl) =>
    expectRefusal('INVALID_TTL', (cache) => cache.setTTL('key', ttl)),
  );

  it('a Date for a TTL', () =>
    expectRefusal('INVALID_TTL', (cache) => cache.set('key', 1, new Date(Date.now() + 1000))));

  it.each([
    ['undefined', undefined],
    ['a function', { run() {} }],
    ['a cycle', cycle],
    ['a promise', Promise.resolve(1)],
  ])('a value that is or holds %s', async (_what, value) => {
    await expectRefusal('INVALID_VALUE', (cache) => cache.set('key', value, { tags: ['red'] }));
    await expectRefusal('INVALID_VALUE', (cache) => cache.setMany(Object.entries({ good: 1, bad: value })));
  });

  it.each([[{ a: 1 }], [['a']], [[['a']]], [[['a', 1, '1m']]], [[null]]])(
    '%j for a list of entries',
    (entries) => expectRefusal('INVALID_VALUE', (cache) => cache.setMany(entries)),
  );

  it.each([
    { tll: '1m' },
    { tags: 'red' },
    { jitter: 1 },
    { jitter: -0.1 },
    { jitter: '10%' },
    { staleWhileRevalidate: -1 },
    { staleIfError: '60' },
    { loadTimeout: 0 },
    { loadTimeout: '30d' },
    { schema: {} },
    { schema: null },
  ])('the options %j', async (options) => {
    await expectRefusal('INVALID_OPTION', (cache) => cache.get('key', options));
    await expectRefusal('INVALID_OPTION', (cache) => cache.getMany(['key'], options));
    await expectRefusal('INVALID_OPTION', (cache) => cache.set('key', 1, options));
    await expectRefusal('INVALID_OPTION', (cache) => cache.setMany([{ key: 'key', value: 1, ...options }]));
    await expectRefusal('INVALID_OPTION', (cache, loader) => cache.getOrSet('key', loader, options));
    await expectRefusal('INVALID_OPTION', (cache, loader) => cache.getOrSetMany(['key'], loader, options));
    await expectRefusal('INVALID_OPTION', (cache) => cache.openSession(options));
  });

  it('a loader that is no function', async () => {
    await expectRefusal('INVALID_OPTION', (cache) => cache.getOrSet('key', Promise.resolve(1)));
    await expectRefusal('INVALID_OPTION', (cache) => cache.getOrSetMany(['key'], [1]));
  });

  it('an unknown event, or a listener or handler that is no function', async () => {
    await expectRefusal('INVALID_OPTION', async (cache) => cache.on('error', () => {}));
    await expectRefusal('INVALID_OPTION', async (cache) => cache.on('state'));
    await expectRefusal('INVALID_OPTION', async (cache) => cache.enableWarnings(true));
  });
});

describe('the constructor refuses', () => {
  const memory = new MemoryAdapter();
  const named = (name: string) => Object.assign(new MapTier(), { name });

  it.each([
    ['an adapter that is in no list', memory, /pass an array/],
    ['an empty list', [], /no tier/],
    ['a list of gaps', [null, undefined, false], /no tier/],
    ['a URL for a tier', [memory, 'redis://user:secret@host'], /^tier 1 is a string with no get, [\w, ]+$/],
    ['a promise for a tier', [Promise.resolve(memory)], /tier 0/],
    ['a Map for a tier', [new Map()], /no setTTL, close, openSession/],
    ['one tier twice', [memory, memory], /twice/],
  ])('%s', (_what, tiers, message) => {
    expect(() => new MultiCacheAdapter(tiers as never)).toThrow(
      expect.objectContaining({ code: 'INVALID_SUB_ADAPTERS', message: expect.stringMatching(message) }),
    );
  });

  it.each([
    [{ onwarning: 1 }, /no option "onwarning": it takes onWarning/],
    [{ onWarning: true }, /onWarning must be a function/],
    [{ warnings: 'yes' }, /warnings must be true or false/],
    [{ require: 'most' }, /"any", "shared", "all"/],
    [{ require: 'shared' }, /no tier is shared/],
    [{ timeout: 0 }, /timeout is 0 ms/],
    [{ maxDebts: 1.5 }, /maxDebts must be a whole number/],
    [{ maxValueBytes: '1mb' }, /maxValueBytes must be/],
    [{ sync: 0 }, /sync must be/],
    [{ name: '' }, /name must be/],
    [{ codec: JSON }, /encode and decode/],
    [null, /pass an object/],
  ])('the options %j', (options, message) => {
    expect(() => new MultiCacheAdapter([memory], options as never)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringMatching(message) }),
    );
  });

  it('two tiers with one name', () => {
    const tiers = [named('same'), new MemoryAdapter({ name: 'same' })];
    expect(() => new MultiCacheAdapter(tiers)).toThrow(/two tiers are named "same"/);
  });
});
