// npm run chaos -- [--seconds 60] [--seed 1] [--cluster] [--far] [--on postgres|mongodb|sqlite]

import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { seededRandom } from '../support/random.ts';
import type { RedisServer } from '../support/redis.ts';
import { FAULTS, type Fault } from './faults.ts';
import { Fleet, WORKERS } from './fleet.ts';
import { type Gap, Judge } from './judge.ts';
import { fileIn, type Kind, LAYOUTS } from './layouts.ts';
import { now, TIERS } from './report.ts';
import { Tally } from './tally.ts';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    cluster: { type: 'boolean', default: false },
    on: { type: 'string', default: 'redis' },
    far: { type: 'boolean', default: false },
  },
});
const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
const kinds = LAYOUTS[values.on as Kind];
if (!(seconds > 0 && Number.isFinite(seconds) && Number.isSafeInteger(seed) && Array.isArray(kinds))) {
  console.error(
    `--seconds takes a number above zero, --seed a whole number, and --on one of ${Object.keys(LAYOUTS).join(', ')}`,
  );
  process.exit(2);
}

const random = seededRandom(seed);
const below = (limit: number): number => Math.floor(random() * limit);
const fits = ({ on }: Fault, kind: Kind | undefined): boolean =>
  kind !== undefined && (on?.includes(kind) ?? kind !== 'sqlite');
const faults = FAULTS.filter(
  (fault) => (values.cluster || !fault.needsCluster) && kinds.some((kind) => fits(fault, kind)),
);
const judge = new Judge();
const tally = new Tally(judge);
const fleet = new Fleet(kinds, seed, values.far, (report) => tally.add(report));

/** One tier fails at a time, so no call has a reason to. */
async function inflict(fault: Fault): Promise<void> {
  const index =
    fits(fault, kinds[0]) && (fault.needsCluster || !fits(fault, kinds[1]) || random() < 0.65) ? 0 : 1;
  const worker = fault.hitsAll || random() < 0.5 ? undefined : below(WORKERS);
  const gap: Gap = { tier: TIERS[index] as string, worker, from: now(), to: Infinity };
  console.log(`${gap.tier} ${fault.name} (${worker === undefined ? 'all workers' : `worker ${worker}`})`);
  if (!fault.isNoOutage) judge.gaps.push(gap);
  const [servers, chosen] = [fleet.servers[index] as RedisServer[], worker ?? below(WORKERS)];
  const hitWorker = (): number => {
    gap.hitsWorker = true;
    return chosen;
  };
  await fault.run({
    server: servers[below(servers.length)] as RedisServer,
    servers,
    file: fileIn(fleet.folder.path),
    links: (action, ms = 0) => fleet.onLinks(index, worker, action, ms),
    killWorker: () => fleet.replace(hitWorker()),
    signalWorker: (signal) => fleet.signal(hitWorker(), signal),
    idleWorker: (ms) => fleet.idle(chosen, ms),
    surge: (surge, ms) => fleet.surge(surge, ms, chosen),
  });
  gap.to = now();
  tally.faults++;
}

process.on('SIGINT', () => process.exit(130));
await fleet.start(values.cluster);
await fleet.untilHealthy();
// Workers whose code is not yet compiled starve a database's server of CPU, which would be a second fault.
if (kinds[0] !== 'redis') await sleep(8000).then(() => fleet.untilHealthy());
for (const endsAt = now() + 1000 * seconds; now() < endsAt; await sleep(300 + below(700))) {
  await inflict(faults[tally.faults % faults.length] as Fault);
  await fleet.untilHealthy();
}
await fleet.stop();
console.log(`\n${tally.finish()}`);
process.exitCode = tally.isClean ? 0 : 1;
