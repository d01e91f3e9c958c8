// The races under "Expiry", "Building on an old entry" and "The queue of loads" in docs/design.md.
import assert from 'node:assert/strict';
import { done, primaryOf, race, sleep, wait } from './stage.ts';

const WINDOW = { ttl: '1h', staleIfError: '1h', tags: ['red'] };
const down = () => Promise.reject(new Error('down'));
const fallback = ({ cache }) => done(cache.getOrSet('j', down, WINDOW).catch(() => undefined));

race(
  'a process whose clock is behind does not take an expired entry for fresh',
  'an expiry that needs no clock',
  async ({ world, writer }) => {
    await done(writer.cache.getOrSet('j', () => 'old', WINDOW));
    await done(writer.cache.expire('j'));
    const behind = world.restart(1, -5000);
    assert.equal(await done(behind.cache.get('j')), undefined, 'stale read');
  },
);

race(
  'a load that an expireByTag has overtaken is not served as stale',
  'the last look at the tags',
  async ({ writer, reader }) => {
    const loading = writer.cache.getOrSet('j', () => sleep(200).then(() => 'old'), WINDOW);
    await wait(50);
    await done(reader.cache.expireByTag('red'));
    await done(loading);
    assert.equal(await fallback(reader), undefined, 'stale read');
  },
);

race(
  'reload is not given what memory has yet to drop',
  'the proof of an old entry',
  async ({ writer, reader }) => {
    const options = { ttl: '1h', staleIfError: '1h', reload: (previous) => previous };
    await done(reader.cache.getOrSet('j', () => 'old', options));
    await done(reader.cache.expire('j'));
    for (const link of reader.links.values()) link.deafen(450);
    await done(writer.cache.delete('j'));
    assert.equal(await done(reader.cache.getOrSet('j', () => 'new', options)), 'new', 'stale read');
  },
);

race(
  'an expired tag’s heir does not outlive a deleteByTag on its way up',
  'an heir that keeps to its tiers',
  async ({ writer, bare }) => {
    await done(bare.cache.getOrSet('j', () => 'old', WINDOW));
    await done(bare.cache.expireByTag('red'));
    const remove = primaryOf(writer).remove.bind(primaryOf(writer));
    primaryOf(writer).remove = (...args) => sleep(100).then(() => remove(...args));
    const deleting = writer.cache.deleteByTag('red');
    await wait(130);
    await fallback(bare);
    await done(deleting);
    await wait(150);
    assert.equal(await fallback(bare), undefined, 'stale read');
  },
);

const ONE_SLOT = { maxConcurrentLoads: 1, violation: /^long wait/ };

async function assertEnds(call, ms) {
  let hasEnded = false;
  call.then(() => (hasEnded = true));
  await wait(ms);
  assert(hasEnded, 'long wait');
}

race(
  'a loader that loads another key does not wait for its own slot',
  'the exemption of a loader’s loads',
  ({ writer: { cache } }) =>
    assertEnds(
      cache.getOrSet('outer', () => cache.getOrSet('inner', () => 1)),
      100,
    ),
  ONE_SLOT,
);

race(
  'a hung loader does not keep its slot',
  'the end of a hung loader’s slot',
  async ({ writer: { cache } }) => {
    cache.getOrSet('hung', () => new Promise(() => {}), { loadTimeout: 200 }).catch(() => {});
    await wait(20);
    await assertEnds(
      cache.getOrSet('next', () => 1),
      300,
    );
  },
  ONE_SLOT,
);
