import { ClosedError, InvalidSubAdaptersError, MultiCacheError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, vi } from 'vitest';
import { gate, owned, someKeys } from '#support/fixtures';
import { cacheOver, failedTiers, HeldLoader, MapTier } from '#support/in-process';
import { MultiCacheSessionAdapter } from '../index.ts';

/** Every value of over five bytes makes a warning. */
const withTinyTier = () => cacheOver([new MemoryAdapter({ maxValueBytes: 5 }), new MemoryAdapter()]);
const LARGE = 'too large';

describe('a session of an adapter', () => {
  it('collects its own warnings, and passes them to the adapter’s handler', async () => {
    const { cache, warnings } = withTinyTier();
    const [one, other] = [await cache.openSession(), await cache.openSession()];
    await one.set('one', LARGE);
    await other.namespace('inner').set('other', LARGE);
    await cache.set('adapter', LARGE);
    const keys = [one.warnings, other.warnings, warnings].map((list) => list.map(({ key }) => key));
    expect(keys).toEqual([['one'], ['other'], ['one', 'other', 'adapter']]);
  });

  it('with a handler of its own leaves the adapter’s out', async () => {
    const { cache, warnings } = withTinyTier();
    const onWarning = vi.fn();
    await (await cache.openSession({ onWarning })).set('key', LARGE);
    expect([onWarning.mock.calls.length, warnings.length]).toEqual([1, 0]);
  });

  it('has a switch that is apart from the adapter’s', async () => {
    const { cache } = withTinyTier();
    const [quiet, loud] = [await cache.openSession(), await cache.openSession()];
    quiet.disableWarnings();
    expect(await cache.set('key', LARGE)).toHaveProperty('warning');
    cache.disableWarnings();
    await Promise.all([quiet.set('key', LARGE), loud.set('key', LARGE)]);
    expect([quiet.warnings.length, loud.warnings.length]).toEqual([0, 1]);
  });

  it('keeps its last 1,000 warnings', async () => {
    const session = await withTinyTier().cache.openSession();
    const keys = someKeys(1005);
    for (const key of keys) await session.set(key, LARGE);
    expect(session.warnings.map(({ key }) => key)).toEqual(keys.slice(5));
  });

  it('hears of the background work that its calls began', async () => {
    const [upper, lower] = [new FaultyAdapter(), new MemoryAdapter()];
    const session = await cacheOver([upper, lower]).cache.openSession();
    await lower.set('key', 1);
    upper.fail('set');
    await session.get('key');
    await expect.poll(() => session.warnings).toMatchObject([{ operation: 'backfill', key: 'key' }]);
  });

  it('may require more than its adapter', async () => {
    const { cache } = withTinyTier();
    const session = await cache.openSession({ require: 'all' });
    await expect(session.set('key', LARGE)).rejects.toThrow(MultiCacheError);
    await expect(cache.set('key', LARGE)).resolves.toHaveProperty('warning');
  });

  it('waits in close for its pending calls, refuses new ones, and leaves the adapter open', async () => {
    const { cache } = cacheOver();
    const [session, loader] = [await cache.openSession(), new HeldLoader()];
    await cache.set('hit', 1);
    const loaded = session.getOrSet('key', loader.load);
    const closed = vi.fn();
    const closing = session.close().then(closed);
    await expect(session.get('hit')).rejects.toThrow(ClosedError);
    await expect(session.namespace('inner').set('key', 1)).rejects.toThrow(ClosedError);
    const run = await loader.run(1);
    expect(closed).not.toHaveBeenCalled();
    run.resolve('value');
    await Promise.all([closing, session.close()]);
    expect([await loaded, await cache.get('key')]).toEqual(['value', 'value']);
  });

  it('ends with its adapter', async () => {
    const { cache } = cacheOver();
    const session = await cache.openSession();
    await cache.close();
    await expect(session.get('key')).rejects.toThrow(ClosedError);
  });

  it('calls a third-party tier through a session of that tier, which await using closes', async () => {
    const [tier, own] = [new MapTier(), new FaultyAdapter()];
    Object.assign(tier, { openSession: async () => own });
    {
      await using session = await cacheOver([tier]).cache.openSession();
      await session.set('key', 1);
      expect(own.count('close')).toBe(0);
    }
    expect([own.count('set', 'key', 1), own.count('close'), tier.entries.size]).toEqual([1, 1, 0]);
  });

  it('runs over the tiers that opened, and leaves no old value in the one that did not', async () => {
    const upper = new FaultyAdapter({ name: 'upper' });
    const { cache } = cacheOver([upper, new MemoryAdapter()]);
    await cache.set('key', 'old');
    upper.fail('openSession');
    const session = await cache.openSession();
    await session.set('key', 'new');
    expect(session.warnings.map((one) => [one.operation, failedTiers(one)])).toEqual([
      ['openSession', ['upper']],
      ['set', ['upper']],
    ]);
    expect(await cache.get('key')).toBe('new');
  });

  it('does not open when no tier does', async () => {
    const tier = new FaultyAdapter();
    tier.fail('openSession');
    await expect(cacheOver([tier]).cache.openSession()).rejects.toMatchObject({
      name: 'MultiCacheError',
      operation: 'openSession',
    });
  });

  it('closes a third-party session that opened too late', async () => {
    const [tier, late, opening] = [new MapTier(), new FaultyAdapter(), gate<FaultyAdapter>()];
    Object.assign(tier, { openSession: () => opening });
    const session = await cacheOver([new MemoryAdapter(), tier], { timeout: 20 }).cache.openSession();
    expect(session.warnings[0]?.failures).toMatchObject([{ error: { code: 'TIMEOUT' } }]);
    opening.open(late);
    await expect.poll(() => late.count('close')).toBe(1);
  });
});

describe('a session made of sessions', () => {
  const joined = async (...adapters: { openSession(): Promise<unknown> }[]) => {
    const sessions = await Promise.all(adapters.map((adapter) => adapter.openSession()));
    return owned(new MultiCacheSessionAdapter(sessions as never, { warnings: true, timeout: '10s' }));
  };

  it('walks them in order, backfills and warns', async () => {
    const [upper, middle, lower] = [new MemoryAdapter(), new FaultyAdapter(), new MemoryAdapter()];
    const session = await joined(upper, middle, lower);
    await lower.set('key', 1);
    middle.fail('get');
    expect(await session.lookup('key')).toMatchObject({ value: 1, tier: 'memory-2' });
    expect(await upper.get('key')).toBe(1);
    expect(failedTiers(session.warnings[0])).toEqual(['tier-1']);
  });

  it('drops the gaps in its list, and closes the sessions but not their adapters', async () => {
    const adapter = owned(new MemoryAdapter());
    const inner = await adapter.openSession();
    const session = new MultiCacheSessionAdapter([null, inner, false, undefined]);
    await session.set('key', 1);
    await session.close();
    await expect(inner.get('key')).rejects.toThrow(ClosedError);
    expect(await adapter.get('key')).toBe(1);
  });

  it.each([[[]], [[null]], [[{}]], [undefined]])('refuses the list %j', (list) => {
    expect(() => new MultiCacheSessionAdapter(list as never)).toThrow(InvalidSubAdaptersError);
  });

  it('shares its loads with another on the same adapters', async () => {
    const adapter = owned(new MemoryAdapter());
    const sessions = [await joined(adapter), await joined(adapter)];
    const loader = vi.fn(async () => 1);
    await Promise.all(sessions.map((session) => session.getOrSet('key', loader)));
    expect(loader).toHaveBeenCalledOnce();
  });

  it('warns in close of a debt that a third-party session could not pay', async () => {
    const lower = new FaultyAdapter();
    const session = await joined(new MemoryAdapter(), lower);
    lower.fail('delete');
    await session.delete('key');
    await session.close();
    expect(session.warnings.at(-1)).toMatchObject({
      operation: 'close',
      failures: [{ error: { code: 'DEBTS_LOST' } }],
    });
  });
});
