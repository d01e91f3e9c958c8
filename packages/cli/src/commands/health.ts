import type { TierStatus } from '@tierfall/multicache';
import { EXIT, type ExitCode } from '../exit.ts';
import { timeOf } from '../options.ts';
import { escapeControls } from '../output/escapes.ts';
import type { Outcome } from '../output/outcome.ts';
import { describe } from '../output/output.ts';
import { table } from '../output/table.ts';
import type { Command } from './command.ts';

export const status: Command = {
  name: 'status',
  operands: [],
  options: [],
  summary: "show each tier's state, latency and debts",
  details: `Shows each shared tier's state, the median time of five reads, and its debts. Like every process,
this one pays the debts that it finds as it starts: PAID counts those, and DEBTS what is still owed.`,
  run: async ({ inspector }) => report(await inspector.status()),
};

export const repair: Command = {
  name: 'repair',
  operands: [],
  options: ['wait'],
  summary: "pay the tiers' debts",
  details: `Deletes from each tier the keys whose writes it missed, and then shows the status.
It is done only when every tier is up and owes nothing.`,
  async run({ inspector, options }) {
    await inspector.awaitRepair(timeOf(options, 'wait') ?? 0);
    const outcome = report(await inspector.status());
    if (outcome.code === EXIT.done) return outcome;
    return {
      ...outcome,
      note: 'the repair is not complete: run it again when every tier is up, or use --wait',
    };
  },
};

function report(statuses: TierStatus[]): Outcome {
  const tiers = statuses.map(({ latency, error, ...tier }) => ({
    ...tier,
    latency: latency === undefined ? null : Number(latency.toFixed(2)),
    error: error && describe(error),
  }));
  const rows = tiers.map(({ name, state, latency, debts, paid, error }) =>
    [name, state, latency === null ? '-' : `${latency} ms`, `${debts}`, `${paid}`, error?.message ?? ''].map(
      escapeControls,
    ),
  );
  const text = table([['TIER', 'STATE', 'LATENCY', 'DEBTS', 'PAID'], ...rows]);
  return { text, data: { tiers }, code: verdictOn(statuses) };
}

function verdictOn(tiers: TierStatus[]): ExitCode {
  if (tiers.every(({ state }) => state === 'down')) return EXIT.failure;
  return tiers.every(({ state, error }) => state === 'up' && !error) ? EXIT.done : EXIT.partial;
}
