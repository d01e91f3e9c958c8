// Turns one mechanism off, until the mocks are restored. docs/design.md says what each one is for.

import { epochIdOf, Guard, KeyedQueue, timeUntil } from '@tierfall/core';
import { vi } from 'vitest';
import { Rows } from '../../packages/core/src/kit/driver/rows.ts';
import type { Context } from '../../packages/multicache/src/api/context.ts';
import { SharedLock } from '../../packages/multicache/src/atomic/shared-lock.ts';
import { Call } from '../../packages/multicache/src/call/call.ts';
import { Upkeep } from '../../packages/multicache/src/health/upkeep.ts';
import { Holds } from '../../packages/multicache/src/holds/holds.ts';
import { Notice } from '../../packages/multicache/src/holds/notice.ts';
import { Backoff } from '../../packages/multicache/src/load/backoff.ts';
import { Flight } from '../../packages/multicache/src/load/flight.ts';
import { FlightTags } from '../../packages/multicache/src/load/flight-tags.ts';
import { KnownTokens } from '../../packages/multicache/src/load/known-tokens.ts';
import { LeasedRead } from '../../packages/multicache/src/load/leased-read.ts';
import { LoadQueue } from '../../packages/multicache/src/load/load-queue.ts';
import { NextStep } from '../../packages/multicache/src/load/next-step.ts';
import { loadTimedOut } from '../../packages/multicache/src/load/request.ts';
import * as slot from '../../packages/multicache/src/load/slot.ts';
import { Backfill } from '../../packages/multicache/src/read/backfill.ts';
import { Reader } from '../../packages/multicache/src/read/reader.ts';
import type { Found } from '../../packages/multicache/src/read/walks.ts';
import { Warmer } from '../../packages/multicache/src/read/warmer.ts';
import { Ledgers } from '../../packages/multicache/src/repair/ledgers.ts';
import { Repair } from '../../packages/multicache/src/repair/repair.ts';
import { Rollbacks } from '../../packages/multicache/src/repair/rollbacks.ts';
import { Sync } from '../../packages/multicache/src/sync/sync.ts';
import { Trust } from '../../packages/multicache/src/sync/trust.ts';
import { Tags } from '../../packages/multicache/src/tags/tags.ts';
import { KeyWatch } from '../../packages/multicache/src/tiers/key-watch.ts';
import { Lag } from '../../packages/multicache/src/tiers/lag.ts';
import { Lease } from '../../packages/multicache/src/tiers/lease.ts';
import { LeaseAges } from '../../packages/multicache/src/tiers/lease-token.ts';
import * as provisional from '../../packages/multicache/src/tiers/provisional.ts';
import { StoreOwner } from '../../packages/multicache/src/tiers/store-owner.ts';
import { Tier } from '../../packages/multicache/src/tiers/tier.ts';
import { erasing } from '../../packages/multicache/src/write/changes.ts';
import { Deferrals } from '../../packages/multicache/src/write/deferrals.ts';
import { Filler } from '../../packages/multicache/src/write/filler.ts';
import { Replacer } from '../../packages/multicache/src/write/replace.ts';
import { Outcome, Writer } from '../../packages/multicache/src/write/writer.ts';
import { SimulatedServer } from './simulated-server.ts';

const { after } = NextStep.prototype;
const { abort } = Flight.prototype;
const { announce, applyInOrder, write } = Writer.prototype;
const { fill } = Filler.prototype;
const { write: writeRow } = Rows.prototype;
const { renew } = Lease.prototype;
const { tiersOf } = Reader.prototype;
const { replace } = Replacer.prototype;

export const SWITCHES = {
  debts: () => vi.spyOn(Repair.prototype, 'owe').mockResolvedValue(undefined),
  'paying first': () => vi.spyOn(Repair.prototype, 'payFirst').mockReturnValue(undefined),
  ledgers: () => vi.spyOn(Ledgers.prototype, 'record').mockResolvedValue([]),
  'the reading of the ledgers': () => vi.spyOn(Ledgers.prototype, 'review').mockResolvedValue(),
  'the renewal of has-debts flags': () => vi.spyOn(Ledgers.prototype, 'renewFlags').mockReturnValue(),
  upkeep: () => vi.spyOn(Upkeep.prototype, 'run').mockReturnValue(),
  'the wait for proof': () => vi.spyOn(Trust.prototype, 'admits').mockReturnValue(true),
  'doubt of a new connection': () =>
    vi.spyOn(Tier.prototype, 'mayBeStale').mockImplementation(function (this: Tier, id) {
      return this.debts.covers(id);
    }),
  marks: () => vi.spyOn(Rollbacks.prototype, 'check').mockResolvedValue(),
  witnesses: () => vi.spyOn(Rollbacks.prototype, 'witness').mockReturnValue(undefined),
  'the hand-over': () => vi.spyOn(Ledgers.prototype, 'handOver').mockResolvedValue(),
  'the drop after a gap': () => vi.spyOn(Sync.prototype, 'regain').mockResolvedValue(),
  messages: () => vi.spyOn(SimulatedServer.prototype, 'publish').mockReturnValue(),
  'program order': () => vi.spyOn(KeyedQueue.prototype, 'isHeld').mockReturnValue(false),
  'key watches': () => vi.spyOn(KeyWatch.prototype, 'break').mockReturnValue(),
  leases: () => vi.spyOn(SimulatedServer.prototype, 'isHeldBy').mockReturnValue(true),
  'the look at the ledgers': () => vi.spyOn(Ledgers.prototype, 'anyCovers').mockResolvedValue(false),
  'the ban on memory as a source': () =>
    vi.spyOn(Backfill.prototype, 'maySupplyShared').mockReturnValue(true),
  'the watch on tags': () => vi.spyOn(Tags.prototype, 'invalidate').mockReturnValue(),
  'the memory of hung writes': () => vi.spyOn(Guard.prototype, 'unsettledFor').mockReturnValue(0),
  'debts that are not yet due': () => vi.spyOn(Repair.prototype, 'versionFor').mockReturnValue(undefined),
  'the wait for a write on its way up': () =>
    vi.spyOn(SharedLock.prototype, 'standsFor').mockResolvedValue(true),

  'the invalidation epoch': () =>
    vi.spyOn(Writer.prototype, 'write').mockImplementation(async function (
      this: Writer,
      call,
      change,
      require,
    ) {
      if (change.target !== epochIdOf('')) await write.call(this, call, change, require);
    }),

  'proof from a tier with leases': () =>
    vi.spyOn(Reader.prototype, 'tiersOf').mockImplementation(function (this: Reader, walk) {
      return tiersOf.call(this, { ...walk, skipsThirdParty: false });
    }),

  'the doubt of a failed renewal': () =>
    vi.spyOn(Lease.prototype, 'renew').mockImplementation(function (this: Lease) {
      return renew.call(this, true);
    }),

  'the check of a lapsed lock': () =>
    vi.spyOn(Replacer.prototype, 'replace').mockImplementation(async function (this: Replacer, ...args) {
      return { ...(await replace.apply(this, args)), isMadeOnTop: true };
    }),

  'the doubt of a lost answer': () =>
    vi.spyOn(Replacer.prototype, 'replace').mockImplementation(async function (this: Replacer, ...args) {
      return { ...(await replace.apply(this, args)), mayBeMade: false };
    }),

  'the debt ahead of an atomic write': () => vi.spyOn(Replacer.prototype, 'skippedAbove').mockReturnValue([]),
  'the look for a call that went past': () =>
    vi.spyOn(SharedLock.prototype, 'mayBeBypassed').mockResolvedValue(false),
  'the end of the debt’s wait': () => vi.spyOn(Repair.prototype, 'makeDue').mockReturnValue(),
  'a wait that outlasts a setTTL': () => vi.spyOn(SharedLock.prototype, 'noteSplit').mockReturnValue(0),
  'a new wait where the primary has a value'() {
    let since: number | undefined;
    vi.spyOn(SharedLock.prototype, 'noteSplit').mockImplementation(() => {
      since ??= performance.now();
      return performance.now() - since;
    });
  },
  'the stop of backfills': () => vi.spyOn(Replacer.prototype, 'stopBackfills').mockReturnValue(),
  'the second look at a new token': () =>
    vi.spyOn(FlightTags.prototype, 'standOnceStored').mockResolvedValue(false),
  'the check of an entry’s tags': () => vi.spyOn(LeasedRead.prototype, 'accepts').mockReturnValue(true),
  'the check of a joined load’s tags': () =>
    vi.spyOn(Flight.prototype, 'servesLatecomer').mockResolvedValue(true),

  'one owner for each store': () =>
    vi.spyOn(StoreOwner, 'of').mockImplementation((store) => new StoreOwner(store)),

  'the second read'() {
    const start = vi.spyOn(Backfill.prototype, 'start');
    vi.spyOn(Backfill.prototype, 'readSource').mockImplementation(
      async (_call, tier, id) =>
        start.mock.calls.findLast(([, other, found]) => other === id && found.tier === tier)?.[2],
    );
  },

  'writing from the bottom up': () =>
    vi.spyOn(Writer.prototype, 'applyInOrder').mockImplementation(async function (
      this: Writer,
      call,
      change,
      local,
      shared,
    ) {
      const each = shared.map((tier) => applyInOrder.call(this, call, change, [], [tier]));
      const outcomes = await Promise.all([applyInOrder.call(this, call, change, local, []), ...each]);
      return { ...new Outcome(), missed: outcomes.flatMap(({ missed }) => missed) };
    }),

  /** The lower tiers tell of a write when they take it. */
  'announcing last'() {
    vi.spyOn(Writer.prototype, 'announce').mockResolvedValue([]);
    vi.spyOn(Writer.prototype, 'applyInOrder').mockImplementation(function (
      this: Writer,
      call,
      change,
      ...tiers
    ) {
      const apply: typeof change.apply = (store, tier) => change.apply(store, tier, tier.stack.origin);
      return applyInOrder.call(this, call, { ...change, apply }, ...tiers);
    });
  },

  'the second debt': () =>
    vi.spyOn(Writer.prototype, 'announce').mockImplementation(function (
      this: Writer,
      call,
      change,
      missed,
      ...rest
    ) {
      return missed.length > 0 ? Promise.resolve() : announce.call(this, call, change, missed, ...rest);
    }),

  'the second drop of a clear': () =>
    vi.spyOn(Writer.prototype, 'applyInOrder').mockImplementation(async function (
      this: Writer,
      call,
      change,
      local,
      shared,
    ) {
      const isSecond = change.operation === 'delete' && shared.length === 0;
      return isSecond ? new Outcome() : applyInOrder.call(this, call, change, local, shared);
    }),

  /** A call forgets for whose lease it has waited. */
  'loading for oneself': () =>
    vi.spyOn(NextStep.prototype, 'after').mockImplementation(function (this: NextStep, waiter, ...rest) {
      waiter.waitedFor = undefined;
      return after.call(this, waiter, ...rest);
    }),

  'the wait for the store': () => vi.spyOn(Flight.prototype, 'outwait').mockResolvedValue(undefined),
  'joining a load': () => vi.spyOn(NextStep.prototype, 'shareOf').mockReturnValue(undefined),

  'the proof that a lease is void'() {
    vi.spyOn(Lease.prototype, 'provesVoid').mockReturnValue(false);
    vi.spyOn(LeasedRead.prototype, 'wasAnswered', 'get').mockReturnValue(false);
  },

  /** The first call that times out ends the load for all. */
  'a deadline for each call': () =>
    vi.spyOn(Flight.prototype, 'abortIfDeserted').mockImplementation(function (this: Flight, { request }) {
      this.abort(loadTimedOut(request.plan.takeoverAfterMs));
      this.state = 'ended';
    }),

  /** An abort is a rejection too, for whoever may be left to handle it. */
  'failures as values': () =>
    vi.spyOn(Flight.prototype, 'abort').mockImplementation(function (this: Flight, error) {
      Promise.reject(error);
      return abort.call(this, error);
    }),

  /** A tier that gave no lease has to delete the key. */
  'fills that are no writes': () =>
    vi.spyOn(Filler.prototype, 'fill').mockImplementation(async function (
      this: Filler,
      call,
      lease,
      ...rest
    ) {
      const fate = await fill.call(this, call, lease, ...rest);
      const { engine } = call.caller as Context;
      const tiers = engine?.leasing.filter((tier) => !lease.grantedOn.includes(tier)) ?? [];
      if (fate !== 'void')
        await engine?.writer.applyInOrder(call, { ...erasing(lease.id), isInTurn: true }, [], tiers);
      return fate;
    }),

  /** A new key's value is inserted in the place of its empty row, which is only said to be there. */
  'the empty row'() {
    const unwritten = new Set<string | undefined>();
    vi.spyOn(Rows.prototype, 'write').mockImplementation(async function (this: Rows, id, row) {
      if (row.expected === undefined && String(row.data) === 'tfm -\n')
        return Boolean(unwritten.add(row.version));
      return writeRow.call(this, id, unwritten.has(row.expected) ? { ...row, expected: undefined } : row);
    });
  },

  'the repair of a background tier': () =>
    vi
      .spyOn(Deferrals.prototype, 'begin')
      .mockReturnValue({ recorded: Promise.resolve(true), end: async (isTaken) => isTaken }),
  'the debt of a background tier': () => vi.spyOn(Deferrals.prototype, 'record').mockResolvedValue(true),
  'the debt after the write': () => vi.spyOn(Deferrals.prototype, 'recordAgain').mockResolvedValue(true),
  'the news of a payment': () => vi.spyOn(Lag.prototype, 'remove').mockReturnValue(),
  'overdue debts': () => vi.spyOn(Lag.prototype, 'nextRound').mockReturnValue([]),
  'the mark for a dead writer': () => vi.spyOn(Rollbacks.prototype, 'markAllBeside').mockResolvedValue(),
  'the pause before a copy': () => vi.spyOn(Warmer.prototype, 'outwaitWrites').mockReturnValue(undefined),
  'the repeat of a slow write': () => vi.spyOn(Writer.prototype, 'repeatIfSlow').mockResolvedValue(),
  warming: () => vi.spyOn(Warmer.prototype, 'want').mockReturnValue(),
  'the choice of tiers': () => vi.spyOn(Call.prototype, 'leavesOut').mockReturnValue(false),

  /** A write passes over the tiers that its view leaves out. */
  'the removal from other tiers': () =>
    vi.spyOn(Writer.prototype, 'applyInOrder').mockImplementation(function (
      this: Writer,
      call,
      change,
      ...lists
    ) {
      const used = (tiers: Tier[]): Tier[] =>
        change.operation === 'set' ? call.usedAmong(tiers, change.target) : tiers;
      return applyInOrder.call(this, call, change, used(lists[0]), used(lists[1]));
    }),

  holds: () => vi.spyOn(Holds.prototype, 'areOn').mockResolvedValue(false),
  'the renewal of holds': () => vi.spyOn(Holds.prototype, 'renew').mockResolvedValue(),
  'the notice of holds': () => vi.spyOn(Notice.prototype, 'post').mockResolvedValue(undefined),
  'the wait for the notice': () => vi.spyOn(Notice.prototype, 'spread').mockResolvedValue(),
  'the look back at holds': () => {
    const { areOn } = Holds.prototype;
    return vi.spyOn(Holds.prototype, 'areOn').mockImplementation(function (this: Holds, call, targets) {
      return areOn.call(this, call, targets);
    });
  },
  'the end of joining': () => vi.spyOn(NextStep.prototype, 'hasOutlivedHold').mockReturnValue(false),
  'back-off': () => vi.spyOn(Backoff.prototype, 'skips').mockReturnValue(undefined),
  'the queue of loads': () => vi.spyOn(LoadQueue.prototype, 'mustWait').mockReturnValue(false),
  'the exemption of a loader’s loads': () => vi.spyOn(slot, 'isInLoader').mockReturnValue(false),
  'the end of a hung loader’s slot': () =>
    vi.spyOn(slot.SlotShare.prototype, 'releaseAfter').mockImplementation(function (
      this: slot.SlotShare,
      loading,
    ) {
      loading.then(() => this.release());
    }),
  'the last look at the tags': () => vi.spyOn(FlightTags.prototype, 'mayBeExpired').mockReturnValue(false),
  'an heir that keeps to its tiers': () => vi.spyOn(LeasedRead.prototype, 'keepTo').mockReturnValue(),

  /** The old entry is whichever the walk found. */
  'the proof of an old entry': () =>
    vi.spyOn(LeasedRead.prototype, 'sources').mockImplementation(function (this: LeasedRead) {
      return this.stale ? [this.stale, ...this.tiers.map(() => this.stale as Found)] : [];
    }),

  /** An expired entry ends its TTL at the time of its expiry, by the clock of whoever made that. */
  'an expiry that needs no clock': () =>
    vi.spyOn(SimulatedServer.prototype, 'makeStale').mockImplementation(function (
      this: SimulatedServer,
      id,
      { at },
      origin,
    ) {
      const entry = this.data.entries.get(id);
      return this.put(id, entry && { ...entry, expiresAt: Math.min(entry.expiresAt, at) }, origin);
    }),

  'provisional tokens': () => vi.spyOn(provisional, 'isProvisional').mockReturnValue(false),

  'the server’s clock for leases': () =>
    vi.spyOn(LeaseAges.prototype, 'of').mockImplementation((token) => -timeUntil(token)),

  /** A token counts as old by the time that its maker wrote into it. */
  'the numbering of tokens': () =>
    vi.spyOn(KnownTokens.prototype, 'madeSoFar').mockImplementation(() => {
      const startedAt = Date.now();
      return (token) => Number(token.split('-').at(-1)) < startedAt - 1000;
    }),
};

export type Mechanism = keyof typeof SWITCHES;
