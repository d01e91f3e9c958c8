import { type Awaitable, DEFAULT_TIMEOUT_MS, LinkedQueue, targetedScope } from '@tierfall/core';
import type { Call, Requirement } from '../call/call.ts';
import type { Repair } from '../repair/repair.ts';
import type { Rollbacks } from '../repair/rollbacks.ts';
import type { Stack } from '../tiers/stack.ts';
import type { Tier } from '../tiers/tier.ts';
import { type Change, erasing, type Warmth } from './changes.ts';
import type { Deferrals } from './deferrals.ts';
import { meets } from './requirement.ts';

/** A write that has passed one tier has reached the next after this long, or has timed out there and left a debt. */
export const STEP_MS = DEFAULT_TIMEOUT_MS;

const NONE: readonly Tier[] = [];

/** What has become of one change. */
export class Outcome {
  readonly missed: Tier[] = [];
  /** The background tiers that are to follow. */
  deferred: readonly Tier[] = NONE;
  /** For each tier that took it, the copying of its mark to the other tiers, which runs beside the next step. */
  readonly witnessed: Promise<void>[] = [];
  /** The shared tier at which it has arrived. */
  reached: Tier | undefined;
}

interface WriterParts {
  readonly repair: Repair;
  readonly rollbacks: Rollbacks;
  readonly deferrals: Deferrals;
  readonly warmth: Warmth | undefined;
}

/** Takes a change to every tier, and leaves a debt for each that missed it. */
export class Writer {
  readonly #stack: Stack;
  readonly #repair: Repair;
  readonly #rollbacks: Rollbacks;
  readonly #deferrals: Deferrals;
  readonly #warmth: Warmth | undefined;
  /** The changes that are waiting for a shared tier. */
  readonly #underWay = new LinkedQueue<Outcome>();

  constructor(stack: Stack, { repair, rollbacks, deferrals, warmth }: WriterParts) {
    this.#stack = stack;
    this.#repair = repair;
    this.#rollbacks = rollbacks;
    this.#deferrals = deferrals;
    this.#warmth = warmth;
  }

  /** Rejects with `MultiCacheError` unless the required tiers took the change. */
  async write(call: Call, change: Change, require?: Requirement): Promise<void> {
    const { tiers, local, shared, ownWrites } = this.#stack;
    const { target } = change;
    this.#stack.noteOwnWrite(target);
    const [startedAt, laterWrites] = this.#warmth ? [Date.now(), ownWrites.open(target)] : [0];
    const outcome = await this.applyInOrder(call, change, local, shared);
    const { missed, deferred, witnessed } = outcome;
    // No read waits for a clear, so one may have refilled memory from a tier that was still to be cleared.
    if (targetedScope(target) !== undefined) await this.applyInOrder(call, change, local, []);
    ownWrites.close(laterWrites);
    if (laterWrites?.intact) witnessed.push(this.repeatIfSlow(call, change, outcome, startedAt));
    if (shared.length > 1 || missed.length > 0)
      await Promise.all([this.announce(call, change, missed, deferred), ...witnessed]);
    this.#warmth?.note(call, change, [...missed, ...deferred]);
    if (require && !meets(require, tiers, missed, change.operation === 'delete' ? undefined : call))
      throw call.toError();
  }

  /**
   * Gives the background tiers a change once more, if it has been slow on its way up from them:
   *
   * 1. delete(k) passes the standby, and its process stalls.
   * 2. Another process has set k before. It waits `STEP_MS` for such a write, and then copies k from the primary to the standby.
   * 3. The delete reaches the primary, and the standby keeps the old value.
   */
  async repeatIfSlow(
    call: Call,
    change: Change,
    { missed, deferred }: Outcome,
    startedAt: number,
  ): Promise<void> {
    if (Date.now() - startedAt < STEP_MS) return;
    const { shared, origin } = this.#stack;
    const tookIt = (tier: Tier): boolean =>
      tier.isBackground && !missed.includes(tier) && !deferred.includes(tier);
    const repeat = (tier: Tier): unknown =>
      tier.inTurn(change.target, () => this.#apply(call, change, tier, new Outcome(), origin));
    await Promise.all(shared.filter(tookIt).map(repeat));
  }

  /**
   * Memory takes the change first. The shared tiers take it from the bottom up, each once the one below has taken it
   * or its debt is recorded. If the primary took delete(k) first, a reader could backfill it from the standby: see
   * "Writing from the bottom up" in docs/design.md.
   */
  applyInOrder(call: Call, change: Change, local: Tier[], shared: Tier[]): Awaitable<Outcome> {
    const outcome = new Outcome();
    if (!change.isInTurn && !change.isFill) this.#stack.breakWatches(change.target);
    const inMemory = local.map((tier) => this.#applyAfter(change.ready, call, change, tier, outcome));
    const onTop = this.#climb(change.ready, call, change, shared, outcome);
    return onTop || inMemory.some(Boolean) ? this.#whenApplied(outcome, onTop, inMemory) : outcome;
  }

  /**
   * The top tier tells other processes of a change as it takes it, and the lower ones only now. Told any earlier, a
   * process could drop k and read the old value back from the primary: see "Messages" in docs/design.md.
   *
   * A lower tier that is out gets a second debt in place of the announcement, since paying it broadcasts the key. A top
   * tier that missed the change and is still up, as a cluster with one dead master is, announces it now.
   */
  announce(call: Call, change: Change, missed: Tier[], deferred = NONE): Promise<unknown> {
    const { shared, origin } = this.#stack;
    const mustTell = (tier: Tier, index: number): unknown =>
      tier.store.broadcast &&
      !deferred.includes(tier) &&
      (index > 0 || (missed.includes(tier) && !tier.outage));
    const tell = ({ outage, store }: Tier): Promise<void> | undefined =>
      outage ? Promise.reject(outage) : store.broadcast?.announce(change.target, origin);
    return call.onEach(shared.filter(mustTell), (tier) =>
      tell(tier)?.catch((error) => this.#miss(call, change, tier, error, missed)),
    );
  }

  /**
   * For a cache that can wait no longer to close. A delete that hangs on the standby has not reached the primary, and
   * would be lost. With the standby closed, it leaves a debt and goes on. Returns whether any tier was closed.
   */
  closeHungTiers(): boolean {
    const reached = new Set(this.#underWay.items().flatMap((outcome) => outcome.reached ?? []));
    const hung = [...reached].filter(({ store }) => !store.breaker.closed);
    for (const { store, name } of hung) store.breaker.close(name);
    return hung.length > 0;
  }

  /** Applies the change to the tiers from the last to the first, once `ready` has resolved. */
  #climb(
    ready: Promise<unknown> | undefined,
    call: Call,
    change: Change,
    tiers: Tier[],
    outcome: Outcome,
  ): Promise<unknown> | undefined {
    let below = ready;
    for (let index = tiers.length - 1; index >= 0; index--) {
      const tier = tiers[index] as Tier;
      const deferring =
        tier.isBackground && this.#climbPast(below, call, change, tier, tiers.slice(0, index), outcome);
      if (deferring) return deferring;
      below = this.#applyAfter(below, call, change, tier, outcome);
    }
    return below;
  }

  /**
   * Applies the change to the tiers above a background tier, and leaves a debt on that. Nothing if it has to wait for the tier.
   * The change keeps its turn there, so that it can still go to the tier in program order if those above fail.
   */
  #climbPast(
    ready: Promise<unknown> | undefined,
    call: Call,
    change: Change,
    tier: Tier,
    above: Tier[],
    outcome: Outcome,
  ): Promise<unknown> | undefined {
    const needsValue = change.operation !== 'delete' && !call.leavesOut(tier, change.target);
    const standIns = above.filter(
      (one) => one.canStandIn && !(needsValue && call.leavesOut(one, change.target)),
    );
    const deferral = standIns.length > 0 && this.#deferrals.begin(call, tier, change, ready);
    if (!deferral) return undefined;

    const tookIt = (one: Tier): boolean => !outcome.missed.includes(one) && !outcome.deferred.includes(one);
    const decided = deferral.recorded.then(async (isRecorded) => {
      if (isRecorded) await onTop;
      if (await deferral.end(isRecorded && standIns.some(tookIt)))
        outcome.deferred = [...outcome.deferred, tier];
    });
    const applyUnlessDeferred = (): unknown =>
      outcome.deferred.includes(tier) || this.#apply(call, change, tier, outcome);
    const turn = tier.inTurn(change.target, applyUnlessDeferred, decided);
    const onTop = this.#climb(
      deferral.recorded.then((isRecorded) => isRecorded || turn),
      call,
      change,
      above,
      outcome,
    );
    return Promise.all([onTop, turn]);
  }

  async #whenApplied(
    outcome: Outcome,
    onTop: Promise<unknown> | undefined,
    inMemory: unknown[],
  ): Promise<Outcome> {
    if (onTop) {
      const place = this.#underWay.add(outcome);
      await onTop;
      this.#underWay.remove(place);
    }
    if (inMemory.some(Boolean)) await Promise.all(inMemory);
    return outcome;
  }

  /** Applies the change once `ready` has resolved, and it is the change's turn on the tier. */
  #applyAfter(
    ready: Promise<unknown> | undefined,
    call: Call,
    change: Change,
    tier: Tier,
    outcome: Outcome,
  ): Promise<unknown> | undefined {
    const apply = (): Promise<unknown> | undefined => this.#apply(call, change, tier, outcome);
    if (change.isInTurn) return ready?.then(apply) ?? apply();
    return tier.inTurn(change.target, apply, ready) as Promise<unknown> | undefined;
  }

  /** Never rejects. Memory answers with no promise. */
  #apply(
    call: Call,
    given: Change,
    tier: Tier,
    outcome: Outcome,
    origin = tier === this.#stack.shared[0] ? this.#stack.origin : undefined,
  ): Promise<unknown> | undefined {
    const change =
      given.operation !== 'delete' && call.leavesOut(tier, given.target) ? erasing(given.target) : given;
    // A read that began during a clear must not backfill this tier after the clear has passed it.
    if (targetedScope(change.target) !== undefined) this.#stack.breakWatches(change.target);
    if (tier.shared) outcome.reached = tier;
    const payment = this.#repair.payFirst(call, tier, change.target);
    const miss = (error: unknown): Promise<void> => this.#miss(call, change, tier, error, outcome.missed);
    try {
      const reply = tier.ask(call, change.operation, (store) => change.apply(store, tier, origin));
      if (!(reply instanceof Promise)) return undefined;
      return reply.then(() => {
        const witnessed = this.#rollbacks.witness(tier);
        if (witnessed) outcome.witnessed.push(witnessed);
        // The write also waits for the payment, so that the debt has left the ledgers when it resolves.
        return payment;
      }, miss);
    } catch (error) {
      return miss(error);
    }
  }

  async #miss(call: Call, change: Change, tier: Tier, error: unknown, missed: Tier[]): Promise<void> {
    missed.push(tier);
    call.fail(tier, error);
    // An optional change that is still on its way may land over a later write.
    const isHarmless = change.isOptional && tier.shared && !tier.store.unsettledFor?.(change.target);
    if (!isHarmless) await this.#repair.owe(call, tier, change.target);
  }
}
