import type { User } from './data.ts';

export const TTL_MS = 3_600_000;
export const ROOM_FOR_ALL = 100_000;

/** One library, set up in one way. */
export interface Subject {
  get(key: string): Promise<unknown> | unknown;
  set(key: string, value: User): Promise<unknown> | unknown;
  getOrSet?(key: string): Promise<unknown>;
  delete?(key: string): Promise<unknown>;
  /** Resolves to the new count. */
  increment?(key: string): Promise<number>;
  readonly keepsDates?: boolean;
}

/** Where the benchmark's own servers listen. */
export interface Servers {
  readonly primary: string;
  readonly standby: string;
  /** The URL of a Redis that was killed. */
  readonly dead: string;
  readonly memcached: string;
  readonly cluster: string[];
  readonly postgres: string;
  readonly mongodb: string;
  /** For files. */
  readonly folder: string;
}

export interface Setup {
  readonly servers: Servers;
  /** Keeps this subject's keys apart from the others'. */
  readonly prefix: string;
  /** Whether a memory tier stands above Redis. */
  readonly layered: boolean;
  /** How many entries that has room for. */
  readonly room: number;
  /** The loader of `getOrSet`. */
  load(key: string): Promise<User>;
}

export type Maker = (setup: Setup) => Promise<Subject>;
