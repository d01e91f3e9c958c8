// What a worker tells the main process.

export const TIERS = ['primary', 'standby'];

/** Milliseconds on a clock that all processes of this machine share. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}

interface Operation {
  /** The worker's number. */
  readonly worker: number;
  /** Tells each cache that was opened from every other. */
  readonly cache: number;
  readonly startedAt: number;
  readonly endedAt: number;
}

export interface ReadRecord extends Operation {
  readonly key: number;
  /** What the value says of itself: its key, and when its `set` or loader began. */
  readonly value: { readonly key: number; readonly madeAt: number };
  /** The tiers that the cache held for reachable when the read began, and when it ended. */
  readonly tiers: string[];
}

export interface WriteRecord extends Operation {
  readonly name: string;
  readonly keys: number[];
  /** The tiers that took it. */
  readonly tiers: string[];
  /** The background tiers that were to follow. */
  readonly followers?: string[];
}

/** All that happened since the last report. */
export class Report {
  readonly hits: ReadRecord[] = [];
  readonly writes: WriteRecord[] = [];
  readonly failures: string[] = [];
  /** The mismatches that `verify` reported of rows whose keys were deleted in time, and those of the row whose key never is. */
  readonly falseAlarms: string[] = [];
  findings = 0;
  verified = 0;
  reads = 0;
  /** The calls of `getOrSet` among the reads, and the loaders that they ran. */
  loadingReads = 0;
  loads = 0;
  cachesOpened = 0;
  worstWait = 0;
  worstLoadingWait = 0;
  /** A cache's first call may wait for `connectTimeout`. */
  worstFirstWait = 0;
  residentBytes = 0;
  /** Whether every tier is up, with no debts. */
  isHealthy = false;
}
