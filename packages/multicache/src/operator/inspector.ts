import { setTimeout as sleep } from 'node:timers/promises';
import {
  familyIdOf,
  idOf,
  isEntryId,
  keyOf,
  type MultiCacheWarning,
  namesOf,
  PROBE_ID,
  scopeHolding,
  scopeNamed,
  splitVersion,
  tagIdOf,
  toError,
} from '@tierfall/core';
import type { MultiCacheAdapter } from '../api/multi-cache-adapter.ts';
import type { Engine } from '../engine.ts';
import { listHits } from '../read/listing.ts';
import { WALKS, type Walk } from '../read/walks.ts';
import type { Bypass } from '../stats/cache-stats.ts';
import type { Tier } from '../tiers/tier.ts';
import type { TierState } from '../tiers/tier-health.ts';
import { type Inspection, inspect } from './inspection.ts';
import { engineBehind, operatorCall, payDebts } from './operator.ts';
import { type Answers, callRoll } from './roll-caller.ts';

const SAMPLES = 5;
const POLL_MS = 50;

export interface TierStatus {
  readonly name: string;
  readonly state: TierState;
  /** The median milliseconds of a read. Absent if the tier did not answer. */
  readonly latency: number | undefined;
  /** What the tier still owes. */
  readonly debts: number;
  /** What it has paid through this process. */
  readonly paid: number;
  readonly error: Error | undefined;
}

interface NamespaceCount {
  /** From the outermost inwards. Empty for the keys that are in none. */
  readonly names: string[];
  /** Without those of inner namespaces. */
  readonly keys: number;
}

/** Looks at a cache's shared tiers. A cache that has just been made first pays the debts that it finds. */
export class Inspector {
  readonly #engine: Engine;

  constructor(cache: MultiCacheAdapter) {
    this.#engine = engineBehind(cache);
    this.#engine.reporter.isSilent = true;
  }

  get names(): string[] {
    return this.#engine.shared.map((tier) => tier.name);
  }

  /** Whether any tier tells running processes of a change at once. */
  get broadcasts(): boolean {
    return this.#engine.shared.some(({ store }) => store.broadcast);
  }

  inspect(within: readonly string[], key: string): Promise<Inspection> {
    return inspect(this.#engine, idOf(scopeNamed(within), key));
  }

  /** Asks the running processes for their reports, and gives them `ms` to answer. */
  callRoll(ms: number): Promise<Answers> {
    return callRoll(this.#engine, ms);
  }

  /** The bypasses that the tiers hold. */
  bypasses(): Promise<Bypass[]> {
    const { trust, bypasses } = this.#engine;
    return trust.whenInStep(async () => bypasses.list());
  }

  /** Those of the keys of which functions keep versions. If the cache's own keys have any, its deletes reach versions from now on. */
  async findVersions(within: readonly string[], keys: string[]): Promise<string[]> {
    const [{ trust, reader }, scope] = [this.#engine, scopeNamed(within)];
    const tokenOf = (key: string): Promise<unknown> =>
      reader.tokenOf(operatorCall('get'), familyIdOf(idOf(scope, key)));
    const tokens = await trust.whenInStep(async () => Promise.all(keys.map(tokenOf)));
    this.#engine.hasVersionedKeys ||= scope === '' && tokens.some(Boolean);
    return keys.filter((_, at) => tokens[at]);
  }

  /** Resolves when every tier is up and owes nothing, or `timeout` milliseconds have passed. */
  async awaitRepair(timeout: number): Promise<void> {
    const deadline = performance.now() + timeout;
    await payDebts(this.#engine);
    while (this.#engine.shared.some((tier) => tier.publicState !== 'up') && performance.now() < deadline) {
      await sleep(POLL_MS);
    }
  }

  /** Lets the payments end first, or the debts and the latency would be those of a passing moment. */
  async status(): Promise<TierStatus[]> {
    await payDebts(this.#engine);
    return Promise.all(this.#engine.shared.map((tier) => this.#statusOf(tier)));
  }

  /** The namespace `within`, and each one inside it, that has keys. */
  async namespaces(
    within: readonly string[],
  ): Promise<{ counts: NamespaceCount[]; warning: MultiCacheWarning | undefined }> {
    const { trust, tiers, reader } = this.#engine;
    const call = operatorCall('namespaces');
    const [keys, isNew] = [new Map<string, number>(), firstOfItsKey()];
    const isWanted = (id: string): boolean => isEntryId(splitVersion(id).plainId);
    await trust.whenInStep(async () => {});
    for await (const ids of listHits(call, scopeNamed(within), isWanted, tiers, reader)) {
      for (const scope of ids.filter(isNew).map(scopeHolding)) keys.set(scope, (keys.get(scope) ?? 0) + 1);
    }
    const counts = [...keys.keys()]
      .sort()
      .map((scope) => ({ names: namesOf(scope), keys: keys.get(scope) ?? 0 }));
    return { counts, warning: call.warn() };
  }

  /** Pages of a namespace's own keys that have a fresh entry. Returns those that have only a stale one. */
  async *keys(
    within: readonly string[],
  ): AsyncGenerator<string[], { stale: string[]; warning: MultiCacheWarning | undefined }> {
    const { trust, tiers, reader } = this.#engine;
    const [call, scope, stale] = [operatorCall('keys'), scopeNamed(within), [] as string[]];
    const keyIn = (id: string): string => keyOf(scope, splitVersion(id).plainId) as string;
    const isNew = firstOfItsKey();
    await trust.whenInStep(async () => {});
    const pages = listHits(
      call,
      scope,
      (id) => keyIn(id) !== undefined,
      tiers,
      reader,
      (id) => stale.push(id),
    );
    for await (const ids of pages) yield ids.filter(isNew).map(keyIn);
    return { stale: stale.filter(isNew).map(keyIn), warning: call.warn() };
  }

  /** Whether every tier says that nothing lies in the namespace. One that cannot list its keys cannot say so. */
  async isEmpty(within: readonly string[]): Promise<boolean> {
    const { trust, shared } = this.#engine;
    const isEmptyOn = async ({ store, outage }: Tier): Promise<boolean> => {
      if (outage || !store.list) return false;
      for await (const ids of store.list(scopeNamed(within))) if (ids.length > 0) return false;
      return true;
    };
    const answers = await trust.whenInStep(() =>
      Promise.all(shared.map((tier) => isEmptyOn(tier).catch(() => false))),
    );
    return answers.every(Boolean);
  }

  /** Those of the keys that every tier in service says it lacks, also as stale entries. */
  missing(within: readonly string[], keys: string[]): Promise<string[]> {
    const scope = scopeNamed(within);
    return this.#lacking(keys, (key) => idOf(scope, key), WALKS.listingWithStale);
  }

  /** Those of the tags that have no token, so that no entry of the namespace is served with them. */
  unusedTags(within: readonly string[], tags: string[]): Promise<string[]> {
    const scope = scopeNamed(within);
    return this.#lacking(tags, (tag) => tagIdOf(scope, tag), WALKS.tokenAtRest);
  }

  /** It backfills nothing, and makes no warning. */
  async #lacking(names: string[], idFor: (name: string) => string, walk: Walk): Promise<string[]> {
    const { trust, reader, shared } = this.#engine;
    const isMissing = async (id: string): Promise<boolean> => {
      const call = operatorCall('get');
      if (await trust.whenInStep(() => reader.find(call, id, walk))) return false;
      const failed = new Set(call.warn()?.failures.map(({ tier }) => tier));
      const inService = shared.filter(({ outage }) => !outage);
      return inService.length > 0 && !inService.some(({ name }) => failed.has(name));
    };
    const answers = await Promise.all(names.map(idFor).map(isMissing));
    return names.filter((_, index) => answers[index]);
  }

  async #statusOf(tier: Tier): Promise<TierStatus> {
    const measured = await latencyOf(tier).catch(toError);
    const { name, state, debts, error } = tier.health();
    const { paid } = tier.debts;
    return typeof measured === 'number'
      ? { name, state, latency: measured, debts, paid, error }
      : { name, state: 'down', latency: undefined, debts, paid, error: measured };
  }
}

/** A filter that lets one id of each key through, however many versions that has. */
function firstOfItsKey(): (id: string) => boolean {
  const seen = new Set<string>();
  return (id) => seen.size < seen.add(splitVersion(id).plainId).size;
}

async function latencyOf(tier: Tier): Promise<number> {
  const call = operatorCall('status');
  const times: number[] = [];
  while (times.length < SAMPLES) {
    const startedAt = performance.now();
    await tier.read(call, PROBE_ID);
    times.push(performance.now() - startedAt);
  }
  return times.sort((one, other) => one - other)[SAMPLES >> 1] as number;
}
