// Hosts whose clocks disagree. Each peer is a process with a clock of its own.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { someKeys } from '#support/fixtures';
import { HeldLoader } from '#support/in-process';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { Connection } from '../../../packages/redis/src/connection/connection.ts';

async function withSkewedPeer(ms, start?) {
  const servers = await twoRedis(start);
  const peer = await servers.spawn({ timeout: 10_000 });
  await peer.run((cache, ms) => {
    const { now } = Date;
    Date.now = () => now() + ms;
    return cache.get('none');
  }, ms);
  return { ...servers, peer };
}

describe.each([
  ['5 s behind', -5000],
  ['5 s ahead', 5000],
  ['10 minutes behind', -600_000],
  ['10 minutes ahead', 600_000],
])('with one host %s', (_, ms) => {
  it('a load whose tags come from its value loses to that host’s invalidation', async () => {
    const { open, peer } = await withSkewedPeer(ms);
    const invalidate = (cache) =>
      cache.deleteByTag('red').then(() => cache.set('other', 1, { tags: ['red'] }));
    await open().getOrSet('key', () => peer.run(invalidate).then(() => 'old'), { tags: () => ['red'] });
    expect(await open().get('key')).toBeUndefined();
  });

  it('that host’s load loses to an invalidation', async () => {
    const { open, peer } = await withSkewedPeer(ms);
    await peer.run(
      (cache, _, notes) =>
        new Promise((started) => {
          const loader = () => new Promise((resolve) => started(void Object.assign(notes, { resolve })));
          notes.loading = cache.getOrSet('key', loader, { tags: () => ['red'] });
        }),
    );
    const cache = open();
    await cache.deleteByTag('red');
    await cache.set('other', 1, { tags: ['red'] });
    await peer.run((_cache, _, notes) => notes.resolve('old') ?? notes.loading);
    expect(await cache.get('key')).toBeUndefined();
  });

  it('that host takes over no live lease', async () => {
    const { open, peer } = await withSkewedPeer(ms);
    const loader = new HeldLoader();
    const loading = open().getOrSet('key', loader.load);
    const run = await loader.run(1);
    // A takeover needs fewer round trips than these reads.
    await peer.run(async (cache, _, notes) => {
      notes.waiting = cache.getOrSet('key', () => 'its own', { loadTimeout: '4s' });
      for (let reads = 0; reads < 5; reads++) await cache.get('none');
    });
    run.resolve('loaded');
    expect([await loading, await peer.run((_cache, _, notes) => notes.waiting)]).toEqual([
      'loaded',
      'loaded',
    ]);
  });

  it('that host’s live lease is not taken over', async () => {
    const { open, peer } = await withSkewedPeer(ms);
    await peer.run(
      (cache, _, notes) =>
        new Promise((started) => {
          cache.getOrSet(
            'key',
            () => new Promise((resolve) => started(void Object.assign(notes, { resolve }))),
          );
        }),
    );
    const [cache, loader] = [open(), vi.fn()];
    const waiting = cache.getOrSet('key', loader, { loadTimeout: '4s' });
    for (let reads = 0; reads < 5; reads++) await cache.get('none');
    await peer.run((_cache, _, notes) => notes.resolve('loaded'));
    expect([await waiting, loader.mock.calls]).toEqual(['loaded', []]);
  });

  it('that host’s hung load is taken over in time', async () => {
    const { open, peer } = await withSkewedPeer(ms);
    await peer.run(
      (cache) => new Promise((started) => cache.getOrSet('key', () => new Promise(() => started(1)))),
    );
    const cache = open();
    const call = () => cache.getOrSet('key', () => 'healthy', { loadTimeout: 300 });
    expect(await call().catch(call)).toBe('healthy');
  });

  describe.each([
    ['', () => startRedis()],
    [
      ' that forbids TIME',
      () => startRedis('--user', 'default', 'on', 'nopass', '~*', '&*', '+@all', '-time'),
    ],
  ])('the rollback of a server%s is seen', (_server, start) => {
    it.each(['made the marks', 'lost the write'])('where that host %s', async (role) => {
      const { primary, open, peer } = await withSkewedPeer(ms, start);
      const local = open({ timeout: 10_000 });
      await local.ready();
      const [there, here] = [(task) => peer.run(task), (task) => task(local)];
      const [first, second] = role === 'made the marks' ? [there, here] : [here, there];
      await primary.send('flushall');
      await first((cache) => cache.set('key', 'old'));
      await primary.send('save');
      await second((cache) => cache.delete('key'));
      await Promise.all([peer.close(), local.close()]);
      await primary.restart();
      expect(await open().get('key')).toBeUndefined();
    });
  });
});

it.each([-60_000, 60_000])(
  'with the standby’s clock off by %i ms, a lease is taken over in time, and no sooner',
  async (ms) => {
    const { standby, open } = await twoRedis();
    const { timeBeside } = Connection.prototype;
    const clocks = vi.spyOn(Connection.prototype, 'timeBeside').mockImplementation(function (key) {
      return timeBeside.call(this, key) + (this.client.options.port === standby.port ? ms : 0);
    });
    onTestFinished(() => clocks.mockRestore());
    const [loader, cache] = [new HeldLoader(), open()];
    const first = open().getOrSet('key', loader.load);
    const run = await loader.run(1);
    const healthy = vi.fn(() => 'healthy');
    const waiting = cache.getOrSet('key', healthy, { loadTimeout: '20s' });
    for (let reads = 0; reads < 5; reads++) await cache.get('none');
    expect(healthy).not.toHaveBeenCalled();

    // This call may take the lease over just as its time runs out. Then the one that waits does the load.
    const call = () => cache.getOrSet('key', healthy, { loadTimeout: 300 });
    expect([await call().catch(call), await waiting]).toEqual(['healthy', 'healthy']);
    run.resolve('old');
    await first;
  },
);

it('the mark of a host that is behind is not the first to go from a crowded witness', async () => {
  const { primary, standby, open, peer } = await withSkewedPeer(-600_000);
  const past = someKeys(200, 'writer').flatMap((writer) => [`${writer}x`, Date.now() * 1000]);
  await peer.run((cache) => cache.set('key', 'old'));
  await primary.send('hset', 'tierfall:~debts:~marks', 'floor', 0, ...past);
  await standby.send('hset', 'tierfall:~debts:~marks-of:primary', ...past);
  await primary.send('save');
  await peer.run((cache) => cache.delete('key'));
  await peer.close();
  await primary.restart();
  expect(await open().get('key')).toBeUndefined();
});
