import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { describe, expect, it } from 'vitest';
import { gate } from '#support/fixtures';
import { cacheOver, failedTiers, MapTier, stopClock } from '#support/in-process';
import { until } from '#support/until';
import type { MultiCacheAdapter } from '../index.ts';

/** Reads `key` at once, and answers only when the test lets it. */
class LateAnswerTier extends MapTier {
  readonly hasRead = gate();
  readonly mayAnswer = gate();

  async lookup(key: string) {
    const value = await this.get(key);
    if (key === 'key') {
      this.hasRead.open();
      await this.mayAnswer;
    }
    return { value, ttl: 60_000 };
  }
}

it.each([
  ['the remaining time', {}, 600_000, 540_000],
  ['its defaultTTL at most', { defaultTTL: '2m' }, 600_000, 120_000],
  ['its maxTTL at most', { maxTTL: '1m' }, 600_000, 60_000],
  ['an hour, if the entry never expires', {}, Infinity, 3_600_000],
])('a tier above is filled for %s', async (_rule, options, ttl, expected) => {
  const advance = stopClock();
  const [upper, lower] = [new MemoryAdapter(options), new MemoryAdapter()];
  const { cache } = cacheOver([upper, lower]);
  await lower.set('key', 1, ttl);
  advance(60_000);
  await cache.get('key');
  expect(await upper.lookup('key')).toMatchObject({ value: 1, ttl: expected });
});

it('every tier above the hit is filled, and none below', async () => {
  const tiers = [new MemoryAdapter(), new FaultyAdapter(), new FaultyAdapter(), new FaultyAdapter()];
  const { cache } = cacheOver(tiers);
  await tiers[2].set('key', 1);
  await cache.get('key');
  await expect.poll(() => Promise.all(tiers.map((tier) => tier.get('key')))).toEqual([1, 1, 1, undefined]);
});

it('a tier that cannot tell the remaining time is no source of backfill', async () => {
  const [upper, lower] = [new MemoryAdapter(), new MapTier()];
  const { cache } = cacheOver([upper, lower]);
  await lower.set('key', 1);
  expect(await cache.get('key')).toBe(1);
  expect(await upper.get('key')).toBeUndefined();
});

it('a value too large for the tier above is not copied, and that is no failure', async () => {
  const [upper, lower] = [new MemoryAdapter({ maxValueBytes: 10 }), new MemoryAdapter()];
  const { cache, warnings } = cacheOver([upper, lower]);
  await lower.set('key', 'x'.repeat(100));
  expect(await cache.get('key')).toHaveLength(100);
  expect(await upper.get('key')).toBeUndefined();
  expect(warnings).toEqual([]);
});

it('changing what a read returned does not change the backfilled entry', async () => {
  const lower = new FaultyAdapter();
  const { cache } = cacheOver([new MemoryAdapter({ copy: true }), lower]);
  await lower.set('key', [1]);
  (await cache.get<number[]>('key'))?.push(2);
  expect(await cache.lookup('key')).toMatchObject({ tier: 'memory', value: [1] });
});

it('a backfilled entry keeps its tags', async () => {
  const upper = new MemoryAdapter();
  const { cache } = cacheOver([upper, new FaultyAdapter()]);
  await cache.set('key', 1, { tags: ['red'] });
  await upper.delete('key');
  await cache.get('key');
  expect((await cache.lookup('key')).tier).toBe('memory');
  await cache.deleteByTag('red');
  expect(await cache.get('key')).toBeUndefined();
});

it('a read does not wait for its backfill, whose failure is a warning of its own', async () => {
  const [upper, lower] = [new MapTier(), new MemoryAdapter()];
  const write = gate();
  upper.set = () => write;
  const { cache, warnings } = cacheOver([upper, lower]);
  await lower.set('key', 1);
  expect(await cache.lookup('key')).not.toHaveProperty('warning');
  write.fail(new Error('full'));
  await expect.poll(() => warnings).toMatchObject([{ operation: 'backfill', key: 'key' }]);
  expect(failedTiers(warnings[0])).toEqual(['tier-0']);
});

describe.each<[string, (cache: MultiCacheAdapter) => Promise<unknown>, unknown]>([
  ['set', (cache) => cache.set('key', 'new'), 'new'],
  ['delete', (cache) => cache.delete('key'), undefined],
  ['setTTL to zero', (cache) => cache.setTTL('key', 0), undefined],
  ['clear', (cache) => cache.clear(), undefined],
])('a later %s', (_call, change, expected) => {
  it('is not undone by a read that was slow to answer', async () => {
    const lower = new LateAnswerTier();
    const { cache } = cacheOver([new MemoryAdapter(), lower]);
    await lower.set('key', 'old');
    const read = cache.get('key');
    await lower.hasRead;
    await change(cache);
    lower.mayAnswer.open();
    await read;
    expect(await cache.get('key')).toBe(expected);
  });

  it('is not undone by a backfill that was slow to land', async () => {
    const [upper, lower] = [new FaultyAdapter(), new MemoryAdapter()];
    const { cache } = cacheOver([upper, lower]);
    await lower.set('key', 'old');
    upper.hang('set');
    await cache.get('key');
    await until(() => upper.count('set', 'key', 'old'));
    const changed = change(cache);
    upper.recover();
    await changed;
    expect(await cache.get('key')).toBe(expected);
  });
});

async function readDuringSlowClear(upper: MemoryAdapter | FaultyAdapter): Promise<unknown> {
  const lower = new FaultyAdapter();
  const { cache } = cacheOver([upper, lower]);
  await cache.set('key', 'old');
  lower.hang('set');
  const cleared = cache.clear();
  await until(() => lower.count('set') === 2);
  await cache.get('key');
  lower.recover();
  await cleared;
  return cache.get('key');
}

it('a read in the middle of a clear leaves no old value in memory', async () => {
  expect(await readDuringSlowClear(new MemoryAdapter())).toBeUndefined();
});

it('a read in the middle of a clear leaves no old value in a third-party tier', async () => {
  expect(await readDuringSlowClear(new FaultyAdapter())).toBeUndefined();
});
