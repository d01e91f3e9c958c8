// How often a process does things, and how long it waits, in milliseconds. Each process may choose these for itself.
// A time that all processes must agree on, such as that of a lease, is a constant beside the format that it belongs to.

export const DEFAULT_TIMING = {
  /** After a subscription answers a ping, calls go ahead for this long. The heartbeat runs twice in that time. */
  trustMs: 400,
  /** Between two rounds of probing the tiers, reading the ledgers and paying debts. */
  upkeepMs: 1000,
  /** So long without a call makes a cache idle. */
  idleMs: 12_000,
  /** Between an idle cache's pings of each subscription, which keep proxies from taking it for dead. */
  keepAliveMs: 30_000,
  /** For so long a process counts as starting. Its stalls are then no sign that it was suspended. */
  startingMs: 30_000,
  /** A cache whose broadcasting tiers differ from ours counts as still writing for this long after its last message. */
  otherTiersMs: 600_000,

  /** Before the first probe of a store that is down. Each further pause is twice as long. */
  firstRetryMs: 10,
  longestRetryMs: 250,
  /** A server may bill each refused attempt. So while its caches are idle and it owes nothing, retry this seldom. */
  unneededRetryMs: 60_000,
  longestLoginRetryMs: 10_000,
  /** Between two searches for a cluster's failed master. */
  masterSearchMs: 500,
  /** A cluster master that is silent for at most this long has only stalled, and has lost no message to other nodes. */
  masterStallMs: 3000,

  /** A tier is taken out once it has been slow for so long. */
  slowForMs: 800,
  /** It must then be fast for so long to come back. */
  firstProbationMs: 2000,
  longestProbationMs: 16_000,
  /** A tier that is slow again within this time has relapsed, and its next probation is twice as long. */
  relapseMs: 30_000,

  /** Between the reads of a call that waits for a load's lease. A holder that fails or dies sends no message. */
  leasePollMs: 100,
  /** The same at most, for an atomic call's lock. A holder that changes nothing sends no message either. */
  lockPollMs: 25,
  /** An atomic call gives up after so long. A holder that dies keeps it waiting for 2 s, so only a crowd takes this long. */
  lockWaitMs: 10_000,
  /** A transaction's hold lapses so long after it was last renewed, and is renewed three times within that. */
  holdMs: 8000,

  /** Between two looks at the keys that wait to be copied to or from a background tier. */
  warmingMs: 50,
  /** An entry that was too large for a tier is not backfilled there for so long. */
  tooLargeMs: 60_000,
  /** Between two sweeps of a driver's expired rows. */
  sweepMs: 10_000,
  /** Between two reads of the Memcached key that tells whether all processes have the same list of servers. */
  listLookMs: 400,
  /** Differing server lists stay a fault for this long after they were last seen, which bridges that key's expiry. */
  listFaultMs: 5000,
};

export type Timing = Readonly<typeof DEFAULT_TIMING>;

/** Under this key, the options of an adapter or cache may hold some times of its own. It is for this project's tests. */
export const TIMING: unique symbol = Symbol('timing');

export function timingIn(options: object | undefined): Timing {
  return { ...DEFAULT_TIMING, ...(options as { [TIMING]?: Partial<Timing> } | undefined)?.[TIMING] };
}
