// The races under "Background tiers" and "A choice of tiers" in docs/design.md.
import assert from 'node:assert/strict';
import { done, primaryOf, race, readLater, standbyOf, wait } from './stage.ts';

/** The standby is 80 ms from every process, and has the old value. */
function farRace(name, mechanism, script, setup = {}) {
  const play = async (stage) => {
    const { writer, reader, bare } = stage;
    for (const process of [writer, reader, bare]) standbyOf(process).latency.set(40);
    await wait(1000);
    await script({ ...stage, standby: stage.world.server(1) });
  };
  race(name, mechanism, play, { background: 'far', ...setup });
}

async function assertGone(process) {
  assert.equal(await readLater(process), undefined, 'stale read');
}

farRace(
  'a delete that is on its way to the standby is not undone by a failover',
  'the debt of a background tier',
  async ({ writer, bare }) => {
    standbyOf(writer).latency.set(200);
    await done(writer.delete('k'));
    await wait(5);
    primaryOf(bare).cut(0);
    assert.equal(await done(bare.get('k')), undefined, 'stale read');
  },
);

farRace(
  'a delete reaches the standby though its writer dies',
  'overdue debts',
  async ({ world, writer, reader, standby }) => {
    await done(writer.delete('k'));
    world.restart(0);
    await done(reader.get('k'));
    await wait(6000);
    assert(!standby.data.entries.has('k'), 'lost write');
  },
);

farRace(
  'a debt that was paid before its write was made is owed again',
  'the debt after the write',
  async ({ world, writer, reader, bare }) => {
    const remove = primaryOf(writer).remove.bind(primaryOf(writer));
    primaryOf(writer).remove = (...args) =>
      new Promise((resolve) => setTimeout(resolve, 7000)).then(() => remove(...args));
    const deleted = writer.cache.delete('k');
    await wait(5000);
    await done(reader.set('k'));
    await done(deleted);
    world.restart(0);
    await wait(10);
    primaryOf(bare).cut(0);
    await assertGone(bare);
  },
);

farRace(
  'a primary that goes back in time is found out though the writer has died',
  'the mark for a dead writer',
  async ({ world, writer, primary }) => {
    primary.save();
    await done(writer.delete('k'));
    world.restart(0);
    await wait(6000);
    world.restartFromSnapshot(0);
    await assertGone(world.restart(2));
  },
);

farRace('a value is on the standby when the primary fails', 'warming', async ({ writer, bare }) => {
  await done(writer.set('k'));
  await wait(700);
  primaryOf(bare).cut(0);
  assert.ok(await done(bare.get('k')), 'lost write');
});

farRace(
  'a value that was set during an outage is on the primary after it',
  'warming',
  async ({ writer, bare }) => {
    primaryOf(writer).cut(0);
    await done(writer.set('k'));
    primaryOf(writer).heal();
    await wait(2000);
    assert.ok(await done(bare.get('k')), 'lost write');
  },
);

farRace(
  'other processes do not delete the standby’s copy',
  'the news of a payment',
  async ({ writer, standby }) => {
    await done(writer.set('k'));
    await wait(700);
    const copy = standby.data.entries.get('k');
    await wait(6000);
    assert(copy && copy === standby.data.entries.get('k'), 'lost write');
  },
);

for (const [name, mechanism, delay] of [
  ['on its way up', 'the pause before a copy', 140],
  ['that stalls on its way up', 'the repeat of a slow write', 1000],
]) {
  farRace(`a copy does not replace a delete ${name}`, mechanism, async ({ writer, reader, bare }) => {
    for (const process of [writer, reader]) standbyOf(process).latency.set(1);
    const remove = primaryOf(reader).remove.bind(primaryOf(reader));
    primaryOf(reader).remove = (...args) =>
      new Promise((resolve) => setTimeout(resolve, delay)).then(() => remove(...args));
    await done(writer.set('k'));
    await done(reader.cache.with({ require: 'all' }).delete('k'));
    await wait(500);
    primaryOf(bare).cut(0);
    await assertGone(bare);
  });
}

race(
  'a value that is set on some tiers replaces the old one on all',
  'the removal from other tiers',
  async ({ writer, bare }) => {
    await done(writer.cache.with({ tiers: ['memory'] }).set('k', 'secret'));
    await assertGone(bare);
  },
);
