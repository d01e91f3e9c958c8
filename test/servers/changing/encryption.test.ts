// The documented ways to rotate a key, and to turn encryption on, in a fleet that keeps running.
import { randomBytes, randomUUID } from 'node:crypto';
import { createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { forAllTests, someKeys } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import { Lease } from '../../../packages/multicache/src/tiers/lease.ts';

const [OLD, NEW] = [randomBytes(32), randomBytes(32)];
const KEYS = someKeys(20);
const TAGGED = { tags: ['red'], ttl: '1h' };
const ROTATION = [{ keys: [OLD] }, { keys: [OLD, NEW] }, { keys: [NEW, OLD] }, { keys: [NEW] }];
const TURNING_ON = [
  undefined,
  { keys: [NEW], plaintext: 'write' },
  { keys: [NEW], plaintext: 'read' },
  { keys: [NEW] },
];

const [primary, standby, memcached] = [
  forAllTests(startRedis),
  forAllTests(startRedis),
  forAllTests(startMemcached),
];

describe.each([
  [
    'two Redis',
    (options) => [primary, standby].map((one) => new RedisAdapter({ url: one().url, ...options })),
  ],
  ['Memcached', (options) => [new MemcachedAdapter({ servers: [memcached().address], ...options })]],
])('on %s', (_, tiersWith) => {
  function fleet() {
    const prefix = `${randomUUID()}:`;
    const tiers = (encryption) => tiersWith({ prefix, timeout: '10s', codec: createCodec({ encryption }) });
    return { tiers, open: (encryption, ...above) => cacheOver([...above, ...tiers(encryption)]) };
  }

  describe.each([
    ['a rotation', ROTATION],
    ['turning encryption on', TURNING_ON],
    ['turning it off', TURNING_ON.toReversed()],
  ])('%s', (_change, steps) => {
    it.each([
      ['set', (cache, key) => cache.set(key, 'value', TAGGED)],
      ['getOrSet', (cache, key) => cache.getOrSet(key, () => 'value', TAGGED)],
      [
        'getOrSet with tags from the value',
        (cache, key) => cache.getOrSet(key, () => 'value', { tags: () => ['red'] }),
      ],
      ['add', (cache, key) => cache.add(key, 'value', TAGGED)],
    ])('keeps the entries that %s stored under an older tag, on every tier', async (_call, store) => {
      const { open, tiers } = fleet();
      await open(steps[0]).cache.set('first', 1, { tags: ['red'], ttl: '9h' });
      const { cache, warnings } = open(steps[2], new MemoryAdapter());
      await cache.get('first');
      await Promise.all(KEYS.map((key) => store(cache, key)));
      await cache.close();
      expect(warnings).toEqual([]);
      for (const tier of tiers(steps[3]))
        expect(await cacheOver([tier]).cache.getMany(KEYS)).toEqual(KEYS.map(() => 'value'));
    });

    it('keeps the tagged entries that update wrote anew', async () => {
      const { open } = fleet();
      await open(steps[0]).cache.set('key', 1, TAGGED);
      await open(steps[2]).cache.update('key', () => 2, { ttl: '30d' });
      expect(await open(steps[3]).cache.get('key')).toBe(2);
    });

    it.each([1, 2, 3])(
      'makes no needless load and loses no delete while deploy %i rolls out',
      async (step) => {
        const { open } = fleet();
        const processes = [open(steps[step - 1]), open(steps[step])];
        const loader = vi.fn(() => 'value');
        const cacheAt = (turn) => processes[turn % 2].cache;
        for (let round = 0; round < 20; round++)
          await Promise.all(KEYS.map((key, at) => cacheAt(round + at).getOrSet(key, loader, TAGGED)));
        expect(loader).toHaveBeenCalledTimes(KEYS.length);

        for (const turn of [0, 1]) {
          expect(await cacheAt(turn).increment('count')).toMatchObject({ value: turn + 1 });
          await cacheAt(turn).setMany(
            [
              ['deleted', 1],
              ['tagged', 1],
            ],
            TAGGED,
          );
          await cacheAt(turn + 1).delete('deleted');
          expect(await cacheAt(turn).getMany(['deleted', 'tagged'])).toEqual([undefined, 1]);
          await cacheAt(turn + 1).deleteByTag('red');
          expect(await cacheAt(turn).get('tagged')).toBeUndefined();
        }
        expect(processes.flatMap(({ warnings }) => warnings)).toEqual([]);
      },
    );
  });

  it('an invalidation wins over the resealing of its token', async () => {
    const { open, tiers } = fleet();
    const other = open(ROTATION[1]).cache;
    await other.set('first', 'old', { tags: ['red'], ttl: '9h' });
    const resealing = tiers(ROTATION[2]);
    const { cache } = cacheOver(resealing);
    const { commit } = Lease.prototype;
    const commits = vi.spyOn(Lease.prototype, 'commit').mockImplementation(async function (...args) {
      await other.deleteByTag('red');
      return commit.apply(this, args);
    });
    await cache
      .set('second', 1, TAGGED)
      .finally(() => expect(commits).toHaveBeenCalled())
      .finally(() => commits.mockRestore());
    expect(await other.get('first')).toBeUndefined();
  });
});

it('plaintext takes only its three words', () => {
  expect(() => createCodec({ encryption: { keys: [NEW], plaintext: true } })).toThrow(
    /plaintext .*refuse.*read.*write/,
  );
});
