import { createHash } from 'node:crypto';
import {
  backgroundTimer,
  type Encoded,
  isBadEntry,
  type NewEntry,
  type PendingCalls,
  scopeTarget,
} from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Repair } from '../repair/repair.ts';
import { Lease } from '../tiers/lease.ts';
import type { Tier } from '../tiers/tier.ts';
import { STEP_MS } from '../write/writer.ts';
import { type Backfill, entryFor } from './backfill.ts';

/** Only ids wait. Past this many, a key is left for the tier to miss. */
const MAX_WANTED = 100_000;
/** A copy takes three round trips and a pause, so to a tier 80 ms away these allow 4,000 keys or 64 MiB a second. */
const MAX_UNDER_WAY = 2000;
const MAX_BYTES_UNDER_WAY = 32 * 1024 * 1024;
/** Whoever voids or holds the lease is mostly about to make a copy too. */
const MAX_TRIES = 4;
/** A copy is remembered for as long as another cache's clear may take on the tier. */
export const LONGEST_CLEAR_MS = 60_000;

export interface WarmerParts {
  readonly backfill: Backfill;
  readonly repair: Repair;
}

interface Wish {
  readonly source: Tier;
  readonly bytes: number;
  /** Of the value that this process wrote. Any other is a later write's, which may be meant to stay off the tier. */
  readonly digest?: string | undefined;
}

interface Want extends Wish {
  readonly tries: number;
  /** By `performance.now()`. */
  readonly notBefore: number;
}

export function digestOf({ payload }: Encoded): string {
  return createHash('sha1').update(payload).digest('base64');
}

/** Copies the keys that this process has written to one tier that lacks them, as a backfill does. */
export class Warmer {
  readonly #tier: Tier;
  readonly #parts: WarmerParts;
  readonly #pending: PendingCalls;
  readonly #wanted = new Map<string, Want>();
  readonly #underWay = new Set<string>();
  /** When each id was last copied, by `performance.now()`, the earliest first. */
  readonly #copied = new Map<string, number>();
  #bytesUnderWay = 0;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  /** It counts as `pending` while it has anything to do. */
  constructor(tier: Tier, parts: WarmerParts, pending: PendingCalls) {
    this.#tier = tier;
    this.#parts = parts;
    this.#pending = pending;
  }

  want(id: string, { source, bytes, digest }: Wish, tries = 0): void {
    const isIdle = this.#timer === undefined;
    if (this.#wanted.size >= MAX_WANTED || this.#isStopped || (isIdle && this.#pending.closed)) return;
    this.#wanted.set(id, { source, bytes, digest, tries, notBefore: performance.now() + tries * STEP_MS });
    if (!isIdle) return;
    this.#pending.begin();
    this.#lookLater();
  }

  forget(id: string): void {
    this.#wanted.delete(id);
  }

  /**
   * Removes the recent copies in a scope that has been cleared on their source. A clear that waits for this tier scans it first,
   * and a copy may have landed behind the scan. One that does not wait has left a debt, and comes here last.
   */
  takeBack(scope: string): void {
    const tier = this.#tier;
    if (tier.debts.lag.isOn(scopeTarget(scope))) return;
    const since = performance.now() - LONGEST_CLEAR_MS;
    const ids = [...this.#copied].flatMap(([id, at]) => (at > since && id.startsWith(scope) ? [id] : []));
    const remove = async (call: Call, id: string): Promise<unknown> =>
      tier.ask(call, 'delete', (store) => store.remove(id));
    for (const id of ids) {
      this.#copied.delete(id);
      tier.stack.background.run('repair', (call) =>
        remove(call, id).catch(() => this.#parts.repair.owe(call, tier, id)),
      );
    }
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  /**
   * A write that waits for the background tier, as those of older versions do, passes it first. Copied before that write has reached
   * the source too, the old value would replace it. So the copy gives such a write its time, under the lease.
   */
  outwaitWrites(source: Tier): Promise<void> | undefined {
    const steps = this.#tier.stack.shared.indexOf(this.#tier) - this.#tier.stack.shared.indexOf(source);
    return steps > 0 ? new Promise((resolve) => backgroundTimer(steps * STEP_MS, resolve)) : undefined;
  }

  #lookLater(): void {
    this.#timer = backgroundTimer(this.#tier.stack.timing.warmingMs, () => {
      if (!this.#tier.outage) this.#startCopies();
      else if (this.#pending.closed) this.#wanted.clear();
      this.#timer = undefined;
      if (this.#wanted.size + this.#underWay.size > 0) this.#lookLater();
      else this.#pending.end();
    });
  }

  /** A key that must wait goes to the back, so a look takes bounded time however many do. */
  #startCopies(): void {
    const now = performance.now();
    let looks = Math.min(this.#wanted.size, MAX_UNDER_WAY);
    for (const [id, want] of this.#wanted) {
      if (looks-- === 0 || this.#underWay.size >= MAX_UNDER_WAY || this.#bytesUnderWay >= MAX_BYTES_UNDER_WAY)
        return;
      this.#wanted.delete(id);
      if (want.source.outage && this.#pending.closed) continue;
      // The payment of a debt would delete the copy.
      const mustWait =
        want.source.outage || this.#tier.mayBeStale(id) || this.#underWay.has(id) || now < want.notBefore;
      if (mustWait) this.#wanted.set(id, want);
      else this.#tier.stack.background.run('backfill', (call) => this.#run(call, id, want));
    }
  }

  async #run(call: Call, id: string, want: Want): Promise<void> {
    const [tier, { bytes, tries }] = [this.#tier, want];
    this.#noteCopy(id);
    this.#underWay.add(id);
    this.#bytesUnderWay += bytes;
    let isDone = false;
    try {
      isDone = await (tier.store.leases
        ? this.#copyLeased(call, id, want)
        : this.#copyWatched(call, id, want));
    } catch (error) {
      if (!this.#isStopped) call.fail(tier, error);
      isDone = !tier.outage;
    }
    if (!isDone && tries + 1 < MAX_TRIES && !this.#wanted.has(id)) this.want(id, want, tries + 1);
    this.#underWay.delete(id);
    this.#bytesUnderWay -= bytes;
    this.#pending.noteProgress();
  }

  #noteCopy(id: string): void {
    const now = performance.now();
    this.#copied.delete(id);
    for (const [other, at] of this.#copied.set(id, now)) {
      if (this.#copied.size <= MAX_WANTED && at > now - LONGEST_CLEAR_MS) return;
      this.#copied.delete(other);
    }
  }

  /** Resolves to false if it should be tried again. A tier above the source keeps a fresh entry of its own. */
  async #copyLeased(call: Call, id: string, wish: Wish): Promise<boolean> {
    const [tier, { source }] = [this.#tier, wish];
    const lease = new Lease(call, id, tier.position > source.position ? Infinity : Date.now());
    try {
      await Promise.resolve(lease.take(tier)).catch((error) => isBadEntry(error) || Promise.reject(error));
      if (lease.tiers.length === 0) return lease.wasDeclined;
      const entry = await this.#read(call, id, wish);
      return entry ? await lease.commit(tier, entry) : !source.outage;
    } finally {
      await lease.release();
    }
  }

  /** A third-party tier grants no lease. If this process hears of a write while the copy is on its way, it takes that back. */
  async #copyWatched(call: Call, id: string, wish: Wish): Promise<boolean> {
    const [tier, { source }] = [this.#tier, wish];
    const watch = tier.stack.watches.open(id);
    let isSound = true;
    try {
      const entry = await this.#read(call, id, wish);
      if (entry === undefined || !watch.intact) return watch.intact && !source.outage;
      isSound = false;
      await tier.inTurn(id, () => tier.ask(call, 'backfill', (store) => store.write(id, entry)));
      isSound = watch.intact;
      return isSound;
    } finally {
      tier.stack.watches.close(watch);
      if (!isSound) await this.#parts.repair.owe(call, tier, id);
    }
  }

  /** The entry for the tier. That is of no use there without its tags' tokens, so those are wanted too. */
  async #read(call: Call, id: string, { source, digest }: Wish): Promise<NewEntry | undefined> {
    await this.outwaitWrites(source);
    if (this.#isStopped) return undefined;
    const found = await this.#parts.backfill
      .readSource(call, source, id)
      .catch((error) => call.fail(source, error));
    if (!found) return undefined;
    const encoded = digest && found.entry.encoded?.(source.limits.codec);
    if (encoded && digestOf(encoded) !== digest) return undefined;
    for (const [tagId] of found.entry.tokens ?? [])
      if (!this.#underWay.has(tagId)) this.want(tagId, { source, bytes: 0 });
    return entryFor(this.#tier, id, found, this.#tier.limits.maxTTL);
  }
}
