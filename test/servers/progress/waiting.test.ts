// Whose load a call waits for, and for how long.
import { setTimeout as sleep } from 'node:timers/promises';
import { MemoryAdapter } from '@tierfall/memory';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cacheOver, HeldLoader } from '#support/in-process';
import { sharedServers } from '#support/shared-servers';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const nextMiss = (cache) => new Promise((resolve) => cache.on('miss', resolve));

/** Does something again and again, until the test ends. */
function keep(work) {
  let isOver = false;
  const running = (async () => {
    while (!isOver) await work();
  })();
  onTestFinished(() => {
    isOver = true;
    return running;
  });
}

describe.each(sharedServers())('on %s', (_, fresh) => {
  function twoCaches(options?) {
    const tiers = fresh();
    return [cacheOver(tiers(), options).cache, cacheOver(tiers(), options).cache];
  }

  /** The most loads that one cache got through while the other waited for one answer. A stall holds up both alike. */
  async function loadsWaitedFor([eager, other], load, options?) {
    const loader = vi.fn(load);
    keep(() => eager.getOrSet('key', loader, options).catch(() => {}));
    const counts = [];
    for (let call = 0; call < 5; call++) {
      const before = loader.mock.calls.length;
      await other.getOrSet('key', load, options).catch(() => {});
      counts.push(loader.mock.calls.length - before);
    }
    return Math.max(...counts);
  }

  it.each([
    ['gives nothing', () => sleep(20)],
    ['throws', () => sleep(20).then(() => Promise.reject(new Error('db')))],
  ])('a cache that asks without pause for a key whose loader %s starves no other', async (_how, load) => {
    expect(await loadsWaitedFor(twoCaches(), load)).toBeLessThan(250 / 20);
  });

  it('a tag that is invalidated 20 times a second starves nobody', async () => {
    const caches = twoCaches();
    keep(() => caches[0].deleteByTag('red').then(() => sleep(50)));
    expect(await loadsWaitedFor(caches, () => sleep(100, 'value'), { tags: ['red'] })).toBeLessThan(
      600 / 100,
    );
  });

  it('calls that have seen a holder end without a value share one load, and wait for no second holder', async () => {
    const [[holder, cache], held, own] = [twoCaches(), new HeldLoader(), vi.fn(() => sleep(20, 'own'))];
    const first = holder.getOrSet('key', held.load);
    const run = await held.run(1);
    const missed = nextMiss(cache);
    const waiting = Promise.all(Array.from({ length: 50 }, () => cache.getOrSet('key', own)));
    await missed;
    run.resolve(undefined);
    await first;
    const second = holder.getOrSet('key', held.load);
    expect([new Set(await waiting), own.mock.calls.length]).toEqual([new Set(['own']), 1]);
    held.runs[1]?.resolve('held');
    await second;
  });

  it('a call after another cache’s delete does not join the load from before it, though it hears of no writes', async () => {
    const [[cache, other], loader] = [twoCaches({ sync: false }), new HeldLoader()];
    const early = cache.getOrSet('key', loader.load);
    const run = await loader.run(1);
    await other.delete('key');
    expect(await cache.getOrSet('key', () => 'new')).toBe('new');
    run.resolve('old');
    expect([await early, await other.get('key')]).toEqual(['old', 'new']);
  });

  it('nor does it where a third cache has the lease by then', async () => {
    const [[cache, other], loader] = [twoCaches({ sync: false }), new HeldLoader()];
    const early = cache.getOrSet('key', loader.load);
    await loader.run(1);
    await other.delete('key');
    const others = other.getOrSet('key', loader.load);
    await loader.run(2);
    const missed = nextMiss(cache);
    const late = cache.getOrSet('key', () => 'its own');
    await missed;
    loader.runs[0].resolve('old');
    loader.runs[1].resolve('new');
    expect(await Promise.all([early, others, late])).toEqual(['old', 'new', 'new']);
  });

  it('nor where that load ran without a lease, and the call runs no second one beside it', async () => {
    const [[cache, other], loader] = [twoCaches({ sync: false }), new HeldLoader()];
    const forced = [other.getOrSet('key', loader.load)];
    await loader.run(1);
    let missed = nextMiss(cache);
    const early = cache.getOrSet('key', loader.load);
    await missed;
    forced.push(other.getOrSet('key', loader.load, { force: true }));
    await loader.run(3);
    await other.delete('key');

    const own = vi.fn(() => 'new');
    missed = nextMiss(cache);
    const late = cache.getOrSet('key', own);
    await missed;
    await cache.get('none');
    expect(own).not.toHaveBeenCalled();
    for (const run of loader.runs) run.resolve('old');
    expect([await early, await late]).toEqual(['old', 'new']);
    await Promise.all(forced);
  });

  it.each([
    ['a value', 'old', (other) => other.delete('key'), undefined],
    ['nothing', undefined, (other) => other.set('key', 'written'), 'written'],
  ])(
    'a load without a lease that gives %s loses to a write that it cannot hear of',
    async (_, result, write, left) => {
      const tiers = fresh();
      const [cache, other] = [[new MemoryAdapter(), ...tiers()], tiers()].map(
        (list) => cacheOver(list, { sync: false }).cache,
      );
      const [loader, options] = [new HeldLoader(), { staleIfError: '1h' }];
      await other.getOrSet('key', () => 'stale', { ...options, ttl: 1 });
      await until(async () => !(await other.has('key')));
      const others = [other.getOrSet('key', loader.load)];
      await loader.run(1);
      const missed = nextMiss(cache);
      const unleased = cache.getOrSet('key', loader.load, options);
      await missed;
      others.push(other.getOrSet('key', loader.load, { force: true }));
      await loader.run(3);
      await write(other);
      for (const run of loader.runs) run.resolve(result);
      await Promise.all([unleased, ...others]);
      expect(await cache.get('key')).toBe(left);
    },
  );

  it('a call joins a load whose lease stands, though it hears of no writes', async () => {
    const { cache } = cacheOver([new MemoryAdapter(), ...fresh()()], { sync: false });
    const loader = new HeldLoader();
    const first = cache.getOrSet('key', loader.load);
    const run = await loader.run(1);
    const missed = nextMiss(cache);
    const second = cache.getOrSet('key', () => 'its own');
    await missed;
    run.resolve(undefined);
    expect([await first, await second]).toEqual([undefined, undefined]);
  });
});

it.each([
  ['a delete', undefined, (cache) => cache.delete('key')],
  ['a deleteByTag', { tags: ['red'] }, (cache) => cache.deleteByTag('red')],
])(
  'after %s during a load, the caches that waited for it run one load between them',
  async (_, options, invalidate) => {
    const { primary, open } = await twoRedis();
    const [holder, ...others] = Array.from({ length: 6 }, () =>
      open({ redis: [primary.url], timeout: 10_000 }),
    );
    const [held, loader] = [new HeldLoader(), vi.fn(() => sleep(250, 'new'))];
    const first = holder.getOrSet('key', held.load, options);
    const run = await held.run(1);
    const missed = Promise.all(others.map(nextMiss));
    const waiting = Promise.all(others.map((cache) => cache.getOrSet('key', loader, options)));
    await missed;
    await invalidate(holder);
    expect([new Set(await waiting), loader.mock.calls.length]).toEqual([new Set(['new']), 1]);
    run.resolve('old');
    await first;
  },
);

it('a lease that Redis has evicted starts no second load in its process', async () => {
  const { primary, open } = await twoRedis();
  const [cache, loader] = [open({ redis: [primary.url] }), new HeldLoader()];
  // A renewal would find the lease gone, and end the flight.
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const first = cache.getOrSet('key', loader.load);
  const run = await loader.run(1);
  await primary.send('del', 'tierfall:key');
  const missed = nextMiss(cache);
  const second = cache.getOrSet('key', () => 'its own');
  await missed;
  run.resolve('loaded');
  expect(await Promise.all([first, second])).toEqual(['loaded', 'loaded']);
});
