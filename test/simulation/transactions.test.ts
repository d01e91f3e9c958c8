import assert from 'node:assert/strict';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Database, INVALIDATIONS } from './database.ts';
import { inFakeTime } from './fake-time.ts';
import { informs, LAYOUTS, NESTINGS } from './layouts.ts';
import { PROCESSES } from './scenario.ts';
import { SWITCHES } from './switches.ts';
import { World } from './world.ts';

const RUNS = Number(process.env.SIMULATION_RUNS ?? 100);
const SEED = Number(process.env.SIMULATION_SEED ?? 1);

const aChange = fc.record({
  process: fc.constantFrom(...PROCESSES),
  how: fc.constantFrom(...Object.keys(INVALIDATIONS)),
  ends: fc.constantFrom('commit', 'rollback', 'death', 'after'),
  ms: fc.constantFrom(0, 30, 300, 300, 12_000),
  thenMs: fc.constantFrom(0, 20, 200, 1500),
});

/** A third-party tier keeps no holds, and a hold is promised to outlast the loss of one tier. */
const aDay = fc.record({
  seed: fc.nat(),
  layout: fc.constantFrom(...Object.keys(LAYOUTS).filter((name) => !name.includes('third party'))),
  nesting: fc.constantFrom('none', ...NESTINGS),
  delays: fc.constantFrom([3], [1, 1, 40]),
  background: fc.constantFrom(undefined, undefined, 'far'),
  maxConcurrentLoads: fc.constantFrom(undefined, 1),
  replicaLag: fc.constantFrom(0, 200, 900),
  tags: fc.constantFrom('listed', 'from the value'),
  loadMs: fc.constantFrom(0, 20, 400),
  skews: fc.constantFrom([0, 0, 0], [5000, -5000, 0]),
  changes: fc.array(aChange, { minLength: 1, maxLength: 4 }),
  fault: fc.option(
    fc.record({ kind: fc.constantFrom('cut', 'fill'), tier: fc.nat(2), at: fc.nat(3), ms: fc.nat(3000) }),
  ),
});

async function live({ changes, fault, skews, tags, loadMs, ...setup }) {
  const kinds = LAYOUTS[setup.layout];
  const world = new World({ ...setup, memory: 'on top', maxDebts: 1000 }, vi.advanceTimersByTimeAsync);
  const database = new Database(world, setup.replicaLag, tags);
  // Only a Redis has a clock of its own.
  for (const [process, ms] of kinds.every((kind) => kind === 'redis') ? skews.entries() : [])
    await world.take({ kind: 'skew', process, ms });
  const readFor = async (ms) => {
    for (let left = ms; left >= 0; left -= left > 1500 ? 500 : 50) {
      for (const slot of PROCESSES) await world.start(slot, ({ cache }) => database.read(cache, loadMs));
      await world.take({ kind: 'wait', ms: Math.min(left, left > 1500 ? 500 : 50) });
    }
  };

  await readFor(600);
  for (const [index, change] of changes.entries()) {
    if (fault?.at === index && fault.kind === 'fill') world.fill([fault.tier], 'none', fault.ms);
    else if (fault?.at === index && kinds.filter(informs).length > 1 && !setup.background)
      await world.take({ kind: 'cut', processes: PROCESSES, tiers: [fault.tier], silence: fault.ms % 250 });
    await database.change(change);
    await readFor(change.thenMs);
  }
  await readFor(Math.max(...changes.map(({ ms }) => ms)) + 2000);
  await world.recover();
  await readFor(10_000 + setup.replicaLag);

  const [queries, rows] = [database.queries, []];
  // Memory that hears of no writes is promised nothing.
  for (const slot of kinds.some(informs) ? PROCESSES : [2])
    await world.start(slot, async ({ cache }) => rows.push(await database.read(cache)));
  await world.take({ kind: 'wait', ms: 2000 });
  world.check();
  assert(
    rows.length > 0 && rows.every((row) => row === database.row),
    `old row: ${rows}, and not ${database.row}`,
  );
  assert(database.queries - queries <= 1, 'the row is not cached again');
}

const play = (day) => inFakeTime(() => live(day));

afterEach(() => vi.restoreAllMocks());

it('the cache ends up agreeing with a database that has transactions and lag', { timeout: 0 }, () =>
  fc.assert(fc.asyncProperty(aDay, play), { seed: SEED, numRuns: RUNS, includeErrorInReport: true }),
);

it.each(['holds', 'the renewal of holds', 'the notice of holds'])(
  'it finds an old row by itself without %s',
  async (mechanism) => {
    SWITCHES[mechanism]();
    const isFine = (day) =>
      play(day).then(
        () => true,
        ({ message }) => !message.startsWith('old row'),
      );
    expect(
      (await fc.check(fc.asyncProperty(aDay, isFine), { seed: 1, numRuns: 200, endOnFailure: true })).failed,
    ).toBe(true);
  },
);
