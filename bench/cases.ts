import type { SubjectName } from './worker.ts';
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
}

const named = (...names: SubjectName[]): Contender[] => names.map((name) => ({ name }));
const OURS: Contender = { name: 'Tierfall' };
const COPYING = named('bentocache', 'cacheable', 'cache-manager');
const ALL_PEERS = [...COPYING, ...named('layered-loader')];
const BARE_REDIS = named('RedisAdapter alone', 'bare ioredis', 'bare ioredis, auto-pipelined');

const HIT: Load = { measure: 'get', layered: true, callers: 1, keys: 2000 };
const GET: Load = { measure: 'get', layered: false, callers: 64, keys: 2000 };
const SET: Load = { ...GET, measure: 'set' };
const LARGE = { keys: 200, bytes: 100_000, callers: 8 };

function versus(title: string, load: Load, ours: SubjectName, rival: SubjectName, target?: number): Case {
  return { title, load, ours: { name: ours }, rivals: named(rival), target };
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

export const CASES: Case[] = [
  { title: 'Memory hit, private copy', load: HIT, ours: OURS, rivals: COPYING, target: 15 },
  {
    ...versus('Memory hit, shared object', HIT, 'Tierfall, copy: false', 'layered-loader', 1.1),
    limits: named('bare lru-cache'),
  },
  {
    title: 'Redis get, 64 callers',
    load: GET,
    ours: OURS,
    rivals: ALL_PEERS,
    limits: BARE_REDIS,
    target: 2.5,
  },
  { title: 'Redis set, 64 callers', load: SET, ours: OURS, rivals: ALL_PEERS, limits: BARE_REDIS, target: 2 },
  {
    title: 'Redis get, one caller',
    load: { ...GET, callers: 1 },
    ours: OURS,
    rivals: ALL_PEERS,
    limits: named('bare ioredis'),
    target: 1,
  },
  versus('getOrSet, memory hit', HIT, 'Tierfall, getOrSet', 'Tierfall', 0.8),
  versus('getOrSet, Redis hit', GET, 'Tierfall, getOrSet', 'Tierfall', 0.8),
  versus('Primary down, memory hit', HIT, 'Tierfall, primary down', 'Tierfall, healthy', 0.8),
  versus('Primary down, Redis get', GET, 'Tierfall, primary down', 'Tierfall, healthy', 0.8),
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
  versus('Cluster set', SET, 'Tierfall on Cluster', 'bare ioredis Cluster'),
  { title: 'Redis get, 100 KB', load: { ...GET, ...LARGE }, ours: OURS, rivals: ALL_PEERS },
  { title: 'Redis set, 100 KB', load: { ...SET, ...LARGE }, ours: OURS, rivals: ALL_PEERS },
  tenfold('Memory hit', HIT, 'bare lru-cache'),
  tenfold('Redis get', GET, 'bare ioredis'),
  tenfold('Redis set', SET, 'bare ioredis'),
];
