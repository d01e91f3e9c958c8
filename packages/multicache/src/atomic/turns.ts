import { type AsyncContext, currentContext, KeyedQueue, MultiCacheError } from '@tierfall/core';
import { Call, type Fallible } from '../call/call.ts';
import type { KeyWatch } from '../tiers/key-watch.ts';
import type { Tier } from '../tiers/tier.ts';
import { conflict, type Lock, type LockParts } from './lock.ts';
import { lockInMemory } from './memory-lock.ts';
import { type Count, countOnServer } from './server-count.ts';
import { lockOnShared } from './shared-lock.ts';
import type { NewState, State } from './state.ts';

/** A `set` or `delete` voids the lock, and the batch then starts again. After this many tries it gives up. */
const MAX_TRIES = 20;

export type Kind = 'increment' | 'add' | 'take' | 'update';

/** What one call makes of the state that it finds. Without `next` it changes nothing, and `null` removes the key. */
interface Verdict<Result> {
  readonly result: Result;
  readonly next?: NewState | null;
}

/** An atomic call that computes its verdict from the key's state alone, so it can be batched and retried. */
export interface Step<Result> {
  readonly kind: Kind;
  readonly call: Call;
  /** What `decide` needs first. It never rejects. */
  readonly ready?: Promise<unknown> | undefined;
  /** Every increment has this. */
  readonly count?: Count | undefined;
  decide(current: State | undefined): Verdict<Result>;
}

export interface Decided<Result> {
  readonly result: Result;
  /** The tiers that missed its change. */
  readonly missed: Tier[];
}

interface Member extends Step<unknown> {
  readonly inContext: AsyncContext;
  resolve(decided: Decided<unknown>): void;
  reject(error: unknown): void;
}

/** Notes each failure for all the calls of a batch. */
class BatchCall extends Call {
  readonly #members: Member[];

  constructor(members: Member[]) {
    super((members[0] as Member).call.caller, 'batch');
    this.#members = members;
  }

  override fail(tier: Fallible, thrown: unknown): void {
    for (const { call } of this.#members) call.fail(tier, thrown);
  }
}

/**
 * Gives atomic calls their turn on a key, in program order with all other calls. Steps of one kind that wait in a row
 * share a turn: one lock, one read and one write serve them all. So a busy counter costs two round trips a turn, however
 * many calls that has. A read that is called between two such steps does not split the batch, and runs after all of it.
 */
export class Turns {
  readonly #parts: LockParts;
  readonly #queues: KeyedQueue[];
  /** The batch on each id whose turn has not begun. It takes no call that was made after a later write of the id. */
  readonly #open = new Map<string, { kind: Kind; members: Member[]; watch: KeyWatch }>();

  constructor(parts: LockParts) {
    this.#parts = parts;
    this.#queues = [...new Set(parts.stack.tiers.map(({ owner }) => owner.queue))];
  }

  /** Runs the work after this process's earlier calls on the id. Its later calls wait until the work has ended. */
  take<T>(id: string, kind: Kind, work: () => Promise<T>): Promise<T> {
    this.#open.delete(id);
    this.#parts.stack.breakWatches(id);
    // An add leaves a value alone, so it must not cancel a forced load of one.
    if (kind !== 'add') this.#parts.stack.noteOwnWrite(id);
    return KeyedQueue.holdIn(this.#queues, id, work);
  }

  lock(call: Call, id: string, kind: Kind): Promise<Lock> {
    if (this.#parts.stack.shared.length === 0) return lockInMemory(this.#parts, call, id);
    return lockOnShared(this.#parts, call, id, kind === 'add');
  }

  share<Result>(id: string, step: Step<Result>): Promise<Decided<Result>> {
    return new Promise((resolve, reject) => {
      const open = this.#open.get(id);
      const isAlike =
        open?.kind === step.kind && open.members[0]?.call.caller.chosen === step.call.caller.chosen;
      const members = isAlike && open.watch.intact ? open.members : this.#openBatch(id, step.kind);
      members.push({ inContext: currentContext(), resolve, reject, ...step } as Member);
    });
  }

  #openBatch(id: string, kind: Kind): Member[] {
    const { ownWrites } = this.#parts.stack;
    const members: Member[] = [];
    this.take(id, kind, () => {
      if (this.#open.get(id) === batch) this.#open.delete(id);
      ownWrites.close(batch.watch);
      return this.#run(id, kind, members);
    }).catch((error) => {
      for (const { call, reject } of members)
        reject(error instanceof MultiCacheError ? call.toError() : error);
    });
    const batch = { kind, members, watch: ownWrites.open(id) };
    this.#open.set(id, batch);
    return members;
  }

  async #run(id: string, kind: Kind, members: Member[]): Promise<void> {
    const call = new BatchCall(members);
    for (const { ready } of members) if (ready) await ready;
    const counts = kind === 'increment' && members.map(({ count }) => count as Count);
    const counted = counts && (await countOnServer(this.#parts, call, id, counts));
    if (counted) {
      for (const answer of decideAll(members, counted).answers) answer([]);
      return;
    }
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const lock = await this.lock(call, id, kind);
      const { next, answers } = decideAll(members, lock.current);
      let missed: Tier[] | undefined;
      try {
        missed = next === undefined ? [] : await lock.settle(next ?? undefined);
      } finally {
        await lock.release();
      }
      if (missed === undefined) continue;
      for (const answer of answers) answer(missed);
      return;
    }
    throw conflict(`other writes changed the key ${MAX_TRIES} times in a row`);
  }
}

/** Each call sees what the one before it made. One that throws changes nothing, and harms no other. */
function decideAll(
  members: Member[],
  first: State | undefined,
): { next: Verdict<unknown>['next']; answers: ((missed: Tier[]) => void)[] } {
  let next: Verdict<unknown>['next'];
  const answers = members.map(({ decide, inContext, resolve, reject }) => {
    try {
      const verdict = inContext(() => decide(next === undefined ? first : (next ?? undefined)));
      if (verdict.next === undefined) return () => resolve({ result: verdict.result, missed: [] });
      next = verdict.next;
      return (missed: Tier[]) => resolve({ result: verdict.result, missed });
    } catch (error) {
      return () => reject(error);
    }
  });
  return { next, answers };
}
