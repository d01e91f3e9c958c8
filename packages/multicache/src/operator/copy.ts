import { setTimeout as sleep } from 'node:timers/promises';
import {
  chunksOf,
  InvalidOptionError,
  isEntryId,
  type MultiCacheWarning,
  quote,
  scopeNamed,
} from '@tierfall/core';
import type { MultiCacheAdapter } from '../api/multi-cache-adapter.ts';
import type { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import type { Lease } from '../tiers/lease.ts';
import type { Tier } from '../tiers/tier.ts';
import { STEP_MS } from '../write/writer.ts';
import { ClearWatch } from './clear-watch.ts';
import { engineBehind, operatorCall, payDebts } from './operator.ts';
import { type Fate, Transfer } from './transfer.ts';

/**
 * The wait between leasing an id on the target and reading it on the source. A delete can pass the target just before
 * the lease and reach the source later: when the source is the higher tier, or the writer is version 0.1.0. So the
 * copy waits this long for each tier.
 */
const SETTLE_MS = STEP_MS;
/** So many ids share one such wait. */
const LEASED_AT_ONCE = 10_000;
/** So many values are in memory at a time. */
const SENT_AT_ONCE = 250;

/** Entries by their fate, out of `total`. Tags are copied too, and not counted. */
export type CopyCounts = Record<Fate | 'total', number>;

interface CopyPlan {
  /** The names of two shared tiers. */
  readonly from: string;
  readonly to: string;
  /** The namespace to copy, from the outermost inwards. */
  readonly namespaces: readonly string[];
  onProgress(counts: Readonly<CopyCounts>): void;
}

/** Gives a tier the entries that it lacks and another has. Rejects if either of them goes down. */
export async function copyEntries(
  cache: MultiCacheAdapter,
  plan: CopyPlan,
): Promise<{ counts: CopyCounts; warning: MultiCacheWarning | undefined }> {
  const engine = engineBehind(cache);
  const [from, to] = [tierNamed(engine.shared, plan.from), tierNamed(engine.shared, plan.to)];
  if (from === to)
    throw new InvalidOptionError(`${quote(to.name)} is both source and target: name two tiers`);
  if (!from.store.list) {
    throw new InvalidOptionError(
      `${quote(from.name)} cannot list its keys: copy from a tier that can, such as Redis`,
    );
  }
  if (!to.store.leases) {
    throw new InvalidOptionError(
      `${quote(to.name)} grants no leases, so a copy could undo a newer write there: copy to a tier that does, such as Redis or Memcached`,
    );
  }
  await payDebts(engine);
  const call = operatorCall('copy');
  const counts = await new Copy(call, engine, from, to, plan).run();
  return { counts, warning: call.warn() };
}

class Copy {
  readonly #call: Call;
  readonly #from: Tier;
  readonly #to: Tier;
  readonly #plan: CopyPlan;
  readonly #transfer: Transfer;
  readonly #clears: ClearWatch;
  readonly #copied: string[] = [];
  readonly #counts: CopyCounts = { total: 0, copied: 0, kept: 0, skipped: 0, failed: 0 };

  constructor(call: Call, { backfill }: Engine, from: Tier, to: Tier, plan: CopyPlan) {
    this.#call = call;
    this.#from = from;
    this.#to = to;
    this.#plan = plan;
    this.#transfer = new Transfer(call, backfill, from, to);
    this.#clears = new ClearWatch([from, to]);
  }

  async run(): Promise<CopyCounts> {
    this.#checkTiers();
    try {
      await this.#clears.start(this.#call);
      const ids = await this.#list();
      this.#counts.total = ids.filter(isEntryId).length;
      for (const some of chunksOf(ids, LEASED_AT_ONCE)) await this.#copy(some);
    } finally {
      this.#clears.stop();
      await this.#undoCleared();
    }
    return this.#counts;
  }

  async #list(): Promise<string[]> {
    const scope = scopeNamed(this.#plan.namespaces);
    const ids = new Set<string>();
    try {
      for await (const page of this.#from.store.list?.(scope) ?? []) for (const id of page) ids.add(id);
    } catch (error) {
      this.#call.fail(this.#from, error);
      throw this.#call.toError();
    }
    return [...ids];
  }

  async #copy(ids: string[]): Promise<void> {
    const leases: Lease[] = [];
    await this.#inSteps(ids, async (id) => {
      const begun = await this.#transfer.begin(id);
      if (typeof begun === 'string') this.#count(id, begun);
      else leases.push(begun);
    });
    if (leases.length > 0) await sleep(SETTLE_MS * this.#from.stack.shared.length);
    await this.#inSteps(leases, async (lease) => {
      const { id } = lease;
      if (this.#clears.covers(id)) return lease.release().then(() => this.#count(id, 'skipped'));
      const fate = await this.#transfer.finish(lease);
      if (fate === 'copied') this.#copied.push(id);
      this.#count(id, fate);
    });
  }

  /** Deletes the copies in scopes cleared meanwhile: a clear may reach an id on the target long before the source. */
  async #undoCleared(): Promise<void> {
    const cleared = this.#copied.filter((id) => this.#clears.covers(id));
    await this.#inSteps(cleared, async (id) => {
      this.#count(id, 'copied', -1);
      this.#count(id, await this.#transfer.undo(id));
    });
  }

  async #inSteps<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
    for (const some of chunksOf(items, SENT_AT_ONCE)) {
      await Promise.all(some.map(work));
      this.#plan.onProgress(this.#counts);
      this.#checkTiers();
    }
  }

  #count(id: string, fate: Fate, step = 1): void {
    if (isEntryId(id)) this.#counts[fate] += step;
  }

  #checkTiers(): void {
    const down = [this.#from, this.#to].filter((tier) => tier.outage);
    for (const tier of down) this.#call.fail(tier, tier.outage);
    if (down.length > 0) throw this.#call.toError();
  }
}

function tierNamed(shared: Tier[], name: string): Tier {
  const tier = shared.find((one) => one.name === name);
  if (tier) return tier;
  // The name is not repeated: it may be a URL with a password.
  const names = shared.map((one) => quote(one.name)).join(', ');
  throw new InvalidOptionError(`copy takes the names of two of the shared tiers, which are ${names}`);
}
