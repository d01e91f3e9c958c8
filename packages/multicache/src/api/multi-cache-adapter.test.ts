import { ClosedError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cacheOver, failedTiers, HeldLoader } from '#support/in-process';
import { until } from '#support/until';
import { MultiCacheAdapter } from '../index.ts';

function fakeTimers(): void {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

describe('closing', () => {
  it('closes each tier once, however often it is asked, also through await using', async () => {
    const [memory, other] = [new MemoryAdapter(), new FaultyAdapter()];
    {
      await using cache = new MultiCacheAdapter([memory, other]);
      await cache.set('key', 1);
    }
    await expect(memory.get('key')).rejects.toThrow(ClosedError);
    const again = new FaultyAdapter();
    const { cache } = cacheOver([again]);
    await Promise.all([cache.close(), cache.close()]);
    expect([other.count('close'), again.count('close')]).toEqual([1, 1]);
  });

  it.each<[string, (cache: MultiCacheAdapter) => Promise<unknown>]>([
    ['get', (cache) => cache.get('key')],
    ['lookup', (cache) => cache.lookup('key')],
    ['set', (cache) => cache.set('key', 1)],
    ['setTTL', (cache) => cache.setTTL('key', 1)],
    ['delete', (cache) => cache.delete('key')],
    ['getMany', (cache) => cache.getMany([])],
    ['getOrSet', (cache) => cache.getOrSet('key', () => 1)],
    ['getOrSetMany', (cache) => cache.getOrSetMany(['key'], () => [1])],
    ['deleteByTag', (cache) => cache.deleteByTag('red')],
    ['clear', (cache) => cache.namespace('inner').clear()],
    ['keys', (cache) => cache.keys().next()],
    ['openSession', (cache) => cache.openSession()],
  ])('refuses %s from its first moment', async (_name, call) => {
    const { cache } = cacheOver();
    await cache.set('key', 1);
    cache.close();
    await expect(call(cache)).rejects.toThrow(ClosedError);
  });

  it('lets a pending write land before the tier closes', async () => {
    const tier = new FaultyAdapter();
    const { cache } = cacheOver([tier]);
    tier.hang('set');
    const [written, closed] = [cache.set('key', 1), cache.close()];
    await until(() => tier.count('set'));
    expect(tier.count('close')).toBe(0);
    tier.recover();
    await closed;
    expect(await written).toStrictEqual({});
  });

  it('gives up on a loader that never ends, and aborts its signal', async () => {
    const [{ cache }, loader] = [cacheOver(), new HeldLoader()];
    const outcome = cache.getOrSet('key', loader.load).catch((error) => error);
    const { signal } = await loader.run(1);
    fakeTimers();
    const closed = cache.close();
    await vi.advanceTimersByTimeAsync(10_000);
    await closed;
    expect(await outcome).toBeInstanceOf(ClosedError);
    expect(signal.aborted).toBe(true);
  });

  it.each(['fail', 'hang'] as const)(
    'warns of a tier whose close would %s, and closes the rest',
    async (fault) => {
      fakeTimers();
      const [bad, good] = [new FaultyAdapter({ name: 'bad' }), new FaultyAdapter()];
      const { cache, warnings } = cacheOver([bad, good]);
      bad[fault]('close');
      const closed = cache.close();
      await vi.advanceTimersByTimeAsync(10_000);
      await closed;
      expect(warnings).toMatchObject([{ operation: 'close', failures: [{ tier: 'bad' }] }]);
      expect(good.count('close')).toBe(1);
    },
  );

  it('pays the debts that it can', async () => {
    const lower = new FaultyAdapter();
    const { cache, warnings } = cacheOver([new MemoryAdapter(), lower]);
    lower.fail('delete');
    await cache.delete('key');
    lower.recover();
    lower.forgetCalls();
    await cache.close();
    expect(lower.calls.map(({ operation }) => operation)).toEqual(['delete', 'close']);
    expect(warnings.map(({ operation }) => operation)).toEqual(['delete']);
  });

  it('warns of the debts that are lost, and leaves no timer though a tier is down', async () => {
    fakeTimers();
    const lower = new FaultyAdapter({ name: 'lower' });
    const { cache, warnings } = cacheOver([new MemoryAdapter(), lower]);
    lower.fail();
    await cache.deleteMany(['a', 'b']);
    await vi.advanceTimersByTimeAsync(3000);
    expect(vi.getTimerCount()).toBeGreaterThan(0);
    await cache.close();
    expect(vi.getTimerCount()).toBe(0);
    expect(warnings.at(-1)?.failures).toMatchObject([
      {
        tier: 'lower',
        error: { code: 'DEBTS_LOST', message: expect.stringContaining('it missed 2 writes') },
      },
    ]);
  });
});

describe('a nested cache', () => {
  it('lends its tiers to the outer one, in their place, and closes with it', async () => {
    const lowest = new FaultyAdapter({ name: 'lowest' });
    const inner = cacheOver([new MemoryAdapter(), lowest]).cache;
    const { cache } = cacheOver([new MemoryAdapter(), inner]);
    expect(cache.health().map(({ name }) => name)).toEqual(['memory', 'memory-2', 'lowest']);
    await lowest.set('key', 1);
    expect((await cache.lookup('key')).tier).toBe('lowest');
    expect((await inner.lookup('key')).tier).toBe('memory');
    await cache.close();
    await expect(inner.get('key')).rejects.toThrow(ClosedError);
  });

  it('keeps its limits for its own tiers alone', async () => {
    const [upper, lower] = [new MemoryAdapter(), new MemoryAdapter()];
    const { cache } = cacheOver([upper, cacheOver([lower], { maxTTL: '1m' }).cache]);
    await cache.set('key', 1, Infinity);
    expect((await upper.lookup('key')).ttl).toBe(Infinity);
    expect((await lower.lookup('key')).ttl).toBeLessThanOrEqual(60_000);
  });

  it('hears of its own tiers’ failures, and the outer require applies', async () => {
    const [outside, inside] = ['outside', 'inside'].map((name) => new FaultyAdapter({ name }));
    const inner = cacheOver([new MemoryAdapter(), inside], { require: 'all' });
    const outer = cacheOver([outside, inner.cache]);
    outside.fail('set');
    inside.fail('set');
    await outer.cache.set('key', 1);
    expect(outer.warnings.map(failedTiers)).toEqual([['outside', 'inside']]);
    expect(inner.warnings.map(failedTiers)).toEqual([['inside']]);
  });

  it('does not serve a key that its tier owes to the outer cache', async () => {
    const upper = new FaultyAdapter();
    const inner = cacheOver([upper, new MemoryAdapter()]).cache;
    const { cache } = cacheOver([inner]);
    await cache.set('key', 'old');
    upper.fail('delete');
    await cache.delete('key');
    expect(await inner.get('key')).toBeUndefined();
  });

  it('keeps a key deleted that the outer cache was loading', async () => {
    const inner = cacheOver().cache;
    const [{ cache }, loader] = [cacheOver([inner]), new HeldLoader()];
    const loaded = cache.getOrSet('key', loader.load);
    const run = await loader.run(1);
    await inner.delete('key');
    run.resolve('old');
    await loaded;
    expect(await inner.get('key')).toBeUndefined();
  });
});
