export type Kind = 'redis' | 'memcached' | 'hub' | 'third-party';

/** Whether a server of this kind tells of writes, and keeps an exact ledger. */
export function informs(kind: Kind): boolean {
  return kind === 'redis' || kind === 'hub';
}

/** The kinds of the shared tiers, in priority order. */
export const LAYOUTS = {
  'one Redis': ['redis'],
  'two Redis': ['redis', 'redis'],
  'three Redis': ['redis', 'redis', 'redis'],
  'one Memcached': ['memcached'],
  'Memcached over Redis': ['memcached', 'redis'],
  'Redis over Memcached': ['redis', 'memcached'],
  'one hub': ['hub'],
  'two hubs': ['hub', 'hub'],
  'Redis over a hub': ['redis', 'hub'],
  'a third party over Redis': ['third-party', 'redis'],
  'Redis over a third party': ['redis', 'third-party'],
} satisfies Record<string, Kind[]>;

export type Layout = keyof typeof LAYOUTS;

/** The shared tiers' names, by position. */
export const TIERS = ['primary', 'standby', 'reserve'];

/** Which of a process's tiers stand in a cache of their own, inside the process's cache. */
export const NESTINGS = ['none', 'the primary', 'the shared tiers', 'all tiers'] as const;

export type Nesting = (typeof NESTINGS)[number];

/** Each way, to a background tier that is far. */
export const FAR_MS = 40;

/** The guarantees across processes need an exact ledger above a background tier, and leases on it. */
export function suitsBackground(kinds: Kind[]): boolean {
  return informs(kinds[0] as Kind) && !kinds.includes('third-party');
}

/** In a run with views, every call on this key chooses the same shared tier, and its values must reach no other. */
export const CONFINED = 'b';
