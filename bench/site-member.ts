// One process of a site. Of four, it serves every fourth request, starting at `place`.
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { assignment, serve } from './child.ts';
import { cpuMs } from './cpu.ts';
import { keyOf, rowOf, type User } from './data.ts';
import { MAKERS, type SubjectName } from './makers.ts';
import { shopRequests } from './requests.ts';
import type { Servers, Subject } from './subject.ts';

export interface Site {
  readonly processes: number;
  readonly room: number;
  readonly perSecond: number;
  readonly loadMs: number;
  readonly requests: number;
}

export interface Assignment {
  readonly name: SubjectName;
  readonly servers: Servers;
  readonly site: Site;
  readonly place: number;
}

/** The site's requests from one number up to another. Without `startsAt` they are a warm-up: on other keys, and at full speed. */
export interface Shift {
  readonly from: number;
  readonly to: number;
  /** When the first is due, in milliseconds since 1970. */
  readonly startsAt?: number;
}

export interface Served {
  readonly loads: number;
  /** For each request, the milliseconds from when it was due until its answer. */
  readonly waits: number[];
  readonly cpuMs: number;
}

const { name, servers, site, place } = assignment<Assignment>();
const ids = shopRequests(site.requests);
const rows = new Map([...new Set(ids)].map((id) => [keyOf(id), rowOf(id)]));
let [loads, loadMs] = [0, 0];

async function load(key: string): Promise<User> {
  loads++;
  await (loadMs > 0 ? sleep(loadMs) : setImmediate());
  return rows.get(key.slice(key.indexOf('/') + 1)) as User;
}

const setup = { servers, prefix: 'site:', layered: true, room: site.room, load };
const subject = (await MAKERS[name](setup)) as Required<Subject>;

async function answer(request: number, start = ''): Promise<void> {
  const id = ids[request] as number;
  if (((await subject.getOrSet(start + keyOf(id))) as User).id !== id)
    throw new Error(`${keyOf(id)} read wrong`);
}

/** So many calls, alone and together, that V8 has compiled all that it will. */
async function warmUp({ from, to }: Shift): Promise<void> {
  for (const [pass, callers] of [8, 2, 1].entries()) {
    let next = from + place - site.processes;
    const caller = async (): Promise<void> => {
      for (next += site.processes; next < to; next += site.processes) await answer(next, `${pass}/`);
    };
    await Promise.all(Array.from({ length: callers }, caller));
  }
}

async function onSchedule({ from, to }: Shift, startsAt: number): Promise<Served> {
  [loads, loadMs] = [0, site.loadMs];
  const waits: number[] = [];
  const answers: Promise<unknown>[] = [];
  const cpuBefore = cpuMs();
  for (let request = from + place; request < to; request += site.processes) {
    const dueAt = startsAt - performance.timeOrigin + (1000 * (request - from)) / site.perSecond;
    if (dueAt > performance.now()) await sleep(Math.ceil(dueAt - performance.now()));
    // A timer can fire up to a millisecond early.
    const arrivedAt = Math.min(dueAt, performance.now());
    answers.push(answer(request).then(() => waits.push(performance.now() - arrivedAt)));
  }
  await Promise.all(answers);
  return { loads, waits, cpuMs: cpuMs() - cpuBefore };
}

serve((shift: Shift) => (shift.startsAt ? onSchedule(shift, shift.startsAt) : warmUp(shift)));
