import { inspect } from 'node:util';
import { InvalidValueError } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { cacheOver, failedTiers, stopClock } from '#support/in-process';
import type { Schema } from '../index.ts';

const [OLD, NEW] = [{ user: { id: 'secret' } }, { user: { id: 1 } }];

describe.each<[string, Schema, Schema<number>, Schema]>([
  [
    'zod',
    z.object({ user: z.object({ id: z.number() }) }),
    z.string().transform((text) => text.length),
    z.number().refine(async (number) => number > 0),
  ],
  [
    'valibot',
    v.object({ user: v.object({ id: v.number() }) }),
    v.pipe(
      v.string(),
      v.transform((text) => text.length),
    ),
    v.pipeAsync(
      v.number(),
      v.checkAsync(async (number) => number > 0),
    ),
  ],
])('with %s', (_library, schema, toLength, positive) => {
  it('an entry of an old shape is that tier’s failure, and a lower tier replaces it', async () => {
    const [upper, lower] = [new MemoryAdapter({ name: 'upper' }), new MemoryAdapter()];
    const { cache, warnings } = cacheOver([upper, lower]);
    await Promise.all([upper.set('key', OLD), lower.set('key', NEW)]);
    expect(await cache.get('key', { schema })).toEqual(NEW);
    expect(warnings[0]?.failures).toMatchObject([{ tier: 'upper', error: { code: 'BAD_ENTRY' } }]);
    expect(warnings[0]?.message).toContain('value.user.id');
    expect(inspect(warnings, { depth: null })).not.toContain('secret');
    expect(await upper.get('key')).toEqual(NEW);
  });

  it('a read rejects when every tier has the old shape', async () => {
    const { cache } = cacheOver();
    await cache.set('key', OLD);
    const reads = [
      cache.get('key', { schema }),
      cache.lookup('key', { schema }),
      cache.getMany(['key'], { schema }),
    ];
    const codes = await Promise.all(reads.map((read) => read.catch((error) => error.code)));
    expect(codes).toEqual(Array(3).fill('MULTI_CACHE_ERROR'));
  });

  it('getOrSet reloads an entry of an old shape, once', async () => {
    const [{ cache, warnings }, loader] = [cacheOver(), vi.fn(() => NEW)];
    await cache.set('key', OLD);
    expect(await cache.getOrSet('key', loader, { schema })).toEqual(NEW);
    expect(await cache.getOrSet('key', loader, { schema })).toEqual(NEW);
    expect(loader).toHaveBeenCalledOnce();
    expect(warnings.map(failedTiers)).toEqual([['memory']]);
  });

  it('a loader’s result that does not match is refused, and not stored', async () => {
    const { cache } = cacheOver();
    const call = cache.getOrSet('key', () => OLD, { schema });
    await expect(call).rejects.toThrow(InvalidValueError);
    await expect(call).rejects.toThrow("the loader's value.user.id does not match the schema");
    expect(await cache.get('key')).toBeUndefined();
  });

  it('a loader may still give undefined', async () => {
    expect(await cacheOver().cache.getOrSet('key', () => undefined, { schema })).toBeUndefined();
  });

  it('the input is stored and backfilled, and the output is returned', async () => {
    const upper = new MemoryAdapter();
    const { cache } = cacheOver([upper, new MemoryAdapter()]);
    expect(await cache.getOrSetMany(['key'], () => ['four'], { schema: toLength })).toEqual([4]);
    await upper.delete('key');
    expect(await cache.getOrSet('key', () => 'unused', { schema: toLength })).toBe(4);
    expect(await upper.get('key')).toBe('four');
  });

  it('an asynchronous schema is awaited', async () => {
    const { cache } = cacheOver();
    await cache.set('key', -1);
    expect(await cache.getOrSet('key', () => 1, { schema: positive })).toBe(1);
  });

  it('a stale entry of an old shape is not served', async () => {
    const advance = stopClock();
    const [{ cache }, options] = [cacheOver(), { ttl: 10, staleWhileRevalidate: '1m', staleIfError: '1m' }];
    await cache.getOrSet('key', () => OLD, options);
    advance(10);
    const call = cache.getOrSet('key', () => Promise.reject(new Error('db')), { ...options, schema });
    await expect(call).rejects.toThrow('db');
  });

  it('a call that joined a load applies its own schema', async () => {
    const { cache } = cacheOver();
    const calls = [{}, { schema: toLength }].map((options) => cache.getOrSet('key', () => 'four', options));
    expect(await Promise.all(calls)).toEqual(['four', 4]);
  });
});

it('a schema that throws is a failure that does not quote it', async () => {
  const { cache, warnings } = cacheOver();
  const schema = z.string().transform((text) => JSON.parse(text));
  await cache.set('key', 'secret');
  expect(await cache.getOrSet('key', () => '1', { schema })).toBe(1);
  expect(warnings[0]?.message).toContain('made the schema throw');
  expect(inspect(warnings, { depth: null })).not.toContain('secret');
});
