/** A key that is read often. */
export interface HotKey {
  /** The key, without its namespace. Of a long one, the first 200 characters. */
  readonly key: string;
  /** An estimate of its recent reads. The weight of a read is halved every 10 s. */
  readonly reads: number;
  /** Its part of the namespace's recent reads, from 0 to 1. */
  readonly share: number;
}

/** What has happened to the keys of one or more namespaces. A call of many keys counts once for each. */
export interface Counts {
  /** The calls of `get`, `lookup`, `has`, `getOrSet` and their like that have ended or gone on to load. */
  readonly reads: number;
  /** By the name of each tier, the reads that it answered with a fresh entry. */
  readonly hits: Readonly<Record<string, number>>;
  /** The calls that were given a stale entry. One that first waited for a load is a miss too. */
  readonly stale: number;
  /** The reads that no tier answered, with those under a bypass. */
  readonly misses: number;
  /** The loads of this process that have ended, with refreshes, and without those of `verify`. */
  readonly loads: number;
  /** Those of them that failed, timed out or were aborted. */
  readonly loadFailures: number;
  /** The milliseconds that they took: together, on average, and at most. */
  readonly loadTime: { readonly total: number; readonly mean: number; readonly max: number };
  /** The hits that `verify` has compared with their loader's result. */
  readonly verified: number;
  /** Those of them that made a `'mismatch'` event. */
  readonly mismatches: number;
}

/** The counts of one namespace, without those of the namespaces inside it. */
export interface NamespaceStats extends Counts {
  /** Its names, from the outermost inwards. Empty for the keys that are in none. */
  readonly namespace: readonly string[];
  /** Up to ten keys, the hottest first. */
  readonly hotKeys: readonly HotKey[];
}

/** A namespace whose calls go to their loaders. */
export interface Bypass {
  /** Its names, from the outermost inwards. Empty for the whole cache. */
  readonly namespace: readonly string[];
  /** The milliseconds until the bypass lapses. */
  readonly left: number;
}

/** What `stats()` gives: plain data about this process, counted since the cache was made. */
export interface CacheStats {
  /** Up to 500 namespaces, the most read first. */
  readonly namespaces: readonly NamespaceStats[];
  /** The sum of the namespaces that were too quiet to keep a place in that list. */
  readonly others: Counts;
  /** The bypasses that this process obeys now. */
  readonly bypasses: readonly Bypass[];
}
