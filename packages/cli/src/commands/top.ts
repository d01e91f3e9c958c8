import { setTimeout as sleep } from 'node:timers/promises';
import { MultiCacheError } from '@tierfall/core';
import { type Answers, fleetOf } from '@tierfall/multicache';
import { EXIT } from '../exit.ts';
import { escapeControls } from '../output/escapes.ts';
import type { Outcome } from '../output/outcome.ts';
import { describeFailure, showWarning } from '../output/output.ts';
import { redraw } from '../output/screen.ts';
import { type Reading, showReading } from '../output/top-tables.ts';
import { placeOf, whereElse } from '../output/words.ts';
import type { Command, Invocation } from './command.ts';

const READING_MS = 1000;
const NOBODY =
  'no process has answered: check the tiers and the --prefix, and that the application runs version 0.3.0 or later, with sync on';

export const top: Command = {
  name: 'top',
  operands: [],
  options: ['once', 'namespace'],
  summary: 'watch the hits, loads and hot keys of all running processes',
  details: `Asks every running process for its counts, each second, until you stop it. A column with a tier's name has the share
of reads that the tier answered. With --json, each reading is one line. It needs a tier that broadcasts.`,
  async run(invocation) {
    const { inspector, options, output } = invocation;
    let { reports } = await inspector.callRoll(READING_MS);
    if (options.once) return once(invocation, await inspector.callRoll(READING_MS), reports);
    while (!output.stdout.isAbandoned) {
      const answers = await inspector.callRoll(READING_MS).catch(outlastOutage);
      await show(invocation, await readingOf(invocation, answers, reports), answers);
      reports = answers.reports;
    }
    return { data: {} };
  },
};

async function once(invocation: Invocation, answers: Answers, earlier: Answers['reports']): Promise<Outcome> {
  const reading = await readingOf(invocation, answers, earlier);
  if (answers.warning) invocation.output.warn(answers.warning);
  return {
    data: reading,
    text: showReading(reading, []),
    note: lackIn(reading, invocation),
    code: answers.warning ? EXIT.partial : EXIT.done,
  };
}

/** Whoever watches an outage wants to see its end too. */
async function outlastOutage(error: unknown): Promise<Answers> {
  if (!(error instanceof MultiCacheError)) throw error;
  await sleep(READING_MS);
  return { reports: new Map(), silent: [], warning: error };
}

async function readingOf(
  { inspector, options }: Invocation,
  { reports, silent }: Answers,
  earlier: Answers['reports'],
): Promise<Reading> {
  const fleet = fleetOf(reports, earlier, options.namespace ?? []);
  return { ...fleet, silent, bypasses: await inspector.bypasses() };
}

/** Why a reading has no counts, if it has none by a likely mistake. */
function lackIn(
  { processes, namespaces }: Reading,
  { options: { namespace } }: Invocation,
): string | undefined {
  if (processes.length === 0) return NOBODY;
  if (namespace === undefined || namespaces.length > 0) return undefined;
  return `no process has counts for ${placeOf(namespace)}: ${whereElse(namespace)}`;
}

function show(invocation: Invocation, reading: Reading, { warning }: Answers): Promise<void> {
  const { stdout, isJSON } = invocation.output;
  const warnings = (warning?.failures ?? []).map(describeFailure);
  if (isJSON) return stdout.write(`${escapeControls(JSON.stringify({ ...reading, warnings }))}\n`);
  const notes = warnings.map(showWarning).map(escapeControls);
  const lack = lackIn(reading, invocation);
  if (lack && notes.length === 0) notes.push(lack);
  if (!stdout.isTerminal) return stdout.write(`${showReading(reading, notes)}\n\n`);
  return redraw(stdout, showReading(reading, notes, stdout.rows - 1));
}
