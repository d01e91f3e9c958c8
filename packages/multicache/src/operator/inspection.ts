// Why a key is answered as it is. It writes nothing, and decodes no value.

import {
  areOfOneLine,
  type Entry,
  endOf,
  expiryByTags,
  familyIdOf,
  isFresh,
  scopeHolding,
  splitVersion,
  tagOf,
  targetsOver,
  toError,
} from '@tierfall/core';
import { mayHaveVersions } from '../api/versions.ts';
import type { Engine } from '../engine.ts';
import { timeHeld } from '../holds/records.ts';
import { WALKS } from '../read/walks.ts';
import { isLock } from '../tiers/lease-token.ts';
import type { Tier } from '../tiers/tier.ts';
import { operatorCall } from './operator.ts';

/** Where several apply, on one tier or across tiers, the first counts: it is the one that decides what a caller gets. */
const STATES = ['fresh', 'held', 'stale', 'loading', 'invalidated', 'missing'] as const;

export type EntryState = (typeof STATES)[number];

interface TagStatus {
  readonly name: string;
  /** `unknown` if its token could not be read. */
  readonly state: 'current' | 'expired' | 'deleted' | 'unknown';
}

/** What a tier has stored for the key. Times are milliseconds, and absent where the tier cannot tell. */
interface EntryDetails {
  /** For how long it stays fresh. */
  readonly ttl: number | undefined;
  /** For how long it may be served as stale, once it is no longer fresh. */
  readonly staleWindow: number;
  readonly bytes: number | undefined;
  readonly tags: TagStatus[];
}

export interface TierInspection {
  readonly name: string;
  /** Present for the entry of one version of a function. The tier then has a row for each. */
  readonly version: string | undefined;
  /** Absent if the tier has failed. */
  readonly state: EntryState | undefined;
  readonly entry: EntryDetails | undefined;
  /** Whether the tier has missed a write of the key, and has yet to delete it. */
  readonly debt: boolean;
  /** The milliseconds for which a transaction or `replicaLag` holds the key, as far as is known now. */
  readonly hold: number;
  /** Whether a process has the lease to load it. */
  readonly loading: boolean;
  readonly error: Error | undefined;
}

export interface Inspection {
  readonly state: EntryState;
  readonly tiers: TierInspection[];
}

export async function inspect(engine: Engine, id: string): Promise<Inspection> {
  const family = await engine.trust.whenInStep(() =>
    engine.reader.tokenOf(operatorCall('inspect'), familyIdOf(id), WALKS.tokenAtRest),
  );
  const isVersioned = family !== undefined || mayHaveVersions(engine, scopeHolding(id));
  const ids = [id, ...(isVersioned ? await versionsOf(engine.shared, id) : [])];
  const rows = await Promise.all(
    engine.shared.flatMap((tier) => ids.map((one) => inspectOn(engine, tier, one))),
  );
  const tiers = rows.filter(
    ({ version, state }) => ids.length === 1 || version !== undefined || state !== 'missing',
  );
  return { state: firstOf(tiers.map(({ state }) => state)), tiers };
}

/** Only a scan finds them, so a tier that cannot list its keys shows none. */
async function versionsOf(tiers: Tier[], plainId: string): Promise<string[]> {
  const found = new Set<string>();
  const scan = async ({ store, outage }: Tier): Promise<void> => {
    for await (const ids of (!outage && store.list?.(scopeHolding(plainId))) || [])
      for (const id of ids) if (id !== plainId && splitVersion(id).plainId === plainId) found.add(id);
  };
  await Promise.allSettled(tiers.map(scan));
  return [...found].sort();
}

async function inspectOn(engine: Engine, tier: Tier, id: string): Promise<TierInspection> {
  const [call, debt, { leases, hold }] = [operatorCall('inspect'), tier.debts.covers(id), tier.store];
  const place = { name: tier.name, version: splitVersion(id).version };
  try {
    if (tier.outage) throw tier.outage;
    const [stored, lease] = await Promise.all([tier.read(call, id), leases?.look?.(id)]);
    const targets = hold ? targetsOver(id, stored?.tokens) : [];
    const times = await Promise.all(targets.map((target) => timeHeld(call, tier, target)));
    const held = times.reduce((longest, ms) => Math.max(longest, ms || 0), 0);
    const loading = lease !== undefined && !isLock(lease.token) && lease.until > tier.timeAt(id);
    const [own, entry] = stored && !(endOf(stored) <= Date.now()) ? await judge(engine, tier, stored) : [];
    const state = firstOf([debt && own ? 'invalidated' : own, held > 0 && 'held', loading && 'loading']);
    return { ...place, state, entry, debt, hold: held, loading, error: undefined };
  } catch (error) {
    return {
      ...place,
      state: undefined,
      entry: undefined,
      debt,
      hold: 0,
      loading: false,
      error: toError(error),
    };
  }
}

async function judge(engine: Engine, tier: Tier, entry: Entry): Promise<[EntryState, EntryDetails]> {
  const tags = await Promise.all(
    (entry.tokens ?? []).map(([tagId, token]) => tagStatus(engine, tagId, token)),
  );
  const now = Date.now();
  const isChanged = tags.some(({ state }) => state === 'expired' || state === 'deleted');
  const expiry =
    isChanged &&
    entry.stale > 0 &&
    expiryByTags(
      entry,
      tags.map(({ token }) => token),
      now,
    );
  const state = isChanged ? (expiry ? 'stale' : 'invalidated') : isFresh(entry, now) ? 'fresh' : 'stale';

  // A tag's expiry starts the entry's window early, and makes it no longer.
  const window = entry.expiry ? endOf(entry) - entry.expiry.at : entry.stale;
  const windows = {
    fresh: window,
    stale: (expiry ? expiry.at + window : endOf(entry)) - now,
    invalidated: 0,
  };
  const ttl = state === 'fresh' ? entry.expiresAt - now : 0;
  return [
    state,
    {
      ttl: Number.isNaN(ttl) ? undefined : ttl,
      staleWindow: windows[state],
      bytes: entry.encoded?.(tier.limits.codec).bytes,
      tags: tags.map(({ name, state }) => ({ name, state })),
    },
  ];
}

/** A token that cannot be read, such as an encrypted one, is taken to be unchanged. */
async function tagStatus(
  { reader }: Engine,
  tagId: string,
  recorded: string,
): Promise<TagStatus & { token: unknown }> {
  const [call, name] = [operatorCall('inspect'), tagOf(tagId) ?? '(all versions)'];
  const token = await reader.tokenOf(call, tagId, WALKS.tokenAtRest);
  if (token === recorded) return { name, token, state: 'current' };
  if (token === undefined && call.warn()?.failures.some(({ error }) => error.code === 'BAD_ENTRY'))
    return { name, token: recorded, state: 'unknown' };
  return { name, token, state: areOfOneLine(recorded, token) ? 'expired' : 'deleted' };
}

function firstOf(states: (EntryState | false | undefined)[]): EntryState {
  return STATES.find((state) => states.includes(state)) ?? 'missing';
}
