// A program makes two calls on one key, and waits for neither. They must act in the order in which they were made.
import { randomUUID } from 'node:crypto';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { cacheOver, MapTier } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { freePort } from '#support/ports';
import { startRedis } from '#support/redis';

const [primary, standby] = [forAllTests(startRedis), forAllTests(startRedis)];
const memcached = forAllTests(startMemcached);

const TIERS = {
  memory: () => new MemoryAdapter(),
  primary: (options) => new RedisAdapter({ url: primary().url, ...options }),
  standby: (options) => new RedisAdapter({ url: standby().url, ...options }),
  'a dead standby': async (options) =>
    new RedisAdapter({ url: `redis://127.0.0.1:${await freePort()}`, ...options }),
  Memcached: (options) => new MemcachedAdapter({ servers: [memcached().address], ...options }),
  'a third party': () => new MapTier(),
};

async function open(layout) {
  const options = { prefix: `${randomUUID()}:`, timeout: '10s' };
  const tiers = await Promise.all(layout.split(', ').map((name) => TIERS[name](options)));
  const { cache } = cacheOver(tiers);
  await cache.get('warm');
  return cache;
}

const WRITES = [
  ['set', (cache) => cache.set('key', 'new')],
  ['tagged set', (cache) => cache.set('key', 'new', { tags: ['red'] })],
];

describe.each([
  'memory',
  'memory, primary',
  'memory, primary, standby',
  'memory, primary, a dead standby',
  'primary, standby',
  'memory, primary, Memcached',
  'memory, Memcached, standby',
  'memory, a third party, standby',
])('on %s', (layout) => {
  it.each(WRITES)('a load does not replace a %s that was called right after it', async (_name, write) => {
    const cache = await open(layout);
    await Promise.all([cache.getOrSet('key', () => 'loaded'), write(cache)]);
    expect(await cache.get('key')).toBe('new');
  });

  it.each(WRITES)('a getOrSet finds a %s that was called right before it', async (_name, write) => {
    const cache = await open(layout);
    const [, value] = await Promise.all([write(cache), cache.getOrSet('key', () => 'loaded')]);
    expect([value, await cache.get('key')]).toEqual(['new', 'new']);
  });

  it.each(WRITES)('keys lists a %s that was called right before it', async (_name, write) => {
    const cache = await open(layout);
    const [, first] = await Promise.all([write(cache), cache.keys().next()]);
    expect(first.value).toBe('key');
  });
});
