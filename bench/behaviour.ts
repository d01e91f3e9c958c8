// What each cache does on its defaults when Redis fails, and when several processes miss one key.
import { readFileSync } from 'node:fs';
import { Stage } from './behaviour-stage.ts';
import { TRIALS } from './behaviour-trials.ts';
import type { SubjectName } from './makers.ts';
import { table } from './report.ts';
import type { Servers } from './subject.ts';

const PEERS: SubjectName[] = ['cache-manager', 'bentocache', 'cacheable'];
const CONTENDERS: SubjectName[] = ['Tierfall', ...PEERS];

/** Every trial of every contender runs at the same time, on a stage of its own. */
export async function measureBehaviour(servers: Servers): Promise<string> {
  // No trial starts before the last process has, since starting them keeps the cores busy.
  const runs = await Promise.all(
    TRIALS.map(async (trial) => ({
      trial,
      stages: await Promise.all(CONTENDERS.map((name) => Stage.open(name, servers, trial))),
    })),
  );
  const everyStage = runs.flatMap(({ stages }) => stages);
  try {
    await Promise.all(everyStage.map((stage) => stage.warmUp()));
    const rows = await Promise.all(
      runs.map(async ({ trial, stages }) => [
        trial.title,
        ...(await Promise.all(stages.map((stage) => trial.observe(stage)))),
      ]),
    );
    return table(['on its defaults', 'Tierfall', ...PEERS.map(withVersion)], rows);
  } finally {
    await Promise.all(everyStage.map((stage) => stage.close()));
  }
}

function withVersion(name: string): string {
  const manifest = readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url), 'utf8');
  return `${name} ${JSON.parse(manifest).version}`;
}
