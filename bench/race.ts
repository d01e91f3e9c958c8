import type { ChildProcess } from 'node:child_process';
import type { Case, Contender } from './cases.ts';
import { ask, startChild } from './child.ts';
import { CONTENDERS_CORE, pin } from './cores.ts';
import { median } from './statistics.ts';
import type { Servers } from './subject.ts';
import type { Assignment } from './worker.ts';
import { type Round, WARM_UP_MS } from './workload.ts';

const [ROUND_MS, ROUNDS] = [120, 25];

/** One contender's medians. */
export interface Score extends Round {
  readonly label: string;
}

export interface Result {
  readonly case: Case;
  /** Ours, the rivals, then the limits. */
  readonly scores: Score[];
  readonly ours: Score;
  readonly best: Score;
  readonly ratio: number;
}

/** Runs one case: each contender in its own process, one at a time, in interleaved rounds. */
export async function race(one: Case, servers: Servers): Promise<Result> {
  const contenders = [one.ours, ...one.rivals, ...(one.limits ?? [])];
  const runners: { contender: Contender; child: ChildProcess; rounds: Round[] }[] = [];
  try {
    for (const contender of contenders) {
      const load = { ...one.load, ...contender.variant };
      const child = startChild('./worker.ts', { name: contender.name, load, servers } satisfies Assignment);
      pin(child.pid, CONTENDERS_CORE);
      runners.push({ contender, child, rounds: [] });
      await ask(child);
      await ask(child, WARM_UP_MS);
    }
    for (let round = 0; round < (one.rounds ?? ROUNDS); round++) {
      for (const { child, rounds } of runners) rounds.push(await ask<Round>(child, ROUND_MS));
    }
    for (const { child } of runners) await ask(child, 'check');
  } finally {
    for (const { child } of runners) child.kill();
  }

  const scores = runners.map(({ contender, rounds }) => scoreOf(contender, rounds));
  const [ourRounds = [], ...theirRounds] = runners.map(({ rounds }) => rounds);
  const ratios = theirRounds.slice(0, one.rivals.length).map((rounds) => ratioOf(ourRounds, rounds));
  const ratio = Math.min(...ratios);
  return {
    case: one,
    scores,
    ours: scores[0] as Score,
    best: scores[1 + ratios.indexOf(ratio)] as Score,
    ratio,
  };
}

/** Round by round, so that a spell in which the machine is slow counts for both sides. */
function ratioOf(ours: Round[], theirs: Round[]): number {
  return median(ours.map(({ figure }, index) => figure / (theirs[index] as Round).figure)) as number;
}

function scoreOf({ name, variant }: Contender, rounds: Round[]): Score {
  return {
    label: variant ? `${name}, ${variant.label}` : name,
    figure: median(rounds.map(({ figure }) => figure)) as number,
    p99: median(rounds.flatMap(({ p99 }) => p99 ?? [])),
  };
}
