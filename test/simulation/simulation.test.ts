import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Repair } from '../../packages/multicache/src/repair/repair.ts';
import { Sync } from '../../packages/multicache/src/sync/sync.ts';
import { Fence } from '../../packages/multicache/src/tiers/key-watch.ts';
import { aScenario } from './scenario.ts';
import { World } from './world.ts';

const RUNS = Number(process.env.SIMULATION_RUNS ?? 250);
const SEED = Number(process.env.SIMULATION_SEED ?? 1);

async function play(scenario) {
  vi.useFakeTimers({ now: 1e12 });
  try {
    await new World(scenario, vi.advanceTimersByTimeAsync).play(scenario);
  } finally {
    vi.useRealTimers();
  }
}

// With no loader among its steps, only a backfill can need a fence.
const withoutLoaders = aScenario.map((scenario) => ({
  ...scenario,
  without: [...scenario.without, 'getOrSet'],
}));

afterEach(() => vi.restoreAllMocks());

it(
  'no process reads an older value, through random writes, delays, outages and restarts',
  { timeout: 0 },
  () =>
    fc.assert(fc.asyncProperty(aScenario, play), { seed: SEED, numRuns: RUNS, includeErrorInReport: true }),
);

it.each([
  ['repair', Repair, ['owe', 'secure']],
  ['the backfill fence', Fence, ['break']],
  ['the drop after a gap', Sync, ['forgetAll']],
])('the simulation finds a stale read with %s off', async (_name, mechanism, methods) => {
  for (const method of methods) vi.spyOn(mechanism.prototype, method).mockImplementation(() => {});
  const outcome = await fc.check(fc.asyncProperty(withoutLoaders, play), {
    seed: 1,
    numRuns: 400,
    endOnFailure: true,
  });
  expect(String(outcome.errorInstance)).toContain('stale read');
});
