import type { SubjectName } from './makers.ts';
import type { Load } from './workload.ts';

export interface Contender {
  readonly name: SubjectName;
  /** Where its load differs from the case's, and the words for that. */
  readonly variant?: { readonly label: string } & Partial<Load>;
}

export interface Case {
  readonly title: string;
  readonly load: Load;
  readonly ours: Contender;
  /** The ratio is to the best of these. */
  readonly rivals: Contender[];
  /** Measured beside them, for scale. */
  readonly limits?: Contender[];
  /** The least ratio that is wanted. For the heap, the most. */
  readonly target?: number;
  /** Fewer than usual, where each is long. */
  readonly rounds?: number;
}

const named = (...names: SubjectName[]): Contender[] => names.map((name) => ({ name }));
const OURS: Contender = { name: 'Tierfall' };
const COPYING = named('bentocache', 'cacheable', 'cache-manager');
const ALL_PEERS = [...COPYING, ...named('layered-loader')];
const BARE_REDIS = named('RedisAdapter alone', 'bare ioredis', 'bare ioredis, auto-pipelined');

const HIT: Load = { measure: 'get', layered: true, callers: 1, keys: 2000 };
const GET: Load = { measure: 'get', layered: false, callers: 64, keys: 2000 };
const SET: Load = { ...GET, measure: 'set' };
const MISS: Load = { measure: 'miss', layered: false, callers: 64, keys: 5000 };
const SHOP: Load = { measure: 'shop', layered: true, callers: 64, keys: 76_000, room: 2000 };
const INCREMENT: Load = { ...GET, measure: 'increment' };
const LARGE = { keys: 200, bytes: 100_000, callers: 8 };

function versus(title: string, load: Load, ours: SubjectName, rival: SubjectName, target?: number): Case {
  return { title, load, ours: { name: ours }, rivals: named(rival), target };
}

function versusPeers(title: string, load: Load, target?: number): Case {
  return { title, load, ours: OURS, rivals: ALL_PEERS, target };
}

function tenfold(title: string, load: Load, name: SubjectName): Case {
  const variant = { label: 'tenfold', keys: 10 * load.keys, callers: 10 * load.callers };
  const limits = [{ name, variant }, { name }];
  return {
    title: `${title}, 10x the keys and callers`,
    load,
    ours: { ...OURS, variant },
    rivals: [OURS],
    limits,
  };
}

function onDatabase(name: 'PostgreSQL' | 'SQLite' | 'MongoDB', forGets: number, forSets: number): Case[] {
  const rivals =
    name === 'MongoDB' ? named(`Keyv on ${name}`) : named(`Keyv on ${name}`, `bentocache on ${name}`);
  const sides = { ours: { name: `Tierfall on ${name}` as const }, rivals, rounds: 15 };
  return [GET, SET].flatMap((load) => [
    {
      ...sides,
      title: `${name} ${load.measure}, 64 callers`,
      load,
      target: load === GET ? forGets : forSets,
    },
    {
      ...sides,
      title: `${name} ${load.measure}, one caller`,
      load: { ...load, callers: 1, keys: 500 },
      target: 0.8,
    },
  ]);
}

export const CASES: Case[] = [
  { ...versusPeers('Shop', SHOP, 1.3), limits: named('Tierfall, copy: false'), rounds: 9 },
  { ...versusPeers('getOrSet miss, 64 callers', MISS, 1), limits: named('Tierfall, loader with a signal') },
  versusPeers('getOrSet miss, one caller', { ...MISS, callers: 1, keys: 1000 }, 0.65),
  versusPeers('Memory hit', HIT),
  { title: 'Memory hit, beside those that copy', load: HIT, ours: OURS, rivals: COPYING, target: 15 },
  {
    ...versus('Memory hit, with copy: false', HIT, 'Tierfall, copy: false', 'layered-loader', 1.1),
    limits: named('bare lru-cache'),
  },
  versusPeers('Redis get of a row, 64 callers', { ...GET, rows: true }, 2),
  versusPeers('Redis set of a row, 64 callers', { ...SET, rows: true }, 1.6),
  { ...versusPeers('Redis get of plain data, 64 callers', GET, 2.5), limits: BARE_REDIS },
  { ...versusPeers('Redis set of plain data, 64 callers', SET, 2), limits: BARE_REDIS },
  { ...versusPeers('Redis get, one caller', { ...GET, callers: 1 }, 1), limits: named('bare ioredis') },
  versusPeers('Redis get, 100 KB', { ...GET, ...LARGE }, 1),
  versusPeers('Redis set, 100 KB', { ...SET, ...LARGE }, 1),
  versus('getOrSet, memory hit', HIT, 'Tierfall, getOrSet', 'Tierfall', 0.8),
  versus('getOrSet, Redis hit', GET, 'Tierfall, getOrSet', 'Tierfall', 0.8),
  versus('Tagged read, memory hit', HIT, 'Tierfall, tagged', 'Tierfall'),
  versus('Tagged read, Redis hit', GET, 'Tierfall, tagged', 'Tierfall'),
  versus('increment, 2,000 counters', INCREMENT, 'Tierfall', 'bare ioredis'),
  versus('increment, one counter', { ...INCREMENT, keys: 1 }, 'Tierfall', 'bare ioredis'),
  versus('With a standby, Redis get', GET, 'Tierfall, with a standby', 'Tierfall'),
  versus('With a standby, Redis set', SET, 'Tierfall, with a standby', 'Tierfall'),
  versus('With a standby, getOrSet miss', MISS, 'Tierfall, with a standby', 'Tierfall'),
  versus('Primary down, memory hit', HIT, 'Tierfall, primary down', 'Tierfall, with a standby', 0.8),
  versus('Primary down, Redis get', GET, 'Tierfall, primary down', 'Tierfall, with a standby', 0.8),
  versus(
    'Heap for each entry',
    { ...HIT, measure: 'heap', keys: 100_000 },
    'Tierfall, memory alone',
    'bare lru-cache',
    1.5,
  ),
  versus('Memcached get', GET, 'Tierfall on Memcached', 'bare memjs'),
  versus('Memcached set', SET, 'Tierfall on Memcached', 'bare memjs'),
  versus('Cluster get', GET, 'Tierfall on Cluster', 'bare ioredis Cluster'),
  versus('Cluster set', SET, 'Tierfall on Cluster', 'bare ioredis Cluster', 1.2),
  ...onDatabase('PostgreSQL', 3, 2),
  ...onDatabase('SQLite', 1, 1),
  ...onDatabase('MongoDB', 3, 2),
  tenfold('Memory hit', HIT, 'bare lru-cache'),
  tenfold('Redis get', GET, 'bare ioredis'),
  tenfold('Redis set', SET, 'bare ioredis'),
];
