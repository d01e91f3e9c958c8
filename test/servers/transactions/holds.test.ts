import { TIMING } from '@tierfall/core';
import { describe, expect, it, vi } from 'vitest';
import { everyBackend } from '#support/every-backend';
import { gate, owned, someKeys, untilUp } from '#support/fixtures';
import { HeldLoader } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const TAGGED = { tags: ['red'] };
const INVALIDATIONS = {
  delete: (view) => view.delete('key'),
  deleteMany: (view) => view.deleteMany(['key']),
  'setTTL of 0': (view) => view.setTTL('key', 0),
  expire: (view) => view.expire('key'),
  deleteByTag: (view) => view.deleteByTag('red'),
  expireByTag: (view) => view.expireByTag('red'),
  clear: (view) => view.clear(),
};
const WRITES = {
  ...INVALIDATIONS,
  set: (view) => view.set('key', 'uncommitted'),
  'a forced load': (view) => view.getOrSet('key', () => 'uncommitted', { force: true }),
};

/** Resolves, once the work is done, to a function that ends the transaction. */
async function begin(view, work) {
  const [worked, commit] = [gate(), gate()];
  const ended = view.transaction(() =>
    Promise.resolve(work(view))
      .then(worked.open, worked.fail)
      .then(() => commit),
  );
  await worked;
  return () => {
    commit.open();
    return ended;
  };
}

/** Whether a load of the key is stored now. */
async function isStored(view, options = TAGGED) {
  await view.getOrSet('key', () => 'loaded', options);
  return view.has('key');
}

describe.each(everyBackend())('on %s', (backend, fresh) => {
  async function withOld(options) {
    const open = fresh(options);
    const [one, other] = [open().namespace('shop'), open().namespace('shop')];
    await other.getOrSet('key', () => 'old', TAGGED);
    return { open, one, other, untilHeard: () => until(async () => !(await other.has('key'))) };
  }

  it.each(Object.entries(WRITES))(
    '%s in a transaction acts at once, and bars loads until the end',
    async (_, write) => {
      const { open, one, other, untilHeard } = await withOld();
      const commit = await begin(one, write);
      await untilHeard();
      for (const view of [one, other, open().namespace('shop')]) expect(await isStored(view)).toBe(false);
      expect(await isStored(other, { tags: () => ['red'] })).toBe(false);
      expect(await isStored(open().namespace('elsewhere'))).toBe(true);

      await commit();
      expect(await isStored(one)).toBe(true);
    },
  );

  it.each(Object.entries(INVALIDATIONS))('replicaLag holds for so long after %s', async (_, invalidate) => {
    const { one, other, untilHeard } = await withOld({ replicaLag: 300 });
    const startedAt = Date.now();
    await invalidate(one);
    await untilHeard();
    await until(() => isStored(other));
    expect(Date.now() - startedAt).toBeGreaterThanOrEqual(300);
  });

  it('replicaLag counts from the end of a transaction, and a tagged set is read meanwhile', async () => {
    const { one, other } = await withOld({ replicaLag: '1m' });
    await one.transaction(() => one.deleteByTag('red'));
    await until(async () => !(await isStored(other)));
    await other.set('key', 'set', TAGGED);
    expect(await other.get('key')).toBe('set');
  });

  it('holds overlap, no outsider’s write lifts one, and the end removes what outsiders have set', async () => {
    const { open, one, other } = await withOld();
    const commits = [
      await begin(one, WRITES.delete),
      await begin(one, WRITES.delete),
      await begin(other, WRITES.delete),
    ];
    for (const write of [WRITES.set, WRITES.delete, WRITES.clear, () => open().clear()]) await write(other);
    for (const commit of commits) {
      await until(async () => !(await other.has('key')));
      expect(await isStored(other)).toBe(false);
      await one.set('key', 'outsider');
      await commit();
    }
    await expect.poll(() => other.getOrSet('key', () => 'new')).toBe('new');
    await until(() => isStored(other));
  });

  it('readers share a load in their process, wait for no other, and join none once the hold has ended', async () => {
    const [{ one, other, untilHeard }, loader] = [await withOld(), new HeldLoader()];
    const commit = await begin(one, WRITES.delete);
    await untilHeard();
    const reading = Promise.all([1, 2, 3].map(() => other.getOrSet('key', loader.load)));
    const run = await loader.run(1);
    if (backend !== 'memory') expect(await one.getOrSet('key', () => 'own')).toBe('own');

    await commit();
    expect(await other.getOrSet('key', () => 'new')).toBe('new');
    run.resolve('old');
    expect([await reading, await other.get('key')]).toEqual([['old', 'old', 'old'], 'new']);
  });

  it.each([
    ['its key', WRITES.delete, TAGGED],
    ['a tag from its value', WRITES.deleteByTag, { tags: () => ['red'] }],
  ])('a load that began under the lag of %s is not stored after that', async (_, invalidate, options) => {
    const [{ one }, loader] = [await withOld({ replicaLag: 1000 }), new HeldLoader()];
    await invalidate(one);
    await one.set('another', 1, TAGGED);
    const endsAt = Date.now() + 1000;
    const loading = one.getOrSet('key', loader.load, options);
    const run = await loader.run(1);
    await until(() => Date.now() > endsAt + 10);
    run.resolve('old');
    expect([await loading, await one.get('key')]).toEqual(['old', undefined]);
  });

  it('a forced load whose caller has left does not undo a later write', async () => {
    const [cache, loader, leaving] = [fresh()(), new HeldLoader(), new AbortController()];
    const forced = cache.getOrSet('key', loader.load, { force: true, signal: leaving.signal });
    const run = await loader.run(1);
    const reading = cache.get('key');
    leaving.abort();
    await expect(forced).rejects.toThrow();
    await Promise.all([reading, cache.delete('key')]);
    run.resolve('old');
    expect(await cache.getOrSet('key', () => 'new')).toBe('new');
  });

  it('an outsider’s forced load deletes the key', async () => {
    const { one, other } = await withOld();
    const commit = await begin(one, WRITES.delete);
    await other.set('key', 'set');
    expect([await other.getOrSet('key', () => 'forced', { force: true }), await other.get('key')]).toEqual([
      'forced',
      undefined,
    ]);
    await commit();
  });

  it('a hold is renewed while its transaction runs, and lapses once its cache has gone', async () => {
    const open = fresh({ [TIMING]: { holdMs: 900 } });
    const [writer, reader] = [open(), open()];
    await begin(writer, WRITES.delete);
    const endsAt = Date.now() + 1200;
    while (Date.now() < endsAt) expect(await isStored(reader)).toBe(false);
    await writer.close();
    if (backend !== 'memory') await until(() => isStored(reader));
  });

  it('an inner transaction that is not awaited holds its own keys, and delays no others', async () => {
    const cache = fresh()();
    const [inner, other] = [gate(), cache.namespace('other')];
    await cache.transaction(async () => {
      await Promise.all([other.delete('key'), cache.transaction(() => other.delete('key'))]);
      inner.open(await begin(cache, WRITES.delete));
    });
    expect([await isStored(other), await isStored(cache)]).toEqual([true, false]);
    await (await inner)();
    expect(await isStored(cache)).toBe(true);
  });

  it('once a tag from the value is known to be held, a reader waits for no other process', async () => {
    const [open, options] = [fresh(), { tags: () => ['red'] }];
    const [writer, one, other] = [open(), open(), open()];
    const commit = await begin(writer, WRITES.deleteByTag);
    expect([await isStored(one, options), await isStored(other, options)]).toEqual([false, false]);
    const [loader, readers] = [new HeldLoader(), [...new Set([one, other])]];
    const calls = readers.map((reader) => reader.getOrSet('key', loader.load, options));
    await loader.run(readers.length);
    for (const run of loader.runs) run.resolve('old');
    await Promise.all([...calls, commit()]);
    await until(() => isStored(one, options));
  });

  it('a transaction on 10,000 keys holds and frees them all', async () => {
    const [{ one, other }, keys] = [await withOld(), someKeys(10_000)];
    const load = () =>
      other.getOrSetMany(keys.slice(-5), (missing) => missing).then(() => other.getMany(keys.slice(-5)));
    const commit = await begin(one, (view) => view.deleteMany(keys));
    expect(await load()).toEqual(Array(5).fill(undefined));
    await commit();
    await expect.poll(load).toEqual(keys.slice(-5));
  });

  it.each([[], ['red'], () => ['red']].map((tags) => [tags]))(
    'two versions load once each, and any delete reaches both (tags: %o)',
    async (tags) => {
      const [open, load] = [fresh(), vi.fn((id) => id)];
      const finds = [1, 'two', undefined].map((version) =>
        open().memoize('find', async (id) => `${version} ${load(id)}`, { version, tags, shared: true }),
      );
      const readAll = async () => {
        for (const [index, find] of finds.entries())
          expect(await find('a')).toBe(`${[1, 'two', undefined][index]} a`);
        return load.mock.calls.length;
      };
      expect([await readAll(), await readAll()]).toEqual([3, 3]);
      for (const [index, remove] of [
        ...finds.map((find) => () => find.delete('a')),
        () => finds[2].clear(),
      ].entries()) {
        await remove();
        await expect.poll(readAll).toBeGreaterThanOrEqual(6 + 3 * index);
      }
    },
  );
});

describe('when a tier fails', () => {
  it.each(['before', 'during'])(
    'a hold outlasts the primary, which fails %s the transaction',
    async (when) => {
      const { open, primary } = await twoRedis();
      const [writer, reader] = [open(), open()];
      await Promise.all([writer.ready(), reader.ready()]);
      if (when === 'before') await primary.kill();
      const commit = await begin(writer, WRITES.delete);
      await primary.kill();
      expect(await isStored(reader)).toBe(false);

      await primary.start();
      await untilUp(reader);
      expect(await isStored(reader)).toBe(false);
      await commit();
      await until(() => isStored(reader));
    },
  );

  it.each([[[]], [[false]], [[true]]])(
    'a primary that missed a hold of replicaLag gets it with its debt (standbys in the background: %j)',
    async (standbys) => {
      const proxy = owned(await FaultyProxy.before(owned(await startRedis())));
      const redis = [proxy.url];
      for (const background of standbys) redis.push({ url: owned(await startRedis()).url, background });
      const open = () => owned(layeredCache({ redis }, { replicaLag: '1m' }));
      const writer = open();
      await writer.set('key', 'old');
      proxy.cut();
      await writer.delete('key');
      proxy.heal();
      await untilUp(writer);
      expect(await isStored(open(), {})).toBe(false);
    },
  );

  it('a debt that cannot be paid does not keep its hold for ever', async () => {
    const redis = owned(await startRedis());
    const cache = owned(
      layeredCache({ redis: [redis.url], timing: { upkeepMs: 100 } }, { replicaLag: 1500 }),
    );
    await cache.ready();
    await redis.send('acl', 'setuser', 'default', '-scan');
    await cache.clear();
    await until(() => isStored(cache, {}));
    expect(cache.health()[1].debts).toBe(1);
  });

  it('a hung standby does not stop renewals on the primary', async () => {
    const [primary, standby] = [owned(await startRedis()), owned(await startRedis())];
    const redis = [primary.url, standby.url];
    const writer = owned(layeredCache({ redis, timeout: 60_000 }, { [TIMING]: { holdMs: 300 } }));
    const commit = await begin(writer, WRITES.delete);
    standby.freeze();
    const record = () => primary.send('get', 'tierfall:~debts:~hold:key');
    for (let renewals = 0; renewals < 3; renewals++) {
      const last = await record();
      await until(async () => ![last, null].includes(await record()));
    }
    standby.thaw();
    await commit();
    expect(await isStored(writer)).toBe(true);
  });

  it('a transaction that outlasts its cache warns', async () => {
    const [redis, onWarning] = [owned(await startRedis()), vi.fn()];
    const cache = layeredCache({ redis: [redis.url] }, { onWarning });
    const commit = await begin(cache, WRITES.delete);
    await cache.close();
    await commit();
    expect(onWarning.mock.calls).toMatchObject([[{ operation: 'transaction' }]]);
  });

  it('a frozen Redis fails no transaction, and a failure at its end hides no commit', async () => {
    const [redis, warnings] = [owned(await startRedis()), []];
    const cache = owned(
      layeredCache(
        { redis: [redis.url], timeout: 250 },
        { onWarning: ({ operation }) => warnings.push(operation) },
      ),
    );
    const strict = cache.with({ require: 'shared' });
    const work = () =>
      strict
        .delete('key')
        .then(() => redis.freeze())
        .then(() => 'committed');

    expect(await strict.transaction(work)).toBe('committed');
    expect(warnings).toContain('transaction');
    expect(await cache.transaction(() => cache.delete('key').then(() => 'committed'))).toBe('committed');
    await expect(strict.transaction(work)).rejects.toMatchObject({ code: 'MULTI_CACHE_ERROR' });
  });

  it('a full Redis takes a hold', async () => {
    const redis = owned(await startRedis());
    const cache = owned(layeredCache({ redis: [redis.url] }));
    await cache.ready();
    await redis.send('config', 'set', 'maxmemory', '1');
    const commit = await begin(cache, WRITES.delete);
    expect(await redis.send('exists', 'tierfall:~debts:~hold:key')).toBe(1);
    await commit();
    expect(await redis.send('exists', 'tierfall:~debts:~hold:key')).toBe(0);
  });
});

it('a fleet with no transactions looks for holds once, and not for each miss', async () => {
  const redis = owned(await startRedis());
  const cache = owned(layeredCache({ redis: [redis.url] }));
  for (const key of someKeys(100)) await cache.getOrSet(key, () => 1);
  expect((await redis.count('mget')) + (await redis.count('get')) - 200).toBeLessThan(10);
});
