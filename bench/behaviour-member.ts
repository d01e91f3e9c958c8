// One process with a cache on its defaults. It makes the calls that it is told to, and says how each ended.
import { setTimeout as sleep } from 'node:timers/promises';
import { assignment, serve } from './child.ts';
import { type User, userOf } from './data.ts';
import { MAKERS, type SubjectName } from './makers.ts';
import { ROOM_FOR_ALL, type Servers, type Subject } from './subject.ts';

export interface Assignment {
  readonly name: SubjectName;
  readonly servers: Servers;
}

export interface Order {
  readonly call: 'get' | 'set' | 'getOrSet' | 'delete';
  readonly key: string;
  /** How long to wait for the call. It goes on after that. */
  readonly limitMs: number;
}

export interface Outcome {
  readonly end: 'resolved' | 'rejected' | 'pending';
  readonly ms: number;
  /** Whether it resolved to the row. */
  readonly isHit: boolean;
  /** How often the loader started meanwhile. */
  readonly loads: number;
}

const LOAD_MS = 200;
const ROW = userOf(1);
const { name, servers } = assignment<Assignment>();
let loads = 0;
// ioredis prints a stack for each failed connection. A crash is still shown.
console.error = (): void => {};

function load(): Promise<User> {
  loads++;
  return sleep(LOAD_MS, ROW);
}

const setup = { servers, prefix: 'behaviour:', layered: true, room: ROOM_FOR_ALL, load };
const subject = (await MAKERS[name](setup)) as Required<Subject>;

async function attempt({ call, key }: Order): Promise<Pick<Outcome, 'end' | 'isHit'>> {
  try {
    const result = await (call === 'set' ? subject.set(key, ROW) : subject[call](key));
    return { end: 'resolved', isHit: (result as User | undefined)?.id === ROW.id };
  } catch {
    return { end: 'rejected', isHit: false };
  }
}

serve(async (order: Order): Promise<Outcome> => {
  loads = 0;
  const startedAt = performance.now();
  const pending = sleep(order.limitMs, { end: 'pending', isHit: false } as const);
  const ending = await Promise.race([attempt(order), pending]);
  return { ...ending, ms: performance.now() - startedAt, loads };
});
