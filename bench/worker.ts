// The process of one contender. It answers each message with one round.

import { assignment, serve } from './child.ts';
import { ColdWorkload } from './cold-workload.ts';
import { MAKERS, type SubjectName } from './makers.ts';
import { ROOM_FOR_ALL, type Servers, type Setup, type Subject } from './subject.ts';
import { type Load, type Round, usedHeap, WARM_UP_MS, Workload } from './workload.ts';

export interface Assignment {
  readonly name: SubjectName;
  readonly load: Load;
  readonly servers: Servers;
}

const { name, load, servers } = assignment<Assignment>();
const { layered, room = ROOM_FOR_ALL } = load;
const make = (loadRow: Setup['load']): Promise<Subject> =>
  MAKERS[name]({ servers, prefix: `bench${process.pid}:`, layered, room, load: loadRow });

interface Rounds {
  run(ms: number): Promise<Round>;
  check(): Promise<void>;
}

async function cold(): Promise<Rounds> {
  const workload = new ColdWorkload(load);
  const subject = (await make(workload.load)) as Required<Subject>;
  const run = async (ms: number): Promise<Round> => {
    const endsAt = performance.now() + ms;
    // A round is the whole list. Only the warm-up is long enough for more than one.
    for (;;) {
      const round = await workload.run(subject);
      if (ms < WARM_UP_MS || performance.now() > endsAt) return round;
    }
  };
  return { run, check: () => workload.check(subject) };
}

async function steady(): Promise<Rounds> {
  const heapBefore = usedHeap();
  const workload = new Workload(await make(() => Promise.reject(new Error('a miss'))), load);
  if (load.measure !== 'heap') return workload.fill().then(() => workload);
  const weight = await workload.weigh(heapBefore);
  return { run: async () => weight, check: () => workload.check() };
}

const rounds = await (load.measure === 'miss' || load.measure === 'shop' ? cold() : steady());
serve((ms: number | 'check') => (ms === 'check' ? rounds.check() : rounds.run(ms)));
