import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { inFakeTime } from './fake-time.ts';
import { aScenario } from './scenario.ts';
import { SWITCHES } from './switches.ts';
import { World } from './world.ts';

const RUNS = Number(process.env.SIMULATION_RUNS ?? 300);
const SEED = Number(process.env.SIMULATION_SEED ?? 1);

const play = (scenario) => inFakeTime(() => new World(scenario, vi.advanceTimersByTimeAsync).play(scenario));

afterEach(() => vi.restoreAllMocks());

it(
  'no process reads an older value, waits too long, loads needlessly or crashes, through random calls and faults',
  { timeout: 0 },
  () =>
    fc.assert(fc.asyncProperty(aScenario, play), { seed: SEED, numRuns: RUNS, includeErrorInReport: true }),
);

// The rarer races take chance too long to find. races.test.ts has a script for each.
it.each([
  ['stale read', 'debts'],
  ['stale read', 'messages'],
  ['stale read', 'key watches'],
  ['stale read', 'leases'],
  ['stale read', 'program order'],
  ['stale read', 'the drop after a gap'],
  ['stale read', 'the repair of a background tier', { background: 'near' }],
  ['stale read', 'the removal from other tiers', { views: 1 }],
  ['leak', 'the choice of tiers', { views: 1 }],
  ['long wait', 'loading for oneself'],
  ['needless load', 'joining a load'],
  ['needless retry', 'back-off'],
  ['too many loads', 'the queue of loads', { maxConcurrentLoads: 1 }],
  ['debt without a write', 'fills that are no writes'],
  ['unhandled rejection', 'failures as values'],
])(
  'the simulation finds a violation, "%s", by itself without %s',
  async (violation, mechanism, setup = {}) => {
    SWITCHES[mechanism]();
    // With a mechanism off, other checks may fail sooner.
    const playFor = (scenario) =>
      play({ ...scenario, ...setup }).then(
        () => true,
        ({ message }) => !message.startsWith(violation),
      );
    const outcome = await fc.check(fc.asyncProperty(aScenario, playFor), {
      seed: 1,
      numRuns: 400,
      endOnFailure: true,
    });
    expect(outcome.failed).toBe(true);
  },
);
