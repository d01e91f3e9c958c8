// The races under "Holds" in docs/design.md.
import assert from 'node:assert/strict';
import { done, race, sleep, wait } from './stage.ts';

/** Starts a transaction that never ends, as that of a writer which dies. */
const holdFor = ({ cache }, key) =>
  done(
    new Promise((resolve) =>
      cache.transaction(() =>
        cache
          .delete(key)
          .then(resolve)
          .then(() => new Promise(() => {})),
      ),
    ),
  );

race('a row that is loaded before the commit is not stored', 'holds', async ({ writer, bare }) => {
  await holdFor(writer, 'j');
  await done(bare.cache.getOrSet('j', () => 'old'));
  assert.equal(await done(bare.cache.get('j')), undefined, 'stale read');
});

race(
  'the first hold counts in a process that has just seen none',
  'the wait for the notice',
  async ({ writer, bare }) => {
    await done(bare.cache.getOrSet('i', () => 1));
    await holdFor(writer, 'j');
    await done(bare.cache.getOrSet('j', () => 'old'));
    assert.equal(await done(bare.cache.get('j')), undefined, 'stale read');
  },
  { layout: 'one Memcached' },
);

race(
  'a load from before the end of the lag is not joined after it',
  'the end of joining',
  async ({ writer, reader }) => {
    await done(writer.cache.delete('j'));
    await wait(50);
    reader.cache.getOrSet('j', () => sleep(1000).then(() => 'old'));
    await wait(500);
    assert.equal(await done(reader.cache.getOrSet('j', () => 'new')), 'new', 'stale read');
  },
  { replicaLag: 300 },
);

race(
  'a load learns that a tag from its value was held when it began',
  'the look back at holds',
  async ({ writer, bare }) => {
    await done(writer.cache.deleteByTag('red'));
    await done(bare.cache.getOrSet('j', () => sleep(1000).then(() => 'old'), { tags: () => ['red'] }));
    assert.equal(await done(bare.cache.get('j')), undefined, 'stale read');
  },
  { replicaLag: 300 },
);
