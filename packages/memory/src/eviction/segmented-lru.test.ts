import fc from 'fast-check';
import { expect, it } from 'vitest';
import { someKeys } from '#support/fixtures';
import { MemoryAdapter } from '../memory-adapter.ts';

/** The share of reads of 500 hot keys that miss, in room for 1,000, with five one-off keys after each. */
async function hotMissesUnderScan(options) {
  const cache = new MemoryAdapter({ maxEntries: 1000, ...options });
  const misses = async (key) => (await cache.get(key)) === undefined && Boolean(await cache.set(key, 1));
  const reads = fc.sample(fc.noBias(fc.nat(499)), { seed: 1, numRuns: 20_000 });
  let missed = 0;
  for (const [at, hot] of reads.entries()) {
    if (await misses(`hot ${hot}`)) missed++;
    for (let step = 0; step < 5; step++) await misses(`once ${at} ${step}`);
  }
  return missed / reads.length;
}

it('a scan does not flush the hot keys, as it does under lru', async () => {
  expect(await hotMissesUnderScan()).toBeLessThan(0.1);
  expect(await hotMissesUnderScan({ eviction: 'lru' })).toBeGreaterThan(0.6);
});

it('a hot key that was deleted outlasts a scan once it is set again', async () => {
  const cache = new MemoryAdapter({ maxEntries: 100 });
  const scan = (name) => Promise.all(someKeys(500).map((key) => cache.set(name + key, 1)));
  await cache.set('hot', 1);
  await cache.get('hot');
  await scan('first');
  await cache.delete('hot');
  await cache.set('hot', 2);
  await scan('second');
  expect(await cache.get('hot')).toBe(2);
});

it('through any calls, the tier stays full, holds the newest tenth, and gives no older value', async () => {
  const keys = someKeys(100);
  const step = fc.tuple(fc.constantFrom('set', 'set', 'get', 'get', 'get', 'delete'), fc.nat(59));
  const property = fc.asyncProperty(fc.array(step, { minLength: 600 }), async (steps) => {
    const cache = new MemoryAdapter({ maxEntries: 30 });
    const values = new Map();
    const held = async (some) =>
      (await Promise.all(some.map((key) => cache.get(key))))
        .map((value) => value !== undefined)
        .filter(Boolean);
    for (const [at, [call, number]] of steps.entries()) {
      const key = keys[number];
      if (call === 'get') expect([undefined, values.get(key)]).toContain(await cache.get(key));
      else values.delete(key);
      if (call === 'delete') await cache.delete(key);
      if (call !== 'set') continue;
      values.set(key, at);
      await cache.set(key, at);
      expect(await cache.get(key)).toBe(at);
    }
    for (const key of keys.slice(60, 63)) await cache.set(key, 1);
    expect(await held(keys.slice(60, 63))).toHaveLength(3);
    for (const key of keys.slice(63)) await cache.set(key, 1);
    expect(await held(keys)).toHaveLength(30);
  });
  await fc.assert(property, { seed: 7, numRuns: 30 });
});

it('an unknown eviction is refused', () => {
  expect(() => new MemoryAdapter({ eviction: 'lfu' })).toThrow(/eviction.*"segmented".*"lru"/);
});

it.each([1, 2, 3, 20])(
  'in room for %d, what was just set can be read back, whatever came before',
  async (maxEntries) => {
    const cache = new MemoryAdapter({ maxEntries });
    for (const [at, key] of fc
      .sample(fc.noBias(fc.nat(2 * maxEntries)), { seed: 3, numRuns: 500 })
      .entries()) {
      await cache.set(`${key}`, at);
      if (at % 3 > 0) expect(await cache.get(`${key}`)).toBe(at);
    }
  },
);
