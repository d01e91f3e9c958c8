import { inspect } from 'node:util';
import { isWarning } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { expect, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver, failedTiers } from '#support/in-process';
import { MultiCacheAdapter, type MultiCacheAdapterOptions } from '../index.ts';

function refusingSets(options?: MultiCacheAdapterOptions): MultiCacheAdapter {
  const tiers = ['a', 'b'].map((name) => new FaultyAdapter({ name }));
  for (const tier of tiers) tier.fail('set');
  return owned(new MultiCacheAdapter([new MemoryAdapter(), ...tiers], options));
}

it('warnings are off at first', async () => {
  expect(await refusingSets().set('key', 1)).toStrictEqual({});
});

it('warnings: true puts the warning in the result, with no handler', async () => {
  const { warning } = await refusingSets({ warnings: true }).set('key', 1);
  expect(isWarning(warning)).toBe(true);
  expect(warning).toMatchObject({ code: 'MULTI_CACHE_WARNING', operation: 'set', key: 'key' });
});

it('two tiers that fail make one warning, the same for the handler and the result', async () => {
  const onWarning = vi.fn();
  const { warning } = await refusingSets({ onWarning }).set('key', 1);
  expect(onWarning).toHaveBeenCalledOnce();
  expect(onWarning.mock.calls[0]?.[0]).toBe(warning);
  expect(failedTiers(warning)).toEqual(['a', 'b']);
});

it('the switch turns warnings on and off, and keeps the handler until it gets another', async () => {
  const heard: string[] = [];
  const cache = refusingSets({ warnings: false, onWarning: ({ key }) => heard.push(`first ${key}`) });
  await cache.set('1', 1);
  cache.enableWarnings();
  await cache.set('2', 1);
  cache.disableWarnings();
  expect(await cache.set('3', 1)).toStrictEqual({});
  cache.enableWarnings(({ key }) => heard.push(`second ${key}`));
  await cache.namespace('inner').set('4', 1);
  expect(heard).toEqual(['first 2', 'second 4']);
});

it.each([
  ['throws', () => JSON.parse('{')],
  ['rejects', () => Promise.reject(new Error('handler'))],
  ['never ends', () => new Promise(() => {})],
])('a handler that %s harms no call', async (_fault, onWarning) => {
  const cache = refusingSets({ onWarning });
  expect(isWarning((await cache.set('key', 1)).warning)).toBe(true);
  expect(await cache.get('key')).toBe(1);
});

it('a warning does not hold the value', async () => {
  const { cache } = cacheOver([new MemoryAdapter({ maxValueBytes: 5 }), new MemoryAdapter()]);
  const { warning } = await cache.set('key', 'a secret value');
  expect(inspect(warning, { depth: null })).toMatch(/TOO_LARGE/);
  expect(inspect(warning, { depth: null })).not.toMatch(/secret/);
});

it('making a warning leaves the stack traces of other errors alone', async () => {
  const limit = Error.stackTraceLimit;
  await refusingSets({ warnings: true }).set('key', 1);
  expect(Error.stackTraceLimit).toBe(limit);
});

it('a repair that fails in the background is a warning', async () => {
  const lower = new FaultyAdapter({ name: 'lower' });
  const { cache, warnings } = cacheOver([new MemoryAdapter(), lower]);
  lower.fail('delete');
  await cache.delete('key');
  await expect.poll(() => warnings[1]).toMatchObject({ operation: 'repair', failures: [{ tier: 'lower' }] });
});

it('a tier’s failure is a warning also when the loader then fails', async () => {
  const { cache, warnings } = cacheOver([new MemoryAdapter(), failingTier()]);
  await expect(cache.getOrSet('key', () => Promise.reject(new Error('db')))).rejects.toThrow('db');
  expect(warnings.map(failedTiers)).toEqual([['failing']]);
});

it('a tier’s failure is a warning also when the loader fails with another cache’s error', async () => {
  const { cache, warnings } = cacheOver([new MemoryAdapter(), failingTier()]);
  const other = cacheOver([failingTier()]).cache;
  await cache.getOrSet('key', () => other.get('key')).catch(() => {});
  expect(warnings.map(failedTiers)).toEqual([['failing']]);
});

function failingTier(): FaultyAdapter {
  const tier = new FaultyAdapter({ name: 'failing' });
  tier.fail();
  return tier;
}

it('a warning says how its call ended, and then which tiers failed', async () => {
  const [primary, standby] = ['primary', 'standby'].map((name) => new FaultyAdapter({ name }));
  const { cache, warnings } = cacheOver([new MemoryAdapter(), primary, standby]);
  primary.fail('set', new Error('no room'));

  await cache.set('key', 1);
  primary.fail('get', new Error('gone'));
  await cache.get('missing');
  await cache.getOrSet('missing', () => Promise.reject(new Error('no row'))).catch(() => {});

  expect(warnings.map(({ message }) => message)).toEqual([
    'set succeeded on memory and standby; primary failed: no room',
    'get succeeded; primary failed: gone',
    'getOrSet threw for another reason; primary failed: gone',
  ]);
});
