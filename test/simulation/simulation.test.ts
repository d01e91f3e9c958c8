import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { aScenario } from './scenario.ts';
import { SWITCHES } from './switches.ts';
import { World } from './world.ts';

const RUNS = Number(process.env.SIMULATION_RUNS ?? 300);
const SEED = Number(process.env.SIMULATION_SEED ?? 1);

async function play(scenario) {
  vi.useFakeTimers({ now: 1e12 });
  try {
    await new World(scenario, vi.advanceTimersByTimeAsync).play(scenario);
  } finally {
    vi.useRealTimers();
  }
}

afterEach(() => vi.restoreAllMocks());

it(
  'no process reads an older value, through random writes, delays, evictions, outages and restarts',
  { timeout: 0 },
  () =>
    fc.assert(fc.asyncProperty(aScenario, play), { seed: SEED, numRuns: RUNS, includeErrorInReport: true }),
);

// The rarer races take chance too long to find. races.test.ts has a script for each.
it.each(['debts', 'messages', 'key watches', 'leases', 'program order', 'the drop after a gap'])(
  'the simulation finds a stale read by itself without %s',
  async (mechanism) => {
    SWITCHES[mechanism]();
    const outcome = await fc.check(fc.asyncProperty(aScenario, play), {
      seed: 1,
      numRuns: 400,
      endOnFailure: true,
    });
    expect(String(outcome.errorInstance)).toContain('stale read');
  },
);
