// One script for each race in docs/design.md. It must pass, and it must fail with its mechanism switched off.

import assert from 'node:assert/strict';
import { vi } from 'vitest';
import { changeClock } from './clocks.ts';
import { done, primaryOf, race, readLater, sleep, standbyOf, wait } from './stage.ts';
import { SWITCHES } from './switches.ts';

race('a key deleted while the primary was down stays deleted', 'debts', async ({ writer }) => {
  primaryOf(writer).cut(0);
  await done(writer.delete('k'));
  primaryOf(writer).heal();
  await readLater(writer);
});

race(
  'an old debt does not delete a new value',
  'paying first',
  async ({ writer, bare }) => {
    primaryOf(writer).refuse(10);
    await done(writer.delete('k'));
    await wait(20);
    await done(writer.set('k'));
    await wait(1500);
    assert.ok(await done(bare.get('k')), 'lost write');
  },
  { layout: 'one Redis' },
);

race('a debt outlives its writer', 'ledgers', async ({ world, writer, reader }) => {
  primaryOf(writer).cut(0);
  await done(writer.delete('k'));
  world.restart(0);
  await readLater(reader);
});

race('the first read of a new process knows of the debts', 'the reading of the ledgers', async (stage) => {
  const { world, writer, reader, bare } = stage;
  for (const process of [writer, reader, bare]) primaryOf(process).cut(0);
  await done(writer.delete('k'));
  assert.equal(await done(world.restart(1).get('k')), undefined, 'stale read');
});

race(
  'a process that does not listen finds a debt within a second',
  'upkeep',
  async ({ writer, bare }) => {
    primaryOf(writer).cut(0);
    await done(writer.delete('k'));
    await wait(1100);
    assert.equal(await done(bare.get('k')), undefined, 'stale read');
  },
  { sync: false },
);

race('a delete that both tiers missed is not undone from the standby', 'the hand-over', async (stage) => {
  const { writer, bare } = stage;
  for (const link of writer.links.values()) link.cut(0);
  await done(writer.delete('k'));
  primaryOf(writer).heal();
  await wait(300);
  await done(bare.get('k'));
  await readLater(writer);
});

race('a debt is handed over while its payment is failing', 'the hand-over', async ({ writer, bare }) => {
  primaryOf(writer).cut(0);
  standbyOf(writer).refuse(5000);
  await done(writer.delete('k'));
  // Upkeep tries the payment again after a second, and its refusal is still on the way when the primary returns.
  await wait(900);
  standbyOf(writer).latency.set(200);
  await wait(100);
  standbyOf(writer).latency.set(1);
  primaryOf(writer).heal();
  await wait(600);
  await done(bare.get('k'));
  await readLater(writer);
});

race('a write reaches the memory of other processes', 'messages', async ({ writer, reader }) => {
  await done(reader.get('k'));
  await done(writer.delete('k'));
  await readLater(reader);
});

race('a process that was cut off does not trust its memory', 'the drop after a gap', async (stage) => {
  const { writer, reader } = stage;
  await done(reader.get('k'));
  for (const link of reader.links.values()) link.cut(0);
  await done(writer.delete('k'));
  for (const link of reader.links.values()) link.heal();
  await readLater(reader);
});

race(
  'a new value that is evicted at once is not replaced by the old',
  'writing from the bottom up',
  async (stage) => {
    const { writer, bare, primary } = stage;
    standbyOf(writer).latency.set(30);
    primary.doomed.add('k');
    const set = writer.set('k');
    await wait(5);
    await done(bare.get('k'));
    await done(set);
    await readLater(bare);
  },
);

race('a process that hears only the standby drops the old value', 'announcing last', async (stage) => {
  const { writer, reader } = stage;
  primaryOf(reader).deafen(450);
  primaryOf(writer).latency.set(30);
  const set = writer.set('k');
  await wait(5);
  await done(reader.get('k'));
  await done(set);
  await readLater(reader);
});

race('a read does not overtake a write on its way up', 'program order', async ({ writer }) => {
  await done(Promise.all([writer.delete('k'), writer.get('k')]));
  await readLater(writer);
});

race('a read that began before a delete does not fill memory', 'key watches', async ({ writer }) => {
  await done(Promise.all([writer.get('k'), writer.delete('k')]));
  await readLater(writer);
});

race('a read during a clear leaves nothing in memory', 'the second drop of a clear', async ({ writer }) => {
  standbyOf(writer).latency.set(10);
  await done(Promise.all([writer.clear(), writer.get('k')]));
  await readLater(writer);
});

race('a load that began before a delete is not stored', 'leases', async ({ writer, bare }) => {
  await done(writer.delete('k'));
  const load = bare.getOrSet('k', undefined, 60_000, 50);
  await wait(20);
  await done(writer.delete('k'));
  await done(load);
  await readLater(writer);
});

race('a backfill does not store what it read before its lease', 'the second read', async (stage) => {
  const { writer, bare, primary } = stage;
  primary.evict('k');
  for (const link of bare.links.values()) link.deafen(450);
  standbyOf(bare).latency.set(20);
  const read = bare.get('k');
  await wait(25);
  await done(writer.delete('k'));
  await done(read);
  await readLater(writer);
});

race('a backfill does not copy from a tier that owes the key', 'the look at the ledgers', async (stage) => {
  const { writer, reader, bare } = stage;
  standbyOf(writer).cut(0);
  for (const process of [reader, bare]) primaryOf(process).deafen(450);
  await done(writer.delete('k'));
  await done(bare.get('k'));
  await readLater(writer);
});

race(
  'Memcached is not backfilled from a Redis that has long had debts',
  'the renewal of has-debts flags',
  async ({ writer, bare }) => {
    standbyOf(writer).cut(0);
    await done(writer.delete('k'));
    await wait(8000);
    await done(bare.get('k'));
    await readLater(writer);
  },
  { layout: 'Memcached over Redis' },
);

race(
  'memory that has not heard of a delete does not refill Redis',
  'the ban on memory as a source',
  async ({ writer, reader }) => {
    await done(reader.set('k'));
    primaryOf(reader).deafen(450);
    await done(writer.delete('k'));
    await done(reader.get('k'));
    await readLater(writer);
  },
  { layout: 'one Redis', memory: 'at the bottom' },
);

race(
  'deleteByTag removes a tagged set that was called before it',
  'the watch on tags',
  async ({ writer }) => {
    await done(Promise.all([writer.set('k', 'red'), writer.deleteByTag('red')]));
    assert.equal(await readLater(writer), undefined, 'stale read');
  },
);

race(
  'a write that lands late on a third-party tier is never read',
  'the memory of hung writes',
  async ({ writer }) => {
    await done(writer.get('other'));
    // The set lands after 600 ms, and its answer takes as long again. All else is quick.
    const { latency } = standbyOf(writer);
    latency.set(600);
    const set = writer.set('k');
    await wait(1);
    latency.set(1);
    setTimeout(() => latency.set(600), 598);
    setTimeout(() => latency.set(1), 600);
    await done(set);
    await wait(100);
    await done(writer.delete('k'));
    await wait(300);
    await done(writer.get('k'));
  },
  { layout: 'Redis over a third party' },
);

race(
  'another process does not read a write that lands late on a third-party tier',
  'debts that are not yet due',
  async ({ writer, bare }) => {
    await done(writer.get('other'));
    standbyOf(writer).cut(0);
    await done(writer.set('k'));
    await done(writer.delete('k'));
    await wait(150);
    // The set lands after 50 ms, and the writer hears of that 50 ms later.
    standbyOf(writer).latency.set(50);
    standbyOf(writer).heal();
    await wait(60);
    await done(bare.get('k'));
  },
  { layout: 'Redis over a third party' },
);

race(
  'memory that has not heard of a delete does not refill a third-party tier',
  'the ban on memory as a source',
  async ({ writer }) => {
    const [outer, inner] = writer.callers.splice(0);
    writer.callers[0] = outer;
    await done(writer.set('k'));
    standbyOf(writer).deafen(450);
    writer.callers[0] = inner;
    await done(writer.delete('k'));
    writer.callers[0] = outer;
    await done(writer.get('k'));
    writer.callers[0] = inner;
    await readLater(writer);
  },
  { layout: 'a third party over Redis', nesting: 'the shared tiers', memory: 'at the bottom' },
);

race(
  'a nested cache does not serve what its tier owes to the outer one',
  'one owner for each store',
  async ({ writer }) => {
    const [outer, inner] = writer.callers.splice(0);
    primaryOf(writer).refuse(500);
    writer.callers[0] = outer;
    await done(writer.delete('k'));
    writer.callers[0] = inner;
    await readLater(writer);
  },
  { layout: 'one Redis', nesting: 'all tiers' },
);

race('a process that was paused does not trust its memory', 'the wait for proof', async (stage) => {
  const { writer, reader } = stage;
  await done(reader.get('k'));
  reader.pause(3000);
  await done(writer.delete('k'));
  await done(new Promise((resolve) => reader.timers.receive(() => resolve(reader.get('k')))));
});

race('a process that heard the standby throughout has missed no write', 'the second debt', async (stage) => {
  const { writer, reader } = stage;
  standbyOf(writer).cut(0);
  // The debt reaches the primary after 30 ms, and is paid at once. The delete itself arrives after 90 ms.
  primaryOf(writer).latency.set(30);
  const deleted = writer.delete('k');
  await wait(50);
  await done(reader.get('k'));
  primaryOf(reader).deafen(100);
  await done(deleted);
  await wait(200);
  await readLater(reader);
});

/** The primary goes back to a snapshot from before `delete(k)`. */
async function loseDelete({ world, writer, primary }) {
  primary.save();
  await done(writer.delete('k'));
  world.restartFromSnapshot(0);
}

race('a server that restarts from a snapshot serves no old value', 'marks', async (stage) => {
  await loseDelete(stage);
  primaryOf(stage.writer).heal();
  await readLater(stage.writer);
});

race('a process that starts later knows what the server has lost', 'witnesses', async (stage) => {
  await loseDelete(stage);
  await readLater(stage.world.restart(0));
});

race(
  'a read on a new connection is not served before the marks are compared',
  'doubt of a new connection',
  async ({ world, writer }) => {
    const redis = world.server(1);
    redis.save();
    await done(writer.delete('k'));
    // The read has been let through, and finds that the restart has closed its idle connection.
    const read = writer.get('k');
    redis.restart();
    standbyOf(writer).closeIdle();
    await done(read);
  },
  { sync: false },
);

race('a tag that comes from the value loses to an invalidation', 'the invalidation epoch', async (stage) => {
  const { writer, reader, bare } = stage;
  await done(writer.delete('k'));
  const load = reader.getOrSet('k', 'red', 60_000, 100, 'from the value');
  await wait(50);
  await done(writer.deleteByTag('red'));
  await done(load);
  await readLater(bare);
});

race(
  'a third-party tier that missed an invalidation proves nothing',
  'proof from a tier with leases',
  async ({ writer, reader }) => {
    await done(writer.delete('k'));
    const load = reader.getOrSet('k', 'red', 60_000, 100, 'from the value');
    await wait(50);
    await done(writer.deleteByTag('red'));
    await done(load);
    await readLater(writer);
  },
  { layout: 'a third party over Redis' },
);

race(
  'an update does not outlive a delete on its way up',
  'the wait for a write on its way up',
  async (stage) => {
    const { writer, reader, bare } = stage;
    primaryOf(writer).latency.set(40);
    const deleted = writer.delete('k');
    await wait(5);
    await done(Promise.all([deleted, reader.update('k')]));
    await readLater(bare);
  },
);

race(
  'a code that was taken without the standby is not taken there',
  'the look at the ledgers',
  async (stage) => {
    const { writer, reader, bare } = stage;
    for (const process of [writer, reader]) standbyOf(process).cut(0);
    primaryOf(bare).deafen(1000);
    await done(writer.take('k'));
    await done(bare.take('k'));
  },
);

race(
  'a taker that was paused does not get what another has taken',
  'the check of a lapsed lock',
  async (stage) => {
    const { writer, bare } = stage;
    const first = writer.take('k');
    await wait(5);
    writer.pause(3000);
    await done(Promise.all([first, bare.take('k')]));
  },
);

race(
  'a call whose answer was lost is not counted twice',
  'the doubt of a lost answer',
  async ({ writer, bare }) => {
    const first = writer.increment(1);
    await wait(5);
    writer.pause(3000);
    standbyOf(writer).cut(0);
    await done(Promise.all([first, bare.increment(0)]));
  },
  { violation: /^applied twice/ },
);

race(
  'a read beside an update does not put the old value into a third-party tier',
  'the stop of backfills',
  async ({ writer, bare }) => {
    primaryOf(bare).latency.set(10);
    // The check of the tag holds the read up, between finding the value and backfilling it.
    for (let readAt = 0; readAt < 100; readAt += 10) {
      await done(bare.delete('k'));
      await done(writer.set('k', 'red'));
      await done(
        Promise.all([
          bare.update('k', 50),
          new Promise((resolve) => setTimeout(resolve, readAt)).then(() => bare.get('k')),
        ]),
      );
      await readLater(bare);
    }
  },
  { layout: 'a third party over Redis' },
);

race('a tier that loses its lease during an atomic call drops the key', 'debts', async (stage) => {
  const { writer, reader, bare, primary } = stage;
  standbyOf(writer).latency.set(30);
  const taken = writer.take('k');
  await wait(65);
  primary.evict('k');
  await done(Promise.all([taken, reader.get('k')]));
  await readLater(bare);
});

race('a value that is being set is not taken twice', 'the wait for a write on its way up', async (stage) => {
  const { writer, reader, bare } = stage;
  await done(writer.delete('k'));
  primaryOf(writer).latency.set(40);
  const written = writer.set('k');
  await wait(5);
  await done(Promise.all([written, reader.take('k')]));
  await done(bare.take('k'));
});

race('a tier that fails during the wait gives no value', 'the doubt of a failed renewal', async (stage) => {
  // The other process is of version 0.2.0, whose debt can be paid at once.
  SWITCHES['the debt ahead of an atomic write']();
  const { writer, reader, bare } = stage;
  primaryOf(writer).cut(0);
  await wait(5);
  for (const process of [reader, bare]) standbyOf(process).deafen(1000);
  await done(writer.take('k'));
  const second = bare.take('k');
  await wait(6);
  primaryOf(bare).cut(0);
  primaryOf(writer).heal();
  await done(second);
});

race('a forced load does not put into memory what was deleted since', 'key watches', async (stage) => {
  const { writer, reader, bare } = stage;
  standbyOf(reader).latency.set(30);
  const old = await done(bare.get('k'));
  const load = reader.getOrSet('k', undefined, 60_000, 0, 'forced');
  while ((await done(bare.get('k'))) === old) await wait(1);
  await done(writer.delete('k'));
  await done(load);
  await readLater(reader);
});

/** Puts a process whose clock is that far ahead in a slot. */
async function withSkew(world, slot, ms) {
  await changeClock(ms);
  const process = world.restart(slot, ms);
  await wait(100);
  return process;
}

/** Makes a call in one process, on its clock. */
const inProcess = (process, call) =>
  new Promise((resolve) => setTimeout(() => process.timers.receive(() => resolve(call(process)))));

race(
  'a token from a clock that is behind is not taken for an old one',
  'the numbering of tokens',
  async (stage) => {
    const { world, reader, bare } = stage;
    const behind = await withSkew(world, 0, -5000);
    const load = inProcess(reader, () => reader.getOrSet('late', 'red', 60_000, 200, 'from the value'));
    await wait(50);
    await done(inProcess(behind, () => behind.deleteByTag('red')));
    await done(inProcess(behind, () => behind.set('other', 'red')));
    await done(load);
    await wait(150);
    await done(inProcess(bare, () => bare.get('late')));
  },
);

race(
  'a clock that is ahead takes over no live lease',
  'the server’s clock for leases',
  async ({ world, reader }) => {
    const ahead = await withSkew(world, 0, 5000);
    const first = inProcess(reader, () => reader.getOrSet('new', undefined, 60_000, 300));
    await wait(50);
    const second = inProcess(ahead, () =>
      ahead.getOrSet('new', undefined, 60_000, 0, 'plain', { loadTimeout: 3000 }),
    );
    assert.equal(await done(second), await done(first), 'needless load');
  },
  { violation: /^needless load/ },
);

race(
  'a call after a delete does not join the load from before it',
  'the proof that a lease is void',
  async ({ writer, bare }) => {
    const first = bare.getOrSet('new', undefined, 60_000, 300);
    await wait(20);
    await done(writer.delete('new'));
    await wait(150);
    assert.notEqual(await done(bare.getOrSet('new')), await done(first), 'stale read');
  },
  { layout: 'one Memcached' },
);

race(
  'a process that keeps loading nothing starves no other',
  'loading for oneself',
  async ({ writer, reader }) => {
    const load = (process) => process.getOrSet('new', undefined, 60_000, 80, 'plain', { gives: 'nothing' });
    const eagerly = async () => {
      for (let loads = 0; loads < 30; loads++) await load(writer);
    };
    const eager = eagerly();
    await wait(10);
    await done(Promise.all([eager, load(reader)]));
  },
  { layout: 'one Redis', delays: [1], violation: /^long wait/ },
);

race(
  'a call outlasts the deadline of the one whose load it joined',
  'a deadline for each call',
  async ({ reader }) => {
    const load = (loadTimeout) => reader.getOrSet('new', undefined, 60_000, 300, 'plain', { loadTimeout });
    await done(Promise.all([load(100), load(5000)]));
  },
  { violation: /^early timeout/ },
);

race(
  'a load that all its callers have left ends quietly',
  'failures as values',
  ({ reader }) => done(reader.getOrSet('new', undefined, 60_000, 300, 'plain', { loadTimeout: 100 })),
  { violation: /^unhandled rejection/ },
);

race(
  'on a full server each process loads a key once',
  'fills that are no writes',
  async ({ world, writer, reader }) => {
    world.fill([0], 'none', 10_000);
    for (const process of [writer, reader, writer, reader])
      await done(process.getOrSet('new')).then(() => wait(10));
  },
  { layout: 'one Redis', violation: /^needless load/ },
);

race(
  'misses while the primary is down leave it no debt',
  'fills that are no writes',
  async ({ reader }) => {
    primaryOf(reader).cut(0);
    await done(reader.getOrSet('new', 'blue'));
  },
  { violation: /^debt without a write/ },
);

race(
  'processes that each made a token while the server was full come to agree on one',
  'provisional tokens',
  async ({ world, writer, reader }) => {
    const loadInBoth = async (key) => {
      for (const process of [writer, reader]) await done(process.getOrSet(key, 'blue')).then(() => wait(10));
    };
    world.fill([0], 'none', 100);
    await loadInBoth('early');
    await wait(5000);
    await loadInBoth('later');
  },
  { layout: 'one Redis', violation: /^needless load/ },
);

race(
  'a call that joins a load while a full server refuses its tag’s token does not void that load',
  'the second look at a new token',
  async ({ world, reader }) => {
    world.fill([0], 'for leases', 10_000);
    await wait(5000);
    primaryOf(reader).latency.set(10);
    const first = reader.getOrSet('new', 'blue', undefined, 100);
    await wait(21);
    primaryOf(reader).latency.set(1);
    await done(Promise.all([first, reader.getOrSet('new', 'blue')]));
  },
  { layout: 'one Redis', violation: /^needless load/ },
);

race(
  'an entry that lacks a call’s tag does not outlive that tag',
  'the check of an entry’s tags',
  async (stage) => {
    const { writer, reader } = stage;
    await done(writer.set('k', 'blue'));
    await done(writer.deleteByTag('red'));
    await wait(150);
    await done(reader.getOrSet('k', 'red'));
  },
);

race('nor does a load that lacks it', 'the check of a joined load’s tags', async ({ reader }) => {
  const first = reader.getOrSet('new', 'blue', undefined, 100);
  await wait(20);
  await done(reader.deleteByTag('red'));
  await done(Promise.all([first, reader.getOrSet('new', 'red')]));
});

race(
  'a call that a finished load does not serve lets that be stored',
  'the wait for the store',
  async ({ reader }) => {
    const first = reader.getOrSet('new', 'blue', undefined, 100);
    await wait(50);
    primaryOf(reader).latency.set(150);
    await wait(80);
    primaryOf(reader).latency.set(1);
    // A Redis that fails refuses new calls at once, and reports a write as lost only at its deadline.
    vi.spyOn(primaryOf(reader).leases, 'take').mockRejectedValue(new Error('down'));
    vi.spyOn(primaryOf(reader), 'read').mockRejectedValue(new Error('down'));
    await done(Promise.all([first, reader.getOrSet('new', 'red')]));
  },
  { layout: 'one Redis', violation: /^long wait/ },
);

race(
  'a value for a new key that arrives late at a driver’s server is refused',
  'the empty row',
  async ({ writer, bare }) => {
    const isValue = ({ data }) => atob(data).includes('tf1 ');
    primaryOf(writer).onRequest = (command, rows) =>
      command === 'write' && rows.some(isValue) && primaryOf(writer).cut(250);
    await done(writer.set('new'));
    await done(bare.delete('new'));
    primaryOf(writer).heal();
    writer.kill();
    await wait(500);
    await done(bare.get('new'));
  },
  { layout: 'one hub' },
);

race(
  'a process that was paused does not trust its memory over a store with no history',
  'the wait for proof',
  async ({ writer, reader }) => {
    await done(reader.get('k'));
    reader.pause(1000);
    await done(writer.delete('k'));
    await wait(150);
    const read = new Promise((resolve) => reader.timers.receive(() => resolve(reader.get('k'))));
    await done(read);
  },
  { layout: 'one hub' },
);

/** Runs the work between the next `replace` on a link and its answer. */
function beforeAnswer({ leases }, work) {
  const { replace } = leases;
  leases.replace = (...args) => {
    leases.replace = replace;
    return replace(...args).then((isMade) => work().then(() => isMade));
  };
}

for (const [trouble, losePrimary, layout = 'two Redis'] of [
  ['', (primary) => primary.cut(0)],
  [', where only its key’s master is dead', (primary) => primary.loseKey('k', 5000)],
  [', where the standby is a Memcached', (primary) => primary.cut(0), 'Redis over Memcached'],
]) {
  race(
    `an update whose process is slow to record the primary’s debt is not made twice${trouble}`,
    'the debt ahead of an atomic write',
    async ({ reader, bare }) => {
      losePrimary(primaryOf(bare));
      await wait(10);
      beforeAnswer(standbyOf(bare), () => sleep(600));
      const slow = bare.cache.update('k', (value) => `${value}!`);
      await wait(50);
      const [one, other] = await done(Promise.all([slow, reader.cache.update('k', (value) => `${value}!`)]));
      assert.notEqual(one.value, other.value, 'applied twice');
    },
    { layout, violation: /^applied twice/ },
  );
}

race(
  'the debt ahead of an update does not delete a later value',
  'the end of the debt’s wait',
  async ({ bare, primary }) => {
    primaryOf(bare).cut(0);
    await wait(10);
    await done(bare.update('k'));
    primaryOf(bare).heal();
    await wait(500);
    await done(bare.update('k'));
    await wait(4000);
    assert(primary.data.entries.has('k'), 'lost write');
  },
);

/** Makes an update whose lease a setTTL voids on the primary alone. */
async function updateBesideSetTTL({ writer, bare }, meanwhile) {
  primaryOf(writer).latency.set(10);
  const renewed = writer.setTTL('k', 60_000);
  await wait(5);
  standbyOf(bare).latency.set(20);
  beforeAnswer(standbyOf(bare), () => {
    standbyOf(bare).latency.set(1);
    return meanwhile();
  });
  await done(Promise.all([renewed, bare.update('k')]));
}

for (const [other, isSplit] of [
  ['lacks the standby', true],
  ['has waited for its debt', false],
]) {
  race(
    `an update whose lease a setTTL voids on the primary is not made twice, by a call that ${other}`,
    'the look for a call that went past',
    async (stage) => {
      if (isSplit) standbyOf(stage.reader).cut(0);
      await updateBesideSetTTL(stage, () => stage.reader.update('k'));
    },
  );
}

race(
  'a key that the primary lacks can be updated while its TTL is renewed all the time',
  'a wait that outlasts a setTTL',
  async ({ writer, bare, primary }) => {
    primary.evict('k');
    const renewing = setInterval(() => writer.setTTL('k', 60_000), 100);
    const startedAt = performance.now();
    await done(bare.update('k').catch(() => {}));
    clearInterval(renewing);
    assert(performance.now() - startedAt < 1000, 'long wait');
  },
  { violation: /^long wait/ },
);

race(
  'an update does not outlive a delete that passes an empty standby during its wait',
  'a new wait where the primary has a value',
  async ({ world, writer, reader, bare }) => {
    world.server(1).evict('k');
    const updated = bare.update('k');
    await wait(215);
    primaryOf(writer).latency.set(110);
    await done(Promise.all([updated, writer.delete('k')]));
    primaryOf(reader).cut(0);
    await readLater(reader);
  },
);
