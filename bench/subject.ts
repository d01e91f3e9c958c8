import type { User } from './data.ts';

export const TTL_MS = 3_600_000;

/** One library, set up in one way. */
export interface Subject {
  get(key: string): Promise<unknown> | unknown;
  set(key: string, value: User): Promise<unknown> | unknown;
}

/** Where the benchmark's own servers listen. */
export interface Servers {
  readonly primary: string;
  readonly standby: string;
  /** The URL of a Redis that was killed. */
  readonly dead: string;
  readonly memcached: string;
  readonly cluster: string[];
}

export interface Setup {
  readonly servers: Servers;
  /** Keeps this subject's keys apart from the others'. */
  readonly prefix: string;
  /** Whether a memory tier stands above Redis. */
  readonly layered: boolean;
}

export type Maker = (setup: Setup) => Promise<Subject>;
