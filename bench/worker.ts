// The process of one contender. It answers each message with one round.
import { BARE } from './bare.ts';
import { PEERS } from './peers.ts';
import type { Servers } from './subject.ts';
import { TIERFALL } from './tierfall.ts';
import { type Load, usedHeap, Workload } from './workload.ts';

const MAKERS = { ...TIERFALL, ...PEERS, ...BARE };

export type SubjectName = keyof typeof MAKERS;

export interface Assignment {
  readonly name: SubjectName;
  readonly load: Load;
  readonly servers: Servers;
}

const { name, load, servers }: Assignment = JSON.parse(process.argv[2] as string);
const heapBefore = usedHeap();
const subject = await MAKERS[name]({ servers, prefix: `bench${process.pid}:`, layered: load.layered });
const workload = new Workload(subject, load);

const weight = load.measure === 'heap' ? await workload.weigh(heapBefore) : undefined;
if (weight === undefined) await workload.fill();

process.on('message', async (ms: number | 'check') => {
  if (ms === 'check') process.send?.(await workload.check().then(() => 'checked'));
  else process.send?.(weight ?? (await workload.run(ms)));
});
process.on('disconnect', () => process.exit());
process.send?.('ready');
