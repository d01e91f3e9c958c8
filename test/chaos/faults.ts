import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisServer } from '../support/redis.ts';
import type { Action } from './network.ts';

/** Long enough for every silence to time out. */
const FAULT_MS = 1200;

export interface Victim {
  readonly server: RedisServer;
  /** Acts on the links to that server: one worker's, or every worker's. */
  links(action: Action): Promise<void>;
  killWorker(): Promise<void>;
}

export interface Fault {
  readonly name: string;
  /** Whether it cannot be aimed at one worker. */
  readonly hitsAll?: boolean;
  /** Resolves when the fault is over. */
  run(victim: Victim): Promise<void>;
}

async function onLinks(links: Victim['links'], action: Action, duration = FAULT_MS): Promise<void> {
  await links(action);
  await sleep(duration);
  await links('heal');
}

export const FAULTS: Fault[] = [
  {
    name: 'frozen',
    hitsAll: true,
    async run({ server }) {
      server.freeze();
      await sleep(FAULT_MS);
      server.thaw();
    },
  },
  {
    name: 'killed, and started empty',
    hitsAll: true,
    async run({ server }) {
      await server.kill();
      await sleep(FAULT_MS);
      await server.start();
    },
  },
  { name: 'cut off', run: ({ links }) => onLinks(links, 'cut') },
  { name: 'silent', run: ({ links }) => onLinks(links, 'swallow') },
  { name: 'slow', run: ({ links }) => onLinks(links, 'delay') },
  {
    name: 'silent to subscribers',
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
