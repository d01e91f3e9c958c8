import { type Backend, detached, newToken, targetedScope } from '@tierfall/core';
import { Backfill } from './backfill.ts';
import { Background } from './background.ts';
import type { Call } from './call.ts';
import { type Change, erasing, expiring, setting } from './changes.ts';
import type { Draft } from './draft.ts';
import { Fences } from './fences.ts';
import { Leasing } from './leasing.ts';
import { Loads } from './loading/loads.ts';
import type { Plan } from './loading/plan.ts';
import { SlowLoads } from './loading/slow-loads.ts';
import { Tags } from './loading/tags.ts';
import { Neighbours } from './neighbours.ts';
import type { Observer } from './observer.ts';
import { Reader } from './reader.ts';
import { Admission } from './recovery/admission.ts';
import { Ledgers } from './recovery/ledgers.ts';
import { Repair } from './recovery/repair.ts';
import { Sync } from './recovery/sync.ts';
import { Tier, type TierStateChange } from './tier.ts';
import { EVERY_ID, Turns } from './turns.ts';
import { callSafely, type Warnings } from './warnings.ts';
import { Writer } from './writer.ts';

/** Wires one cache's collaborators together. An adapter, its sessions and its namespaces share one engine. */
export class Engine {
  readonly tiers: Tier[];
  readonly turns = new Turns();
  readonly reader: Reader;
  readonly loads: Loads;
  readonly tags: Tags;
  readonly repair: Repair;
  readonly stateListeners = new Set<(change: TierStateChange) => unknown>();
  observer: Observer | undefined;
  readonly #neighbours: Neighbours;
  readonly #writer: Writer;
  readonly #sync: Sync;
  readonly #admission: Admission;
  readonly #background: Background;

  constructor(backends: Backend[], warnings: Warnings, options: { maxDebts?: number; sync?: boolean }) {
    const tiers = backends.map((backend) => new Tier(backend, (change) => this.#emit(change)));
    for (const { debts } of tiers) debts.limit = options.maxDebts ?? debts.limit;
    const origin = newToken();
    const fences = new Fences();
    const neighbours = new Neighbours(
      tiers.map(({ store }) => store),
      origin,
      fences,
    );
    const background = new Background(warnings);
    const ledgers = new Ledgers(tiers, origin);
    const repair = new Repair(origin, ledgers, background);
    const sync = new Sync({ tiers, origin, fences, neighbours, repair, background }, options.sync ?? true);
    const leasing = new Leasing(repair);
    const writer = new Writer(tiers, origin, neighbours, repair, sync);
    const reader: Reader = new Reader(tiers, fences, sync, (call, id, found) =>
      backfill.start(call, id, found),
    );
    const backfill = new Backfill({ tiers, origin, fences, reader, leasing, ledgers, background });
    const tags = new Tags(tiers, origin, reader, (call, tagId, ttl) =>
      this.loads.makeToken(call, tagId, ttl),
    );

    this.tiers = tiers;
    this.reader = reader;
    this.loads = new Loads(
      { tiers, origin, fences, reader, writer, leasing, tags, slowLoads: new SlowLoads() },
      background,
    );
    this.#neighbours = neighbours;
    this.#writer = writer;
    this.tags = tags;
    this.#sync = sync;
    this.repair = repair;
    this.#background = background;
    this.#admission = new Admission(tiers, sync, ledgers, repair);

    const admitted = detached(() => this.#admission.start());
    if (tiers.some((tier) => tier.shared)) detached(() => admitted.then(this.turns.hold(EVERY_ID)));
  }

  set(call: Call, id: string, draft: Draft, plan: Plan): Promise<void> {
    const { tagIds } = plan;
    if (tagIds === undefined) return this.#write(call, setting(id, draft.entries(plan, undefined)));

    // The tokens are fetched at once. Only the write waits for its turn, and later calls wait for the write.
    const fetching = this.tags.unlessInvalidated(tagIds, () =>
      this.turns.take(EVERY_ID, () => this.tags.tokensFor(call, tagIds, plan)),
    );
    return this.turns.take(id, async () => {
      const release = this.turns.hold(id);
      const change = setting(id, draft.entries(plan, await fetching));
      const written = this.#writer.write(call, change, call.caller.require);
      release();
      return written;
    });
  }

  async expire(call: Call, id: string, ttl: number, isOptional = false): Promise<void> {
    await this.#write(call, expiring(id, ttl, isOptional));
    await this.tags.outlive(call, id, ttl);
  }

  erase(call: Call, target: string): Promise<void> {
    this.tags.invalidate(target);
    const scope = targetedScope(target);
    if (scope === undefined) return this.#write(call, erasing(target));
    return this.turns.takeAll(scope, () => this.#write(call, erasing(target)));
  }

  observe(observer: Observer | undefined): void {
    this.observer = observer;
    for (const tier of this.tiers) tier.observer = observer;
  }

  /** Ends the background work, in bounded time. It leaves the stores open. */
  async stop(call: Call): Promise<void> {
    await this.loads.abortAll();
    await Promise.all(this.tiers.map((tier) => this.repair.finish(call, tier)));
    this.#admission.stop();
    this.#sync.stop();
    this.#neighbours.leave();
    await this.#background.close();
  }

  #write(call: Call, change: Change): Promise<void> {
    return this.turns.take(change.target, () => this.#writer.write(call, change, call.caller.require));
  }

  #emit(change: TierStateChange): void {
    const tell = (): void => {
      for (const listener of [...this.stateListeners]) callSafely(listener, change);
    };
    // Later, so that a listener's own calls never run in the middle of ours.
    detached(() => Promise.resolve().then(tell));
  }
}
