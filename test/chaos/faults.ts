import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findLibrary } from '../../packages/sqlite/src/library.ts';
import type { RedisServer } from '../support/redis.ts';
import { Resharding } from '../support/resharding.ts';
import type { Server } from '../support/server.ts';
import type { Kind } from './layouts.ts';
import type { Action } from './network.ts';
import type { Surge } from './surges.ts';

/** Long enough for every silence to time out. */
const FAULT_MS = 1200;
/** Long enough for a cache to count as idle. */
const IDLE_MS = 13_500;

export interface Victim {
  /** The path of a tier that is a file. */
  readonly file: string;
  /** On a cluster, one of the masters. Only a fault that is for Redis may take it for one. */
  readonly server: RedisServer;
  /** All of its tier's servers. */
  readonly servers: RedisServer[];
  /** Acts on the links to that server: one worker's, or every worker's. */
  links(action: Action, ms?: number): Promise<void>;
  killWorker(): Promise<void>;
  signalWorker(signal: 'SIGSTOP' | 'SIGCONT'): void;
  /** The worker makes no call for so long. */
  idleWorker(ms: number): void;
  /** The worker writes, and all read, on top of their usual calls. */
  surge(surge: Surge, ms: number): void;
}

export interface Fault {
  readonly name: string;
  /** Whether it cannot be aimed at one worker. */
  readonly hitsAll?: boolean;
  /** Whether every worker can reach the tier throughout, so that the judge excuses no read. */
  readonly isNoOutage?: boolean;
  /** Whether it is for the primary, and only where that is a cluster. */
  readonly needsCluster?: boolean;
  /** The kinds of tier that it is for. Default: any server. */
  readonly on?: Kind[];
  /** Resolves when the fault is over. */
  run(victim: Victim): Promise<void>;
}

async function onLinks(links: Victim['links'], action: Action, duration = FAULT_MS, ms = 0): Promise<void> {
  await links(action, ms);
  await sleep(duration);
  await links('heal');
}

async function freeze(server: Server, duration: number): Promise<void> {
  server.freeze();
  await sleep(duration);
  server.thaw();
}

async function pauseWorker({ signalWorker }: Victim, meanwhile: () => unknown): Promise<void> {
  signalWorker('SIGSTOP');
  await sleep(FAULT_MS);
  await meanwhile();
  signalWorker('SIGCONT');
}

async function limitMemory(server: RedisServer, policy: string, share: number): Promise<void> {
  const used = Number(/used_memory:(\d+)/.exec(await server.send('info', 'memory'))?.[1]);
  await server.send('config', 'set', 'maxmemory-policy', policy);
  await server.send('config', 'set', 'maxmemory', Math.round(share * used));
  await sleep(2 * FAULT_MS);
  await server.send('config', 'set', 'maxmemory', 0);
}

/** Moves the master's slots to the next one, for as long as the fault lasts. */
async function reshard({ server, servers }: Victim): Promise<void> {
  const ranges = await server.send<[number, number, [string, number]][]>('cluster', 'slots');
  const slots = ranges
    .filter(([, , [, port]]) => port === server.port)
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
  const resharding = new Resharding(
    server,
    servers[(servers.indexOf(server) + 1) % servers.length] as RedisServer,
  );
  const endsAt = performance.now() + 4 * FAULT_MS;
  while (performance.now() < endsAt && slots.length > 1000) await resharding.move(slots.splice(0, 1));
  resharding.close();
}

const ANY: Kind[] = ['redis', 'postgres', 'mongodb', 'sqlite'];

export const FAULTS: Fault[] = [
  { name: 'resharded', hitsAll: true, isNoOutage: true, needsCluster: true, run: reshard },
  {
    name: 'full',
    on: ['redis'],
    hitsAll: true,
    isNoOutage: true,
    run: ({ server }) => limitMemory(server, 'noeviction', 0.5),
  },
  {
    name: 'full, and evicting',
    on: ['redis'],
    hitsAll: true,
    isNoOutage: true,
    run: ({ server }) => limitMemory(server, 'volatile-lru', 0.9),
  },
  {
    name: '2 ms away, with a hot key',
    on: ANY,
    hitsAll: true,
    isNoOutage: true,
    run({ links, surge }) {
      surge('hot key', 2 * FAULT_MS);
      return onLinks(links, 'delay', 2 * FAULT_MS, 1);
    },
  },
  {
    name: 'well, with large values',
    on: ANY,
    hitsAll: true,
    isNoOutage: true,
    run({ surge }) {
      surge('large values', 2 * FAULT_MS);
      return sleep(3 * FAULT_MS);
    },
  },
  { name: 'frozen', hitsAll: true, run: ({ server }) => freeze(server, FAULT_MS) },
  { name: 'stalled', hitsAll: true, run: ({ server }) => freeze(server, 400) },
  {
    name: 'killed, and started from a snapshot',
    on: ['redis'],
    hitsAll: true,
    async run({ server }) {
      await server.send('save');
      await sleep(FAULT_MS);
      await server.restart();
      await sleep(FAULT_MS);
      rmSync(join(server.folder, 'dump.rdb'));
    },
  },
  {
    name: 'refusing writes',
    on: ['redis'],
    hitsAll: true,
    async run({ server }) {
      await server.send('config', 'set', 'min-replicas-to-write', 1);
      await sleep(2 * FAULT_MS);
      await server.send('config', 'set', 'min-replicas-to-write', 0);
    },
  },
  {
    name: 'killed, and started again',
    hitsAll: true,
    async run({ server }) {
      await server.kill();
      await sleep(FAULT_MS);
      await server.start();
    },
  },
  { name: 'well, while a worker is killed', on: ['sqlite'], run: ({ killWorker }) => killWorker() },
  {
    name: 'locked',
    on: ['sqlite'],
    hitsAll: true,
    async run({ file }) {
      const database = findLibrary()(file, false);
      database.exec('PRAGMA busy_timeout = 10000; BEGIN IMMEDIATE');
      await sleep(FAULT_MS);
      database.close();
    },
  },
  { name: 'cut off', run: ({ links }) => onLinks(links, 'cut') },
  { name: 'silent', run: ({ links }) => onLinks(links, 'swallow') },
  { name: 'a little slow', run: ({ links }) => onLinks(links, 'delay', FAULT_MS, 20) },
  { name: 'far slower than usual', run: ({ links }) => onLinks(links, 'delay', 4000, 85) },
  { name: 'well, while a worker is paused', on: ANY, run: (victim) => pauseWorker(victim, () => {}) },
  {
    name: 'closing connections, while a worker is paused',
    run: (victim) => pauseWorker(victim, () => victim.links('closeIdle')),
  },
  {
    name: 'forgetting connections, while a worker is idle',
    async run({ links, idleWorker }) {
      idleWorker(IDLE_MS);
      await sleep(IDLE_MS - 200);
      await links('forgetConnections');
      await sleep(FAULT_MS);
    },
  },
  {
    name: 'silent to subscribers',
    on: ['redis'],
    run: ({ links }) => onLinks(links, 'swallowSubscriptions'),
  },
  {
    name: 'flapping',
    async run({ links }) {
      for (let flap = 0; flap < 4; flap++) await onLinks(links, 'cut', 100).then(() => sleep(200));
    },
  },
  {
    name: 'cut off, and sent old commands after its return',
    async run({ links }) {
      await onLinks(links, 'hold');
      await sleep(FAULT_MS);
      await links('release');
    },
  },
  {
    name: 'cut off, while a worker is killed',
    async run({ links, killWorker }) {
      await Promise.all([onLinks(links, 'cut'), sleep(FAULT_MS / 2).then(killWorker)]);
    },
  },
];
