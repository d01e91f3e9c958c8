import { type Backend, DEFAULT_TIMING, Grace } from '@tierfall/core';
import { AtomicCalls } from './atomic/atomic-calls.ts';
import { Bypasses } from './bypass/bypasses.ts';
import type { Call } from './call/call.ts';
import { Transactions } from './call/transaction.ts';
import type { Warnings } from './call/warnings.ts';
import { Rejoin } from './health/rejoin.ts';
import { Upkeep } from './health/upkeep.ts';
import { Holds } from './holds/holds.ts';
import { type LoadSettings, Loads } from './load/loads.ts';
import { Backfill } from './read/backfill.ts';
import { Reader } from './read/reader.ts';
import { Warming } from './read/warming.ts';
import { Ledgers } from './repair/ledgers.ts';
import { Repair } from './repair/repair.ts';
import { Rollbacks } from './repair/rollbacks.ts';
import type { CacheStats } from './stats/cache-stats.ts';
import { Reporter } from './stats/reporter.ts';
import { Tallies } from './stats/tallies.ts';
import { Heartbeat } from './sync/heartbeat.ts';
import { Sync } from './sync/sync.ts';
import { Trust } from './sync/trust.ts';
import { Tags } from './tags/tags.ts';
import { Stack } from './tiers/stack.ts';
import { Verifier } from './verify/verifier.ts';
import { Deferrals } from './write/deferrals.ts';
import { Filler } from './write/filler.ts';
import { Replacer } from './write/replace.ts';
import { Writer } from './write/writer.ts';

interface EngineOptions extends LoadSettings {
  readonly name?: string;
  readonly maxDebts?: number;
  readonly sync?: boolean;
  readonly replicaLag?: number;
  readonly verify?: number;
}

/** The name of a cache that was given none. */
export const UNNAMED = 'cache';

/**
 * A cache's tiers, with all the parts that work on them. An adapter, its sessions and its namespaces share one engine.
 * docs/design.md tells how the parts keep the guarantees together.
 */
export class Engine extends Stack {
  readonly repair: Repair;
  readonly trust: Trust;
  readonly heartbeat: Heartbeat;
  readonly writer: Writer;
  readonly backfill: Backfill;
  readonly reader: Reader;
  readonly tags: Tags;
  readonly holds: Holds;
  readonly transactions = new Transactions();
  readonly loads: Loads;
  readonly atomics: AtomicCalls;
  readonly bypasses: Bypasses;
  readonly verifier: Verifier;
  readonly tallies = new Tallies(this.tiers.map(({ name }) => name));
  readonly reporter: Reporter;
  /** Whether `@Cached` may keep versions of the cache's own keys, so that a delete must reach those too. */
  hasVersionedKeys = false;
  readonly #sync: Sync;
  readonly #rejoin: Rejoin;
  readonly #deferrals: Deferrals;
  readonly #warming: Warming | undefined;

  constructor(backends: Backend[], warnings: Warnings, options: EngineOptions = {}, timing = DEFAULT_TIMING) {
    super(backends, warnings, timing);
    for (const { debts } of this.tiers) debts.limit = options.maxDebts ?? debts.limit;
    const ledgers = new Ledgers();
    const rollbacks = new Rollbacks(ledgers);
    this.repair = new Repair(ledgers, rollbacks);
    for (const tier of this.shared) {
      tier.onLateWrite = (id) => this.background.run('repair', (call) => this.repair.owe(call, tier, id));
    }
    this.reporter = new Reporter(this, options.name ?? UNNAMED, () => this.stats());
    this.#sync = new Sync(this, this.repair, this.reporter, options.sync ?? true);
    const { subscriptions } = this.#sync;
    const bypasses = new Bypasses(this, this.repair, () => subscriptions.hearsWrites);
    this.bypasses = bypasses;
    this.#rejoin = new Rejoin(this, {
      hearing: this.#sync,
      bypasses,
      ledgers,
      repair: this.repair,
      rollbacks,
    });
    const upkeep = new Upkeep(this, this.#sync, ledgers, this.repair, bypasses);
    this.trust = new Trust(this, subscriptions, this.#rejoin, upkeep, bypasses);
    this.heartbeat = new Heartbeat(this, this.trust, subscriptions, upkeep);
    this.backfill = new Backfill(this, ledgers);
    const { backfill, repair, trust } = this;
    const deferrals = new Deferrals(ledgers, repair);
    const warmth = this.shared.some((tier) => tier.isBackground)
      ? new Warming(this.shared, { backfill, repair })
      : undefined;
    this.#deferrals = deferrals;
    this.#warming = warmth;
    this.onClear = warmth && ((tier, scope) => warmth.noteClear(tier, scope));
    this.writer = new Writer(this, { repair, rollbacks, deferrals, warmth });
    this.reader = new Reader(this, this.#sync, trust, backfill);
    this.tags = new Tags(this, warmth);
    this.holds = new Holds(this, subscriptions, options.replicaLag);
    const { reader, writer, holds } = this;
    repair.placeHold = (call, tier, target) => holds.placeForDebt(call, tier, target);
    const parts = {
      stack: this,
      reader,
      backfill,
      writer,
      holds,
      filler: new Filler(this, writer, warmth),
      replacer: new Replacer(this, writer, repair, deferrals, warmth),
      repair,
      ledgers,
      trust,
      sync: this.#sync,
    };
    this.loads = new Loads(parts, this.tags, options);
    this.atomics = new AtomicCalls(parts, this.loads, this.tags);
    this.verifier = new Verifier({ ...parts, loads: this.loads }, bypasses, options.verify);
  }

  stats(): CacheStats {
    return { ...this.tallies.list(), bypasses: this.bypasses.list() };
  }

  /** Ends the background work, in bounded time. It leaves the stores open. */
  async stop(call: Call, grace = new Grace()): Promise<void> {
    this.loads.abortAll();
    this.verifier.close();
    await this.#deferrals.close(this.shared, grace);
    await Promise.all(this.tiers.map((tier) => this.repair.finish(call, tier, grace)));
    await this.#warming?.close(grace);
    this.holds.stop();
    this.heartbeat.stop();
    this.trust.stop();
    this.#rejoin.stop();
    this.#sync.stop();
    await this.background.close(grace);
    this.leave();
  }
}
