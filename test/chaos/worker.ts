// One application process: it makes calls until it is told to stop, and changes its cache for a new one often.

import { setTimeout as sleep } from 'node:timers/promises';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter, type RedisAdapterOptions } from '@tierfall/redis';
import { Cluster } from 'ioredis';
import { seededRandom } from '../support/random.ts';
import { Client, KEYS_ON_SHELF, keysOn, TAGS } from './client.ts';
import { databaseTier, type Kind } from './layouts.ts';
import { now, Report, TIERS } from './report.ts';
import { Rows } from './rows.ts';
import { SURGES, type Surge } from './surges.ts';

/** A server's own address, and the URL of this worker's proxy before it. */
export type Route = [address: string, url: string];

export interface Assignment {
  readonly worker: number;
  readonly workers: number;
  readonly seed: number;
  /** For each tier, to each of its servers. */
  readonly routes: Route[][];
  readonly kinds: Kind[];
  readonly folder: string;
  /** Whether the standby is a background tier. */
  readonly isFar: boolean;
}

export type Order = 'stop' | { idleFor: number } | { surge: Surge; ms: number; writer: number };

const SHELVES_EACH = 160;
const READ_SHARE = 0.7;
const { worker, workers, seed, routes, kinds, folder, isFar }: Assignment = JSON.parse(
  process.argv[2] as string,
);
/** Each loop makes a call this often. Flat out, the processes would starve each other of CPU, and a database's server too. */
const PACE_MS = { redis: 15, sqlite: 15, postgres: 300, mongodb: 1000 }[kinds[0] as Kind];
const hasStandby = kinds.length > 1;
const places = routes.map(placeOf);
const random = seededRandom(seed);
const below = (limit: number): number => Math.floor(random() * limit);
let report = new Report();
let cache: MultiCacheAdapter | undefined;
let client: Client | undefined;
let surging: Promise<void> | undefined;
let isStopping = false;
let idleUntil = 0;
let beat: Promise<void> | undefined;

function placeOf(routes: Route[], tier: number): RedisAdapterOptions {
  if (routes.length <= 1) return { url: routes[0]?.[1], background: isFar && tier > 0 };
  const proxyAt = (url: string): { host: string; port: number } => ({
    host: '127.0.0.1',
    port: Number(new URL(url).port),
  });
  const natMap = Object.fromEntries(routes.map(([address, url]) => [address, proxyAt(url)]));
  return { client: new Cluster(Object.values(natMap), { natMap, lazyConnect: true }) };
}

function openCache(): MultiCacheAdapter {
  const tiers = kinds.map((kind, tier) => {
    const [name, place] = [TIERS[tier] as string, places[tier] as RedisAdapterOptions];
    if (kind === 'redis') return new RedisAdapter({ name, ...place });
    return databaseTier(kind, place.url ? new URL(place.url).host : folder, name);
  });
  // Memory answers when all else fails, so one worker goes without, where there is a standby. MongoDB cannot keep it in step while the Redis is out.
  const memory = (worker > 0 || !hasStandby) && !kinds.includes('mongodb') && new MemoryAdapter();
  return new MultiCacheAdapter([memory, ...tiers], {
    warnings: true,
    require: hasStandby ? 'shared' : 'any',
  });
}

function read(client: Client): Promise<void> {
  // Some keys are read far more often than others, and those lie on every worker's shelves.
  const shelf = below(workers) * SHELVES_EACH + Math.floor(SHELVES_EACH * random() ** 3);
  const key = shelf * KEYS_ON_SHELF + below(KEYS_ON_SHELF);
  return random() < 0.05 ? client.getOrSet(key) : client.get(key);
}

function write(client: Client, shelf: number): Promise<void> {
  const [chance, key] = [random(), shelf * KEYS_ON_SHELF + below(KEYS_ON_SHELF)];
  if (chance < 0.0005) return client.clear(shelf);
  if (chance < 0.01) return client.deleteByTag(shelf, below(TAGS));
  return chance < 0.2 ? client.delete(key) : client.set(key);
}

function burst(client: Client, shelf: number): Promise<unknown> {
  const reads = Array.from({ length: (KEYS_ON_SHELF * READ_SHARE) / (1 - READ_SHARE) }, () => read(client));
  return Promise.all([...reads, ...keysOn(shelf).map((key) => client.set(key))]);
}

function use(client: Client, shelf: number): Promise<unknown> {
  if (random() < 0.01) return burst(client, shelf);
  return random() < READ_SHARE ? read(client) : write(client, shelf);
}

async function repeat(endsAt: number, step: () => Promise<unknown>): Promise<void> {
  while (!isStopping && now() < Math.max(endsAt, idleUntil + 1000)) {
    await step();
    beat ??= nextBeat();
    await beat;
  }
}

/** As in a server, calls begin after the sockets have been read. */
async function nextBeat(): Promise<void> {
  await sleep(Math.max(PACE_MS, idleUntil - now()));
  await new Promise(setImmediate);
  beat = undefined;
}

async function useOneCache(): Promise<void> {
  const opened = openCache();
  const startedAt = now();
  await opened.get('first').catch((error) => report.failures.push(String(error)));
  report.worstFirstWait = Math.max(report.worstFirstWait, now() - startedAt);
  report.cachesOpened++;

  cache = opened;
  const own = new Client(opened, worker, isFar, () => report);
  client = own;
  const endsAt = now() + 2000 + below(10_000);
  const shelves = Array.from({ length: SHELVES_EACH }, (_, index) => worker * SHELVES_EACH + index);
  const rows = new Rows(opened, folder, () => report);
  await Promise.all([
    ...shelves.map((shelf) => repeat(endsAt, () => use(own, shelf))),
    repeat(endsAt, () => rows.read(below(workers + 1), workers)),
    repeat(endsAt, () => rows.writeIfDue(worker, random())),
  ]);
  const { namespaces, others } = opened.stats();
  for (const { verified } of [...namespaces, others]) report.verified += verified;
  client = undefined;
  await surging;
  cache = undefined;
  await opened.close();
}

function send(): Promise<unknown> {
  const full = report;
  report = new Report();
  full.residentBytes = process.resourceUsage().maxRSS * 1024;
  full.isHealthy = cache?.health().every(({ state }) => state === 'up') ?? false;
  return new Promise((resolve) => process.send?.(full, resolve));
}

process.on('message', (order: Order) => {
  if (order === 'stop') isStopping = true;
  else if ('idleFor' in order) idleUntil = now() + order.idleFor;
  else if (client) {
    const shelf = workers * SHELVES_EACH + order.writer;
    surging = SURGES[order.surge](client, shelf, order.writer === worker, now() + order.ms);
  }
});
process.on('disconnect', () => process.exit());
setInterval(send, 100);
while (!isStopping) await useOneCache();
await send();
process.disconnect();
