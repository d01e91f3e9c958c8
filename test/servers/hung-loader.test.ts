import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver, HeldLoader, stopClock } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { Connection } from '../../packages/redis/src/connection/connection.ts';

/** As `stopClock`. What the caches take for Redis's time, by which its leases age, stops and moves with it. */
function stopClocks() {
  const serverTime = vi.spyOn(Connection.prototype, 'timeBeside').mockImplementation(() => Date.now());
  onTestFinished(() => serverTime.mockRestore());
  return stopClock();
}

/** Each gives a function that makes one process's shared tiers. */
const SERVERS = {
  async 'two Redis'() {
    const { primary, standby } = await twoRedis();
    return () => [primary, standby].map(({ url }) => new RedisAdapter({ url }));
  },
  async Memcached() {
    const { address } = owned(await startMemcached());
    return () => [new MemcachedAdapter({ servers: [address] })];
  },
};

describe.each(Object.entries(SERVERS))('with a loader that hangs in another cache on %s', (_, start) => {
  async function withHungLoad() {
    const tiers = await start();
    const open = () => cacheOver([new MemoryAdapter(), ...tiers()]).cache;
    const [holder, hung] = [open(), new HeldLoader()];
    const first = holder.getOrSet('key', hung.load);
    const run = await hung.run(1);
    return { open, holder, first, run };
  }

  it('one of many later callers takes over, and the old result loses', async () => {
    const advance = stopClocks();
    const { open, holder, first, run } = await withHungLoad();
    advance(1500);
    const second = new HeldLoader();
    const later = [open(), open(), open()].flatMap((cache) =>
      [1, 2].map(() => cache.getOrSet('key', second.load, { loadTimeout: 1500 })),
    );
    const takeover = await second.run(1);
    run.resolve('old');
    expect([await first, await holder.get('key')]).toEqual(['old', undefined]);

    takeover.resolve('new');
    expect(new Set(await Promise.all(later))).toEqual(new Set(['new']));
    expect([second.runs.length, await holder.get('key')]).toEqual([1, 'new']);
  });

  it('a caller with no loadTimeout that is waiting takes over once the load is a minute old', async () => {
    const advance = stopClocks();
    const { open, run } = await withHungLoad();
    const loader = vi.fn(() => 'new');
    advance(1000);
    const waiting = open().getOrSet('key', loader);
    // This call's wait shows that the first one has had time to look.
    await expect(open().getOrSet('key', loader, { loadTimeout: 1200 })).rejects.toThrow('loadTimeout');
    expect(loader).not.toHaveBeenCalled();
    advance(59_000);
    expect(await waiting).toBe('new');
    run.resolve('old');
  });

  it('a hasty caller is not held by a patient one that waits in its own process', async () => {
    const advance = stopClocks();
    const { open, run } = await withHungLoad();
    const cache = open();
    advance(1500);
    // The hasty call voids the old lease, and either call may then get the new one.
    const loader = vi.fn(() => 'new');
    const calls = [{}, { loadTimeout: 1500 }].map((options) => cache.getOrSet('key', loader, options));
    expect([...(await Promise.all(calls)), loader.mock.calls.length]).toEqual(['new', 'new', 1]);
    run.resolve('old');
  });
});

it('a loader that hangs in another process is taken over on the real clock', async () => {
  const { open, spawn } = await twoRedis();
  const [holder, cache] = [await spawn(), open()];
  await holder.run(
    (cache) => new Promise((started) => cache.getOrSet('key', () => new Promise(() => started(1)))),
  );
  const call = () => cache.getOrSet('key', () => 'healthy', { loadTimeout: '1s' });
  // The first call began with the load, and may run out of time with it.
  expect(await call().catch(call)).toBe('healthy');
});

it('a lease whose token tells no time is taken over once it has been watched for that long', async () => {
  const redis = owned(await startRedis());
  await redis.send('set', 'tierfall:key', `tfl UcMBsuOuBMWks ${Date.now() + 3_600_000}\n`);
  const { cache } = cacheOver([new RedisAdapter({ url: redis.url })]);
  const call = () => cache.getOrSet('key', () => 'healthy', { loadTimeout: 500 });
  await expect(call()).rejects.toThrow('loadTimeout');
  expect(await call()).toBe('healthy');
});

it('a hung load is taken over also where the key has an entry that fails the schema', async () => {
  const advance = stopClocks();
  const redis = owned(await startRedis());
  const open = () => cacheOver([new RedisAdapter({ url: redis.url })]).cache;
  const validate = (value) => (typeof value === 'string' ? { value } : { issues: [{}] });
  const [options, hung, holder] = [{ schema: { '~standard': { validate } } }, new HeldLoader(), open()];
  await holder.set('key', 1);
  holder.getOrSet('key', hung.load, options);
  const run = await hung.run(1);
  advance(61_000);
  expect(await open().getOrSet('key', () => 'new', options)).toBe('new');
  run.resolve('old');
});
