// Beyond the conformance suite, which binds third-party adapters and so cannot grow.
import { createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { cacheOver, failedTiers, MapTier } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';

const redis = forAllTests(startRedis);
const memcached = forAllTests(startMemcached);

class JSONTier extends MapTier {
  override set(key, value) {
    return super.set(key, JSON.parse(JSON.stringify(value)));
  }
}

describe.each([
  ['memory', () => new MemoryAdapter()],
  ['memory that shares', () => new MemoryAdapter({ copy: false })],
  ['Redis', () => new RedisAdapter({ url: redis().url })],
  ['Memcached', () => new MemcachedAdapter({ servers: [memcached().address] })],
  ['a third-party tier that keeps JSON', () => new JSONTier()],
])('on %s', (_, makeTier) => {
  it('errors and regular expressions come back whole, from a load and from a hit', async () => {
    const { cache } = cacheOver([makeTier()]);
    const value = { error: Object.assign(new TypeError('no', { cause: 1 }), { code: 'E' }), pattern: /a+/gi };
    for (const loader of [() => value, () => 'a miss']) {
      const back = await cache.getOrSet('whole', loader);
      expect(back).toStrictEqual(value);
      expect(back.error.stack).toBe(value.error.stack);
    }
  });

  it('every call refuses a Response, and the older value stays', async () => {
    const { cache } = cacheOver([makeTier()]);
    await cache.set('held', 'older');
    const calls = [
      () => cache.set('held', new Response('text')),
      () => cache.setMany([['held', new Response('text')]]),
      () => cache.getOrSet('missing', async () => new Response('text')),
      () => cache.getOrSetMany(['missing'], () => [new Response('text')]),
    ];
    for (const call of calls)
      await expect(call()).rejects.toThrow(/^value is .*"Response".*response.json\(\)/);
    expect(await cache.getMany(['held', 'missing'])).toEqual(['older', undefined]);
  });
});

it('a value that is far too large for one codec is that tier’s failure, if another compresses it', async () => {
  const tiers = [
    new MemoryAdapter({ name: 'plain' }),
    new MemoryAdapter({ codec: createCodec({ compression: true }) }),
  ];
  const { cache } = cacheOver(tiers, { maxValueBytes: 10_000 });
  const value = [1n, 'x'.repeat(100_000)];
  expect(failedTiers((await cache.set('key', value)).warning)).toEqual(['plain']);
  expect(await cache.get('key')).toEqual(value);
});
